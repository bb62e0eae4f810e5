#include "tree/tree_painter.h"

#include "authored/wording.h"
#include "plots/plot.h"

#include <QLineF>

#include <cmath>

namespace quarbor {
namespace {

using Shape = TreeLayout::Shape;

constexpr double triangleHeight = 34;
/// How far a mark or its label reaches from its centre, in pixels.
constexpr double widestMark = 130;
/// In the window, marks that are closer than this many pixels are not all drawn.
constexpr double leastPitch = 2.5;
/// Below this scale the shapes cannot be told apart.
constexpr double dotScale = 0.3;
constexpr double fadedStrength = 0.38;

double markScaleOf(const TreeLayout& layout, const TreeProjection& projection) {
    const double fitting = std::min(projection.scaleX * (layout.isRoomy() ? 2.1 : 1.35), projection.scaleY * 1.2);
    return std::clamp(fitting, 0.2, std::clamp(std::min(projection.scaleX, projection.scaleY), 1.0, 1.5));
}

} // namespace

QColor colourOf(const Theme& theme, Shape shape) {
    if (shape == Shape::Failure)
        return theme.vermilion;
    if (shape == Shape::Skipped)
        return theme.faint;
    return shape == Shape::Solution ? theme.green : theme.blue;
}

QPolygonF triangleBelow(QPointF apex, double width, double height) {
    return {apex, apex + QPointF(width / 2, height), apex + QPointF(-width / 2, height)};
}

const char* roleOf(Shape shape) {
    return std::array{
        "branch", "failure", "solution", "subtree", "untried", "skipped"}[static_cast<std::size_t>(shape)];
}

void paintNodeMark(Surface& surface, Shape shape, QPointF centre, double radius, const QColor& fill,
                   const Stroke& stroke) {
    if (shape == Shape::Failure)
        surface.box(rectAround(centre, 1.75 * radius, 1.75 * radius), fill, stroke);
    else if (shape == Shape::Skipped)
        surface.box(rectAround(centre, 1.4 * radius, 1.4 * radius), surface.theme().paper,
                    {stroke.colour.isValid() ? stroke.colour : surface.theme().muted, 1.2, Qt::DotLine});
    else if (shape == Shape::Solution)
        surface.diamond(centre, 1.25 * radius, fill, stroke);
    else
        surface.circle(centre, radius, fill, stroke);
}

TreePainter::TreePainter(const TreeIndex& index, const TreeLayout& layout, const TreeProjection& projection,
                         const TreeCursor& cursor, const TreeColours& colours)
    : index_(index), layout_(layout), projection_(projection), cursor_(cursor), colours_(colours),
      markScale_(markScaleOf(layout, projection)) {}

QColor TreePainter::fillOf(const Theme& theme, const Item& item) const {
    if (colours_.isOn() && item.shape != Shape::Solution)
        return TreeColours::colourOf(theme, colours_.numberOf(item.node));
    return theme.tint(colourOf(theme, item.shape), isAfterCursor(item) ? fadedStrength : 1);
}

bool TreePainter::isOnPath(const Item& item) const {
    return item.node != none && index_.isInSubtree(item.node, cursor_.node);
}

bool TreePainter::isAfterCursor(const Item& item) const {
    return cursor_.isLive && item.node > cursor_.node;
}

/// A solution stays large enough to find, however far out one zooms.
bool TreePainter::isKeptLarge(const Item& item) const {
    return item.shape == Shape::Solution && index_.solutions().size() <= 200;
}

int TreePainter::labelSize() const {
    return std::clamp(static_cast<int>(TreeLayout::labelSize * std::min(projection_.scaleX, projection_.scaleY)),
                      projection_.leastLabelSize, 18);
}

/// Whether the step's sentence mentions this item's decision: that of the current node or, at a backtrack, the one that
/// is undone.
bool TreePainter::isInCurrentSentence(const Item& item) const {
    return isOnPath(item) &&
           (item.node == cursor_.node || (item.node > 0 && index_.tree().parent(item.node) == cursor_.returnsTo));
}

int TreePainter::labelSize(const Item& item) const {
    return std::max(labelSize(), isInCurrentSentence(item) ? projection_.leastMentionedLabelSize : 0);
}

/// Draws a backtrack as a curved arrow beside the path, from the leaf up to the ancestor.
void TreePainter::paintBacktrack(Surface& surface, double progress) const {
    constexpr int segments = 24;
    const int leaf = layout_.itemOf(index_, cursor_.node);
    const int ancestor = cursor_.returnsTo == none ? none : layout_.itemOf(index_, cursor_.returnsTo);
    if (leaf == none || ancestor == none || leaf == ancestor)
        return;
    const QPointF aside((TreeLayout::markRadius * markScale_) + 7, 0);
    const QPointF from = projection_.at(layout_.items()[leaf]) + aside;
    const QPointF to = projection_.at(layout_.items()[ancestor]) + aside;
    const QPointF bend(std::max(from.x(), to.x()) + 50, (from.y() + to.y()) / 2);
    QPolygonF points;
    for (int segment = 0; segment <= segments; ++segment) {
        // A point on the quadratic Bézier curve from `from` to `to`, whose control point is `bend`.
        const double t = std::max(progress, 0.05) * segment / segments;
        points << (from * (1 - t) * (1 - t)) + (bend * 2 * t * (1 - t)) + (to * t * t);
    }
    const InPart part(surface, {"backtrack"});
    const Stroke stroke{surface.theme().purple, 2.6};
    surface.polyline(points.mid(0, segments - 1), stroke);
    surface.arrow(points.back() - ((points.back() - points[segments - 2]) * 12 /
                                   std::max(0.1, QLineF(points.back(), points[segments - 2]).length())),
                  points.back(), stroke);
}

bool TreePainter::hasRoomForLabels() const {
    return layout_.hasLabels() && TreeLayout::levelHeight * projection_.scaleY >= TreeProjection::leastLabelledLevel;
}

QRectF TreePainter::labelBox(const Item& item) const {
    const double height = labelSize(item) + 2;
    const QPointF centre = projection_.at(item) - QPointF(0, (TreeLayout::markRadius * markScale_) + 4 + (height / 2));
    return rectAround(centre, (item.labelWidth * labelSize(item) / TreeLayout::labelSize) + 3, height);
}

void TreePainter::paintEdge(Surface& surface, const Item& item) const {
    const Theme& theme = surface.theme();
    const QPointF from = projection_.at(layout_.items()[item.parent]);
    const QPointF to = projection_.at(item);
    if (!QRectF(from, to).normalized().adjusted(-2, 0, 2, 0).intersects(surface.visible()))
        return;
    Stroke stroke{isAfterCursor(item) ? theme.tint(theme.faint, 0.5) : theme.faint, markScale_ < 0.6 ? 1 : 1.2};
    // Where the marks are mere dots, the edges carry the colour.
    if (const int number = colours_.numberOfEdge(layout_.items()[item.parent].node, item.node); number > 0)
        stroke = {TreeColours::colourOf(theme, number), 1.8};
    if (isOnPath(item))
        stroke = {theme.ink, std::max(1.8, 2.6 * markScale_)};
    if (item.node == none)
        stroke.style = Qt::DashLine;
    const InPart part(surface, {isOnPath(item) ? "current path" : "tree edge",
                                projection_.anchorOf(layout_.items()[item.parent]), projection_.anchorOf(item)});
    if (const QPolygonF points = edgeOf(item); points.size() > 2)
        surface.polyline(points, stroke);
    else
        surface.line(from, to, stroke);
}

/// The edge into the item. If labels are shown, it becomes vertical above the item's label, so that it never crosses a
/// neighbour's.
QPolygonF TreePainter::edgeOf(const Item& item) const {
    QPolygonF points{projection_.at(layout_.items()[item.parent]), projection_.at(item)};
    if (hasRoomForLabels() && projection_.scaleX > 0.7)
        points.insert(1, {points.back().x(), labelBox(item).top() - 1});
    return points;
}

void TreePainter::paintLabel(Surface& surface, const Item& item) const {
    const Theme& theme = surface.theme();
    const QRectF box = labelBox(item);
    // Pale text cannot be read from a projector.
    const QColor offPathColour =
        isAfterCursor(item) && !projection_.isProjected() ? theme.faint : theme.readable(theme.muted);
    const InPart part(surface, {"decision", projection_.anchorOf(item)});
    surface.box(box, theme.paper, {}, 3);
    surface.text(box.center(), item.label,
                 {labelSize(item), isOnPath(item) ? theme.ink : offPathColour,
                  isOnPath(item) ? QFont::DemiBold : QFont::Normal});
}

void TreePainter::paintLabels(Surface& surface, std::span<const int> level) const {
    const std::vector<Item>& items = layout_.items();
    const auto onPath = std::ranges::find_if(level, [&](int item) { return isOnPath(items[item]); });
    const QRectF pathLabelBox = onPath == level.end() ? QRectF() : labelBox(items[*onPath]);
    double lastRight = std::numeric_limits<double>::lowest();
    for (auto place = level.begin(); place != level.end(); ++place) {
        const Item& item = items[*place];
        const QRectF box = labelBox(item);
        const bool coversNeighbour =
            (place != level.begin() && projection_.at(items[*(place - 1)]).x() > box.left()) ||
            (place + 1 != level.end() && projection_.at(items[*(place + 1)]).x() < box.right());
        const bool fits = (layout_.isRoomy() || markScale_ > 0.45) && !coversNeighbour && box.left() >= lastRight &&
                          !box.intersects(pathLabelBox);
        if (item.label.isEmpty() || (place != onPath && !fits))
            continue;
        lastRight = box.right();
        if (box.intersects(surface.visible()))
            paintLabel(surface, item);
    }
}

void TreePainter::paintTriangle(Surface& surface, const Item& item, QPointF apex) const {
    const Theme& theme = surface.theme();
    const bool hasSolution = index_.solutionsIn(item.node) > 0;
    const bool isUnfinished = index_.hasUnexploredDescendant(item.node);
    const QColor unsolved = isUnfinished ? theme.blue : theme.vermilion;
    const QColor colour = colours_.isOn()
                              ? fillOf(theme, item)
                              : theme.tint(hasSolution ? theme.green : unsolved, isAfterCursor(item) ? 0.55 : 1);
    const double scale = std::max(0.2, std::min(markScale_, projection_.scaleX * 1.1));
    if (cursor_.isLive && markScale_ < dotScale) {
        surface.block({apex.x() - 1.5, apex.y(), 3, triangleHeight * scale}, theme.tint(colour, 0.7));
        return;
    }
    surface.polygon(triangleBelow(apex, TreeLayout::triangleWidth * scale, triangleHeight * scale),
                    theme.tint(colour, scale < 0.5 ? 0.7 : 0.25),
                    {scale < 0.5 ? QColor() : colour, 1.4, isUnfinished ? Qt::DashLine : Qt::SolidLine});
    if (hasSolution && scale >= 0.5)
        paintNodeMark(surface, Shape::Solution, apex + QPointF(0, 5 * scale), 5.5 * scale,
                      colours_.isOn() ? theme.green : colour);
    if (scale >= 0.7)
        surface.text(apex + QPointF(0, (triangleHeight - 8) * scale), briefNumber(index_.subtreeSize(item.node)),
                     {qRound(11 * scale), {}, QFont::Medium});
}

void TreePainter::paintMark(Surface& surface, const Highlight& highlight, const Item& item) const {
    const Theme& theme = surface.theme();
    const QPointF centre = projection_.at(item);
    const double radius = TreeLayout::markRadius * (isKeptLarge(item) ? std::max(markScale_, 0.65) : markScale_);
    if (!surface.visible().intersects(rectAround(centre, 8 * radius, 8 * radius)))
        return;
    const InPart part(surface, {roleOf(item.shape), projection_.anchorOf(item)});
    if (item.node == none) {
        surface.circle(centre, 0.6 * radius, theme.paper, {theme.faint, 1.3});
        return;
    }
    const bool isPointed =
        item.node == highlight.target.node || item.node == cursor_.returnsTo ||
        std::ranges::binary_search(highlight.nodes, item.node) ||
        (highlight.target.variable != none && index_.tree().decision(item.node).variable == highlight.target.variable);
    const bool isCurrent = cursor_.isLive && item.node == cursor_.node;
    if (isCurrent || isPointed)
        surface.circle(centre, std::max(radius + 5, 7.0), {}, {isCurrent ? theme.orange : theme.purple, 2.6});
    if (item.shape == Shape::Collapsed)
        paintTriangle(surface, item, centre - QPointF(0, radius));
    else if (cursor_.isLive && markScale_ < dotScale && !isKeptLarge(item))
        surface.block(rectAround(centre, 1.6 * radius, 1.6 * radius), fillOf(theme, item));
    else if (isCurrent && !cursor_.isDecided)
        surface.circle(centre, radius - 1, theme.paper, {theme.blue, 2});
    else
        paintNodeMark(surface, item.shape, centre, radius, fillOf(theme, item));
    if (item.shape != Shape::Collapsed && (!isCurrent || cursor_.isDecided))
        TreeColours::paintNumber(surface, centre, radius, colours_.numberOf(item.node));
}

/// The items of the level that may show, and the one on either side, whose edge may cross the view.
std::span<const int> TreePainter::inView(const std::vector<int>& level, const QRectF& visible) const {
    const auto xOf = [&](int item) { return projection_.at(layout_.items()[item]).x(); };
    const auto edgeSpan = [&](int item) {
        const int parent = layout_.items()[item].parent;
        return std::pair<double, double>(std::minmax(xOf(item), xOf(parent == none ? item : parent)));
    };
    const auto first = std::ranges::lower_bound(level, visible.left() - widestMark, {},
                                                [&](int item) { return edgeSpan(item).second; });
    const auto last = std::ranges::upper_bound(level, visible.right() + widestMark, {},
                                               [&](int item) { return edgeSpan(item).first; });
    return {first, std::max(first, last)};
}

/// The items in view. In the window, one that would be painted on top of another is left out, so that the time for a
/// frame depends on its area and not on the size of the tree.
std::vector<const TreePainter::Item*> TreePainter::itemsToPaint(const QRectF& visible) const {
    const std::vector<Item>& items = layout_.items();
    const double least = cursor_.isLive ? leastPitch : 0;
    std::vector<const Item*> chosen;
    double lastY = std::numeric_limits<double>::lowest();
    for (const std::vector<int>& level : layout_.levels()) {
        const double y = projection_.at(items[level.front()]).y();
        const double above = y - (TreeLayout::levelHeight * projection_.scaleY);
        if (y < visible.top() - widestMark || above > visible.bottom() + widestMark || y - lastY < least)
            continue;
        lastY = y;
        double lastX = std::numeric_limits<double>::lowest();
        for (const int place : inView(level, visible)) {
            const Item& item = items[place];
            // Hide the untried branch below a node whose outcome is still to come, since it would show that the node
            // does not fail.
            const bool revealsOutcome =
                item.node == none && !cursor_.isDecided && items[item.parent].node == cursor_.node;
            const double x = projection_.at(item).x();
            if (revealsOutcome || (x - lastX < least && !isOnPath(item) && !isKeptLarge(item)))
                continue;
            lastX = x;
            chosen.push_back(&item);
        }
    }
    if (const int current = layout_.itemOf(index_, cursor_.node);
        current != none && std::ranges::count(chosen, &items[current]) == 0)
        chosen.push_back(&items[current]);
    std::ranges::sort(chosen);
    return chosen;
}

void TreePainter::paint(Surface& surface, const Highlight& highlight) const {
    const std::vector<const Item*> items = itemsToPaint(surface.visible());
    for (const bool onPath : {false, true})
        for (const Item* item : items)
            if (item->parent != none && isOnPath(*item) == onPath)
                paintEdge(surface, *item);
    for (const bool onTop : {false, true})
        for (const Item* item : items)
            if ((isOnPath(*item) || item->shape == Shape::Solution) == onTop)
                paintMark(surface, highlight, *item);
    if (hasRoomForLabels())
        for (const std::vector<int>& level : layout_.levels())
            if (std::abs(projection_.at(layout_.items()[level.front()]).y() - surface.visible().center().y()) <
                (surface.visible().height() / 2) + widestMark)
                paintLabels(surface, inView(level, surface.visible()));
    // The sentence speaks of the current node's decision, so a projector shows that label even if it shows no other.
    if (const int current = layout_.itemOf(index_, cursor_.node); !hasRoomForLabels() && projection_.isProjected() &&
                                                                  current != none &&
                                                                  !layout_.items()[current].label.isEmpty())
        paintLabel(surface, layout_.items()[current]);
    paintBacktrack(surface, highlight.progress);
}

void TreePainter::paintObjectives(Surface& surface, std::span<const Improvement> improvements) const {
    constexpr int mostLabels = 200;
    const Theme& theme = surface.theme();
    std::vector<QRectF> taken;
    // Begin with the best solution, so that its label is the one that stays if two collide.
    for (int i = countOf(improvements) - 1; i >= std::max(0, countOf(improvements) - mostLabels); --i) {
        const auto [node, objective] = improvements[i];
        const int place = layout_.itemOf(index_, node);
        if (place == none || layout_.items()[place].node != node || (node == cursor_.node && !cursor_.isDecided))
            continue;
        const QString text = qtText(groupedText(objective));
        const QPointF below(0, (1.25 * TreeLayout::markRadius * std::max(markScale_, 0.65)) + 13);
        const QRectF box = rectAround(projection_.at(layout_.items()[place]) + below,
                                      textWidth(text, labelSize(), QFont::Bold) + 8, labelSize() + 5);
        if (std::ranges::any_of(taken, [&](const QRectF& other) { return other.intersects(box); }))
            continue;
        taken.push_back(box);
        const InPart part(surface, {"objective", projection_.anchorOf(layout_.items()[place])});
        // In a presentation, a label that a blank box covers in part is left out whole.
        if (projection_.isProjected())
            surface.box(box, theme.paper, {}, 5);
        surface.box(box, theme.tint(theme.green, 0.2), {}, 5);
        surface.text(box.center(), text, {labelSize(), theme.readable(theme.green), QFont::Bold});
    }
}

void TreePainter::paintHighlights(Surface& surface, const Annotations& annotations) const {
    if (annotations.empty())
        return;
    for (const Item* item : itemsToPaint(surface.visible())) {
        const Highlighting own = highlightingOf(annotations, index_, item->node);
        if (own.hasEdge && item->parent != none)
            paintHighlight(surface, edgeOf(*item), own, std::max(4.0, 10 * markScale_));
        if (own.hasMark)
            paintHighlight(surface, {projection_.at(*item)}, own, std::max(4.0, 29 * markScale_));
    }
}

void TreePainter::paintNoteNumbers(Surface& surface, const Annotations& annotations) const {
    std::map<int, QStringList> numbers;
    for (int number = 1; const Annotation& note : notesWithin(
                             annotations, index_, layout_.items().empty() ? none : layout_.items().front().node))
        numbers[layout_.itemOf(index_, note.node)] << QString::number(number++);
    for (const auto& [item, all] : numbers)
        paintNoteNumber(surface,
                        projection_.at(layout_.items()[item]) + QPointF((TreeLayout::markRadius * markScale_) + 2, 0),
                        all.join(u','));
}

NodeId TreePainter::nodeAt(QPointF point) const {
    return projection_.nearestNode(layout_, point, std::max(7.0, 1.6 * TreeLayout::markRadius * markScale_),
                                   12 * markScale_);
}

NodeId TreeProjection::nearestNode(const TreeLayout& layout, QPointF point, double least, double drop) const {
    NodeId nearest = none;
    for (const TreeLayout::Item& item : layout.items()) {
        const QPointF centre = at(item) + QPointF(0, item.shape == Shape::Collapsed ? drop : 0);
        if (std::abs(centre.x() - point.x()) >= least)
            continue;
        const double distance = QLineF(centre, point).length();
        if (item.node != none && distance < least) {
            least = distance;
            nearest = item.node;
        }
    }
    return nearest;
}

Legend TreePainter::legend() const {
    if (colours_.isOn())
        return colours_.legend();
    std::set<Shape> shapes;
    // A node whose outcome is still to come is drawn hollow, and a key must not give that outcome away.
    for (const Item& item : layout_.items()) {
        const NodeId decider = item.node == none ? layout_.items()[item.parent].node : item.node;
        if (cursor_.isDecided || !cursor_.isLive || decider != cursor_.node)
            shapes.insert(item.shape);
    }
    Legend keys = treeLegend(shapes, index_.tree().isOptimising());
    if (std::ranges::any_of(layout_.items(), [this](const Item& item) { return isAfterCursor(item); }))
        keys.add(QStringLiteral("pale: later"), [](Surface& on, QPointF at) {
            paintNodeMark(on, Shape::Branch, at, 6, on.theme().tint(colourOf(on.theme(), Shape::Branch), 0.35));
        });
    return keys;
}

Legend treeLegend(const std::set<Shape>& shapes, bool isOptimising) {
    Legend keys;
    const auto addMark = [&](Shape shape, const QString& label) {
        if (shapes.contains(shape))
            keys.add(label, [shape](Surface& on, QPointF at) {
                paintNodeMark(on, shape, at, 6, colourOf(on.theme(), shape));
            });
    };
    addMark(Shape::Branch, QStringLiteral("branch"));
    addMark(Shape::Failure, QStringLiteral("failure"));
    addMark(Shape::Solution, isOptimising ? QStringLiteral("better solution") : QStringLiteral("solution"));
    addMark(Shape::Skipped, QStringLiteral("skipped"));
    if (shapes.contains(Shape::Collapsed))
        keys.add(QStringLiteral("subtree"), [](Surface& on, QPointF at) {
            on.polygon(triangleBelow(at - QPointF(0, 7), 16, 13), on.theme().tint(on.theme().vermilion, 0.25),
                       {on.theme().vermilion, 1.2});
        });
    if (shapes.contains(Shape::Unexplored))
        keys.add(QStringLiteral("not tried"), [](Surface& on, QPointF at) {
            on.circle(at, 5, on.theme().paper, {on.theme().faint, 1.3});
        });
    return keys;
}

} // namespace quarbor
