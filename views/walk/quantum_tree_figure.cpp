#include "walk/quantum_tree_figure.h"

#include "authored/wording.h"
#include "paint/caption.h"
#include "tree/tree_painter.h"

#include <cmath>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;
using Shape = TreeLayout::Shape;

constexpr double fullRadius = 13;
constexpr double sideMargin = 32;
constexpr double topMargin = 32;
constexpr double bottomMargin = 46;
constexpr double leastLegibleSize = 7.5;
constexpr double leastAmplitude = 0.005;

/// The least distance between two neighbouring marks of a level, in the layout's units.
double leastGap(const TreeLayout& layout) {
    double gap = 60;
    for (const std::vector<int>& level : layout.levels())
        for (std::size_t i = 1; i < level.size(); ++i)
            gap = std::min(gap, layout.items()[level[i]].x - layout.items()[level[i - 1]].x);
    return gap;
}

bool showsStars(const QuantumStep& step) {
    return step.line == Line::WalkA || step.line == Line::WalkB;
}

Stroke earlierPath(const Theme& theme) {
    return {theme.vermilion, 3, Qt::DotLine};
}

Stroke growingPath(const Theme& theme) {
    return {theme.purple, 3, Qt::DashLine};
}

QColor discFill(const Theme& theme, double amplitude) {
    return amplitude < 0 ? theme.tint(theme.vermilion, 0.35) : theme.tint(theme.blue, 0.45);
}

Stroke discRim(const Theme& theme, double amplitude) {
    return amplitude < 0 ? Stroke{theme.vermilion, 1.3, Qt::DashLine} : Stroke{theme.blue, 1};
}

/// Draws a scene's tree into a rectangle: chunk colours and paths, or amplitudes and stars.
class QuantumTreePainter {
public:
    /// The layout must be of the scene's tree.
    QuantumTreePainter(QuantumScene scene, std::shared_ptr<const TreeLayout> layout, const QRectF& area)
        : scene_(std::move(scene)), layout_(std::move(layout)) {
        const double gap = leastGap(*layout_);
        const int levels = std::max(1, countOf(layout_->levels()) - 1);
        const double levelHeight = std::clamp((area.height() - topMargin - bottomMargin) / levels, 1.0, 120.0);
        projection_.scaleX =
            std::clamp((area.width() - (2 * sideMargin)) / std::max(1.0, layout_->width()), 1e-3, 110 / gap);
        projection_.scaleY = levelHeight / TreeLayout::levelHeight;
        projection_.origin = {area.center().x() - (layout_->width() * projection_.scaleX / 2),
                              area.center().y() - (((levels * levelHeight) + bottomMargin - topMargin) / 2)};
        leastMarkDistance_ = gap * projection_.scaleX;
        radius_ = std::clamp(std::min(leastMarkDistance_ * 0.43, levelHeight * 0.36), 1.5, fullRadius);

        if (scene_.step.amplitudes.empty())
            return;
        // The marks make room for their discs, which reach half way to the next mark if they can.
        radius_ =
            std::clamp(std::min(leastMarkDistance_ * 0.3, levelHeight * 0.24), 1.5, std::max(1.5, radius_ * 0.85));
        largestDisc_ =
            std::clamp(std::min(leastMarkDistance_ * 0.6, levelHeight * 0.5), (radius_ * 1.5) + 5, topMargin - 2);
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
               layout->width() * leastPrintedPitch / leastGap(*layout) > scene.printRoom->width() - (2 * sideMargin)) {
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
        return {width + (2 * sideMargin),
                std::max(levels * (hasAmplitudes ? 72 : 42), std::min(width / 4, levels * 120)) + topMargin +
                    bottomMargin};
    }

