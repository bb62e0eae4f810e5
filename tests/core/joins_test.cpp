#include "analysis/finding_text.h"
#include "analysis/joins.h"
#include "authored/constraint_names.h"
#include "authored/wording.h"
#include "support/models.h"
#include "support/suite.h"

using namespace quarbor;
using namespace quarbor::test;

class JoinsTest : public QObject {
    Q_OBJECT

    static Joins joinsOf(const ModelPointer& model, const std::vector<std::string>& names) {
        std::vector<VarId> chosen;
        chosen.reserve(names.size());
        for (const std::string& name : names)
            chosen.push_back(model->findVariable(name));
        return findJoins(*model, {}, chosen);
    }

    static QList<int> linesOf(const std::vector<Finding>& findings) {
        QList<int> lines;
        for (const Finding& finding : findings)
            lines << finding.statement.line;
        return lines;
    }

private slots:
    void joinsAreFoundThroughDefinitionsAndTheNarrowestComesFirst() {
        const ModelPointer model = parsed("array[1..4] of var 0..9: x; var 0..9: y; var 20..29: z;\n"
                                          "array[1..4] of var int: e = [x[i] * x[i] | i in 1..4];\n"
                                          "constraint sum(x) <= 20;\n"
                                          "constraint forall(i in 1..3)(e[i] <= x[i + 1]);\n"
                                          "constraint y != z;\n"
                                          "solve minimize x[1] + y;",
                                          "case.mzn");
        const Joins near = joinsOf(model, {"x[1]", "x[2]"});
        QCOMPARE(linesOf(near.ofAll), QList({4, 3}));
        QCOMPARE(near.ofAll[0].instances.size(), 1U);
        QCOMPARE(FindingText(near.ofAll[0]).rows.at(0).title, "i=1");
        QCOMPARE(linesOf(near.ofSome), QList({4}));
        QVERIFY(joinsText(joinsOf(model, {"x[1]", "x[3]"})).ends_with("x[1] and x[3], along with other variables:"));
        const Joins apart = joinsOf(model, {"x[1]", "y"});
        QCOMPARE(joinsText(apart), "No constraint joins x[1] and y.");
        QCOMPARE(linesOf(apart.definitions), QList({6}));
        // The compiler can tell that this one holds.
        QCOMPARE(linesOf(joinsOf(model, {"y", "z"}).ofAll), QList({5}));
    }

    void joinsAreTheConstraintsWhoseScopesHoldBoth() {
        Random random(3);
        for (int round = 0; round < 30; ++round) {
            const Model model = randomMixedModel(random);
            const auto joining = std::ranges::count_if(model.constraints, [](const Constraint& constraint) {
                const Scope scope = scopeOf(constraint.rule);
                return std::ranges::count(scope, VarId(0)) + std::ranges::count(scope, VarId(1)) == 2;
            });
            QCOMPARE(std::ssize(findJoins(model, {}, {0, 1}).ofAll), joining);
        }
    }

    void aConstraintIsFoundByAnythingThatAPaneCallsIt() {
        const ModelPointer model = parsed("enum N = {Ash, Elm}; array[N] of var 0..9: x; var 0..9: y;\n"
                                          "% rest\n"
                                          "constraint forall(n in N)(\n"
                                          "  x[n] * y != 4);\n"
                                          "constraint forall(n in N)(x[n] != y);\n",
                                          "case.mzn");
        const std::vector<ConstraintId> ash = findConstraints(*model, "rest, line 3, n=Ash").constraints;
        QCOMPARE(ash, piecesOf(*model, ash.at(0)));
        QVERIFY(ash.size() > 1 && demandsAmong(*model, ash).size() == 1);
        for (const std::string& name : std::vector<std::string>{"line 4, n=Ash", "line 3, n = Ash", "rest, n=Ash",
                                                                constraintTitle(*model, ash[0]), "x[Ash] * y ≠ 4"})
            QVERIFY2(findConstraints(*model, name).constraints == ash, name.c_str());
        const std::vector<int> rest = findConstraints(*model, "rest").statements;
        QCOMPARE(rest.size(), 1U);
        for (const char* name : {"rest, line 3", "line 3", "line 4", "line 4 of case.mzn", "rest, line 3: forall(…)"})
            QVERIFY2(findConstraints(*model, name).statements == rest, name);
        QCOMPARE(findConstraints(*model, "2").constraints, std::vector<ConstraintId>{1});
        for (const char* name : {"", ":", "0", "999", "n=Ash", "line 9", "line 3 of other.mzn"})
            QVERIFY2(findConstraints(*model, name).isEmpty(), name);
    }
};

QUARBOR_SUITE(JoinsTest)
#include "joins_test.moc"
