#include "trace/explanation.h"

#include "model/wording.h"
#include "trace/sentences.h"

#include <fmt/core.h>

#include <algorithm>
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
    return fmt::format("The model never gave {} that value.", variable.label);
}

} // namespace

bool Explanation::gather(Timeline& timeline, Position until) {
    const Model& model = timeline.search().model();
    causesOn_.resize(model.variables.size());
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        causes_.push_back({.removal = {x, {}}});
        isGiven_.push_back(model.variables[x].domain.size() == 1 ? 1 : 0);
    }
    if (!timeline.story(until.node))
        return false;
    return std::ranges::all_of(timeline.search().tree().pathTo(until.node), [&](NodeId node) {
        const std::shared_ptr<const NodeStory> story = timeline.story(node);
        if (story)
            add(*story, std::min(node == until.node ? until.step : Position::end, story->lastStep()));
        return story != nullptr;
    });
}

void Explanation::add(const NodeStory& story, int lastStep) {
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
        causesOn_[removal.variable].push_back(countOf(causes_));
        causes_.push_back({kindOf(step.type),
                           {story.node, removal.step},
                           story.constraintAt(removal.step),
                           removal,
                           firstReason + step.reason});
    }
    const Step& last = story.steps[lastStep];
    if (last.type == StepType::Failure && last.reason != none)
        causes_.push_back({Cause::Kind::Failure,
                           {story.node, lastStep},
                           story.constraintAt(lastStep),
                           {},
                           firstReason + last.reason});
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
               !(cause.kind == Cause::Kind::Decision && timeline.search().tree().decision(cause.at.node) ==
                                                            Decision{literal.variable, Relation::Equal, literal.value});
    });
    if (!model.variables[literal.variable].domain.contains(literal.value))
        explanation->answer_ = literal.variable;
    else if (found != candidates.end())
        explanation->answer_ = *found;
    else
        return nullptr;
    explanation->question_ = fmt::format("Why can {} not {} {}?", model.variables[literal.variable].label, model.verb,
                                         valueText(model, literal.variable, literal.value));
    explanation->findRoots();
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
    return explanation;
}

const Reason* Explanation::reasonOf(int index) const {
    return causes_[index].reason == none ? nullptr : &reasons_[causes_[index].reason];
}

std::string Explanation::text(const Model& model, int index) const {
    const Cause& link = causes_[index];
    switch (link.kind) {
    case Cause::Kind::Given: return givenText(model, link.removal.variable);
    case Cause::Kind::Decision:
    case Cause::Kind::Failure: return reasons_[link.reason].because + ".";
    case Cause::Kind::Incumbent:
    case Cause::Kind::Removal: break;
    }
    return removalSentence(model, link.removal, reasons_[link.reason]);
}

std::vector<int> Explanation::restsOn(int index) const {
    const Reason* reason = reasonOf(index);
    if (reason == nullptr)
        return {};
    std::vector<int> earlier;
    for (const Premise& premise : reason->premises) {
        if (isGiven_[premise.variable] != 0)
            earlier.push_back(premise.variable);
        for (const int candidate : causesOn_[premise.variable])
            if (candidate < index && causes_[candidate].removal.gone.meets(premise.gone))
                earlier.push_back(candidate);
    }
    std::ranges::sort(earlier, std::greater());
    earlier.erase(std::unique(earlier.begin(), earlier.end()), earlier.end());
    return earlier;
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
        if (link.reason == none || std::exchange(lastReason, link.reason) == link.reason)
            continue;
        variables.insert(reasons_[link.reason].variables.begin(), reasons_[link.reason].variables.end());
        for (const int earlier : restsOn(index))
            isUsed[earlier] = 1;
    }
    std::ranges::reverse(roots_.givens);
    std::ranges::reverse(roots_.decisions);
    std::ranges::sort(roots_.constraints);
    variables.erase(none);
    roots_.variables.assign(variables.begin(), variables.end());
}

} // namespace quarbor
