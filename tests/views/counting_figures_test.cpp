#include "constraints/constraint_figure.h"
#include "figures/figure_export.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/timeline.h"

#include <fmt/format.h>

using namespace quarbor;
using namespace quarbor::test;

class CountingFiguresTest : public QObject {
    Q_OBJECT

    StopSignal stop_;

    /// The scenes of the root's removals.
    std::vector<Scene> removalsOf(const ModelPointer& model) {
        const auto story = Timeline(model, {}, stop_).story(0);
        std::vector<Scene> scenes;
        for (const Removal& removal : story->removals)
            scenes.push_back({model, std::make_shared<Moment>(story, removal.step)});
        return scenes;
    }

    static bool canPointAt(const Figure& figure, VarId variable) {
        for (int y = 0; y < figure.size().height(); y += 8)
            for (int x = 0; x < figure.size().width(); x += 8)
                if (figure.targetAt(QPointF(x, y)).variable == variable)
                    return true;
        return false;
    }

    static QString svgOf(const Scene& scene) {
        return exportFigure(*makeConstraintFigure(scene), FigureFormat::Svg, {});
    }

private slots:
    void eachRemovalShowsAndCanBePointedAt() {
        for (const auto& [name, text] : {std::pair("regular", "still on an accepted word"),
                                         {"lex", "decides"},
                                         {"value-precede", "first 2"},
                                         {"count", "4 times"},
                                         {"global-cardinality", "as often as its count"},
                                         {"nvalue", "in use"},
                                         {"minimum", "The minimum of 3 entries"},
                                         {"maximum", "The maximum of 4 entries"},
                                         {"subcircuit", "fixed"}}) {
            QStringList pictures;
            for (const Scene& scene : removalsOf(bundled(fmt::format("constraints/{}.json", name)))) {
                QVERIFY2(canPointAt(*makeConstraintFigure(scene), scene.moment->removal()->variable), name);
                QVERIFY2(!pictures.contains(svgOf(scene)), name);
                pictures.append(svgOf(scene));
            }
            QVERIFY2(pictures.join(u' ').contains(QString::fromLatin1(text)), name);
        }
    }

    void aLongListIsCutDownToWhereTheStepIs() {
        std::string start;
        std::vector<std::string> names;
        for (int i = 0; i < 200; ++i) {
            names.push_back(fmt::format("v{}", i));
            start += fmt::format("var {}: v{};", i == 150 ? "1..3" : "1..2", i);
        }
        start += fmt::format("array[1..200] of var int: x = [{}];", fmt::join(names, ","));
        for (const char* call : {"fzn_regular(x,1,3,[1,1,0],1,{1})", "fzn_value_precede_chain_int([4,3],x)",
                                 "fzn_count_eq(x,3,0)", "array_int_maximum(2,x)"}) {
            const Scene scene =
                removalsOf(parsed(start + "constraint " + call + "; solve satisfy;", "case.fzn")).back();
            const auto figure = makeConstraintFigure(scene);
            QVERIFY2(figure->size().width() < 900 && figure->size().height() < 700 && canPointAt(*figure, 150), call);
        }
    }
};

QUARBOR_SUITE(CountingFiguresTest)
#include "counting_figures_test.moc"
