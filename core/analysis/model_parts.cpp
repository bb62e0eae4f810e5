#include "analysis/model_parts.h"

#include "families/builders.h"

#include <algorithm>

namespace quarbor {

ModelParts::ModelParts(std::shared_ptr<const Model> model, std::set<ConstraintId> disabled, const Answer& answer,
                       Prover& prover)
    : model_(std::move(model)), statements_(*model_), disabled_(std::move(disabled)), prover_(prover) {
    std::vector<Literal> givens;
    for (const Statement& statement : statements_)
        givens.insert(givens.end(), statement.givens.begin(), statement.givens.end());
    Model relaxed = givens.empty() ? *model_ : withoutGivens(*model_, givens);
    const auto require = [&](Literal literal) {
        return relaxed.addConstraint(Linear{{{1, literal.variable}}, Relation::Equal, literal.value});
    };
    firstOfGivens_ = countOf(relaxed.constraints);
    std::erase_if(disabled_, [&](ConstraintId id) { return id >= firstOfGivens_; });
    for (const Statement& statement : statements_) {
        std::vector<ConstraintId>& own = constraints_.emplace_back(statement.constraints);
        std::erase_if(own, [&](ConstraintId id) { return id >= firstOfGivens_ || disabled_.contains(id); });
        for (const Literal given : statement.givens)
            own.push_back(require(given));
    }
    firstOfAnswer_ = countOf(relaxed.constraints);
    const PlacedAnswer placed(relaxed, answer);
    std::ranges::for_each(placed.literals, require);
    // The answer gives some variable a value outside its domain. The empty clause is false, so every search fails.
    if (!placed.valuesOutsideDomains.empty())
        relaxed.addConstraint(Clause{});
    isDefinition_.resize(relaxed.constraints.size());
    for (const Variable& variable : relaxed.variables)
        if (variable.definition != none)
            isDefinition_[variable.definition] = 1;
    for (int statement = 0; statement < statements_.size(); ++statement)
        if (isAlwaysOn(statement))
            alwaysOn_.push_back(statement);
    relaxed_ = std::make_shared<Model>(std::move(relaxed));
}

bool ModelParts::isAlwaysOn(int statement) const {
    return statements_[statement].kind == Statement::Kind::Declaration &&
           std::holds_alternative<FlatModel>(model_->family);
}

Members ModelParts::droppable() const {
    Members found;
    for (int statement = 0; statement < statements_.size(); ++statement)
        if (!isAlwaysOn(statement) && !statements_[statement].isLeftOut &&
            (statements_[statement].constraints.empty() || !constraints_[statement].empty()))
            found.push_back(statement);
    return found;
}

Members ModelParts::owners(const Members& kept, const std::vector<ConstraintId>& constraints) const {
    const std::set<ConstraintId> set(constraints.begin(), constraints.end());
    Members found = kept;
    std::erase_if(found, [&](int statement) {
        return std::ranges::none_of(constraints_[statement], [&](ConstraintId id) { return set.contains(id); });
    });
    return found;
}

std::vector<ConstraintId> ModelParts::alwaysOnConstraints() const {
    std::vector<ConstraintId> constraints;
    for (const int statement : alwaysOn_)
        std::ranges::copy(constraints_[statement], std::back_inserter(constraints));
    return constraints;
}

Trial ModelParts::decide(const Members& kept, Effort effort) const {
    std::vector<ConstraintId> constraints = alwaysOnConstraints();
    for (const int statement : kept)
        std::ranges::copy(constraints_[statement], std::back_inserter(constraints));
    return decideConstraints(std::move(constraints), effort);
}

std::vector<std::uint8_t> ModelParts::withDefinitions(std::vector<ConstraintId> kept) const {
    std::vector<std::uint8_t> isOn(relaxed_->constraints.size());
    while (!kept.empty()) {
        const ConstraintId id = kept.back();
        kept.pop_back();
        if (disabled_.contains(id) || isOn[id] != 0)
            continue;
        isOn[id] = 1;
        for (const VarId x : mentionedVariables(relaxed_->constraints[id].rule))
            if (const ConstraintId definition = relaxed_->variables[x].definition; definition != none)
                kept.push_back(definition);
    }
    return isOn;
}

std::set<ConstraintId> ModelParts::allBut(std::vector<ConstraintId> kept) const {
    const std::vector<std::uint8_t> isOn = withDefinitions(std::move(kept));
    std::set<ConstraintId> off;
    for (ConstraintId id = 0; id < firstOfAnswer_; ++id)
        if (isOn[id] == 0)
            off.insert(off.end(), id);
    return off;
}

Trial ModelParts::decideConstraints(std::vector<ConstraintId> kept, Effort effort, const Members& dropped) const {
    std::set<ConstraintId> off = allBut(std::move(kept));
    off.insert(dropped.begin(), dropped.end());
    return prover_.decide(relaxed_, off, effort);
}

std::vector<ConstraintId> activeConstraints(const Trial& trial) {
    if (trial.verdict != Solvability::Unsolvable)
        return {};
    const Model& model = *trial.model;
    std::vector<std::vector<ConstraintId>> prunersOf(model.variables.size());
    std::vector<ConstraintId> waiting;
    for (ConstraintId id = 0; id < countOf(trial.counts); ++id) {
        if (trial.counts[id].failures > 0)
            waiting.push_back(id);
        else if (trial.counts[id].removals > 0)
            for (const VarId x : scopeOf(model.constraints[id].rule))
                prunersOf[x].push_back(id);
    }
    std::set<ConstraintId> active;
    while (!waiting.empty()) {
        const ConstraintId id = waiting.back();
        waiting.pop_back();
        if (!active.insert(id).second)
            continue;
        for (const VarId x : mentionedVariables(model.constraints[id].rule)) {
            std::ranges::copy(prunersOf[x], std::back_inserter(waiting));
            prunersOf[x].clear();
        }
    }
    return {active.begin(), active.end()};
}

} // namespace quarbor
