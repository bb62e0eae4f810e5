#pragma once

#include "analysis/shrinker.h"
#include "model/answer.h"

namespace quarbor {

/// One model, of which any part can be searched by switching the rest off. Its givens become constraints, so that they
/// can be switched off too, and an answer becomes constraints that are always on.
class ModelParts {
public:
    /// What is `disabled` stays off. The prover must outlive it.
    ModelParts(std::shared_ptr<const Model> model, std::set<ConstraintId> disabled, const Answer& answer,
               Prover& prover);

    const std::shared_ptr<const Model>& model() const { return model_; }
    const Statements& statements() const { return statements_; }
    /// The model without its givens, with the same variables.
    const Model& relaxed() const { return *relaxed_; }
    ConstraintId firstOfGivens() const { return firstOfGivens_; }
    ConstraintId firstOfAnswer() const { return firstOfAnswer_; }
    /// Whether the constraint computes a helper from other variables.
    bool isDefinition(ConstraintId constraint) const { return isDefinition_[constraint] != 0; }
    /// MiniZinc's declarations, which cannot be dropped, and their constraints.
    const Members& alwaysOn() const { return alwaysOn_; }
    std::vector<ConstraintId> alwaysOnConstraints() const;
    /// The statements that are on, and could be dropped.
    Members droppable() const;
    /// Those that are on, in the relaxed model.
    const std::vector<ConstraintId>& constraintsOf(int statement) const { return constraints_[statement]; }
    /// The statements among `kept` that have one of the constraints.
    Members owners(const Members& kept, const std::vector<ConstraintId>& constraints) const;

    /// For each constraint, whether it is one of these, or defines a helper that they need.
    std::vector<std::uint8_t> withDefinitions(std::vector<ConstraintId> kept) const;
    /// What to switch off so that only those constraints, their definitions and the answer are left.
    std::set<ConstraintId> allBut(std::vector<ConstraintId> kept) const;

    /// With MiniZinc's declarations.
    Trial decide(const Members& kept, Effort effort) const;
    /// With the definitions of the helpers that they mention, and nothing else.
    Trial decideConstraints(std::vector<ConstraintId> kept, Effort effort) const;

private:
    bool isAlwaysOn(int statement) const;

    std::shared_ptr<const Model> model_, relaxed_;
    Statements statements_;
    std::set<ConstraintId> disabled_;
    std::vector<std::vector<ConstraintId>> constraints_;
    std::vector<std::uint8_t> isDefinition_;
    Members alwaysOn_;
    ConstraintId firstOfGivens_, firstOfAnswer_;
    Prover& prover_;
};

/// Of a refutation: the constraints that failed, and those that removed a value and are linked to one of them. Sorted.
std::vector<ConstraintId> activeConstraints(const Trial& trial);

} // namespace quarbor
