#include "trace/explanation.h"

#include "authored/wording.h"
#include "base/assign.h"
#include "trace/helper_folding.h"
#include "trace/sentences.h"
#include "trace/visible_steps.h"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>
#include <set>

namespace quarbor {
namespace {

Cause::Kind kindOf(StepType type) {
    if (type == StepType::Node)
        return Cause::Kind::Decision;
    return type == StepType::Improve ? Cause::Kind::Incumbent : Cause::Kind::Removal;
}

std::string givenText(const Model& model, VarId x) {
    const Variable& variable = model.variables[x];
    if (variable.domain.size() == 1)
        return fmt::format("{} is given.", comparisonText(model, x, Relation::Equal, variable.domain.min()));
    return fmt::format("That value was never in the domain of {}.", variable.label);
}

} // namespace

bool Explanation::gather(Timeline& timeline, Position until) {
    const Model& model = timeline.search().model();
    causesOn_.resize(model.variables.size());
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        causes_.push_back({.removal = {x, {}}});
        // MiniZinc's constants are variables here, and "2 = 2" explains nothing.
        const Variable& variable = model.variables[x];
        isGiven_.push_back(variable.domain.size() == 1 && !variable.isIntroduced ? 1 : 0);
        isHelper_.push_back(foldsHelpers(model) && isHelper(model, x) ? 1 : 0);
    }
    if (!timeline.story(until.node))
        return false;
    return std::ranges::all_of(timeline.search().tree().pathTo(until.node), [&](NodeId node) {
        const std::shared_ptr<const NodeStory> story = timeline.story(node);
        if (story)
            add(model, *story, std::min(node == until.node ? until.step : Position::end, story->outcomeStep()));
        return story != nullptr;
    });
}

void Explanation::add(const Model& model, const NodeStory& story, int lastStep) {
    const VisibleSteps visible(model, story, false);
    const int firstReason = countOf(reasons_);
    reasons_.insert(reasons_.end(), story.reasons.begin(), story.reasons.end());
    for (const Removal& removal : story.removalsIn(0, lastStep)) {
        const Step& step = story.steps[removal.step];
        // A decision x = v removes on both sides of v, but is one cause.
        if (step.type == StepType::Node && causes_.back().kind == Cause::Kind::Decision &&
            causes_.back().at.node == story.node) {
            causes_.back().removal.gone.max = removal.gone.max;
            continue;
        }
        // One argument that takes a run of values is one link.
        if (Cause& last = causes_.back();
            last.kind == Cause::Kind::Removal && last.reason == firstReason + step.reason &&
            last.removal.variable == removal.variable && last.removal.gone.max + 1 == removal.gone.min &&
            reasons_[last.reason].rulesOut) {
            last.removal.gone.max = removal.gone.max;
            continue;
        }
        causesOn_[removal.variable].push_back(countOf(causes_));
        causes_.push_back({kindOf(step.type),
                           {story.node, removal.step},
                           story.constraintAt(removal.step),
                           removal,
                           firstReason + step.reason,
                           story.decision,
                           visible.numberOf(removal.step)});
    }
    const Step& last = story.steps[lastStep];
    if (last.type == StepType::Failure && last.reason != none)
        causes_.push_back({Cause::Kind::Failure,
                           {story.node, lastStep},
                           story.constraintAt(lastStep),
                           {},
                           firstReason + last.reason,
                           {},
                           visible.numberOf(lastStep)});
}

std::shared_ptr<const Explanation> Explanation::ofRemoval(Timeline& timeline, Position at, Literal literal) {
    const Model& model = timeline.search().model();
    const std::shared_ptr<const Moment> moment = timeline.moment(at);
    auto explanation = std::make_shared<Explanation>();
    if (!moment || moment->domains().contains(literal.variable, literal.value) || !explanation->gather(timeline, at))
        return nullptr;
    const std::vector<int>& candidates = explanation->causesOn_[literal.variable];
    const auto found = std::ranges::find_if(candidates, [&](int index) {
        const Cause& cause = explanation->causes_[index];
        // The value that a decision chose lies inside its interval, but stayed.
        return cause.removal.gone.contains(literal.value) &&
               !(cause.kind == Cause::Kind::Decision &&
                 cause.decision == Decision{literal.variable, Relation::Equal, literal.value});
    });
    if (!model.variables[literal.variable].domain.contains(literal.value))
        explanation->answer_ = literal.variable;
    else if (found != candidates.end())
        explanation->answer_ = *found;
    else
        return nullptr;
    explanation->question_ = fmt::format("Why can {} not {} {}?", model.variables[literal.variable].label, model.verb,
                                         valueText(model, literal.variable, literal.value));
    if (model.variables[literal.variable].claim)
        explanation->question_ = fmt::format("Why is it that {}?", exclusionText(model, literal));
    explanation->findRoots();
    explanation->trimRoots(timeline, literal);
    return explanation;
}

