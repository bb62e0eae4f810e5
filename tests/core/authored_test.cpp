#include "analysis/answer_check.h"
#include "authored/cell_tables.h"
#include "authored/declared_values.h"
#include "authored/solution_data.h"
#include "authored/statements.h"
#include "authored/wording.h"
#include "io/answers/answer_reader.h"
#include "io/flatzinc/defined_variables.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/flatzinc/source_items.h"
#include "io/input_error.h"
#include "io/minizinc/minizinc.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/helper_folding.h"
#include "trace/sentences.h"
#include "trace/timeline.h"

#include <QRegularExpression>
#include <fmt/format.h>

using namespace quarbor;
using namespace quarbor::test;

class AuthoredTest : public QObject {
    Q_OBJECT

    static ModelPointer compiled(const std::string& text) { return parsed(text, "case.mzn"); }

    static AnswerCheck checked(const ModelPointer& model, const std::string& answer) {
        return checkAnswer(
            {model, defaultOptions(*model), recompilerOf(model), SearchTree::capacity, parseAnswer(answer, *model)},
            StopSignal());
    }

    static std::string firstBroken(const ModelPointer& model, const std::string& answer) {
        return checked(model, answer).broken.at(0).instances.at(0).text;
    }

    /// The sentences that a user sees in the first nodes, with helpers hidden.
    static QStringList sentencesOf(const ModelPointer& model) {
        const StopSignal never;
        Timeline timeline(model, defaultOptions(*model), never);
        timeline.explore({.nodes = 30});
        QStringList sentences;
        for (NodeId node = 0; node < timeline.search().tree().size(); ++node)
            for (int step = 0; step <= timeline.story(node)->lastStep(); ++step)
                if (!isFoldedAway(*model, *timeline.story(node), step))
                    sentences << QString::fromStdString(sentenceAt(*model, *timeline.story(node), step));
        return sentences;
    }

private slots:
    void everyTypeGoesOutAndComesBack_data() {
        QTest::addColumn<QString>("source");
        QTest::addColumn<int>("solutions");
        QTest::addColumn<QString>("listed");
        QTest::newRow("sets in a table")
            << "enum N = {Ash, Bo}; array[N, 0..1] of var set of N: pals; constraint forall(p in pals)(card(p) = 1);\n"
               "constraint Bo in pals[Ash, 1];"
            << 8 << "Ash:";
        QTest::newRow("optional") << "array[1..2] of var opt 0..1: x; constraint absent(x[1]) xor absent(x[2]);" << 4
                                  << "<>";
        QTest::newRow("optional and known to be absent")
            << "enum S = {Day, Night}; var opt S: s; array[1..2] of var opt S: both = [<>, s]; var opt bool: b = <>;"
            << 3 << "both = [<>, ";
        QTest::newRow("optional enum") << "enum S = {Day, Night}; var opt S: s; constraint occurs(s) -> s > Day;" << 2
                                       << "s = <>";
        QTest::newRow("optional truth") << "array[1..2] of var opt bool: b; constraint absent(b[1]) \\/ absent(b[2]);"
                                        << 5 << "<>";
        QTest::newRow("constructed") << "enum W = {Day, Night}; enum D = {Off} ++ On(W); array[W] of var D: d;\n"
                                        "constraint d[Day] > d[Night] /\\ d[Night] != Off;"
                                     << 1 << "d = [Day: On(Night), Night: On(Day)]";
        QTest::newRow("anonymous") << "enum Seat = anon_enum(3); var Seat: s; constraint s > to_enum(Seat, 2);" << 1
                                   << "s = Seat 3";
        QTest::newRow("merged and fixed")
            << "var 0..3: a; var 0..3: b; array[1..2, 1..2] of var 5..5: m; var set of 1..2: s;\n"
               "constraint a = b /\\ a + b = 4 /\\ s = {2};"
            << 1 << "a = 2\nb = 2\nm =\n      1:  2:\n  1:  5   5\n  2:  5   5\ns = {2}\n";
        QTest::newRow("defined")
            << "array[2..3] of var 1..2: x; array[2..3] of var int: y = array1d(2..3, [x[i] * i | i in 2..3]);\n"
               "var int: total :: add_to_output = sum(y); var set of 1..2: used = {x[2]} union {x[3]};\n"
               "constraint total = 8;"
            << 1 << "x = [2: 1, 3: 2]\ny = [2: 2, 3: 6]\ntotal = 8\nused = {1, 2}\n";
        QTest::newRow("sets made from sets")
            << "array[1..3] of var set of 0..2: s; array[1..2] of var set of 0..2: given = [{0}, {1, 2}]; var 1..2: "
               "k;\n"
               "var opt 1..2: o; var opt int: p = o; var set of 1..0: e;\n"
               "constraint s[1] = {} /\\ s[2] = given[k] union s[1] /\\ s[3] = s[2] union given[1] /\\ k = 2 /\\ "
               "occurs(o) /\\ o = 1;"
            << 1 << "s = [{}, {1, 2}, {0, 1, 2}]\ngiven = [{0}, {1, 2}]\nk = 2\no = 1\np = 1\ne = {}\n";
        QTest::newRow("unbounded") << "var int: k; constraint k >= 2 /\\ k * 3 <= 7;" << 1 << "k = 2";
    }

