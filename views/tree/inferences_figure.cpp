#include "tree/inferences_figure.h"

#include "authored/wording.h"
#include "paint/caption.h"
#include "tree/tree_painter.h"

namespace quarbor {
namespace {

class InferencesFigure final : public Figure {
public:
    explicit InferencesFigure(InferencesScene scene) : scene_(std::move(scene)) {
        const QSizeF room = scene_.room.value_or(QSizeF(960, 440));
        width_ = std::max(room.width(), leastPanelWidth);
        columns_ = width_ >= 2 * leastPanelWidth ? 2 : 1;
        if (width_ >= 4 * leastPanelWidth && width_ > 1.5 * room.height())
            columns_ = 4;
        if (scene_.showsLegend)
            legend_ = treeLegend(shapesDrawn(), false);
        caption_ = Caption({scene_.caption}, width_);
        for (const InferenceRun& run : scene_.runs)
            depth_ = std::max(depth_, run.tree ? run.tree->depth() : 0);
        panelHeight_ = std::clamp((room.height() - legend_.height(width_) - caption_.height()) / rows(),
                                  headerHeight + 70, headerHeight + 40 + std::min(34.0 * depth_, 360.0) + 30);
    }

    QSizeF size() const override {
        return {width_, (rows() * panelHeight_) + legend_.height(width_) + caption_.height()};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        for (int panel = 0; panel < panelCount; ++panel)
            paintPanel(surface, panel, highlight.target.block == panel);
        legend_.paint(surface, {0, rows() * panelHeight_, width_, 0});
        caption_.paint(surface, size().height() - caption_.height());
    }

    Target targetAt(QPointF point) const override {
        for (int panel = 0; panel < panelCount; ++panel)
            if (areaOfPanel(panel).contains(point))
                return {.block = panel};
        return {};
    }

private:
    static constexpr int panelCount = comparedInferences.size();
    static constexpr double leastPanelWidth = 205;
    static constexpr double headerHeight = 68;

    std::set<TreeLayout::Shape> shapesDrawn() const {
        using enum TreeLayout::Shape;
        std::set<TreeLayout::Shape> shapes;
        for (const InferenceRun& run : scene_.runs)
            for (const auto& [shape, isDrawn] : {std::pair(Branch, run.counts.nodes > 1),
                                                 {Failure, run.counts.failures > 0},
                                                 {Solution, run.counts.solutions > 0}})
                if (run.tree && isDrawn)
                    shapes.insert(shape);
        return shapes;
    }

    int rows() const { return panelCount / columns_; }
    QRectF areaOfPanel(int panel) const {
        const int row = panel / columns_;
        return QRectF((panel % columns_) * width_ / columns_, row * panelHeight_, width_ / columns_, panelHeight_)
            .adjusted(3, 3, -3, -3);
    }

    void paintPanel(Surface& surface, int panel, bool isPointedAt) const {
        const Theme& theme = surface.theme();
        const Inference inference = comparedInferences[panel];
        const QRectF area = areaOfPanel(panel);
        surface.box(area, isPointedAt ? theme.tint(theme.sky, 0.1) : theme.paper,
                    scene_.chosen == inference ? Stroke{theme.blue, 2.2} : Stroke{theme.border, 1}, 6);
        const auto write = [&](double down, const QString& text, const TextStyle& style) {
            surface.text({area.center().x(), area.top() + down},
                         elided(text, area.width() - 6, style.size, style.weight), style);
        };
        const QString title = qtText(choiceOf(inference).title);
        const TextStyle titleStyle{13, theme.ink, QFont::DemiBold};
        if (panel >= countOf(scene_.runs)) {
            write(13, title, titleStyle);
            write(area.height() / 2, scene_.whileMissing, {printedTextSize, theme.muted});
            return;
        }
        const InferenceRun& run = scene_.runs[panel];
        write(13, title + QStringLiteral(": ") + qtText(countText(run.counts.nodes, "node")), titleStyle);
        write(30,
              qtText(countText(run.counts.failures, "failure") + ", " + countText(run.counts.solutions, "solution")),
              {printedTextSize, theme.ink});
        write(45, qtText(run.work), {printedTextSize, theme.ink});
        double top = headerHeight - 6;
        if (run.end != InferenceRun::End::Finished) {
            write(60,
                  run.end == InferenceRun::End::NodeLimit ? QStringLiteral("Stopped at the limit on nodes")
                                                          : QStringLiteral("Stopped at the limit on time"),
                  {printedTextSize, theme.readable(theme.vermilion), QFont::Medium});
            top += 12;
        }
        // All the trees have one height of level, so that their depths can be compared.
        if (run.tree)
            run.tree->paint(surface, area.adjusted(8, top, -8, 0), (area.height() - headerHeight - 15) / depth_);
    }

    InferencesScene scene_;
    Legend legend_;
    Caption caption_;
    double width_ = 0, panelHeight_ = 0;
    int columns_ = 1;
    /// That of the deepest tree, and at least 1.
    int depth_ = 1;
};

} // namespace

std::string workText(Inference inference, std::span<const ConstraintCounts> counts) {
    std::int64_t calls = 0;
    for (const ConstraintCounts& each : counts)
        calls += each.calls;
    if (inference == Inference::Filters)
        return countText(calls, "filter call");
    if (inference == Inference::None)
        return countText(calls, "constraint check");
    return inference == Inference::Arc ? countText(calls, "arc revised", "arcs revised")
                                       : countText(calls, "check or revision", "checks and revisions");
}

std::unique_ptr<Figure> makeInferencesFigure(InferencesScene scene) {
    return std::make_unique<InferencesFigure>(std::move(scene));
}

} // namespace quarbor
