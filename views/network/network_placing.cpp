#include "authored/wording.h"
#include "base/assign.h"
#include "network/graph_layout.h"
#include "network/network_figure.h"

// Where a NetworkFigure puts its cards, boxes, lines and labels.
namespace quarbor {
namespace {

constexpr double boxHeight = 20;

/// The figure is made again at every step, while its graph seldom changes.
std::vector<Spot> rememberedLayout(int vertexCount, const std::vector<std::pair<int, int>>& edges,
                                   const std::map<int, Spot>& pinned) {
    static thread_local std::tuple<int, std::vector<std::pair<int, int>>, std::map<int, Spot>> lastGraph;
    static thread_local std::vector<Spot> lastSpots;
    if (assignIfDifferent(lastGraph, std::tuple(vertexCount, edges, pinned)))
        lastSpots = layOutGraph(vertexCount, edges, pinned);
    return lastSpots;
}

/// Where the line from the centre of the rectangle to the point leaves the rectangle.
QPointF borderTowards(const QRectF& rect, QPointF point) {
    const QPointF along = point - rect.center();
    const double reach = std::max(2 * std::abs(along.x()) / rect.width(), 2 * std::abs(along.y()) / rect.height());
    return rect.center() + (along / std::max(reach, 1.0));
}

QLineF lineBetween(const QRectF& from, const QRectF& to) {
    return {borderTowards(from, to.center()), borderTowards(to, from.center())};
}

} // namespace

QString NetworkFigure::textOf(int joint) const {
    return qtText(linksText(*scene_.model, graph_->network(), graph_->joint(joint).links, "and"));
}

void NetworkFigure::findSpots() {
    const Model& model = *scene_.model;
    std::map<VarId, int> vertexOf;
    std::map<int, Spot> pinned;
    for (const VarId x : part_.variables) {
        const int vertex = vertexOf.emplace(x, countOf(vertexOf)).first->second;
        if (const auto own = model.spots.find(x); own != model.spots.end())
            pinned[vertex] = own->second;
        if (const auto put = scene_.dragged.find(model.variables[x].name);
            put != scene_.dragged.end() && showsWholeNetwork())
            pinned[vertex] = put->second;
    }
    int vertexCount = countOf(vertexOf);
    std::vector<std::pair<int, int>> edges;
    for (const int number : part_.joints) {
        const Joint& joint = graph_->joint(number);
        if (joint.isEdge()) {
            edges.emplace_back(vertexOf[joint.variables[0]], vertexOf[joint.variables[1]]);
            continue;
        }
        for (const VarId x : part_.variables)
            if (joint.has(x))
                edges.emplace_back(vertexOf[x], vertexCount);
        ++vertexCount;
    }
    spots_ = rememberedLayout(vertexCount, edges, pinned);
    // A layout is wider than tall, so it is turned for a room that is much taller than wide, such as a column.
    if (pinned.empty() && scene_.room && scene_.room->height() > 1.5 * scene_.room->width())
        for (Spot& spot : spots_)
            std::swap(spot.x, spot.y);
}

void NetworkFigure::makeCards(CardStyle style) {
    cards_.clear();
    labels_.clear();
    for (const VarId x : part_.variables)
        cards_.emplace_back(*scene_.model, x, style);
    for (const int number : part_.joints) {
        if (graph_->joint(number).isEdge())
            continue;
        const QString text = elided(textOf(number), style == CardStyle::Wide ? 130 : 76, printedTextSize);
        labels_.push_back({number, text, {0, 0, textWidth(text, printedTextSize) + 10, boxHeight}});
    }
}

void NetworkFigure::placeCardsAndBoxes(QSizeF room) {
    // A tighter style is harder to read, so it has to make the drawing clearly larger.
    const double leastGain = scene_.isInPane ? 1.15 : 1.01;
    std::optional<NetworkFrame> best = scene_.frame;
    for (const CardStyle style : {CardStyle::Wide, CardStyle::Narrow, CardStyle::Summary}) {
        // Only print gives up the values, since a pane can scroll.
        if (scene_.frame || (best && best->scaleWithin(room) > 0.95) ||
            (style == CardStyle::Summary && scene_.isInPane))
            break;
        makeCards(style);
        std::vector<QSizeF> sizes;
        for (const VariableCard& card : cards_)
            sizes.push_back(card.rect().size());
        for (const Label& box : labels_)
            sizes.push_back(box.rect.size());
        NetworkFrame frame = frameWithin(room, spots_, sizes, cards_.size() > 8 ? 14 : 32);
        frame.style = style;
        if (!best || frame.scaleWithin(room) > leastGain * best->scaleWithin(room))
            best = frame;
    }
    frame_ = *best;
    // The graph is centred above the text, which may be wider.
    if (!scene_.frame && frame_.size.width() < size_.width()) {
        frame_.origin.rx() += (size_.width() - frame_.size.width()) / 2;
        frame_.size.setWidth(size_.width());
    }
    makeCards(frame_.style);
    auto spot = spots_.begin();
    for (VariableCard& card : cards_)
        card.moveTo(frame_.pointOf(*spot++));
    for (Label& box : labels_) {
        box.rect.moveCenter(frame_.pointOf(*spot++));
        for (const VariableCard& card : cards_)
            if (graph_->joint(box.joint).has(card.variable()))
                arms_.push_back({box.joint, card.variable(), lineBetween(card.rect(), box.rect),
                                 marks_.markOf(box.joint, card.variable())});
    }
}

/// A place on the middle of the line if that leaves room for both arrowheads, or else one beside it. Returns nothing if
/// the label would cover a card or another label wherever it went.
std::optional<QRectF> NetworkFigure::placeForLabel(const QLineF& line, QSizeF size) const {
    constexpr double leastArm = 15;
    if (line.length() < 1)
        return std::nullopt;
    const QRectF onLine = rectAround(line.center(), size.width(), size.height());
    const QPointF normal = QPointF(line.dy(), -line.dx()) / line.length();
    const QPointF aside =
        normal * (4 + (((std::abs(normal.x()) * size.width()) + (std::abs(normal.y()) * size.height())) / 2));
    std::vector<QRectF> places{onLine.translated(aside), onLine.translated(-aside)};
    if (QLineF(line.p1(), borderTowards(onLine, line.p1())).length() >= leastArm)
        places.insert(places.begin(), onLine);
    const auto isFree = [this](const QRectF& place) {
        return QRectF({}, frame_.size).contains(place) &&
               std::ranges::none_of(cards_, [&](const VariableCard& card) { return card.rect().intersects(place); }) &&
               std::ranges::none_of(labels_, [&](const Label& label) { return label.rect.intersects(place); });
    };
    const auto found = std::ranges::find_if(places, isFree);
    return found == places.end() ? std::nullopt : std::optional(*found);
}

void NetworkFigure::addEdge(int joint) {
    constexpr std::size_t mostJointsWithText = 24;
    constexpr double widestText = 150;
    const Scope& ends = graph_->joint(joint).variables;
    const QLineF line = lineBetween(areaOf(ends[0]), areaOf(ends[1]));
    QRectF middle = rectAround(line.center(), 4, 4);
    if (part_.joints.size() <= mostJointsWithText) {
        const QString text = textOf(joint);
        const QSizeF size(textWidth(text, printedTextSize) + 4, 15);
        if (const std::optional<QRectF> place = size.width() <= widestText ? placeForLabel(line, size) : std::nullopt) {
            labels_.push_back({joint, text, *place});
            middle = place->contains(line.center()) ? *place : middle;
        }
    }
    for (const auto& [x, start] : {std::pair(ends[0], line.p1()), {ends[1], line.p2()}})
        arms_.push_back({joint, x, {start, borderTowards(middle, start)}, marks_.markOf(joint, x)});
}

NamedSpots NetworkFigure::spotsWith(VarId moved, QPointF centre) const {
    const QSizeF half = areaOf(moved).size() / 2;
    const QPointF inside(std::max(half.width(), std::min(centre.x(), frame_.size.width() - half.width())),
                         std::max(half.height(), std::min(centre.y(), frame_.size.height() - half.height())));
    NamedSpots spots;
    for (int i = 0; const VarId x : part_.variables) {
        spots[scene_.model->variables[x].name] = x == moved ? frame_.spotAt(inside) : spots_[i];
        ++i;
    }
    return spots;
}

} // namespace quarbor
