#include "walk/quantum_tree_figure.h"

#include "authored/wording.h"
#include "paint/caption.h"
#include "tree/tree_painter.h"
#include "walk/quantum_tree_style.h"

#include <cmath>
#include <set>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;
using Shape = TreeLayout::Shape;

using Role = QuantumTreeRole;

constexpr double largestRadius = 16;
/// The radius of a mark whose lines have their full width.
constexpr double fullRadius = 13;
constexpr int largestNumberSize = 16;
constexpr double leastLegibleSize = 7.5;

/// The room around the centres of the outermost marks. Amplitudes need more, for their discs and labels.
QMarginsF marginsOf(const QuantumScene& scene) {
    return scene.step.amplitudes.empty() ? QMarginsF(20, 24, 20, 24) : QMarginsF(28, 32, 28, 48);
}

/// The least distance between two neighbouring marks of a level, in the layout's units.
double leastGap(const TreeLayout& layout) {
    double gap = 60;
    for (const std::vector<int>& level : layout.levels())
        for (std::size_t i = 1; i < level.size(); ++i)
            gap = std::min(gap, layout.items()[level[i]].x - layout.items()[level[i - 1]].x);
    return gap;
}

/// Draws a scene's tree into a rectangle: chunk colours and paths, or amplitudes and stars.
class QuantumTreePainter {
public:
    /// The layout must be of the scene's tree.
    QuantumTreePainter(QuantumScene scene, std::shared_ptr<const TreeLayout> layout, const QRectF& area)
        : scene_(std::move(scene)), layout_(std::move(layout)) {
        const double gap = leastGap(*layout_);
        const int levels = std::max(1, countOf(layout_->levels()) - 1);
        const QRectF inner = area.marginsRemoved(marginsOf(scene_));
        const double levelHeight = std::clamp(inner.height() / levels, 1.0, 120.0);
        const auto [left, right] = std::ranges::minmax(layout_->items(), {}, &Item::x);
        projection_.scaleX = std::clamp(inner.width() / std::max(1.0, right.x - left.x), 1e-3, 130 / gap);
        projection_.scaleY = levelHeight / TreeLayout::levelHeight;
        projection_.origin =
            inner.center() - QPointF((left.x + right.x) * projection_.scaleX, levels * levelHeight) / 2;
        leastMarkDistance_ = gap * projection_.scaleX;
        radius_ = std::clamp(std::min(leastMarkDistance_ * 0.47, levelHeight * 0.4), 1.5, largestRadius);

        if (scene_.step.amplitudes.empty())
            return;
        // The marks make room for their discs, which reach half way to the next mark if they can.
        radius_ =
            std::clamp(std::min(leastMarkDistance_ * 0.3, levelHeight * 0.24), 1.5, std::max(1.5, radius_ * 0.85));
        largestDisc_ = std::clamp(std::min(leastMarkDistance_ * 0.52, levelHeight * 0.5), (radius_ * 1.4) + 4,
                                  marginsOf(scene_).top() - 2);
        amplitudes_.resize(layout_->items().size());
        for (const auto& [node, amplitude] : scene_.step.amplitudes)
            if (const int item = layout_->itemOf(*scene_.tree, node); item != none)
                amplitudes_[item] = layout_->items()[item].shape == Shape::Collapsed
                                        ? std::hypot(amplitudes_[item], double{amplitude})
                                        : amplitude;
    }

    static std::shared_ptr<const TreeLayout> layOut(const QuantumScene& scene) {
        constexpr int budget = 1600;
        TreeFolding folding;
        folding.budget = budget;
        folding.revealed = scene.step.focus != none ? scene.step.focus : std::max(scene.step.part.first, scene.root);
        auto layout = std::make_shared<TreeLayout>(*scene.tree, folding, false, scene.root);
        constexpr double leastPrintedPitch = 9;
        // For print, collapse more subtrees until the marks are far enough apart at the width of the page.
        while (scene.printRoom && folding.budget > 3 &&
               layout->width() * leastPrintedPitch / leastGap(*layout) >
                   scene.printRoom->shrunkBy(marginsOf(scene)).width()) {
            folding.budget = std::min(folding.budget, countOf(layout->items())) * 3 / 4;
            layout = std::make_shared<TreeLayout>(*scene.tree, folding, false, scene.root);
        }
        return layout;
    }

