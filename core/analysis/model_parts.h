#pragma once

#include "analysis/shrinker.h"
#include "authored/answer.h"
#include "authored/statements.h"

namespace quarbor {

/// A model of which any part can be searched, by switching the other constraints off.
///
/// It works on a relaxed copy of the model, whose constraints are numbered in three ranges. First come the model's own.
/// Then comes one for each given, which is taken out of the domains so that it can be switched off too. Last come those
/// that impose the answer, which are always on.
class ModelParts {
public:
    /// The constraints in `disabled` stay off in every search. The prover must outlive this object.
    ModelParts(std::shared_ptr<const Model> model, std::set<ConstraintId> disabled, const Answer& answer,
               Prover& prover);

    const std::shared_ptr<const Model>& model() const { return model_; }
    const Statements& statements() const { return statements_; }
    /// The relaxed copy. It has the same variables as the model.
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
    /// The statement's constraints in the relaxed model, apart from the disabled ones.
    const std::vector<ConstraintId>& constraintsOf(int statement) const { return constraints_[statement]; }
    /// The statements among `kept` that own at least one of the constraints.
    Members owners(const Members& kept, const std::vector<ConstraintId>& constraints) const;

    /// For each constraint, whether it is one of these, or defines a helper that they need.
    std::vector<std::uint8_t> withDefinitions(std::vector<ConstraintId> kept) const;
    /// What to switch off so that only those constraints, their definitions and the answer are left.
    std::set<ConstraintId> allBut(std::vector<ConstraintId> kept) const;

    /// Searches these statements, together with MiniZinc's declarations.
    Trial decide(const Members& kept, Effort effort) const;
    /// Searches these constraints, together with the definitions of the helpers that they mention and with the answer.
    /// Any of those can be left out after all, by listing it in `dropped`.
    Trial decideConstraints(std::vector<ConstraintId> kept, Effort effort, const Members& dropped = {}) const;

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

/// The constraints that may have played a part in a search that found no solution, sorted. They are those that failed,
/// and those that removed a value and are connected to a failed one through shared variables.
std::vector<ConstraintId> activeConstraints(const Trial& trial);

} // namespace quarbor
