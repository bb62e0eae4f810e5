#pragma once

#include "analysis/model_parts.h"

namespace quarbor {

/// The values of an answer, and those that the definitions of the helpers compute from them.
class AnswerValues {
public:
    /// The parts must have been made with the answer, and must outlive this object. Throws Stopped.
    AnswerValues(const ModelParts& parts, const StopSignal& stop);

    /// Whether all of these constraints hold. Returns nothing if that depends on a variable that has no value.
    std::optional<bool> satisfies(const std::vector<ConstraintId>& constraints) const;
    std::optional<Value> valueOf(VarId x) const { return hasValue_[x] != 0 ? std::optional(values_[x]) : std::nullopt; }

private:
    const Model& model_;
    std::vector<Value> values_;
    std::vector<std::uint8_t> hasValue_;
};

} // namespace quarbor
