// A MiniZinc model that we open must mean what an ordinary compile of it means.

#include "authored/answer.h"
#include "authored/wording.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "io/minizinc/minizinc.h"
#include "support/models.h"
#include "support/suite.h"

#include <fmt/format.h>

using namespace quarbor;
using namespace quarbor::test;

class MiniZincMeaningTest : public QObject {
    Q_OBJECT

    static ModelPointer opened(const std::string& text) {
        return parsed("include \"globals.mzn\"; " + text, "case.mzn");
    }

    /// The values of these entries in each solution. With an objective, in each improving one.
    static std::set<std::vector<Value>> solutionsOf(const ModelPointer& model, const std::vector<std::string>& names) {
        const std::map<Entry, Operand> entries = entriesOf(*model);
        const StopSignal stop;
        Search search(model, defaultOptions(*model), stop);
        std::set<std::vector<Value>> solutions;
        for (std::int64_t found = 0; search.expandNext(); found = search.counts().solutions) {
            if (search.counts().solutions == found)
                continue;
            const std::vector<Value> values = search.newestSolution();
            std::vector<Value> shown;
            shown.reserve(names.size());
            for (const std::string& name : names) {
                // A set has no entry for a value that it can never hold.
                const bool isMember = name.ends_with(" in s");
                const Entry key = isMember ? Entry{"s", Entry::Part::Membership, std::stoi(name)} : Entry{name};
                const Operand entry = isMember && !entries.contains(key) ? Operand{none, 0} : entries.at(key);
                shown.push_back(entry.variable == none ? entry.constant : values[entry.variable]);
            }
            solutions.insert(shown);
        }
        return solutions;
    }

    static std::int64_t countSolutions(const std::string& text) {
        return Solved(opened(text)).search.counts().solutions;
    }

    static QStringList constraintsOnLine(const Model& model, int line) {
        QStringList texts;
        for (const Constraint& constraint : model.constraints)
            if (constraint.line == line)
                texts << QString::fromStdString(ruleText(model, constraint.rule));
        return texts;
    }

    /// Constraints that narrow domains, that read them, and that the compiler simplifies once a variable is fixed.
    static std::string randomStatement(Random& random) {
        static const std::vector<std::string_view> forms{
            "{0} <= {2}",
            "{0} = {2}",
            "{0} != {2}",
            "{0} = {1}",
            "{0} > ub({1}) - {2}",
            "{0} + {1} <= lb({1}) + {2} + 2",
            "{0} in dom({1})",
            "if is_fixed({0}) then {1} != {2} else {1} >= {2} endif",
            "{0} * {1} != {2}",
            "{0} * {1} + x[3] >= {2} + 3",
            "{0} = {2} \\/ {1} < {2}",
            "b <-> ({0} < {1} /\\ {1} != {2})",
            "b -> {0} = dom_size({1})",
            "x[{0}] = {1}",
            "alldifferent([{0}, {1}, {2}])",
            "card(s) < {0}",
            "{2} in s",
            "s = [{{1}}, {{1, 2}}, {{}}][{0}]",
            "{0} = sum([let {{var 0..1: z}} in z * k | k in [1, 1, {2}]])"};
        static const std::vector<std::string_view> variables{"x[1]", "x[2]", "x[3]", "y"};
        const std::string_view first = variables[random.below(variables.size())];
        const std::string_view second = variables[random.below(variables.size())];
        const auto number = 1 + random.below(3);
        return "constraint " + fmt::format(fmt::runtime(forms[random.below(forms.size())]), first, second, number) +
               ";\n";
    }

private slots:
    void functionsThatReadDomainsSeeThemNarrowed() {
        QCOMPARE(countSolutions("var 1..9: x; var 1..9: y; constraint x <= 2; constraint y > ub(x);"), 14);
        QCOMPARE(countSolutions("var 1..5: x; var 1..5: y; constraint x in {2, 4}; constraint y in dom(x);"), 4);
        QCOMPARE(countSolutions("var 1..3: x; constraint x = 2; constraint is_fixed(x);"), 1);
        QCOMPARE(countSolutions("array[1..3] of var set of 1..1: a; var 0..5: i; var set of 1..1: s = a[i];"), 24);
        const ModelPointer model =
            opened("var 0..30: x; var 1..3: k; var 0..99: cost; constraint x <= 5;"
                   "constraint x + k >= 7; constraint cost = ub(x) * k + x; solve minimize cost;");
        QCOMPARE(Solved(model).search.improvements().back().objective, 15);
    }