    static Legend legend(const QuantumScene& scene, const TreeLayout& layout, const Theme& theme) {
        const QuantumStep& step = scene.step;
        Legend legend(true);
        const auto addMark = [&](const QString& label, Shape shape, const QColor& fill, const Stroke& stroke) {
            legend.add(label, [=](Surface& surface, QPointF centre) {
                paintNodeMark(surface, shape, centre, 6, fill, stroke);
            });
        };
        if (!scene.partName.isEmpty() && !scene.startsAtRoot) {
            addMark(QStringLiteral("already searched"), Shape::Branch, theme.tint(theme.vermilion, 0.5),
                    {theme.vermilion});
            addMark(QStringLiteral("shared"), Shape::Branch, theme.orange, {theme.ink, 1.6});
            legend.addLine(QStringLiteral("path before"), earlierPath(theme));
        }
        if (!scene.partName.isEmpty()) {
            addMark(scene.partName, Shape::Branch, theme.green, {});
            addMark(QStringLiteral("not yet reached"), Shape::Branch, theme.paper, {theme.muted});
            legend.addLine(QStringLiteral("its path"), {theme.green, 3});
        }
        if (step.boundary != none)
            legend.addLine(step.line == Line::Measure ? QStringLiteral("to the measured node")
                                                      : QStringLiteral("path so far"),
                           growingPath(theme));
        if (!step.amplitudes.empty()) {
            addMark(QStringLiteral("positive amplitude"), Shape::Branch, discFill(theme, 1), discRim(theme, 1));
            addMark(QStringLiteral("negative"), Shape::Branch, discFill(theme, -1), discRim(theme, -1));
        }
        if (showsStars(step))
            legend.addLine(step.line == Line::WalkA ? QStringLiteral("stars of W_A") : QStringLiteral("stars of W_B"),
                           {theme.tint(theme.orange, 0.4), 9});
        if (step.part.depth != none) {
            addMark(QStringLiteral("being searched"), Shape::Branch, theme.green, {});
            addMark(QStringLiteral("frontier"), Shape::Branch, theme.orange, {theme.ink, 1.6});
        }
        if (step.focus != none)
            addMark(QStringLiteral("this step's node"), Shape::Branch, {}, {theme.blue, 2.2});
        if (scene.partName.isEmpty())
            addMark(QStringLiteral("failure"), Shape::Failure, theme.paper, {theme.ink});
        addMark(QStringLiteral("solution"), Shape::Solution, theme.paper, {theme.ink});
        if (layout.isSummarised())
            legend.add(QStringLiteral("subtree"), [=](Surface& surface, QPointF at) {
                surface.polygon({{at + QPointF(0, -6), at + QPointF(7, 6), at + QPointF(-7, 6)}}, theme.paper,
                                {theme.ink});
            });
        return legend;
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
        for (const NodeId node : scene_.calledOut)
            if (const int item = layout_->itemOf(*scene_.tree, node);
                item != none && items[item].node == node && numberSize(QString::number(node)) < printedTextSize)
                paintNoteNumber(surface,
                                projection_.at(items[item]) -
                                    QPointF(noteNumberWidth(QString::number(node)) / 2, radius_ + 10),
                                QString::number(node));
    }

    NodeId nodeAt(QPointF point) const { return projection_.nearestNode(*layout_, point, radius_ + 4); }

private:
    using Item = TreeLayout::Item;
    /// How a node relates to the part that is being searched. `Searched` nodes come before the part, `Shared` ones come
    /// before it but are ancestors of its first node, and `Current` ones are in it. `Waiting` nodes are on the
    /// frontier.
    enum class Role : std::uint8_t { Plain, Searched, Shared, Current, Waiting, Outside };

    int numberSize(const QString& number) const {
        return static_cast<int>(radius_ *
                                std::min(amplitudes_.empty() ? 0.93 : 1.1, 2.4 / static_cast<double>(number.size())));
    }

    bool isLegible(int size, double zoom) const {
        return scene_.printRoom ? size >= printedTextSize : size * zoom >= leastLegibleSize;
    }

    Role roleOf(const Item& item) const {
        const TreePart& part = scene_.step.part;
        if (item.node == none)
            return Role::Outside;
        if (!scene_.partName.isEmpty()) {
            if (item.node >= part.first)
                return item.node <= part.last ? Role::Current : Role::Outside;
            return leadsTo(item, part.first) ? Role::Shared : Role::Searched;
        }
        if (std::ranges::count(scene_.step.frontier, item.node) > 0)
            return Role::Waiting;
        if (part.depth != none) {
            const SearchTree& tree = scene_.tree->tree();
            const bool isInside = scene_.tree->isInSubtree(part.root, item.node) &&
                                  tree.depth(item.node) - tree.depth(part.root) <= part.depth;
            return isInside ? Role::Current : Role::Outside;
        }
        const NodeId focus = scene_.step.focus;
        return focus == none || leadsTo(item, focus) || scene_.tree->isInSubtree(focus, item.node) ? Role::Plain
                                                                                                   : Role::Outside;
    }

    bool leadsTo(const Item& item, NodeId node) const {
        return item.node != none && node != none && scene_.tree->isInSubtree(item.node, node);
    }