std::shared_ptr<const Explanation> Explanation::ofFailure(Timeline& timeline, NodeId node) {
    auto explanation = std::make_shared<Explanation>();
    if (!explanation->gather(timeline, {node, Position::end}) || explanation->causes_.empty() ||
        explanation->causes_.back().kind != Cause::Kind::Failure)
        return nullptr;
    explanation->answer_ = countOf(explanation->causes_) - 1;
    explanation->question_ =
        node == 0 ? "Why is there no solution?" : fmt::format("Why did node {} fail?", groupedText(node));
    explanation->findRoots();
    explanation->trimRoots(timeline, std::nullopt);
    return explanation;
}

const Reason* Explanation::reasonOf(int index) const {
    return causes_[index].reason == none ? nullptr : &reasons_[causes_[index].reason];
}

std::string Explanation::text(const Model& model, int index, bool namesHelpers) const {
    const Cause& link = causes_[index];
    if (link.kind == Cause::Kind::Given)
        return givenText(model, link.removal.variable);
    Reason reason{reasons_[link.reason].kind, reasons_[link.reason].because};
    if (!namesHelpers && link.constraint != none && needsFolding(model, link.constraint, reasons_[link.reason])) {
        // The constraint that asked for it comes before the definitions that passed it on.
        int demanding = index;
        for (std::vector<int> waiting{index};
             !waiting.empty() && definesHelper(model, causes_[demanding].constraint);) {
            demanding = waiting.back();
            waiting = restsOn(demanding);
            std::erase_if(waiting, [&](int each) { return causes_[each].constraint == none || !isAboutHelper(each); });
        }
        reason.because = demandText(model, causes_[demanding].constraint, link.kind == Cause::Kind::Failure);
    }
    return link.kind == Cause::Kind::Decision || link.kind == Cause::Kind::Failure
               ? reason.because + "."
               : removalSentence(model, link.removal, reason);
}

/// Adds the earlier causes that establish a premise. A moved bound or a decision also rules out values that had gone
/// before it, so the causes that removed those are not needed.
void Explanation::addNeeded(int index, const Premise& premise, std::vector<int>& needed) const {
    std::vector<Interval> open{premise.gone};
    const auto settle = [&](Interval gone) {
        for (const Interval part : std::exchange(open, {})) {
            if (part.min < gone.min)
                open.push_back({part.min, std::min(part.max, gone.min - 1)});
            if (part.max > gone.max)
                open.push_back({std::max(part.min, gone.max + 1), part.max});
        }
    };
    for (const int candidate : std::views::reverse(causesOn_[premise.variable])) {
        const Cause& cause = causes_[candidate];
        if (candidate >= index ||
            std::ranges::none_of(open, [&](Interval part) { return part.meets(cause.removal.gone); }))
            continue;
        needed.push_back(candidate);
        if (cause.kind == Cause::Kind::Decision)
            cause.decision.forEachExcluded(settle);
        else if (const std::optional<Interval> all = reasons_[cause.reason].rulesOut)
            settle(*all);
    }
}

std::vector<int> Explanation::restsOn(int index) const {
    const Reason* reason = reasonOf(index);
    if (reason == nullptr)
        return {};
    std::vector<int> earlier;
    for (const Premise& premise : reason->premises) {
        if (isGiven_[premise.variable] != 0)
            earlier.push_back(premise.variable);
        addNeeded(index, premise, earlier);
    }
    std::ranges::sort(earlier, std::greater());
    earlier.erase(std::unique(earlier.begin(), earlier.end()), earlier.end());
    return earlier;
}

std::vector<int> Explanation::restsOnPastHelpers(int index, int& folded) const {
    std::vector<int> found;
    folded = 0;
    for (std::set<int, std::greater<>> waiting{index}; !waiting.empty();) {
        const int next = waiting.extract(waiting.begin()).value();
        if (next != index && !isAboutHelper(next)) {
            found.push_back(next);
            continue;
        }
        folded += next != index ? 1 : 0;
        std::ranges::copy(restsOn(next), std::inserter(waiting, waiting.end()));
    }
    return found;
}

