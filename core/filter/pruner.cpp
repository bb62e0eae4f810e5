#include "filter/pruner.h"

#include <algorithm>

namespace quarbor {
namespace {

/// If a domain began with more values than this, the story removes an interval from it in one step.
constexpr Value largestToldValueByValue = 64;

} // namespace

std::string Pruner::statement(VarId x, Value value) const {
    // MiniZinc replaces a variable that it has fixed by a constant, whose label is its value. This avoids "3 is 3".
    if (std::holds_alternative<FlatModel>(model_.family) && label(x) == text(x, value))
        return "One entry is the constant " + label(x);
    return fmt::format("{} {} {}", label(x), model_.verb == "be" ? "is" : model_.verb + "s", text(x, value));
}

void Pruner::removeAndRecord(VarId x, Interval gone, const std::function<Reason()>& why) {
    // If the removal would change nothing, the story gets no step for it.
    std::optional<Value> next = domains_.atLeast(x, gone.min);
    if (!next || *next > gone.max)
        return;
    if (domains_.isWide(x) && gone.min > domains_.min(x) && gone.max < domains_.max(x))
        return;
    Reason reason = why();
    gone = {*next, std::min(gone.max, domains_.max(x))};
    const Variable& variable = model_.variables[x];
    if (gone.min < gone.max && (variable.derived || variable.domain.size() > largestToldValueByValue)) {
        domains_.remove(x, gone);
        recorder_->remove(StepType::Bound, x, gone, domains_, reason);
    } else {
        for (; next && *next <= gone.max; next = domains_.atLeast(x, *next + 1)) {
            domains_.remove(x, {*next, *next});
            recorder_->remove(StepType::Remove, x, {*next, *next}, domains_, reason);
        }
    }
    if (!domains_.isEmpty(x))
        return;
    Reason wipeOut{Reason::Kind::TooFewValues, label(x) + " has no value left", {x}};
    wipeOut.needsGone(x, {-maxValue, maxValue});
    recorder_->fail(std::move(wipeOut));
}

bool keepPositions(Pruner& pruner, const Scope& vars, int count) {
    const auto why = [&] { return Reason{Reason::Kind::Definition, fmt::format("Positions run from 1 to {}", count)}; };
    return std::ranges::all_of(vars, [&](VarId x) {
        const Domains& domains = pruner.domains();
        return (domains.min(x) >= 1 && domains.max(x) <= count) || pruner.keepWithin(x, {1, count}, why);
    });
}

StoryVertex variableVertex(const Model& model, VarId variable) {
    return {model.variables[variable].shortLabel, model.variables[variable].label, variable};
}

StoryVertex valueVertex(const Model& model, VarId owner, Value value) {
    const std::string text = valueText(model, owner, value);
    return {text, text == std::to_string(value) ? "value " + text : text, none, value};
}

} // namespace quarbor
