#include "authored/wording.h"
#include "base/assign.h"
#include "network/graph_layout.h"
#include "network/network_figure.h"
#include "network/network_spreading.h"

// Where a NetworkFigure puts its cards, boxes, lines and labels.
namespace quarbor {
namespace {

constexpr double boxHeight = 20;
/// A graph that fits at this scale is shrunk, and not laid out more tightly.
constexpr double nearlyFits = 0.95;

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
    constexpr std::size_t mostInSmallBox = 12;
    const bool edgesGiveShape =
        std::ranges::count_if(part_.joints, [this](int joint) { return graph_->joint(joint).isEdge(); }) >= vertexCount;
    std::vector<std::pair<int, int>> edges;
    for (const int number : part_.joints) {
        const Joint& joint = graph_->joint(number);
        if (joint.isEdge()) {
            edges.emplace_back(vertexOf[joint.variables[0]], vertexOf[joint.variables[1]]);
            continue;
        }
        Scope held;
        std::ranges::copy_if(part_.variables, std::back_inserter(held), [&](VarId x) { return joint.has(x); });
        // A box on most variables, such as an objective, would pull the graph into a ball. It hangs on just one.
        if (edgesGiveShape && held.size() > mostInSmallBox && 2 * held.size() > part_.variables.size())
            held.resize(1);
        for (const VarId x : held)
            edges.emplace_back(vertexOf[x], vertexCount);
        ++vertexCount;
    }
    spots_ = rememberedLayout(vertexCount, edges, pinned);
    // A layout is wider than tall, so it is turned for a room that is much taller than wide, such as a column.
    if (pinned.empty() && scene_.room && scene_.room->height() > (scene_.isInPane ? 1.2 : 1.5) * scene_.room->width())
        for (Spot& spot : spots_)
            std::swap(spot.x, spot.y);
}

std::vector<QSizeF> NetworkFigure::makeCards(CardStyle style) {
    cards_.clear();
    labels_.clear();
    std::vector<QSizeF> sizes;
    for (const VarId x : part_.variables)
        sizes.push_back(cards_.emplace_back(*scene_.model, x, style).rect().size());
    for (const int number : part_.joints) {
        if (graph_->joint(number).isEdge())
            continue;
        const QString text = elided(textOf(number), style == CardStyle::Wide ? 130 : 76, printedTextSize);
        sizes.emplace_back(textWidth(text, printedTextSize) + 10, boxHeight);
        labels_.push_back({number, text, {{}, sizes.back()}});
    }
    return sizes;
}

NetworkFrame NetworkFigure::stretchedFrame(QSizeF room, CardStyle style) {
    const std::vector<QSizeF> sizes = makeCards(style);
    NetworkFrame frame = frameWithin(room, spots_, sizes, cards_.size() > 8 ? 14 : 32);
    frame.style = style;
    return frame;
}

NetworkFrame NetworkFigure::frameForPrint(QSizeF room) {
    NetworkFrame best = stretchedFrame(room, CardStyle::Wide);
    for (const CardStyle style : {CardStyle::Narrow, CardStyle::Summary})
        if (best.scaleWithin(room) <= nearlyFits)
            if (const NetworkFrame frame = stretchedFrame(room, style);
                frame.scaleWithin(room) > 1.01 * best.scaleWithin(room))
                best = frame;
    return best;
}

/// A pane never shrinks the text. If stretching the layout does not make it fit, the spots are spread over the room,
/// with the fullest cards that leave enough of it to the edges.
NetworkFrame NetworkFigure::frameForPane(QSizeF room) {
    constexpr double largestShareOfCards = 0.28;
    constexpr std::size_t mostNeverCompact = 12;
    for (const CardStyle style : {CardStyle::Wide, CardStyle::Narrow})
        if (const NetworkFrame frame = stretchedFrame(room, style); frame.scaleWithin(room) > nearlyFits)
            return frame;
    const double wide = shareOfRoom(room, makeCards(CardStyle::Wide));
    const double narrow = shareOfRoom(room, makeCards(CardStyle::Narrow));
    CardStyle style = wide <= std::max(narrow, largestShareOfCards / 2) ? CardStyle::Wide : CardStyle::Narrow;
    if (std::min(wide, narrow) > largestShareOfCards && cards_.size() > mostNeverCompact)
        style = CardStyle::Compact;
    NetworkFrame frame = spreadOver(room, spots_, makeCards(style));
    frame.style = style;
    return frame;
}

void NetworkFigure::placeCardsAndBoxes(QSizeF room) {
    if (scene_.frame)
        frame_ = *scene_.frame;
    else
        frame_ = scene_.isInPane ? frameForPane(room) : frameForPrint(room);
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
