#include "analysis/answer_check.h"
#include "io/json/widened_json.h"
#include "io/minizinc/minizinc.h"
#include "io/minizinc/widened_source.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"

using namespace quarbor;
using namespace quarbor::test;

class WrongBoundsTest : public QObject {
    Q_OBJECT

    static Inquiry inquiryAbout(const ModelPointer& model) {
        return {.model = model,
                .options = defaultOptions(*model),
                .recompiler = recompilerOf(model),
                .widener = widenerOf(model)};
    }

    Diagnosis diagnose(const ModelPointer& model) {
        ConflictFinder finder(inquiryAbout(model));
        finder.run(1, stop_);
        return finder.diagnosis();
    }

    AnswerCheck judge(const std::string& source, Answer answer) {
        Inquiry inquiry = inquiryAbout(parsed(source, "case.mzn"));
        inquiry.answer = std::move(answer);
        AnswerCheck check = checkAnswer(inquiry, stop_);
        findBoundsInTheWay(inquiry, stop_, check);
        return check;
    }

    static QString textOf(const std::vector<Widening>& widenings) {
        QStringList texts;
        for (const Widening& widening : widenings)
            texts << QString::fromStdString(wideningText(widening));
        return texts.join("; ");
    }

    static bool isSolvable(const Model& model) { return !solutionsWithin(model, listsOf(model)).empty(); }

