#include "constraints/constraint_figure.h"
#include "figures/figure_export.h"
#include "figures/fitting.h"
#include "io/input_error.h"
#include "paint/counting_surface.h"
#include "support/suite.h"
#include "support/trees.h"
#include "trace/timeline.h"
#include "tree/printed_layout.h"

using namespace quarbor;
using namespace quarbor::test;

class FittingTest : public QObject {
    Q_OBJECT

    class TextList final : public CountingSurface {
    public:
        using CountingSurface::CountingSurface;

        void text(QPointF anchor, const QString& content, const TextStyle& style) override {
            boxes.push_back(textBox(anchor, content, style).adjusted(0.3, 0.3, -0.3, -0.3));
            least = std::min(least, style.size);
            all += content + u' ';
        }

        std::vector<QRectF> boxes;
        int least = 100;
        QString all;
    };

    /// All its text, or what is wrong with it.
    static QString printed(const RoomMaker& make, const Fit& fit) {
        const auto [figure, scale] = fitFigure(make, true, fit);
        const Theme theme = Theme::light();
        const QRectF page = QRectF({}, figure->size()).adjusted(-10, -10, 10, 10);
        TextList texts(theme, page);
        figure->paint(texts, {});
        const QSize size = exportSize(*figure, FigureFormat::Pdf, {.scale = scale});
        if (size.width() > fit.widthCm * pixelsPerCm || size.height() > fit.heightCm * pixelsPerCm)
            return "FAULT: too large";
        if (texts.least * scale * 72 / 96 < fit.leastPoints)
            return "FAULT: small text";
        for (std::size_t i = 0; i < texts.boxes.size(); ++i)
            for (std::size_t j = 0; j < i; ++j)
                if (texts.boxes[i].intersects(texts.boxes[j]) || !page.contains(texts.boxes[i]))
                    return "FAULT: text overlaps or is outside";
        return texts.all;
    }

    static std::shared_ptr<TreeIndex> indexOf(std::shared_ptr<const TreeSource> source) {
        auto index = std::make_shared<TreeIndex>(std::move(source));
        index->catchUp();
        return index;
    }

    static QString printedTree(const std::shared_ptr<TreeIndex>& index, const TreeFigureOptions& options,
                               const Fit& fit) {
        return printed([&](bool, QSizeF room) { return makePrintedTreeFigure(index, {}, options, room); }, fit);
    }

private slots:
    void everyNodeIsDrawnOrCountedAndMarkedOnesStay() {
        Random random(1);
        for (int trial = 0; trial < 60; ++trial) {
            const auto index = indexOf(sourceOf(randomTree(random, 2 + random.below(trial < 30 ? 80 : 5000), 2)));
            TreeFigureOptions options;
            annotate(options.annotations, {random.below(index->size()), Annotation::Kind::Note, "look"});
            const PrintedLayout layout(*index, {}, options, {457, 1200});
            std::set<NodeId> drawn;
            std::int64_t single = 0;
            for (const PrintedLayout::Item& item : layout.items()) {
                single += item.gap == 0 && item.shape != TreeLayout::Shape::Collapsed ? 1 : 0;
                if (item.gap == 0 && !item.isRun)
                    drawn.insert(item.node);
            }
            QCOMPARE(single + layout.folded().inTriangles + layout.folded().inGaps, index->size());
            QVERIFY(drawn.contains(options.annotations.front().node));
            QVERIFY(std::ranges::includes(drawn, index->solutions()));
            const QString text =
                printedTree(index, options, std::array{Fit::column(), Fit::page(), Fit::slide()}[trial % 3]);
            QVERIFY2(text.contains(u"(1) look") && !text.contains(u"left out") && !text.contains(u"strip"),
                     qPrintable(text));
        }
    }

    void aVariableIsNamedOnceAndALongChainIsShortened() {
        const Solved wide(
            parsed(
                R"({"kind": "csp", "variables": [{"name": "start", "domain": {"min": 1, "max": 500}}], "constraints": []})"),
            {.branching = Branching::Nary});
        const QString text = printedTree(indexOf(wide.search.sharedTree()), {}, Fit::column());
        QCOMPARE(text.count("start"), 1);
        QVERIFY2(text.contains(u"…499") && text.contains(u"1 run of siblings"), qPrintable(text));
        BareTree chain{{none}, {20'000}};
        for (int node = 0; node < 20'000; ++node)
            chain.parents.push_back(node);
        QVERIFY(printedTree(indexOf(sourceOf(chain)), {}, Fit::column()).contains(u"19,989 levels"));
    }

    void everyBundledBoardAndGraphFits() {
        const StopSignal stop;
        for (const std::string& path : bundledPaths()) {
            const ModelPointer model = bundled(path);
            Scene scene{model, Timeline(model, defaultOptions(*model), stop).moment({0, Position::end})};
            for (const bool isBoard : {true, false}) {
                const auto make = [&](bool showsLegend, QSizeF room) {
                    scene.showsLegend = showsLegend;
                    scene.room = room;
                    return isBoard ? makeBoard(scene) : makeConstraintFigure(scene);
                };
                if (dynamic_cast<NoticeFigure*>(make(true, {500, 500}).get()) == nullptr)
                    for (const Fit& fit : {Fit{5}, Fit::column(), Fit::slide()})
                        QVERIFY2(!printed(make, fit).startsWith(u"FAULT"),
                                 qPrintable(qtText(path) + u' ' + fit.word() + u' ' + printed(make, fit)));
            }
        }
    }

    void aFigureThatWasCutSaysWhatIsMissing() {
        class Blank final : public Figure {
        public:
            explicit Blank(QSizeF size) : size_(size) {}
            QSizeF size() const override { return size_; }
            void paint(Surface& /*surface*/, const Highlight& /*highlight*/) const override {}

        private:
            QSizeF size_;
        };
        for (const auto& [size, wanted] : {std::pair(QSizeF(200, 5000), "75% of it, at the bottom, did not fit."),
                                           {{5000, 1000}, "of it, on the right, did not fit."},
                                           {{5000, 300}, "of it, after the last strip, did not fit."},
                                           {{5000, 5000}, "of it, on the right and at the bottom, did not fit."}}) {
            const QString text =
                printed([whole = size](bool, QSizeF) { return std::make_unique<Blank>(whole); }, Fit{5});
            QVERIFY2(text.contains("This figure is incomplete: ") && text.contains(wanted), qPrintable(text));
        }
    }

    void widthsAreReadAsPeopleWriteThem() {
        for (const char* width : {"8.5cm", "85 mm", "8,5", "column"})
            QCOMPARE(Fit::parse(width).word(), "column");
        QCOMPARE(Fit::parse("5in").widthCm, 12.7);
        for (const char* width : {"", "wide", "1cm", "-9cm", "500cm"})
            QVERIFY_THROWS_EXCEPTION(InputError, Fit::parse(width));
    }
};

QUARBOR_SUITE(FittingTest)
#include "fitting_test.moc"