    void everyTypeGoesOutAndComesBack() {
        QFETCH(QString, source);
        QFETCH(int, solutions);
        QFETCH(QString, listed);
        const ModelPointer model = compiled(source.toStdString());
        const Solved solved(model);
        QCOMPARE(solved.search.counts().solutions, solutions);
        const std::string listing = solutionListing(*model, solved.search.solution());
        QVERIFY2(listing.find(listed.toStdString()) != std::string::npos, listing.c_str());
        QCOMPARE(sentencesOf(model).filter(QRegularExpression("X_INTRO|deopt|occurs\\(|helper|part \\d|000,000")),
                 QStringList());
        const std::string data = solutionData(*model, solved.search.solution());
        QCOMPARE(checked(model, data).status, AnswerCheck::Status::Valid);
        // MiniZinc must take it as data too.
        const auto withData =
            std::make_shared<Model>(compileMiniZinc({model->sources->front(), {"solution.dzn", data}}));
        QCOMPARE(Solved(withData).search.counts().solutions, 1);
    }

    /// Debian's MiniZinc has no records, so this is in the form that newer compilers write.
    void recordsAndTuplesKeepTheirFields() {
        const auto sources = std::make_shared<std::vector<SourceFile>>(std::vector<SourceFile>{
            {"case.mzn", "enum Oven = {Hot, Cool}; type Job = record(var 0..3: start, var Oven: oven);\n"
                         "array[1..2] of Job: job; tuple(var bool, var opt 1..2): t;"}});
        const Model model =
            readFlatZinc("var 1..2: X_INTRODUCED_1_ :: output_var; var 2..3: X_INTRODUCED_2_ :: output_var;\n"
                         "var 2..2: X_INTRODUCED_3_ :: output_var; var bool: X_INTRODUCED_4_ :: output_var;\n"
                         "var 0..2: X_INTRODUCED_5_ :: output_var; solve satisfy;",
                         {"output [\"job = \",show(job),\"t = \",show(t)];\n"
                          "array [1..2] of record(int: oven, int: start): job = [(oven: X_INTRODUCED_1_,start: "
                          "X_INTRODUCED_2_),J];\n"
                          "record(int: oven, int: start): J = (oven: X_INTRODUCED_3_,start: 1);\n"
                          "tuple(bool, opt int): t = "
                          "(X_INTRODUCED_4_,reverse_map_var_opt(int_ne(X_INTRODUCED_5_,0),X_INTRODUCED_5_));",
                          sources});
        const std::vector<Value> solution = Solved(std::make_shared<Model>(model)).search.solution();
        const std::string data = solutionData(model, solution);
        QCOMPARE(data, "job = [(start: 2, oven: Hot), (start: 1, oven: Cool)];\nt = (false, <>);\n");
        QCOMPARE(model.variables[0].label, "job[1].oven");
        QCOMPARE(cellTablesOf(model).at(1).name, "job.oven");
        const PlacedAnswer placed(model, parseAnswer(data, model));
        QVERIFY(placed.isWhole && placed.valuesOutsideDomains.empty());
        QCOMPARE(
            parseAnswer(
                R"({"job": [{"oven": {"e": "Hot"}, "start": 2}, {"oven": "Cool", "start": 1}], "t": [false, null]})",
                model),
            parseAnswer(data, model));
        QCOMPARE(PlacedAnswer(model, parseAnswer("t = (true, 0);", model)).valuesOutsideDomains.size(), 1U);
    }

    /// This too is in the form that newer compilers write, with the calls that Quarbor adds to the model.
    void aDefinedArrayOfRecordsKeepsItsFields() {
        const auto sources = std::make_shared<std::vector<SourceFile>>(std::vector<SourceFile>{
            {"case.mzn", "var 1..2: a; array[int] of record(var int: end, string: label, var set of 1..2: s): job =\n"
                         "[(end: a + i, label: \"x\", s: {a}) | i in 0..1];"}});
        QVERIFY(flatzinc::itemsForDefinedVariables(*minizinc::SourceItems(*sources).program()).find("job'end") !=
                std::string::npos);
        const Model model =
            readFlatZinc("var 1..2: a :: output_var; var 2..3: X_INTRODUCED_1_; var set of 1..2: X_INTRODUCED_2_;\n"
                         "constraint int_lin_eq([1, -1], [a, X_INTRODUCED_1_], -1);\n"
                         "constraint quarbor_defined_ints(\"job'end\", [a, X_INTRODUCED_1_]);\n"
                         "constraint quarbor_defined_set(\"job's\", [true, false], 1, 1);\n"
                         "constraint quarbor_defined_set(\"job's\", [true, true], 2, 1); solve satisfy;",
                         {"output [\"a = \",show(a)]; int: a;", sources});
        const std::vector<Value> solution = Solved(std::make_shared<Model>(model)).search.solution();
        QCOMPARE(textOf(valueIn(solution, model.cells[findCell(model, "job[2].end")])), "2");
        QCOMPARE(model.cells[findCell(model, "job[2].s")].members.size(), 2U);
        QCOMPARE(findDeclared(model, "job")->shape.parts.at(0).fields, (std::vector<std::string>{"end", "s"}));
    }

