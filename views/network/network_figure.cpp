#include "network/network_figure.h"

#include "authored/wording.h"
#include "network/arc_marks.h"
#include "network/network_notes.h"
#include "paint/geometry.h"

#include <ranges>

namespace quarbor {

NetworkFigure::NetworkFigure(NetworkScene scene)
    : scene_(std::move(scene)), graph_(NetworkGraph::of(scene_.model, scene_.options)), marks_(*graph_, *scene_.moment),
      supports_(*scene_.model, *scene_.moment, marks_) {
    constexpr double textRoom = 560;
    const QSizeF room = scene_.room.value_or(QSizeF(1e5, 1e5)).expandedTo({240, 200});
    size_.setWidth(std::min(room.width(), textRoom));
    const bool hasLegend = scene_.showsLegend && !scene_.isInPane;
    supportsHeight_ = scene_.isInPane ? 0 : supports_.height();
    const double tallestLegend = hasLegend ? fullNetworkLegend(scene_.options.inference).height(size_.width()) : 0;
    const QSizeF roomOfGraph = room - QSizeF(0, supportsHeight_ + tallestLegend);
    // A pane scrolls over a whole network that does not fit. Otherwise the neighbourhood shrinks until it fits.
    bool isPlaced = !graph_->isLarge() && (placePart(std::nullopt, roomOfGraph) || scene_.isInPane);
    for (const int mostVariables : {21, 16, 12, 9, 6})
        isPlaced = isPlaced || placePart(mostVariables, roomOfGraph);
    for (const int joint : part_.joints)
        if (graph_->joint(joint).isEdge())
            addEdge(joint);
    std::ranges::stable_sort(arms_, {}, &Arm::mark);
    if (hasLegend)
        legend_ = legendOfDrawn();
    size_ = frame_.size + QSizeF(0, supportsHeight_ + caption_.height() + legend_.height(frame_.size.width()));
}

bool NetworkFigure::placePart(std::optional<int> mostVariables, QSizeF room) {
    // Text that is shrunk by this much can still be read, and print does not yet cut the figure.
    constexpr double leastReadableScale = 0.85;
    isWhole_ = !mostVariables;
    part_ = isWhole_ ? graph_->whole() : marks_.neighbourhood(*mostVariables);
    if (!showsWholeNetwork())
        caption_ = Caption({QStringLiteral("The network is too large to draw whole. These are %1 of its %2, around "
                                           "the step.")
                                .arg(countOf(part_.variables))
                                .arg(qtText(countText(countOf(graph_->network().variables()), "variable")))},
                           size_.width());
    room.setHeight(std::max(100.0, room.height() - caption_.height()));
    arms_.clear();
    findSpots();
    placeCardsAndBoxes(room);
    return frame_.scaleWithin(room) >= leastReadableScale;
}

VariableCard::State NetworkFigure::stateOf(VarId x) const {
    const Moment& moment = *scene_.moment;
    const bool isUndone = moment.backtrack() != nullptr && std::ranges::count(scene_.undone, x) > 0;
    return {moment.story().isAssigned(x, moment.domains()) && moment.domains().isFixed(x) && !isUndone,
            x == marks_.arc().to || std::ranges::any_of(arms_, [x](const Arm& arm) {
                return arm.variable == x && arm.mark >= ArcMark::Active;
            })};
}

Legend NetworkFigure::legendOfDrawn() const {
    const Moment& moment = *scene_.moment;
    std::set<ArcMark> drawn;
    for (const Arm& arm : arms_)
        drawn.insert(arm.mark);
    const auto hasLostValues = [&](VarId x) { return moment.earlier().size(x) > moment.domains().size(x); };
    return networkLegend(drawn, scene_.options.inference,
                         std::ranges::any_of(part_.variables, [this](VarId x) { return stateOf(x).isAssigned; }),
                         std::ranges::any_of(part_.variables, hasLostValues));
}

void NetworkFigure::paintLabel(Surface& surface, const Label& label) const {
    const Theme& theme = surface.theme();
    const bool isActive = marks_.isActive(label.joint);
    const bool isEdge = graph_->joint(label.joint).isEdge();
    const InPart part(surface,
                      {isEdge ? "constraint text" : "constraint box", {'c', label.joint, label.rect.center()}});
    const QColor activeColour = marks_.hasFailed() ? theme.vermilion : theme.orange;
    if (isEdge)
        surface.box(label.rect, theme.paper, {}, 3);
    else if (isActive)
        surface.box(label.rect, theme.tint(activeColour), {activeColour, 2.5});
    else
        surface.box(label.rect, theme.window, {theme.muted, 1});
    surface.text(label.rect.center(), label.text, {printedTextSize, isActive || !isEdge ? theme.ink : theme.muted});
}

void NetworkFigure::paintArms(Surface& surface, ConstraintId pointed) const {
    // Among more lines than this, the arrowheads would hide the graph, and the arc of the step would be hard to follow.
    constexpr int mostInOpenGraph = 100;
    const bool isCrowded = countOf(arms_) > mostInOpenGraph;
    const Theme& theme = surface.theme();
    if (pointed != none && graph_->jointsOf(pointed).size() == 1)
        for (const Arm& arm : arms_)
            if (arm.joint == graph_->jointsOf(pointed).front())
                surface.line(arm.line.p1(), arm.line.p2(), {theme.tint(theme.sky, 0.4), 8});
    const auto firstActive = std::ranges::lower_bound(arms_, ArcMark::Active, {}, &Arm::mark);
    for (const Arm& arm : std::ranges::subrange(arms_.begin(), firstActive)) {
        const InPart part(surface, {roleOf(arm.mark)});
        if (isCrowded) {
            Stroke thin = strokeOf(arm.mark, theme);
            thin.width /= 2;
            surface.line(arm.line.p1(), arm.line.p2(), thin);
        } else {
            paintMarkedLine(surface, arm.line, arm.mark, true);
        }
    }
    for (const Arm& arm : arms_)
        if (isCrowded && marks_.isActive(arm.joint) && graph_->joint(arm.joint).isEdge())
            surface.line(arm.line.p1(), arm.line.p2(), {theme.tint(theme.orange, 0.5), 7});
    for (const Arm& arm : std::ranges::subrange(firstActive, arms_.end())) {
        const InPart part(surface, {roleOf(arm.mark)});
        // An arc through a box goes on from the box to its second variable.
        const bool arrives = arm.variable == marks_.arc().to;
        paintMarkedLine(surface, arrives ? QLineF(arm.line.p2(), arm.line.p1()) : arm.line, arm.mark,
                        marks_.arc().from != none);
    }
}

void NetworkFigure::paint(Surface& surface, const Highlight& highlight) const {
    paintArms(surface, highlight.target.constraint);
    for (const Label& label : labels_)
        paintLabel(surface, label);
    for (const VariableCard& card : cards_)
        card.paint(surface, *scene_.moment, stateOf(card.variable()), highlight);
    if (!scene_.isInPane)
        supports_.paint(surface, {0, frame_.size.height(), size_.width(), supportsHeight_});
    legend_.paint(surface, {0, frame_.size.height() + supportsHeight_, size_.width(), 0});
    caption_.paint(surface, size_.height() - caption_.height());
}

QRectF NetworkFigure::areaOf(VarId variable) const {
    const auto card = std::ranges::find(cards_, variable, &VariableCard::variable);
    return card == cards_.end() ? QRectF() : card->rect();
}

QRectF NetworkFigure::areaOfStep() const {
    QRectF area;
    for (const VariableCard& card : cards_)
        if (stateOf(card.variable()).isInStep)
            area |= card.rect();
    return area.isEmpty() ? areaOf(scene_.moment->story().decision.variable) : area;
}

const NetworkFigure::Arm* NetworkFigure::armAt(QPointF point) const {
    constexpr double reach = 8;
    if (arms_.empty() ||
        std::ranges::any_of(cards_, [&](const VariableCard& card) { return card.rect().contains(point); }))
        return nullptr;
    const Arm& nearest =
        *std::ranges::min_element(arms_, {}, [&](const Arm& arm) { return distanceTo(arm.line, point); });
    return distanceTo(nearest.line, point) <= reach ? &nearest : nullptr;
}

int NetworkFigure::jointAt(QPointF point) const {
    for (const Label& label : labels_)
        if (label.rect.contains(point))
            return label.joint;
    const Arm* arm = armAt(point);
    return arm != nullptr ? arm->joint : none;
}

Target NetworkFigure::targetAt(QPointF point) const {
    for (const VariableCard& card : std::views::reverse(cards_))
        if (card.rect().contains(point))
            return {card.variable(), card.valueAt(point)};
    const int joint = jointAt(point);
    return joint == none
               ? Target{}
               : Target{.constraint = graph_->network().links()[graph_->joint(joint).links.front()].constraint};
}

QString NetworkFigure::constraintsAt(QPointF point) const {
    const int joint = jointAt(point);
    return joint == none ? QString() : textOf(joint);
}

std::optional<NetworkArc> NetworkFigure::arcAt(QPointF point) const {
    const Arm* arm = armAt(point);
    if (arm == nullptr)
        return std::nullopt;
    const Joint& joint = graph_->joint(arm->joint);
    if (!joint.isEdge())
        return marks_.waitingArc(arm->joint, arm->variable);
    return NetworkArc{arm->variable, joint.variables[joint.variables[0] == arm->variable ? 1 : 0]};
}

std::unique_ptr<Figure> makeNetworkFigure(NetworkScene scene) {
    if (NetworkGraph::of(scene.model, scene.options)->network().variables().empty())
        return std::make_unique<NoticeFigure>(QStringList{QStringLiteral("This model has no variables to search.")});
    return std::make_unique<NetworkFigure>(std::move(scene));
}

} // namespace quarbor