    void aVariableThatNothingUsesIsStillShown() {
        const ModelPointer model = opened("var 1..9: x; constraint x <= 2; var int: room = 2 - x;");
        QVERIFY(solutionsOf(model, {"x", "room"}) == (std::set<std::vector<Value>>{{1, 1}, {2, 0}}));
    }

    void helpersFromOnePlaceStayApart() {
        QCOMPARE(countSolutions("var 0..9: t; constraint t = sum([let {var 0..1: z} in z * k | k in [2, 2, 5]]);"), 6);
    }

    void aConstraintOnOneVariableKeepsItsLine() {
        const ModelPointer model = opened("var 1..9: x; var 1..9: y; var 1..9: z; var 1..9: w;\nconstraint x <= 3;\n"
                                          "constraint y > ub(x);\nconstraint z < 9 - ub(x) + 7 * lb(x) - 8;\n"
                                          "constraint x + y != z;\nconstraint w in dom(x);");
        QCOMPARE(constraintsOnLine(*model, 2), QStringList{"x ≤ 3"});
        QCOMPARE(constraintsOnLine(*model, 3), QStringList{"y ≥ 4"});
        QCOMPARE(constraintsOnLine(*model, 4), QStringList{"z ≤ 4"});
        QCOMPARE(constraintsOnLine(*model, 5).size(), 1);
        QCOMPARE(constraintsOnLine(*model, 6), QStringList{"w ≤ 3"});
        QCOMPARE(model->variables[model->findVariable("y")].domain.size(), 9);
    }

    void aFixedVariableStaysInItsConstraints() {
        const ModelPointer model = opened("var 1..9: x; var 1..9: y; var 1..9: z;\nconstraint x = 4;\n"
                                          "constraint x + y < 9;\nconstraint x + y + z != 12;");
        QCOMPARE(constraintsOnLine(*model, 3), QStringList{"x + y ≤ 8"});
        QVERIFY(constraintsOnLine(*model, 4).at(0).contains('x'));
    }

    void randomModelsHaveTheSolutionsOfAnOrdinaryCompile() {
        const std::vector<std::string> names{"x[1]", "x[2]", "x[3]", "y", "b", "1 in s"};
        Random random(26);
        const int rounds = std::max(40, qEnvironmentVariableIntValue("QUARBOR_MODELS"));
        int solvable = 0;
        for (int round = 0; round < rounds; ++round) {
            std::string text = "array[1..3] of var 1..4: x; var 1..4: y; var bool: b; var set of 1..3: s;\n";
            for (auto count = 2 + random.below(4); count > 0; --count)
                text += randomStatement(random);
            const ModelPointer model = opened(text);
            const ModelPointer ordinary = recompilerOf(model)->without({}, Recompiler::Detail::SolutionsOnly);
            const std::int64_t count = Solved(ordinary).search.counts().solutions;
            QVERIFY2(Solved(model).search.counts().solutions == count, text.c_str());
            if (count == 0)
                continue;
            ++solvable;
            QVERIFY2(solutionsOf(model, names) == solutionsOf(ordinary, names), text.c_str());
        }
        QVERIFY(solvable > rounds / 3);
    }

    void aTestOfAnOptionalValueMayBeUndefined() {
        const std::string model = "array[1..2] of var opt 1..2: slot; var 1..2: k; constraint ";
        for (const auto& [constraint, count] : std::vector<std::pair<std::string, int>>{
                 {"k > 1 -> absent(slot[k - 1])", 12},
                 {"not occurs(slot[k - 1])", 12},
                 {"slot[k - 1] = <> \\/ <> == slot[k + 1]", 6},
                 {"exists(d in {-1, 1})(occurs(slot[k + d] ~+ 1))", 12},
                 {"let { array[1..2] of opt int: p = [<>, 1] } in forall(i in 1..2 where absent(p[i]))(k = i)", 9},
                 {"let { opt string: name = <> } in name = <> /\\ absent(slot[k])", 6}})
            QVERIFY2(countSolutions(model + constraint + ";") == count, constraint.c_str());
    }