    /// The size that the tree needs if its marks are not shrunk.
    static QSizeF naturalSize(const QuantumScene& scene, const TreeLayout& layout) {
        const bool hasAmplitudes = !scene.step.amplitudes.empty();
        const double width = layout.width() * (hasAmplitudes ? 50 : 32) / leastGap(layout);
        const double levels = countOf(layout.levels()) - 1;
        const double height = std::max(levels * (hasAmplitudes ? 72 : 42), std::min(width / 4, levels * 120));
        return QSizeF(width, height).grownBy(marginsOf(scene));
    }

    /// `zoom` is the scale on the screen. Labels that are too small to read appear once it is large enough.
    void paint(Surface& surface, const Highlight& highlight, double zoom) const {
        const Theme& theme = surface.theme();
        const std::vector<Item>& items = layout_->items();
        if (showsStars(scene_.step))
            paintStars(surface);
        for (const Item& item : items) {
            if (item.parent == none)
                continue;
            const InPart part(surface,
                              {"tree edge", projection_.anchorOf(items[item.parent]), projection_.anchorOf(item)});
            surface.line(projection_.at(items[item.parent]), projection_.at(item), edgeStroke(item, theme));
        }
        for (int item = 0; item < countOf(amplitudes_); ++item) {
            const InPart part(surface, {"ring", projection_.anchorOf(items[item])});
            if (const double amplitude = amplitudes_[item]; std::abs(amplitude) >= leastAmplitude)
                surface.circle(projection_.at(items[item]), discRadius(amplitude), discFill(theme, amplitude),
                               discRim(theme, amplitude));
        }
        for (const Item& item : items) {
            paintMark(surface, item, amplitudes_.empty() ? 0 : amplitudes_[&item - items.data()], zoom);
            if (item.node != none && (item.node == scene_.step.focus || item.node == highlight.target.node))
                surface.circle(projection_.at(item), (std::max(radius_, 4.0) * 1.3) + 2, {},
                               {item.node == scene_.step.focus ? theme.blue : theme.sky, 2.2});
        }
        for (int item = 0; item < countOf(amplitudes_); ++item)
            paintAmplitude(surface, item, zoom);
        paintCalledOutNumbers(surface);
    }

    NodeId nodeAt(QPointF point) const { return projection_.nearestNode(*layout_, point, radius_ + 4); }

private:
    using Item = TreeLayout::Item;

    int numberSize(const QString& number) const {
        const double fitting = radius_ * std::min(1.3, 2.6 / static_cast<double>(number.size()));
        return std::min(largestNumberSize, static_cast<int>(fitting));
    }

