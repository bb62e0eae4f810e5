#include "analysis/answer_values.h"

#include "filter/descriptor.h"
#include "search/root_domains.h"

namespace quarbor {

AnswerValues::AnswerValues(const ModelParts& parts, const StopSignal& stop)
    : model_(parts.relaxed()), values_(model_.variables.size()), hasValue_(values_.size()) {
    std::vector<ConstraintId> defining = parts.alwaysOnConstraints();
    for (ConstraintId id = 0; id < parts.firstOfAnswer(); ++id)
        if (parts.isDefinition(id))
            defining.push_back(id);
    // Propagating the answer and the definitions computes the helpers. That fails if some helper has no value under the
    // answer, as when an index is out of range, and then no variable gets a value.
    const std::optional<std::vector<ValueSet>> domains = domainsAtRoot(model_, parts.allBut(defining), stop);
    stop.throwIfRaised();
    for (VarId x = 0; domains && x < countOf(*domains); ++x) {
        values_[x] = (*domains)[x].min();
        hasValue_[x] = (*domains)[x].size() == 1 ? 1 : 0;
    }
}

std::optional<bool> AnswerValues::satisfies(const std::vector<ConstraintId>& constraints) const {
    std::optional<bool> allHold = true;
    for (const ConstraintId id : constraints) {
        const Rule& rule = model_.constraints[id].rule;
        const Scope scope = mentionedVariables(rule);
        stopPoint(countOf(scope));
        if (std::ranges::any_of(scope, [this](VarId x) { return hasValue_[x] == 0; }))
            allHold = std::nullopt;
        else if (!Valuation{values_}.satisfies(rule))
            return false;
    }
    return allHold;
}

} // namespace quarbor