    StopSignal stop_;

private slots:
    void aWrongBoundIsNamedAndWidened_data() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<QString>("remarks");
        QTest::addColumn<QString>("widenings");
        QTest::newRow("an entry of an array")
            << "array[1..3] of int: need = [2, 5, 3]; array[1..3] of var 0..max(need)-1: staff; var 0..9: spare;"
               "constraint forall(t in 1..3)(staff[t] >= need[t]);"
            << "staff[2] is declared 0..4 (0..max(need) - 1), and the conflict depends on its upper bound."
            << "staff from 0..4 to 0..5";
        QTest::newRow("a named set")
            << "int: n = 4; set of int: Slot = 2..n; var Slot: at; constraint at * 3 < 5;"
            << "at is declared 2..4 (Slot = 2..n, where n = 4), and the conflict depends on its "
               "lower bound."
            << "at from 2..4 to 1..4";
        QTest::newRow("a defined objective, far off")
            << "var int: x; var 0..9: cost = 100 * x; constraint x >= 7; solve minimize cost;"
            << "cost is declared 0..9, and the conflict depends on its upper bound."
            << "cost from 0..9 to 0..700";
        QTest::newRow("a set") << "var set of 1..3: s; constraint 5 in s;"
                               << "The members of s are declared 1..3, and the conflict depends on their upper bound."
                               << "s from 1..3 to 1..5";
        QTest::newRow("a gap") << "var{1, 5}: x; constraint x * 2 = 6;"
                               << "x is declared {1, 5}, and the conflict depends on its gaps."
                               << "x from {1, 5} to {1, 3, 5}";
        QTest::newRow("a part of an enum") << "enum Day = {Mon, Tue, Wed, Thu}; var Mon..Tue: d; constraint d > Tue;"
                                           << "d is declared Mon..Tue, and the conflict depends on its upper bound."
                                           << "d from Mon..Tue to Mon..Wed";
        QTest::newRow("an empty domain")
            << "int: n = 1; var 1..n-1: k;"
            << "k is declared 1..0 (1..n - 1, where n = 1), and the conflict depends on both of its bounds."
            << "k from 1..0 to 1..1";
        QTest::newRow("a local")
            << "var 4..9: x; constraint let {var 0..3: half} in x = 2 * half /\\ x > 7;"
            << "The local variable half is declared 0..3, and the conflict depends on its upper bound."
            << "half from 0..3 to 0..4";
        QTest::newRow("a local whose bound is an argument")
            << "predicate spaced(var int: a, var int: b, int: most) = let {var 1..most - 1: gap} in b = a + gap;\n"
               "var int: x; constraint spaced(0, x, 4) /\\ x >= 5;"
            << "The local variable gap is declared 1..most - 1, and the conflict depends on its upper bound."
            << "gap from 1..most - 1 to 1..most - 1 + 2";
        QTest::newRow("no bound") << "var 1..3: x; var 1..3: y; constraint x < y; constraint y < x;"
                                  << ""
                                  << "";
        QTest::newRow("an index that would only leave its array")
            << "array[1..2] of int: a = [4, 6]; var 1..2: k; constraint not (a[k] > 3);"
            << ""
            << "";
    }

    void aWrongBoundIsNamedAndWidened() {
        QFETCH(QString, source);
        const Diagnosis diagnosis = diagnose(parsed(source.toStdString(), "case.mzn"));
        QStringList remarks;
        for (const Finding& finding : diagnosis.conflicts.at(0).declarations)
            remarks << QString::fromStdString(finding.remark);
        QTEST(remarks.join(' '), "remarks");
        QTEST(textOf(diagnosis.widenings), "widenings");
    }

    void anAnswerOutsideADeclarationIsJudgedWithItWidened() {
        const std::string source = "var 0..4: x; var 0..4: y; constraint x > y; solve maximize x + y;";
        const AnswerCheck better = judge(source, {{{"x"}, 6}, {{"y"}, 4}});
        QCOMPARE(better.broken.size(), 1U);
        QCOMPARE(better.broken[0].remark, "x is declared 0..4, which does not allow:");
        QCOMPARE(textOf(better.widenings), "x from 0..4 to 0..6");
        QCOMPARE(better.widenedObjective, 10);
        const AnswerCheck wrong = judge(source, {{{"x"}, 1}, {{"y"}, 6}});
        QCOMPARE(wrong.broken.size(), 2U);
        QVERIFY(wrong.widenings.empty());
        QCOMPARE(judge(source, {{{"x"}, 3}, {{"y"}, 2}}).objective, 5);
    }

    void aTotalThatTheAnswerLeavesOutIsBlamedForItsBound() {
        const AnswerCheck check =
            judge("var 0..4: x; var 0..4: y; var 0..5: total = x + y; solve maximize total;", {{{"x"}, 4}, {{"y"}, 3}});
        QCOMPARE(check.broken.size(), 1U);
        QCOMPARE(check.broken[0].declared.value().variable, "total");
        QCOMPARE(textOf(check.widenings), "total from 0..5 to 0..7");
        QCOMPARE(check.widenedObjective, 7);
    }

    void aWidenedJsonModelReadsBackTheSame() {
        const ModelPointer model = parsed(R"({"kind": "csp", "variables": [{"name": "x", "domain": [1, 3]}],
            "constraints": [{"type": "linear", "vars": ["x"], "coefficients": [1], "op": ">", "rhs": 4}]})");
        const Model wider = jsonModelWithDomains(*model, diagnose(model).widenings.at(0).domains);
        QCOMPARE(wider.variables[0].domain.values(), (std::vector<Value>{1, 3, 4, 5}));
        QCOMPARE(parsed(wider.sources->front().text)->variables[0].domain.values(), wider.variables[0].domain.values());
    }

    void wideningsAreTheLeastThatBruteForceFinds() {
        Random random(5);
        int offered = 0;
        for (int round = 0; round < 60; ++round) {
            Model model;
            for (const char* name : {"a", "b", "c"})
                model.addVariable(name, ValueSet::range(0, 1 + random.below(2)));
            for (VarId x = 0; x < 3; ++x)
                model.addConstraint(Linear{{{1 + random.below(2), x}, {(random.below(2) * 2) - 1, (x + 1) % 3}},
                                           Relation::GreaterOrEqual,
                                           random.below(5)});
            if (isSolvable(model))
                continue;
            const std::vector<Widening> found = diagnose(std::make_shared<Model>(model)).widenings;
            for (DeclaredDomain domain : declaredDomainsOf(model)) {
                const Value declared = domain.bounds.max;
                do
                    ++domain.bounds.max;
                while (domain.bounds.max < 12 && !isSolvable(withDomainsReplaced(model, {domain})));
                const auto offer = std::ranges::find_if(found, [&](const Widening& each) {
                    return each.domains[0].name == domain.name && each.domains[0].bounds.max > declared;
                });
                QCOMPARE(offer == found.end() ? 12 : offer->domains[0].bounds.max, domain.bounds.max);
                offered += offer == found.end() ? 0 : 1;
            }
        }
        QVERIFY(offered > 10);
    }
};

QUARBOR_SUITE(WrongBoundsTest)
#include "wrong_bounds_test.moc"
