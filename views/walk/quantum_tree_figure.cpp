#include "walk/quantum_tree_figure.h"

#include "walk/quantum_tree_painter.h"

namespace quarbor {
namespace {

constexpr double captionHeight = 22;
constexpr double leastWidth = 520;

/// Panels of one tree, one above the other, over a legend.
class QuantumTreeFigure final : public Figure {
public:
    QuantumTreeFigure(const std::vector<QuantumScene>& scenes, QStringList captions, std::optional<QSizeF> room)
        : scene_(scenes.front()), layout_(QuantumTreePainter::layOut(scene_)), captions_(std::move(captions)),
          fillsRoom_(room.has_value()) {
        const QSizeF natural = QuantumTreePainter::naturalSize(scene_, *layout_);
        const double width = room ? room->width() : std::max(natural.width(), leastWidth);
        // The legend changes from step to step, and the tree must not move with it.
        const double legendHeight =
            scene_.showsLegend ? std::max(room ? 2 * Legend::rowHeight : 0, legend(Theme::light()).height(width)) : 0;
        const double caption = captions_.isEmpty() ? 0 : captionHeight;
        panelHeight_ = room ? room->height() - legendHeight : natural.height() + caption;
        for (const QuantumScene& scene : scenes)
            panels_.emplace_back(scene, layout_,
                                 QRectF(0, (countOf(panels_) * panelHeight_) + caption, width, panelHeight_ - caption));
        size_ = {width, (countOf(panels_) * panelHeight_) + legendHeight};
    }

    QSizeF size() const override { return size_; }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const double zoom = fillsRoom_ ? std::max(1.0, size_.width() / surface.visible().width()) : 1;
        for (int panel = 0; panel < countOf(panels_); ++panel) {
            if (panel < captions_.size())
                surface.text({8, (panel * panelHeight_) + 14}, captions_[panel],
                             {14, surface.theme().ink, QFont::DemiBold, Qt::AlignLeft});
            panels_[panel].paint(surface, highlight, zoom);
        }
        if (const Legend keys = legend(surface.theme()); scene_.showsLegend)
            keys.paint(surface, {0, size_.height() - keys.height(size_.width()), size_.width(), 0});
    }

    Target targetAt(QPointF point) const override { return {.node = panels_.front().nodeAt(point)}; }

private:
    Legend legend(const Theme& theme) const { return QuantumTreePainter::legend(scene_, *layout_, theme); }

    QuantumScene scene_;
    std::shared_ptr<const TreeLayout> layout_;
    QStringList captions_;
    bool fillsRoom_;
    std::vector<QuantumTreePainter> panels_;
    double panelHeight_ = 0;
    QSizeF size_;
};

} // namespace

std::unique_ptr<Figure> makeQuantumTreeFigure(QuantumScene scene, std::optional<QSizeF> room) {
    return std::make_unique<QuantumTreeFigure>(std::vector{std::move(scene)}, QStringList(), room);
}

std::unique_ptr<Figure> makeChunkStackFigure(const QuantumScene& scene, const std::vector<TreePart>& chunks) {
    const QString count =
        scene.tree->hasUnexploredDescendant(scene.root) ? QString() : QStringLiteral(" of %1").arg(chunks.size());
    std::vector<QuantumScene> scenes;
    QStringList captions;
    for (int number = 0; number < std::min(countOf(chunks), mostChunkPanels); ++number) {
        scenes.push_back({scene.tree, scene.root, {}, QStringLiteral("this chunk"), scene.showsLegend});
        scenes.back().step.part = chunks[number];
        captions.append(QStringLiteral("Chunk %1%2").arg(number + 1).arg(count));
    }
    return std::make_unique<QuantumTreeFigure>(scenes, std::move(captions), std::nullopt);
}

} // namespace quarbor