    Stroke edgeStroke(const Item& item, const Theme& theme) const {
        const QuantumStep& step = scene_.step;
        const bool hasPaths = !scene_.partName.isEmpty();
        const bool isOnEarlier = hasPaths && leadsTo(item, step.part.first - 1);
        const bool isOnLater = hasPaths && leadsTo(item, step.part.last);
        Stroke stroke{theme.tint(theme.muted, roleOf(item) == Role::Outside ? 0.4 : 0.7), 1.1,
                      item.node == none ? Qt::DashLine : Qt::SolidLine};
        if (leadsTo(item, step.boundary))
            stroke = growingPath(theme);
        else if (isOnLater)
            stroke = {isOnEarlier ? theme.orange : theme.green, 3};
        else if (isOnEarlier)
            stroke = earlierPath(theme);
        else if (!hasPaths && leadsTo(item, step.focus))
            stroke = {theme.blue, 3};
        stroke.width *= std::max(0.55, radius_ / fullRadius);
        return stroke;
    }

    /// A star is a node with its children. W_A acts on the stars of the even levels, and W_B on those of the odd
    /// levels.
    void paintStars(Surface& surface) const {
        const int parity = scene_.step.line == Line::WalkA ? 0 : 1;
        const QColor colour = surface.theme().tint(surface.theme().orange, 0.4);
        for (const Item& item : layout_->items()) {
            if (item.level % 2 == parity && item.shape != Shape::Solution)
                surface.circle(projection_.at(item), radius_ * 1.3, colour);
            else if (item.level % 2 != parity && item.parent != none)
                surface.line(projection_.at(layout_->items()[item.parent]), projection_.at(item), {colour, radius_});
        }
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
        const int size = std::min(12, static_cast<int>(leastMarkDistance_ / 3.3));
        if (!isLegible(size, zoom) || radius_ < size * 0.5)
            return;
        const char* const sign = amplitude < 0 ? "−" : "+";
        const QString label = QString::fromUtf8(placed.shape == Shape::Collapsed ? "±" : sign) +
                              QString::number(std::abs(amplitude), 'f', 2);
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
        QColor fill = std::abs(amplitude) < leastAmplitude ? theme.paper : discFill(theme, amplitude);
        QColor ink = theme.ink;
        Stroke rim{theme.ink, 1.2 * strokeScale};
        switch (std::ranges::count(scene_.step.found, item.node) > 0 ? Role::Current : roleOf(item)) {
        case Role::Searched:
            fill = theme.tint(theme.vermilion, 0.5);
            rim.colour = theme.vermilion;
            break;
        case Role::Shared:
        case Role::Waiting:
            fill = theme.orange;
            ink = Qt::black;
            rim.width = 1.8 * strokeScale;
            break;
        case Role::Current:
            fill = rim.colour = theme.green;
            ink = theme.paper;
            break;
        case Role::Outside:
            ink = rim.colour = theme.muted;
            rim.width = 0.8 * strokeScale;
            break;
        case Role::Plain: break;
        }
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
        : scene_(scenes.front()), layout_(QuantumTreePainter::layOut(scene_)), captions_(std::move(captions)),
          fillsRoom_(room.has_value()) {
        const QSizeF natural = QuantumTreePainter::naturalSize(scene_, *layout_);
        double width = room ? room->width() : std::max(natural.width(), leastWidth);
        width = scene_.printRoom ? std::min(width, scene_.printRoom->width()) : width;
        // The legend changes from step to step. In a pane it always gets at least two rows, so that the tree does not
        // move with it.
        const double legendHeight =
            scene_.showsLegend ? std::max(room ? 2 * Legend::rowHeight : 0, legend(Theme::light()).height(width)) : 0;
        const double caption = captions_.isEmpty() ? 0 : captionHeight;
        panelHeight_ = room ? room->height() - legendHeight : natural.height() + caption;
        int shown = countOf(scenes);
        if (scene_.printRoom) {
            const double height = scene_.printRoom->height() - legendHeight;
            const auto heightForLevelPitch = [&](double level) {
                return (level * (countOf(layout_->levels()) - 1)) + topMargin + bottomMargin + caption;
            };
            const double roomy = std::min(panelHeight_, heightForLevelPitch(scene_.step.amplitudes.empty() ? 26 : 48));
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
            lines << qtText("Of the " + countText(scene_.tree->subtreeSize(scene_.root), "node") +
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
        scenes.back().printRoom = scene.printRoom;
        scenes.back().step.part = chunks[number];
        captions.append(QStringLiteral("Chunk %1%2").arg(number + 1).arg(count));
    }
    return std::make_unique<QuantumTreeFigure>(scenes, std::move(captions), std::nullopt);
}

} // namespace quarbor
