#include "analysis/model_rotation.h"

#include "filter/descriptor.h"

namespace quarbor {
namespace {

class Rotation {
public:
    Rotation(const ModelParts& parts, const ConstraintsByMember& members, std::vector<ConstraintId> constraints,
             std::vector<Value> values)
        : model_(parts.relaxed()), values_(std::move(values)), owners_(model_.constraints.size(), none),
          constraintsOn_(model_.variables.size()) {
        for (const auto& [member, own] : members) {
            for (const ConstraintId id : own) {
                owners_[id] = parts.isDefinition(id) ? none : member;
                constraints.push_back(id);
            }
        }
        const std::vector<std::uint8_t> isOn = parts.withDefinitions(std::move(constraints));
        for (ConstraintId id = 0; id < countOf(isOn); ++id) {
            if (isOn[id] == 0 && id < parts.firstOfAnswer())
                continue;
            for (const VarId x : scopeOf(model_.constraints[id].rule))
                constraintsOn_[x].push_back(id);
            if (!holds(id))
                brokenAtStart_.push_back(id);
        }
    }

    /// Goes depth first through the assignments that break one member alone, and visits each member once.
    Members run(std::set<int> seen) {
        Members needed;
        std::vector<Assignment> path{{brokenAtStart_, changesFor(brokenAtStart_)}};
        while (!path.empty()) {
            Assignment& current = path.back();
            if (current.untried.empty()) {
                undo(current.before);
                path.pop_back();
                continue;
            }
            const Literal change = current.untried.back();
            current.untried.pop_back();
            const Literal before{change.variable, values_[change.variable]};
            values_[change.variable] = change.value;
            std::vector<ConstraintId> broken = brokenAfterChange(current.broken, change.variable);
            if (const int member = onlyOwnerOf(broken); member != none && seen.insert(member).second) {
                needed.push_back(member);
                std::vector<Literal> changes = changesFor(broken);
                path.push_back({std::move(broken), std::move(changes), before});
            } else {
                undo(before);
            }
        }
        return needed;
    }

private:
    struct Assignment {
        std::vector<ConstraintId> broken;
        std::vector<Literal> untried;
        /// The value that was changed to get here.
        Literal before = {};
    };

    bool holds(ConstraintId id) const { return Valuation{values_}.satisfies(model_.constraints[id].rule); }

    void undo(Literal before) {
        if (before.variable != none)
            values_[before.variable] = before.value;
    }

    /// The changes of one value that are worth trying. A change can satisfy all the broken constraints only if its
    /// variable occurs in the first of them. Variables are skipped once there would be too many changes.
    std::vector<Literal> changesFor(const std::vector<ConstraintId>& broken) const {
        constexpr Value mostChanges = 100;
        std::vector<Literal> changes;
        for (const VarId x : broken.empty() ? Scope() : scopeOf(model_.constraints[broken.front()].rule)) {
            const ValueSet& domain = model_.variables[x].domain;
            if (countOf(changes) + domain.size() > mostChanges)
                continue;
            for (const Value value : domain.values())
                if (value != values_[x])
                    changes.push_back({x, value});
        }
        return changes;
    }

    std::vector<ConstraintId> brokenAfterChange(std::vector<ConstraintId> broken, VarId changed) const {
        const std::vector<ConstraintId>& touched = constraintsOn_[changed];
        stopPoint(countOf(touched));
        std::erase_if(broken, [&](ConstraintId id) { return std::ranges::binary_search(touched, id); });
        std::ranges::copy_if(touched, std::back_inserter(broken), [this](ConstraintId id) { return !holds(id); });
        return broken;
    }

    /// The member to which all the constraints belong, or `none` if there is no single such member.
    int onlyOwnerOf(const std::vector<ConstraintId>& constraints) const {
        const int first = constraints.empty() ? none : owners_[constraints.front()];
        return std::ranges::all_of(constraints, [&](ConstraintId id) { return owners_[id] == first; }) ? first : none;
    }

    const Model& model_;
    std::vector<Value> values_;
    /// The member to which each constraint belongs. It is `none` for a constraint that must always hold.
    std::vector<int> owners_;
    /// For each variable, the constraints on it that are switched on, in rising order.
    std::vector<std::vector<ConstraintId>> constraintsOn_;
    std::vector<ConstraintId> brokenAtStart_;
};

} // namespace

Members neededByRotation(const ModelParts& parts, const ConstraintsByMember& members,
                         std::vector<ConstraintId> alwaysOn, std::vector<Value> values, const std::set<int>& known) {
    return Rotation(parts, members, std::move(alwaysOn), std::move(values)).run(known);
}

} // namespace quarbor
