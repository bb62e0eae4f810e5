#include "constraints/constraint_figure.h"
#include "constraints/graph_state.h"
#include "figures/figure_export.h"
#include "figures/inline_svg.h"
#include "filter/descriptor.h"
#include "paint/painter_surface.h"
#include "plots/plot.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/timeline.h"
#include "walk/quantum_tree_figure.h"

#include <QPainter>
#include <QXmlStreamReader>

#include <set>

using namespace quarbor;
using namespace quarbor::test;

class FiguresTest : public QObject {
    Q_OBJECT

    StopSignal stop_;

    Scene sceneOf(const ModelPointer& model, Position at) {
        return {model, Timeline(model, defaultOptions(*model), stop_).moment(at)};
    }

    static QStringList textsOf(const Figure& figure) {
        QStringList texts;
        QXmlStreamReader reader(exportFigure(figure, FigureFormat::Svg, {}));
        while (!reader.atEnd())
            if (reader.readNext() == QXmlStreamReader::StartElement && reader.name() == u"text")
                texts.append(reader.readElementText());
        return reader.hasError() ? QStringList() : texts;
    }

    /// Paints with room to spare all round, and checks that something is inside the figure's size and nothing outside.
    static void checkStaysInside(const Figure& figure, const std::string& what) {
        constexpr int spare = 30;
        constexpr int tolerance = 3;
        const double scale = std::min(1.0, 500 / std::max(figure.size().width(), figure.size().height()));
        QImage image((figure.size() * scale).toSize() + QSize(2 * spare, 2 * spare), QImage::Format_Grayscale8);
        image.fill(Qt::white);
        const QImage blank = image.copy();
        QPainter painter(&image);
        painter.setTransform({scale, 0, 0, scale, spare, spare});
        const Theme theme = Theme::light();
        PainterSurface surface(painter, theme, {{}, figure.size()});
        figure.paint(surface, {});
        QVERIFY2(image != blank, what.c_str());
        painter.resetTransform();
        painter.fillRect(image.rect().marginsRemoved(QMargins() + (spare - tolerance)), Qt::white);
        QVERIFY2(image == blank, what.c_str());
    }

    static void checkEveryKindOfStep(const ModelPointer& model, const std::shared_ptr<const NodeStory>& story,
                                     const std::string& what) {
        std::set<std::tuple<StepType, Stage, std::size_t>> seen;
        for (int step = 0; story && step <= story->lastStep(); ++step) {
            const ConstraintId constraint = story->constraintAt(step);
            if (!seen.emplace(story->steps[step].type, story->steps[step].stage,
                              constraint == none ? 0 : model->constraints[constraint].rule.index())
                     .second)
                continue;
            const Scene scene{model, std::make_shared<Moment>(story, step)};
            checkStaysInside(*makeConstraintFigure(scene), what + " graph, step " + std::to_string(step));
            if (story->steps[step].type != StepType::Graph)
                checkStaysInside(*makeBoard(scene, step % 2 == 1), what + " board, step " + std::to_string(step));
        }
    }

private slots:
    void everyExampleIsDrawnWhollyInsideItsFigure() {
        for (const std::string& path : bundledPaths()) {
            const ModelPointer model = bundled(path);
            Timeline timeline(model, defaultOptions(*model), stop_);
            checkEveryKindOfStep(model, timeline.story(0), path);
            checkEveryKindOfStep(model, timeline.story(12), path + " node 12");
        }
    }

    void oddModelsAreDrawnToo() {
        Random random(1);
        for (const Descriptor& kind : descriptors()) {
            for (int instance = 0; instance < 12; ++instance) {
                const auto model = std::make_shared<Model>(randomModel(kind.name, random, instance % 3 == 0));
                checkEveryKindOfStep(model, Timeline(model, {}, stop_).story(0),
                                     fmt::format("{}{}", kind.name, instance));
            }
        }
    }

    void everyCandidateOfABoardCanBeClicked() {
        for (const auto& [path, asGrid] : {std::pair("sudoku/six.txt", false),
                                           {"roster/small.json", false},
                                           {"tournament/teams-4.json", false},
                                           {"optimisation/facilities-6.dat", false},
                                           {"constraints/gcc.json", true}}) {
            const ModelPointer model = bundled(path);
            const auto board = makeBoard(sceneOf(model, {}), asGrid);
            std::set<std::pair<VarId, Value>> found;
            for (int y = 0; y < board->size().height(); y += 4)
                for (int x = 0; x < board->size().width(); x += 4)
                    if (const Target target = board->targetAt(QPointF(x, y)); target.value)
                        found.emplace(target.variable, *target.value);
            for (VarId x = 0; x < countOf(model->variables); ++x)
                for (const Value value : model->variables[x].domain.values())
                    QVERIFY2(model->variables[x].derived || found.contains({x, value}), path);
        }
    }

    void theGraphEndsWithTheMatchingTheHallSetAndTheRemovedEdge() {
        const Scene scene = sceneOf(bundled("paper/three-variables.json"), {0, Position::end});
        const GraphStory& graph = scene.moment->story().graphs.front();
        const GraphState state(graph, countOf(graph.events));
        QCOMPARE(std::ranges::count_if(state.edges, &GraphState::EdgeState::isMatched), 3);
        QCOMPARE(std::ranges::count_if(state.edges, &GraphState::EdgeState::isRemoved), 1);
        QVERIFY(state.stack.empty());
        QVERIFY(textsOf(*makeConstraintFigure(scene)).contains("SCC 1: a Hall set"));
    }

