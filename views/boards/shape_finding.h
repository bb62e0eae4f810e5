#pragma once

#include "boards/shapes.h"

#include <set>

// The parts of findShapes().
namespace quarbor {

/// Sees through variables that only restate another, such as the helper for `q[3] + 3` or the end of a task.
class Aliases {
public:
    /// The value sign × variable + offset, where the sign is 1 or −1.
    struct Form {
        VarId variable = none;
        Value sign = 1, offset = 0;
    };

    explicit Aliases(const Model& model);

    Form formOf(VarId x) const;
    bool isAlias(VarId x) const { return forms_.contains(x); }
    /// Whether the constraint is the equation that makes some variable an alias.
    bool isDefinition(ConstraintId constraint) const { return definitions_.contains(constraint); }

private:
    std::map<VarId, Form> forms_;
    std::set<ConstraintId> definitions_;
};

/// What a model says about pairs of its variables.
struct PairRules {
    /// Says that x − y is none of some numbers, and nothing else about the two.
    struct Ban {
        std::set<Value> differences;
        ConstraintId constraint = none;
    };

    /// The key is (x, y), where x comes before y.
    std::map<std::pair<VarId, VarId>, std::vector<Ban>> bans;
    /// How many constraints say something else about two or more variables. Those that break the symmetry of values or
    /// that mention the objective are not counted.
    int otherCount = 0;
    /// Whether the objective is minimised, and only has to reach the greatest value or the number of values in use.
    bool minimisesValues = false;
};

/// Finds no bans at all if finding them would take long.
PairRules pairRulesOf(const Model& model, const Aliases& aliases);

std::optional<ScheduleShape> findSchedule(const Model& model, const Aliases& aliases);

/// The cells with one number each that the author's model decides, in order. It leaves out the objective, and cells
/// that follow from others.
std::vector<ShownCell> decisionCellsOf(const Model& model, const Aliases& aliases);

} // namespace quarbor