bool Explanation::isAboutHelper(int index) const {
    return causes_[index].kind == Cause::Kind::Removal && isHelper_[causes_[index].removal.variable] != 0;
}

int Explanation::pastHelpers(int index) const {
    while (index != answer_ && isAboutHelper(index)) {
        const auto effect = firstEffectOf_.find(index);
        index = effect == firstEffectOf_.end() ? answer_ : effect->second;
    }
    return index;
}

void Explanation::findRoots() {
    // Causes rest only on earlier ones, so one sweep backwards finds them all.
    std::vector<std::uint8_t> isUsed(causes_.size(), 0);
    isUsed[answer_] = 1;
    std::set<VarId> variables;
    int lastReason = none;
    for (int index = answer_; index >= 0; --index) {
        if (isUsed[index] == 0)
            continue;
        const Cause& link = causes_[index];
        if (link.constraint != none && latestCauseBy_.try_emplace(link.constraint, index).second)
            roots_.constraints.push_back(link.constraint);
        variables.insert(link.removal.variable);
        roots_.usesIncumbent = roots_.usesIncumbent || link.kind == Cause::Kind::Incumbent;
        if (link.kind == Cause::Kind::Given)
            roots_.givens.push_back(index);
        if (link.kind == Cause::Kind::Decision)
            roots_.decisions.push_back(index);
        if (link.reason == none || !assignIfDifferent(lastReason, link.reason))
            continue;
        variables.insert(reasons_[link.reason].variables.begin(), reasons_[link.reason].variables.end());
        for (const int earlier : restsOn(index)) {
            isUsed[earlier] = 1;
            firstEffectOf_[earlier] = index;
        }
    }
    std::ranges::reverse(roots_.givens);
    std::ranges::reverse(roots_.decisions);
    std::ranges::sort(roots_.constraints);
    variables.erase(none);
    roots_.variables.assign(variables.begin(), variables.end());
}

/// The chain of causes is the way that propagation happened to take, and may use more decisions and constraints than it
/// needs. This propagates again without each of them in turn, and drops those that make no difference.
void Explanation::trimRoots(const Timeline& timeline, std::optional<Literal> removed) {
    constexpr std::int64_t mostWork = 300'000;
    const Model& model = timeline.search().model();
    const auto suffices = [&](const Roots& roots) {
        SearchOptions options{.consistency = timeline.search().options().consistency};
        for (ConstraintId id = 0; id < countOf(model.constraints); ++id)
            if (!std::ranges::binary_search(roots.constraints, id))
                options.disabled.insert(options.disabled.end(), id);
        Propagator propagator(model, options, timeline.stopSignal());
        std::optional<Outcome> outcome = enterNode(model, propagator, {}, nullptr);
        for (const int cause : roots.decisions) {
            const Decision& decision = causes_[cause].decision;
            if (outcome.value_or(Outcome::Failed) == Outcome::Failed)
                break;
            Domains& domains = propagator.domains();
            decision.forEachExcluded([&](Interval gone) { domains.remove(decision.variable, gone); });
            outcome = domains.isEmpty(decision.variable) ? Outcome::Failed : propagator.propagate(1, 0, nullptr);
        }
        return outcome == Outcome::Failed ||
               (outcome && removed && !propagator.domains().contains(removed->variable, removed->value));
    };
    const std::int64_t trials = countOf(roots_.decisions) + countOf(roots_.constraints);
    if (trials * (countOf(model.constraints) + countOf(model.variables)) > mostWork || roots_.usesIncumbent ||
        timeline.search().options().inference != Inference::Filters || !suffices(roots_))
        return;
    const auto trim = [&](auto list) {
        for (int place = countOf(roots_.*list) - 1; place >= 0; --place) {
            Roots fewer = roots_;
            (fewer.*list).erase((fewer.*list).begin() + place);
            if (suffices(fewer))
                roots_ = std::move(fewer);
        }
    };
    trim(&Roots::decisions);
    trim(&Roots::constraints);
    std::set<VarId> mentioned;
    for (const ConstraintId id : roots_.constraints)
        std::ranges::copy(mentionedVariables(model.constraints[id].rule), std::inserter(mentioned, mentioned.end()));
    std::erase_if(roots_.givens, [&](int given) { return given != answer_ && !mentioned.contains(given); });
}

} // namespace quarbor