    /// Writes each number above its mark, and higher still if another number is in the way.
    void paintCalledOutNumbers(Surface& surface) const {
        constexpr double height = 18;
        QList<QRectF> taken;
        for (const NodeId node : std::set(scene_.calledOut.begin(), scene_.calledOut.end())) {
            const int item = layout_->itemOf(*scene_.tree, node);
            const QString number = QString::number(node);
            if (item == none || layout_->items()[item].node != node || numberSize(number) >= printedTextSize)
                continue;
            QRectF box = rectAround(projection_.at(layout_->items()[item]) - QPointF(0, radius_ + 10),
                                    noteNumberWidth(number), height);
            while (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
                box.translate(0, -height);
            taken << box;
            paintNoteNumber(surface, {box.left(), box.center().y()}, number);
        }
    }

    bool isLegible(int size, double zoom) const {
        return scene_.printRoom ? size >= printedTextSize : size * zoom >= leastLegibleSize;
    }

    bool leadsTo(const Item& item, NodeId node) const { return isOnPathTo(scene_, item.node, node); }

    Stroke edgeStroke(const Item& item, const Theme& theme) const {
        const QuantumStep& step = scene_.step;
        const bool hasPaths = !scene_.partName.isEmpty();
        const bool isOnEarlier = hasPaths && leadsTo(item, step.part.first - 1);
        const bool isOnLater = hasPaths && leadsTo(item, step.part.last);
        Stroke stroke{theme.tint(theme.muted, roleIn(scene_, item.node) == Role::Outside ? 0.4 : 0.7), 1.1,
                      item.node == none ? Qt::DashLine : Qt::SolidLine};
        if (leadsTo(item, step.boundary))
            stroke = growingPath(theme);
        else if (isOnLater)
            stroke = currentPath(theme);
        else if (isOnEarlier)
            stroke = earlierPath(theme);
        else if (!hasPaths && leadsTo(item, step.focus))
            stroke = {theme.blue, 3};
        stroke.width *= std::clamp(radius_ / fullRadius, 0.55, 1.0);
        return stroke;
    }

    /// A star is a node with its children. W_A acts on the stars of the even levels, and W_B on those of the odd
    /// levels.
    void paintStars(Surface& surface) const {
        const int parity = scene_.step.line == Line::WalkA ? 0 : 1;
        const QColor colour = starColour(surface.theme());
        for (const Item& item : layout_->items()) {
            if (item.level % 2 == parity && item.shape != Shape::Solution)
                surface.circle(projection_.at(item), starCentreRadius(item), colour);
            else if (item.level % 2 != parity && item.parent != none)
                surface.line(projection_.at(layout_->items()[item.parent]), projection_.at(item), {colour, radius_});
        }
    }

    /// The shading of a star's centre reaches past its disc, or a leaf's star would be hidden.
    double starCentreRadius(const Item& item) const {
        const double amplitude = amplitudes_.empty() ? 0 : amplitudes_[&item - layout_->items().data()];
        return std::abs(amplitude) < leastAmplitude ? radius_ * 1.3 : discRadius(amplitude) + (radius_ * 0.3);
    }

    /// The smallest disc just clears the corners of its node's mark. The area beyond that is proportional to the
    /// amplitude.
    double discRadius(double amplitude) const {
        const double least = (radius_ * 1.3) + 1.5;
        return std::sqrt(std::lerp(least * least, largestDisc_ * largestDisc_, std::abs(amplitude)));
    }

    void paintAmplitude(Surface& surface, int item, double zoom) const {
        const Theme& theme = surface.theme();
        const double amplitude = amplitudes_[item];
        if (std::abs(amplitude) < leastAmplitude)
            return;
        const Item& placed = layout_->items()[item];
        const QPointF centre = projection_.at(placed);
        const int size = std::min(13, static_cast<int>(leastMarkDistance_ / 3.3));
        if (!isLegible(size, zoom) || radius_ < size * 0.5)
            return;
        const QString label = placed.shape == Shape::Collapsed ? u'±' + QString::number(std::abs(amplitude), 'f', 2)
                                                               : amplitudeLabel(amplitude);
        const InPart part(surface, {"amplitude", projection_.anchorOf(placed)});
        const QPointF anchor = centre + QPointF(0, discRadius(amplitude) + (size * 0.65));
        surface.box(rectAround(anchor, textWidth(label, size, QFont::DemiBold) + 2, size * 1.1), theme.paper, {}, 3);
        surface.text(anchor, label,
                     {size, theme.readable(amplitude < 0 ? theme.vermilion : theme.blue), QFont::DemiBold});
    }

    void paintMark(Surface& surface, const Item& item, double amplitude, double zoom) const {
        const Theme& theme = surface.theme();
        const QPointF centre = projection_.at(item);
        const double strokeScale = std::max(0.5, radius_ / fullRadius);
        const InPart part(surface, {quarbor::roleOf(item.shape), projection_.anchorOf(item)});
        if (item.node == none) {
            surface.circle(centre, radius_ / 3, theme.paper, {theme.muted, strokeScale});
            return;
        }
        auto [fill, ink, rim] = markStyleOf(roleIn(scene_, item.node), theme);
        if (fill == theme.paper && std::abs(amplitude) >= leastAmplitude)
            fill = discFill(theme, amplitude);
        rim.width *= std::min(1.0, strokeScale);
        // A solution keeps a least size, so that it can be found in a crowded tree.
        const double radius = item.shape == Shape::Solution ? std::max(radius_, 5.0) : radius_;
        if (item.shape == Shape::Collapsed)
            surface.polygon(
                {{centre + QPointF(0, -radius), centre + QPointF(radius, radius), centre + QPointF(-radius, radius)}},
                fill, rim);
        else
            paintNodeMark(surface, item.shape, centre, radius, fill, rim);
        const QString number = QString::number(item.node);
        const int size = numberSize(number);
        if (isLegible(size, zoom) && item.shape != Shape::Collapsed)
            surface.text(centre, number, {size, ink, QFont::DemiBold});
    }

    QuantumScene scene_;
    std::shared_ptr<const TreeLayout> layout_;
    TreeProjection projection_;
    double radius_;
    double largestDisc_ = 0;
    double leastMarkDistance_;
    /// The amplitude of each item of the layout. A triangle has the norm of the amplitudes in its subtree.
    std::vector<double> amplitudes_;
};

constexpr double captionHeight = 22;
constexpr double leastWidth = 520;

/// Panels of one tree, one above the other, over a legend.
class QuantumTreeFigure final : public Figure {
public:
    QuantumTreeFigure(const std::vector<QuantumScene>& scenes, QStringList captions, std::optional<QSizeF> room)
        : scenes_(scenes), layout_(QuantumTreePainter::layOut(scenes.front())), captions_(std::move(captions)),
          fillsRoom_(room.has_value()) {
        const QuantumScene& first = scenes.front();
        const QSizeF natural = QuantumTreePainter::naturalSize(first, *layout_);
        double width = room ? room->width() : std::max(natural.width(), leastWidth);
        width = first.printRoom ? std::min(width, first.printRoom->width()) : width;
        // The legend changes from step to step. In a pane it always gets two rows, so that the tree does not move with
        // it.
        size_.setWidth(width);
        const double legendHeight =
            first.showsLegend ? std::max(room ? 2 * Legend::rowHeight : 0, legend(Theme::light()).height(width)) : 0;
        const double caption = captions_.isEmpty() ? 0 : captionHeight;
        panelHeight_ = room ? room->height() - legendHeight : natural.height() + caption;
        int shown = countOf(scenes);
        if (first.printRoom) {
            const double height = first.printRoom->height() - legendHeight;
            const auto heightForLevelPitch = [&](double level) {
                return (level * (countOf(layout_->levels()) - 1)) + marginsOf(first).top() + marginsOf(first).bottom() +
                       caption;
            };
            const double roomy = std::min(panelHeight_, heightForLevelPitch(first.step.amplitudes.empty() ? 26 : 48));
            panelHeight_ =
                std::min(height, std::clamp(height / shown, std::min(roomy, heightForLevelPitch(13)), roomy));
            shown = std::clamp(static_cast<int>((height / panelHeight_) + 0.01), 1, shown);
        }
        for (const QuantumScene& scene : std::span(scenes).first(shown))
            panels_.emplace_back(scene, layout_,
                                 QRectF(0, (countOf(panels_) * panelHeight_) + caption, width, panelHeight_ - caption));
        size_ = {width, (countOf(panels_) * panelHeight_) + legendHeight};
    }