    void blossomsAndTheDecompositionAreDrawn() {
        const ModelPointer model = bundled("constraints/symmetric.json");
        const auto story = Timeline(model, {}, stop_).story(0);
        const auto step = std::ranges::find(story->steps, Stage::Classify, &Step::stage) - story->steps.begin();
        const QStringList texts = textsOf(*makeConstraintFigure({model, std::make_shared<Moment>(story, step)}));
        QVERIFY(texts.contains("blossom") && texts.contains("D") && texts.contains("set aside"));
    }

    void aValueThatHasJustGoneIsStillDrawn() {
        const ModelPointer model = bundled("sudoku/naked-pair.txt");
        QVERIFY(sceneOf(model, {0, 2}).moment->removal() != nullptr);
        QCOMPARE(textsOf(*makeBoard(sceneOf(model, {0, 2}))), textsOf(*makeBoard(sceneOf(model, {0, 1}))));
    }

    void theLeastAmplitudeShowsAroundItsNode() {
        const Solved solved(bundled("sudoku/hundred.txt"), {}, {.nodes = 1});
        auto tree = std::make_shared<TreeIndex>(solved.search.sharedTree());
        tree->catchUp();
        QuantumScene scene{.tree = tree, .showsLegend = false};
        scene.step.amplitudes = {{0, 0.006F}};
        const QString svg = exportFigure(*makeQuantumTreeFigure(scene), FigureFormat::Svg, {});
        QVERIFY(QRegularExpression(R"re(<(?:circle|ellipse)[^>]* rx?="([\d.]+)")re").match(svg).captured(1).toDouble() >
                13);
    }

    void aSpreadsheetTakesNoNameForAFormula() {
        const Plot plot{.x = {"=1+1"}, .y = {"say \"y\""}, .series = {{.name = "@a", .points = {{1, 2}}}}};
        QCOMPARE(plot.csv(), "series,kind,\"'=1+1\",\"say \"\"y\"\"\",least,most\r\n\"'@a\",measured,1,2,,\r\n");
    }

    void namesStayText() {
        const ModelPointer model = parsed(
            R"({"kind": "csp", "variables": [{"name": "<b>&a", "domain": [1]}, {"name": "50%_1 Zoë", "domain": [1, 2]}],
                                              "constraints": [{"type": "alldifferent", "vars": ["<b>&a", "50%_1 Zoë"]}]})");
        for (const auto& figure : {makeConstraintFigure(sceneOf(model, {})), makeBoard(sceneOf(model, {}))})
            QVERIFY(textsOf(*figure).contains("<b>&a") && textsOf(*figure).contains("50%_1 Zoë"));
    }

    void aFileAndAWebPageGetTheSameDrawing() {
        struct Sample final : Figure {
            QSizeF size() const override { return {184, 84}; }
            void paint(Surface& surface, const Highlight& /*highlight*/) const override {
                surface.box({50, 50, -20, -10}, surface.theme().blue);
                surface.line({0, 0}, {1'234'567.5, 0}, {surface.theme().ink, 2, Qt::DashDotLine});
                surface.text({90, 20}, "a  <b>\x01", {});
                surface.text({90, 40}, "W_A acts", {.size = 20, .hasNotation = true});
            }
        };
        const QString file = exportFigure(Sample(), FigureFormat::Svg, {.width = 400});
        QVERIFY(file.contains(R"(width="105.833mm" height="52.9167mm" viewBox="0 0 400 200")"));
        QVERIFY(file.contains(R"(stroke-dasharray="8 4 2 4")"));
        InlineSvgs page;
        const QString element = page.element(Sample(), Theme::light());
        QVERIFY(page.styleSheet().contains("stroke-dasharray:8 4 2 4"));
        for (const QString& svg : {file, element}) {
            QXmlStreamReader reader(svg);
            while (!reader.atEnd())
                reader.readNext();
            QVERIFY2(!reader.hasError(), qPrintable(reader.errorString()));
            QVERIFY(svg.contains(R"(x="30" y="40" width="20" height="10")") && svg.contains("L1234567.5 0"));
            QVERIFY(svg.contains(R"(xml:space="preserve">a  &lt;b&gt;)"));
            QVERIFY(
                svg.contains(R"(>W<tspan dy="4.4" font-size="15">A</tspan><tspan dy="-4.4" font-size="20"> acts<)"));
        }
    }

    void stylesAndFormatsAreHonoured() {
        const auto board = makeBoard(sceneOf(bundled("roster/week.json"), {}));
        QVERIFY(exportFigure(*board, FigureFormat::Pdf, {}).contains("/FontDescriptor"));
        const QImage grey =
            QImage::fromData(exportFigure(*board, FigureFormat::Png, {.isGreyscale = true, .width = 300}));
        QCOMPARE(grey.width(), 300);
        QVERIFY(grey.allGray());
        QCOMPARE(grey.pixelColor(0, 0), QColor(Qt::white));
        QVERIFY(
            QImage::fromData(exportFigure(*board, FigureFormat::Png, {.isDark = true})).pixelColor(0, 0).lightness() <
            60);
        QCOMPARE(exportFigure(*board, FigureFormat::Svg, {}), exportFigure(*board, FigureFormat::Svg, {}));
    }
};

QUARBOR_SUITE(FiguresTest)
#include "figures_test.moc"