    void theDomainOfAFieldOrOfATypeIsFoundWhereItIsWritten() {
        const auto sources = std::make_shared<std::vector<SourceFile>>(std::vector<SourceFile>{
            {"case.mzn", "type Slot = 1..3;\ntype Job = record(var 0..3: start, var Slot: slot, 1..9: cost);\n"
                         "array[1..1] of Job: job; var Slot: a;"}});
        const Model model = readFlatZinc("var 1..3: a :: output_var; var 0..3: X_INTRODUCED_1_ :: output_var;\n"
                                         "var 1..3: X_INTRODUCED_2_ :: output_var; solve satisfy;",
                                         {"output [\"job = \",show(job),\"a = \",show(a)]; int: a;\n"
                                          "array [1..1] of record(int: cost, int: slot, int: start): job = "
                                          "[(cost: 2,slot: X_INTRODUCED_2_,start: X_INTRODUCED_1_)];",
                                          sources});
        std::map<std::string, std::string> found;
        for (const DeclaredDomain& domain : declaredDomainsOf(model))
            for (const int cell : domain.cellsIn(model))
                found[model.cells[cell].name] =
                    fmt::format("{} {} {}", domain.name, domain.text(), domain.span.first.first);
        const std::map<std::string, std::string> wanted{
            {"a", "Slot 1..3 1"}, {"job[1].slot", "Slot 1..3 1"}, {"job[1].start", "Job.start 0..3 2"}};
        QCOMPARE(found, wanted);
    }

    void anInequalityKeepsTheDirectionInWhichItWasWritten() {
        const ModelPointer model = compiled("var 1..3: a; var 1..3: b; constraint a > b; constraint a >= b + 1;");
        for (ConstraintId id = 0; id < countOf(model->constraints); ++id)
            QCOMPARE(linearText(*model, linearAsWritten(*model, id, std::get<Linear>(model->constraints[id].rule))),
                     instanceOf(*model, id)->text);
    }

    void keysSayWhichEntryIsWhich() {
        const ModelPointer model = compiled("enum D = {Mon, Tue, Wed}; array[D, 0..1] of var 0..9: x;");
        const Answer wanted = parseAnswer("x = [0, 1, 2, 3, 4, 5];", *model);
        const std::array<std::string, 3> days{"Mon", "Tue", "Wed"};
        std::array rows{0, 1, 2};
        do {
            std::string matrix = "x = [| 1: 0: ";
            std::vector<std::string> pairs;
            for (const int row : rows) {
                matrix += fmt::format("| {}: {}, {} ", days[row], (2 * row) + 1, 2 * row);
                pairs.push_back(fmt::format("({0}, 1): {1}, ({0}, 0): {2}", days[row], (2 * row) + 1, 2 * row));
            }
            QCOMPARE(parseAnswer(matrix + "|];", *model), wanted);
            QCOMPARE(parseAnswer(fmt::format("x = [{}];", fmt::join(pairs, ", ")), *model), wanted);
        } while (std::ranges::next_permutation(rows).found);
        QCOMPARE(parseAnswer("x = [| Tue: 2, 3 |];", *model).size(), 2U);
        for (const char* wrong :
             {"x = [| 0, 1, 2 | 3, 4, 5 |];", "x = [| Mon: 0, 1 | Mon: 2, 3 |];", "x = [| Sun: 0, 1 |];",
              "x = [| Wed: 0, 1 | 2, 3 |];", "x = array2d(D, 1..2, [0, 1, 2, 3, 4, 5]);",
              "x = array1d(1..6, [0, 1, 2, 3, 4, 5]);", R"({"x": [[0, 1, 2], [3, 4, 5]]})",
              "x = [| 0, 1 | 2 | 3, 4 |];", "x = 3;", "x = [<>, 1, 2, 3, 4, 5];"})
            QVERIFY_THROWS_EXCEPTION(InputError, parseAnswer(wrong, *model));
    }