    QSizeF size() const override { return size_; }

    QStringList omissions() const override {
        QStringList lines;
        if (layout_->isSummarised())
            lines << qtText("Of the " + countText(scenes_.front().tree->subtreeSize(scenes_.front().root), "node") +
                            ", the smallest subtrees are folded into triangles.");
        if (countOf(panels_) < captions_.size())
            lines << qtText("There is room for the first " + countText(countOf(panels_), "chunk") + " only.");
        return lines;
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const double zoom = fillsRoom_ ? std::max(1.0, size_.width() / surface.visible().width()) : 1;
        for (int panel = 0; panel < countOf(panels_); ++panel) {
            if (panel < captions_.size())
                surface.text({8, (panel * panelHeight_) + 14}, captions_[panel],
                             {14, surface.theme().ink, QFont::DemiBold, Qt::AlignLeft});
            panels_[panel].paint(surface, highlight, zoom);
        }
        if (const Legend keys = legend(surface.theme()); scenes_.front().showsLegend)
            keys.paint(surface, {0, size_.height() - keys.height(size_.width()), size_.width(), 0});
    }

    Target targetAt(QPointF point) const override { return {.node = panels_.front().nodeAt(point)}; }

private:
    Legend legend(const Theme& theme) const {
        return quantumTreeLegend(scenes_, *layout_, theme, fillsRoom_ ? std::optional(size_.width()) : std::nullopt);
    }

    std::vector<QuantumScene> scenes_;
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
        scenes.back().printRoom = scene.printRoom;
        scenes.back().step.part = chunks[number];
        captions.append(QStringLiteral("Chunk %1%2").arg(number + 1).arg(count));
    }
    return std::make_unique<QuantumTreeFigure>(scenes, std::move(captions), std::nullopt);
}

} // namespace quarbor