    void everyGlobalMayStandInACondition_data() {
        QTest::addColumn<QString>("global");
        for (const char* global : {"table(x, array2d(1..2, 0..2, [0, 1, 2, 3, 3, 0]))",
                                   "table([x[0], x[1], x[2], 1, x[0], x[1]], [|0, 1, 2, 1, 0, 1|2, 2, 2, 0, 2, 2|])",
                                   "table([x[0] > 1, x[1] = x[2]], [|true, false|false, false|])",
                                   "regular(array1d(x), 2, 2, [|1, 2|1, 0|], 1, {1})",
                                   "regular(array1d(x), 2, 2..3, array2d(1..2, 2..3, [2, 1, 0, 2]), 1, {2})",
                                   "circuit(x)",
                                   "subcircuit(x)",
                                   "symmetric_all_different(x)",
                                   "value_precede(2, 1, x)",
                                   "value_precede_chain([3, 0, 1], x)",
                                   "seq_precede_chain(x)",
                                   "nvalue(x[0], [x[1], x[2], 1])",
                                   "alldifferent(x)",
                                   "alldifferent_except_0(x)",
                                   "inverse(x, x)",
                                   "lex_less([x[0], x[1]], [x[2], 1])",
                                   "count(x, x[0]) = 2",
                                   "global_cardinality(x, [0, 3], [1, 0], [2, 1])",
                                   "cumulative(array1d(x), [2, 1, 2], [1, 2, 1], 2)",
                                   "disjunctive(array1d(x), [1, 0, 2])",
                                   "diffn([x[0], x[1]], [x[2], 1], [2, 1], [1, 2])",
                                   "bin_packing_capa([3, 2], array1d(x), [1, 2, 2])"})
            QTest::newRow(global) << global;
    }

    void everyGlobalMayStandInACondition() {
        QFETCH(const QString, global);
        const std::string declarations = "array[0..2] of var 0..3: x; var bool: b; constraint ";
        const std::vector<std::string> names{"x[0]", "x[1]", "x[2]", "b"};
        const auto demanded = solutionsOf(opened(declarations + "b /\\ " + global.toStdString() + ";"), names);
        auto tested = solutionsOf(opened(declarations + "b <-> (" + global.toStdString() + ");"), names);
        QCOMPARE(tested.size(), 64U);
        std::erase_if(tested, [](const std::vector<Value>& values) { return values.back() == 0; });
        QVERIFY(!demanded.empty() && tested == demanded);
    }

    void anErrorInsideTheLibraryNamesTheUsersLine() {
        const std::string graph = "array[1..2] of var bool: nodes; array[1..1] of var bool: edges;\n";
        for (const auto& [text, line] : std::vector<std::pair<std::string, int>>{
                 {"constraint nodes[1];\nconstraint dag([1], [2], nodes, edges);\n\n"
                  "constraint not dag([2], [1], nodes, edges);\nconstraint nodes[2];",
                  5},
                 {"constraint nodes[1];\nvar bool: acyclic = dag([1], [2], nodes, edges);\n"
                  "constraint acyclic \\/ nodes[2];",
                  4}}) {
            try {
                opened(graph + text);
                QFAIL(text.c_str());
            } catch (const InputError& error) {
                QCOMPARE(error.file(), "case.mzn");
                QCOMPARE(error.line(), line);
            }
        }
    }

    void onlyTheAuthorsAnnotationsGetAWarning() {
        const std::string sets = "array[0..1] of var set of 1..2: g; var 0..1: k; constraint card(g[k]) = 1;";
        QVERIFY(opened(sets)->warnings.empty());
        QVERIFY(opened(sets + "constraint alldifferent([k, card(g[0])]) :: domain;")->warnings.empty());
        const ModelPointer asking = opened(sets + "array[1..3] of var 1..3: x; constraint nvalue(k + 1, x) :: domain;");
        QCOMPARE(asking->warnings.size(), 1U);
        const std::string flat = *std::get<FlatModel>(opened(sets)->family).flatZinc;
        QVERIFY(readFlatZinc(flat).warnings.empty());
    }
};

QUARBOR_SUITE(MiniZincMeaningTest)
#include "minizinc_meaning_test.moc"
