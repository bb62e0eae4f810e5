#include "io/input_error.h"
#include "support/models.h"
#include "support/skipping.h"
#include "support/suite.h"
#include "trace/replay.h"

#include <fmt/core.h>

using namespace quarbor;
using namespace quarbor::test;

class PackingFilesTest : public QObject {
    Q_OBJECT

    static std::string errorIn(const std::string& text, const std::string& fileName) {
        try {
            parsed(text, fileName);
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

    static ModelPointer compiled(const std::string& constraint) {
        return parsed("include \"globals.mzn\"; array[0..2] of var 0..2: x; array[0..2] of var 0..2: y;"
                      "function array[int] of int: z(array[int] of int: a) = array1d(0..2, a);"
                      "constraint " +
                          constraint + "; solve satisfy;",
                      "case.mzn");
    }

private slots:
    void miniZincKeepsThemWhole_data() {
        QTest::addColumn<QString>("call");
        for (const char* call : {"cumulative(x, y, z([1, 2, 2]), 3)", "disjunctive(x, y)", "disjunctive_strict(x, y)",
                                 "diffn(x, y, z([2, 0, 2]), z([2, 1, 2]))", "diffn_nonstrict(x, y, z([2, 0, 2]), y)",
                                 "bin_packing_load(y, x, z([1, 2, 0]))", "bin_packing(3, x, z([1, 2, 3]))",
                                 "bin_packing_capa(z([2, 3, 4]), x, z([1, 2, 3]))"})
            QTest::newRow(call) << call;
    }
    void miniZincKeepsThemWhole() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        QFETCH(QString, call);
        const ModelPointer whole = compiled(call.toStdString());
        QCOMPARE(countOf(whole->constraints), 1);
        // Under a negation MiniZinc uses its own definition, so the two must share out all 3⁶ assignments.
        QCOMPARE(Solved(whole).search.counts().solutions +
                     Solved(compiled("not " + call.toStdString())).search.counts().solutions,
                 729);
    }

    void optionalTasksStayWhole() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        for (const std::string call :
             {"cumulative(s, d, [1, 2, 2], 3)", "disjunctive(s, d)", "disjunctive_strict(s, d)"}) {
            const auto withConstraint = [](const std::string& text) {
                return parsed(
                    "include \"globals.mzn\"; array[1..3] of var opt 0..2: s; array[1..3] of var 0..2: d; constraint " +
                        text + "; solve satisfy;",
                    "case.mzn");
            };
            const auto count = [](const ModelPointer& model) { return Solved(model).search.counts().solutions; };
            const ModelPointer whole = withConstraint(call);
            QVERIFY(std::ranges::any_of(whole->constraints,
                                        [&](const Constraint& each) { return call.starts_with(typeName(each.rule)); }));
            QCOMPARE(count(whole) + count(withConstraint("not " + call)), count(withConstraint("true")));
        }
    }

    void badFieldsAreNamed() {
        for (const auto& [fields, complaint] : std::vector<std::pair<std::string, std::string>>{
                 {R"("cumulative", "starts": ["a"], "durations": [1, 2], "demands": [1], "capacity": 1)",
                  "one for each start"},
                 {R"("disjunctive", "starts": ["a"], "durations": [-1])", "durations[0]"},
                 {R"("disjunctive", "starts": ["a"], "durations": [1], "strict": 1)", "strict"},
                 {R"("diffn", "x": ["a"], "y": [], "widths": [1], "heights": [1])", "as many as x"},
                 {R"("bin_packing_load", "loads": [], "bins": [1, 1], "weights": [1000000000000000, 1])", "add up"}}) {
            const std::string error =
                errorIn(R"({"kind": "csp", "variables": [{"name": "a", "domain": [1]}], "constraints": [{"type": )" +
                            fields + "}]}",
                        "case.json");
            QVERIFY2(error.find(complaint) != std::string::npos, error.c_str());
        }
        for (const auto& [call, complaint] :
             std::vector<std::pair<std::string, std::string>>{{"fzn_cumulative([a], [1, 2], [1], 1)", "same length"},
                                                              {"fzn_bin_packing_load([1], [a], [-1])", "negative"},
                                                              {"fzn_bin_packing(1, [a], [1])", "the limit is"}}) {
            const std::string error = errorIn("var int: a; constraint " + call + "; solve satisfy;", "case.fzn");
            QVERIFY2(error.find(complaint) != std::string::npos, error.c_str());
        }
    }

    void theExamplesShowTheirRulesAtTheRoot() {
        for (const auto& [name, stage] : {std::pair("cumulative", Stage::Energy),
                                          {"disjunctive", Stage::Edges},
                                          {"diffn", Stage::Remove},
                                          {"bin-packing", Stage::Subsets}}) {
            const Solved solved(bundled(fmt::format("constraints/{}.json", name)));
            const auto root = Replayer(solved.search, solved.stop).narrate(0);
            QVERIFY2(std::ranges::count(root->steps, stage, &Step::stage) > 0 && solved.search.counts().solutions > 0,
                     name);
        }
    }
};

QUARBOR_SUITE(PackingFilesTest)
#include "packing_files_test.moc"
