#include "boards/shape_boards.h"
#include "families/builders.h"
#include "figures/figure_export.h"
#include "support/models.h"
#include "support/skipping.h"
#include "trace/timeline.h"
#include "window_fixture.h"

#include <QComboBox>

using namespace quarbor;
using namespace quarbor::test;

class ShapeBoardsTest : public WindowFixture {
    Q_OBJECT

    /// The title of the board that is offered, with a question mark if the board does not start on it.
    static QString offerFor(const ModelPointer& model) {
        const std::optional<ShapeChoice> choice = shapeChoiceOf(model);
        return !choice ? QString() : choice->title + (choice->isSure ? "" : "?");
    }

    static ModelPointer zinc(const std::string& text) { return parsed("include \"globals.mzn\";\n" + text, "m.mzn"); }

    /// The board at the end of a node, as SVG.
    static QString pictureAt(const ModelPointer& model, Inference inference, NodeId node, bool isGrey = false) {
        const StopSignal stop;
        Timeline timeline(model, {.variableOrder = VariableOrder::Input, .inference = inference}, stop);
        return exportFigure(*makeBoard({model, timeline.moment({node, Position::end})}), FigureFormat::Svg,
                            {.isGreyscale = isGrey});
    }

private slots:
    void theExamplesGetTheirBoards() {
        for (const auto& [path, wanted] : {std::pair("textbook/australia.json", "Map"),
                                           {"textbook/queens-8.json", "Chessboard"},
                                           {"textbook/job-shop.jsp", "Gantt chart"},
                                           {"textbook/timetable.json", "Coloured graph?"},
                                           {"textbook/crossword.json", ""},
                                           {"constraints/cumulative.json", "Gantt chart?"},
                                           {"sudoku/four.txt", ""},
                                           {"paper/pairwise.json", ""}})
            QCOMPARE(offerFor(bundled(path)), wanted);
        QCOMPARE(offerFor(parsed("p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n", "g.col")), "Coloured graph");
    }

    void queensNeedEveryAttackToBeBanned() {
        for (const int n : {2, 5, 100})
            QCOMPARE(offerFor(std::make_shared<Model>(queensModel(n))), "Chessboard");
        const Model whole = queensModel(5);
        for (int dropped = 0; dropped < countOf(whole.constraints); ++dropped) {
            Model model = whole;
            model.constraints.erase(model.constraints.begin() + dropped);
            QVERIFY(!findShapes(model).queens);
        }
    }

    void queensAreKnownInAnySpelling() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        for (const std::string rule :
             {"forall(i, j in 1..n where i < j)(q[i] != q[j] /\\ q[i] + i != q[j] + j /\\ q[i] - i != q[j] - j)",
              "forall(i, j in 1..n where i < j)(q[i] != q[j] /\\ abs(q[i] - q[j]) != j - i) /\\ q[1] < q[n]",
              "alldifferent(q) /\\ alldifferent([q[i] + i | i in 1..n]) /\\ alldifferent([i - q[i] | i in 1..n]) /\\ "
              "q[2] = 4"})
            QCOMPARE(offerFor(zinc("int: n = 12; array[1..n] of var 1..n: q; constraint " + rule + ";")), "Chessboard");
    }

    void aLatinSquareDoesNotStartAsAGraph() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        QCOMPARE(offerFor(zinc("array[1..3, 1..3] of var 1..3: x; constraint forall(i in 1..3)(alldifferent(x[i, ..]) "
                               "/\\ alldifferent(x[.., i]));")),
                 "Coloured graph?");
        QCOMPARE(offerFor(zinc("array[1..5] of var 1..5: c; constraint forall(i in 1..5)(c[i] != c[i mod 5 + 1]); "
                               "solve minimize max(c);")),
                 "Coloured graph");
    }

    void aJobShopIsKnownInAnySpelling() {
        QUARBOR_NEEDS_PROGRAM("minizinc");
        const std::string shop =
            "array[1..3, 1..2] of int: d = [|2, 3|4, 1|3, 3|]; array[1..3, 1..2] of var 0..20: s; var 0..20: last;"
            "constraint forall(j in 1..3)(s[j, 1] + d[j, 1] <= s[j, 2] /\\ s[j, 2] + d[j, 2] <= last);"
            "solve minimize last; constraint forall(m in 1..2)";
        for (const char* rule :
             {"(disjunctive(s[.., m], d[.., m]));", "(cumulative(s[.., m], d[.., m], [1, 1, 1], 2));",
              "(forall(a, b in 1..3 where a < b)(s[a, m] + d[a, m] <= s[b, m] \\/ s[b, m] + d[b, m] <= s[a, m]));"}) {
            const ModelPointer model = zinc(shop + rule);
            const std::optional<ScheduleShape> shape = findShapes(*model).schedule;
            QVERIFY2(shape && shape->isSure && shape->makespan == model->objective->variable, rule);
            QCOMPARE(shape->jobs, (std::vector<std::string>{"job 1", "job 2", "job 3"}));
            QCOMPARE(shape->resources.size(), 2U);
            std::multiset<Value> durations;
            for (const ScheduleShape::Task& task : shape->tasks)
                durations.insert(task.duration.constant);
            QCOMPARE(durations, (std::multiset<Value>{1, 2, 3, 3, 3, 4}));
        }
    }

    void redIsPaintedRedExceptInGrey() {
        const ModelPointer model = bundled("textbook/australia.json");
        QVERIFY(pictureAt(model, Inference::Forward, 1).contains("#ff0000"));
        const QString grey = pictureAt(model, Inference::Forward, 1, true);
        QVERIFY(!grey.contains("#ff0000") && grey.contains(">red<"));
    }

    void attackedSquaresAreToldFromRemovedOnes() {
        const ModelPointer model = bundled("textbook/queens-4.json");
        const QString plain = pictureAt(model, Inference::None, 1);
        QVERIFY(plain.contains("attacked, but not removed") && !plain.contains("just removed"));
        const QString forward = pictureAt(model, Inference::Forward, 1);
        QVERIFY(!forward.contains("attacked, but not removed") && forward.contains("just removed"));
    }

    void theListSwitchesBoards() {
        openExample("A small timetable");
        QCOMPARE(find<QComboBox>("boardArray")->currentText(), "All variables");
        choose("boardArray", "Coloured graph");
        QVERIFY(dynamic_cast<const ShapeBoard*>(&window_->board().canvas().figure()) != nullptr);
        openExample("4 queens");
        QCOMPARE(find<QComboBox>("boardArray")->currentText(), "Chessboard");
        choose("boardArray", "All variables");
        QVERIFY(dynamic_cast<const ShapeBoard*>(&window_->board().canvas().figure()) == nullptr);
    }

    void clickingAMissingValueAsksWhy() {
        for (const auto& [title, value] :
             {std::pair("Map of Australia", Literal{1, 1}), {"4 queens", {1, 1}}, {"A small job shop", {1, 0}}}) {
            openExample(title);
            for (int step = 0; step < 400 && session().moment().domains().contains(value.variable, value.value); ++step)
                press("Right");
            QVERIFY2(!session().moment().domains().contains(value.variable, value.value), title);
            click(&board(), pointOn(board(), {value.variable, value.value}));
            QVERIFY2(!session().selection().highlight().chain.empty(), title);
        }
    }
};

QUARBOR_SUITE(ShapeBoardsTest)
#include "shape_boards_test.moc"
