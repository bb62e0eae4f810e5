#include "trace/place.h"

#include "search/tree_source.h"
#include "trace/sentences.h"
#include "trace/textbook_sentences.h"

#include <algorithm>

namespace quarbor {
namespace {

/// Null unless the step is there to tell of a removal.
const Removal* removalAt(const NodeStory& story, int step) {
    const StepType type = story.steps[step].type;
    return type == StepType::Remove || type == StepType::Bound ? &story.removalsIn(step, step).front() : nullptr;
}

/// A moved bound goes by the value next to the new bound, because only this step can have removed that one.
Value tellingValue(const NodeStory& story, const Removal& removal) {
    const bool raisesMinimum =
        !story.after.isEmpty(removal.variable) && removal.gone.max < story.after.min(removal.variable);
    return raisesMinimum ? removal.gone.max : removal.gone.min;
}

/// Its `repeat` is left at 0.
NamedEvent eventAt(const Model& model, const NodeStory& story, int step) {
    NamedEvent event{std::string(typeNameAt(story, step))};
    if (const ConstraintId constraint = story.constraintAt(step); constraint != none)
        event.constraint = model.constraints[constraint].label;
    if (const Removal* removal = removalAt(story, step))
        event.fact = nameOf(model, Decision{removal->variable, Relation::NotEqual, tellingValue(story, *removal)});
    if (const Check* check = story.checkAt(step); check != nullptr && check->arc.from != none)
        event.vertex = arcText(model, check->arc);
    if (const Step& now = story.steps[step]; now.type == StepType::Graph) {
        const GraphStory& graph = story.graphs[now.graph];
        const GraphEvent& shown = graph.events[now.eventCount - 1];
        if (const int vertex = shown.vertex == none && !shown.vertices.empty() ? shown.vertices.front() : shown.vertex;
            vertex >= 0 && vertex < countOf(graph.vertices))
            event.vertex = graph.vertices[vertex].name;
    }
    return event;
}

/// The steps that tell of the event, whatever its `repeat`.
std::vector<int> stepsTelling(const Model& model, const NodeStory& story, NamedEvent event) {
    event.repeat = 0;
    std::vector<int> steps;
    for (int step = 0; step <= story.lastStep(); ++step)
        if (typeNameAt(story, step) == event.kind && eventAt(model, story, step) == event)
            steps.push_back(step);
    return steps;
}

/// None if the story has no such step.
int stepOf(const Model& model, const NodeStory& story, const NamedEvent& event) {
    if (const std::vector<int> steps = stepsTelling(model, story, event); event.repeat < countOf(steps))
        return steps[event.repeat];
    // In another order of filters, the same value goes because of another constraint.
    const std::optional<DecisionPath> fact = event.fact ? decisionsNamed(model, {*event.fact}) : std::nullopt;
    if (!fact || fact->front().variable == none || !story.before.contains(fact->front().variable, fact->front().value))
        return none;
    const auto takesIt = [&](const Removal& removal) {
        return removal.variable == fact->front().variable && removal.gone.contains(fact->front().value);
    };
    const auto found = std::ranges::find_if(story.removals, takesIt);
    return found == story.removals.end() ? int{none} : found->step;
}

} // namespace

Place placeOf(const Model& model, const SearchTree& tree, NodeId node) {
    Place place{{node, Position::end}};
    if (abilitiesOf(model).followsStrategy)
        place.path = namesOf(model, tree.decisionsTo(node));
    return place;
}

Place placeOf(const Model& model, const SearchTree& tree, const Moment& moment) {
    Place place = placeOf(model, tree, moment.story().node);
    place.numbers = moment.position();
    if (!place.path)
        return place;
    NamedEvent event = eventAt(model, moment.story(), moment.index());
    const std::vector<int> alike = stepsTelling(model, moment.story(), event);
    event.repeat = static_cast<int>(std::ranges::find(alike, moment.index()) - alike.begin());
    place.event = std::move(event);
    return place;
}

bool tellsOf(const Model& model, const NodeStory& story, int step, std::string_view kind, std::string_view name) {
    if (typeNameAt(story, step) != kind)
        return false;
    const NamedEvent event = eventAt(model, story, step);
    return name.empty() || name == event.vertex || name == event.constraint ||
           (event.fact && name == event.fact->variable);
}

Place carriedOver(Place place, const Model& from, const Model& to, const Correspondence& correspondence) {
    if (!place.event)
        return place;
    NamedEvent& event = *place.event;
    const auto before = std::ranges::find(from.constraints, event.constraint, &Constraint::label);
    if (before != from.constraints.end())
        if (const ConstraintId now = correspondence.constraint(before - from.constraints.begin()); now != none)
            event.constraint = to.constraints[now].label;
    if (event.fact)
        if (const VarId now = correspondence.variable(from.findVariable(event.fact->variable)); now != none)
            event.fact->variable = to.variables[now].name;
    return place;
}

bool canBeLookedFor(const Place& place, bool isItsOwnStrategy, const TreeAbilities& abilities) {
    return place.path || isItsOwnStrategy || !abilities.followsStrategy;
}

PlaceFinder::PlaceFinder(Timeline& timeline, Place place) : timeline_(&timeline), place_(std::move(place)) {
    if (!place_.path)
        return;
    const Search& search = timeline.search();
    const std::optional<DecisionPath> decisions = decisionsNamed(search.model(), *place_.path);
    if (!decisions) {
        location_.kind = Location::Kind::Never;
        return;
    }
    wanted_ = *decisions;
    // With restarts the runs stand between the root and its decisions. The first run stands in for a search without.
    const bool namesRun = !wanted_.empty() && wanted_.front().startsRun();
    if (namesRun && !search.isRestarting())
        wanted_.erase(wanted_.begin());
    else if (!namesRun && search.isRestarting() && !wanted_.empty())
        wanted_.insert(wanted_.begin(), Decision::startOfRun(1));
}

void PlaceFinder::look() {
    const Search& search = timeline_->search();
    if (location_.kind != Location::Kind::NotYet || search.tree().size() == 0)
        return;
    if (!place_.path) {
        if (place_.numbers.node < search.tree().size())
            findStepIn(place_.numbers.node);
        else if (search.isComplete())
            location_.kind = Location::Kind::Never;
        return;
    }
    followExploredNodes();
    if (matched_ == wanted_.size())
        findStepIn(reached_);
    else if (!search.mayStillBranch(reached_, wanted_[matched_]))
        location_.kind = Location::Kind::Never;
}

void PlaceFinder::followExploredNodes() {
    const SearchTree& tree = timeline_->search().tree();
    // The nodes are in depth-first order, so a parent with a lower number means that the subtree has ended.
    for (; matched_ < wanted_.size() && nextToLookAt_ < tree.size() && tree.parent(nextToLookAt_) >= reached_;
         ++nextToLookAt_) {
        if (tree.parent(nextToLookAt_) == reached_ && tree.decision(nextToLookAt_) == wanted_[matched_]) {
            reached_ = nextToLookAt_;
            ++matched_;
        }
    }
}

void PlaceFinder::findStepIn(NodeId node) {
    const Search& search = timeline_->search();
    if (place_.path ? !place_.event : place_.numbers.step == Position::end) {
        location_ = {Location::Kind::Found, {node, Position::end}};
        if (!place_.path)
            place_.path = placeOf(search.model(), search.tree(), node).path;
        return;
    }
    const std::shared_ptr<const NodeStory> story = timeline_->story(node);
    if (!story)
        return;
    const int step = place_.event ? stepOf(search.model(), *story, *place_.event) : place_.numbers.step;
    if (step == none) {
        location_ = {Location::Kind::NodeOnly, {node, story->outcomeStep()}};
        return;
    }
    const Moment moment(story, step, place_.numbers.frame);
    const bool hasOtherCause =
        place_.event && eventAt(search.model(), *story, moment.index()).constraint != place_.event->constraint;
    location_ = {hasOtherCause ? Location::Kind::OtherCause : Location::Kind::Found, moment.position()};
    if (!place_.path) {
        Place named = placeOf(search.model(), search.tree(), moment);
        named.mayBeOff = place_.mayBeOff;
        place_ = std::move(named);
    }
}

bool PlaceFinder::searchOn(NodeId mostNodes, StopSignal::Clock::time_point pauseAt) {
    const SearchTree& tree = timeline_->search().tree();
    // One node at a time, so that the tree ends at the place.
    for (look(); location_.kind == Location::Kind::NotYet && tree.size() < mostNodes; look()) {
        if (StopSignal::Clock::now() >= pauseAt)
            return false;
        const NodeId before = tree.size();
        timeline_->explore({.nodes = std::int64_t{before} + 1});
        if (tree.size() == before)
            break;
    }
    return true;
}

} // namespace quarbor