    void anAnswerForAnotherTypeOrOtherDataIsRefused() {
        const ModelPointer model = compiled(
            "enum C = {R, G}; enum D = {Mon, Tue}; var set of C: s; array[0..1] of int: cost = array1d(0..1, [1, 2]);");
        QCOMPARE(parseAnswer("s = R..G; cost = [1, 2];", *model), parseAnswer("s = {R, G};", *model));
        for (const char* wrong : {"s = Mon..Tue;", "s = D;", "s = {R}; cost = [5, 6];"})
            QVERIFY_THROWS_EXCEPTION(InputError, parseAnswer(wrong, *model));
    }

    void aBrokenInstanceShowsItsValues() {
        const ModelPointer model =
            compiled("include \"globals.mzn\"; array[1..2, 1..2] of int: far = [| 0, 4 | 4, 0 |];\n"
                     "array[1..2, 1..2] of var 1..2: host; array[1..2] of var 0..4: trip; var 1..2: a; var 1..2: b;\n"
                     "predicate apart(var int: p, var int: q) = p != q;\n"
                     "constraint forall(t in 1..2)(trip[t] = far[t, host[t, 3 - t]]);\n"
                     "constraint apart(host[1, 1], host[2, 2]) /\\ alldifferent(trip);\nconstraint a = b;");
        QCOMPARE(firstBroken(model, "host = [1, 2, 2, 2]; trip = [3, 0]; a = 1; b = 1;"),
                 "trip[1] = far[1, host[1,2]], but 3 ≠ 4, where host[1,2] = 2");
        QCOMPARE(firstBroken(model, "host = [2, 2, 2, 2]; trip = [4, 0]; a = 1; b = 1;"),
                 "host[1,1] ≠ host[2,2], but both are 2");
        QCOMPARE(firstBroken(model, "host = [1, 1, 2, 2]; trip = [0, 0]; a = 1; b = 1;"),
                 "alldifferent(trip), but trip[1] and trip[2] are both 0");
        QVERIFY(firstBroken(model, "host = [1, 2, 2, 2]; trip = [4, 0]; a = 1; b = 2;").ends_with("1 ≠ 2"));
    }

    void aDecomposedGlobalIsOneConstraint() {
        const ModelPointer model = compiled("include \"globals.mzn\"; array[1..40] of var 0..1: on;\n"
                                            "% At most two shifts in three days\nconstraint sliding_sum(0, 2, 3, on);");
        QCOMPARE(sentencesOf(model).front(), "Start at the root, with 40 variables and 1 constraint.");
        QCOMPARE(model->constraints.back().label, "At most two shifts in three days, line 3");
        std::vector<int> on(40);
        on[30] = on[31] = on[32] = 1;
        const std::string answer = fmt::format("on = [{}];", fmt::join(on, ", "));
        QCOMPARE(firstBroken(model, answer), "sliding_sum(0, 2, 3, on), but on[31] = 1, on[32] = 1 and on[33] = 1");
        QCOMPARE(checked(model, answer).variables.size(), 3U);
    }

    void instancesAreQuotedAsTheyWereWritten() {
        const ModelPointer model =
            compiled("enum N = {Ash, Bo}; array[N, 1..3] of var 0..5: x; var bool: rush;\n"
                     "predicate rising(array[int] of var int: v) = forall(k in 2..length(v))(v[k - 1] < v[k]);\n"
                     "constraint forall(n in N where n > Ash)(rising([x[n, d] | d in 1..3]));\n"
                     "constraint forall(d in 1..2)(let {int: e = d + 1} in if d = 1 then x[Ash, d] != x[Ash, e] + e "
                     "else true endif);\n"
                     "constraint forall(d in 3..3 where rush)(x[Ash, d] * x[Bo, d] > 4);\n"
                     "array[1..2] of var int: gap = [x[Bo, d] - x[Ash, d] | d in 1..2];");
        QStringList titles;
        for (ConstraintId id = 0; id < countOf(model->constraints); ++id)
            titles << QString::fromStdString(constraintTitle(*model, id));
        for (const char* wanted : {"line 3, n=Bo, k=3: x[Bo,2] < x[Bo,3]", "line 4, d=1: x[Ash,1] ≠ x[Ash,2] + 2",
                                   "line 6, d=2: gap[2] = x[Bo,2] - x[Ash,2]"})
            QVERIFY2(titles.contains(wanted), qPrintable(titles.join('\n')));
        QVERIFY2(!titles.filter("rush").isEmpty(), qPrintable(titles.join('\n')));
    }

    void mergedVariablesAreBothNamed() {
        const ModelPointer model =
            compiled("var 0..3: early; var 0..3: late; var 2..3: k;\nconstraint early = late /\\ late > k;");
        QVERIFY(!sentencesOf(model).filter("early and late cannot be 0").isEmpty());
    }
};

QUARBOR_SUITE(AuthoredTest)
#include "authored_test.moc"
