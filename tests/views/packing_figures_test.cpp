#include "constraints/constraint_figure.h"
#include "figures/figure_export.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/timeline.h"

#include <fmt/core.h>

#include <set>

using namespace quarbor;
using namespace quarbor::test;

class PackingFiguresTest : public QObject {
    Q_OBJECT

    /// At the root's first step of that stage.
    static std::unique_ptr<Figure> figureAt(const ModelPointer& model, Stage stage) {
        StopSignal stop;
        const auto story = Timeline(model, {}, stop).story(0);
        const auto step = std::ranges::find(story->steps, stage, &Step::stage) - story->steps.begin();
        return makeConstraintFigure({model, std::make_shared<Moment>(story, step)});
    }

    static QString svgOf(const Figure& figure) { return exportFigure(figure, FigureFormat::Svg, {}); }

private slots:
    void theWindowOfTheReasonIsNamed() {
        QVERIFY(svgOf(*figureAt(bundled("constraints/cumulative.json"), Stage::Energy))
                    .contains("edge finding: 4 until 10"));
        const ModelPointer overloaded = parsed("var 0..4: a; var 0..4: b; var 0..4: c; var 0..4: d; "
                                               "constraint fzn_disjunctive([a,b,c,d], [2,2,2,2]); solve satisfy;",
                                               "case.fzn");
        QVERIFY(svgOf(*figureAt(overloaded, Stage::Overload)).contains("overloaded: 0 until 6"));
    }

    void everyVariableCanBePointedAt() {
        for (const char* name : {"cumulative", "disjunctive", "diffn", "bin-packing"}) {
            const ModelPointer model = bundled(fmt::format("constraints/{}.json", name));
            const auto figure = figureAt(model, Stage::Filter);
            std::set<VarId> found{none};
            for (int y = 0; y < figure->size().height(); y += 4)
                for (int x = 0; x < figure->size().width(); x += 4)
                    found.insert(figure->targetAt(QPointF(x, y)).variable);
            QCOMPARE(found.size(), model->variables.size() + 1);
        }
    }

    void aLargeConstraintIsSummarised() {
        std::string variables;
        std::string names;
        std::string ones;
        for (int index = 0; index < 200; ++index) {
            variables += fmt::format("var 1..500: v{};", index);
            names += fmt::format("v{},", index);
            ones += "1,";
        }
        for (const char* call : {"fzn_disjunctive([{0}9], [{1}1])", "fzn_diffn([{0}9], [{1}1], [{1}1], [{1}1])",
                                 "fzn_bin_packing(9, [{0}9], [{1}1])"}) {
            const std::string text =
                variables + "constraint " + fmt::format(fmt::runtime(call), names, ones) + "; solve satisfy;";
            const auto figure = figureAt(parsed(text, "case.fzn"), Stage::Filter);
            QVERIFY2(figure->size().height() < 720 && svgOf(*figure).contains(" more "), call);
        }
    }
};

QUARBOR_SUITE(PackingFiguresTest)
#include "packing_figures_test.moc"
