#pragma once

#include "constraints/packing/stages.h"

// The other stages read each operand by its own bounds. They cannot see that two tasks with the same start always start
// together, so they would rule out the values of that start one at a time. That takes too long in a wide domain.
namespace quarbor::packing {

/// The places and sizes of tasks or rectangles along one axis.
struct Axis {
    const std::vector<Operand>& places;
    const std::vector<Operand>& sizes;
};

// If the rule names a wide variable more than once, these add a stage for that in front of the others. They also make
// every stage stop after one pass, so that the new stage gets its turn. The rule must outlive the stages.

void guardRepeatsInOverloads(RuleStages& stages, const Rule& rule, const Model& model);
/// For tasks that run one at a time, which have one axis, and for rectangles, which have two.
void guardRepeatsInOverlaps(RuleStages& stages, const Rule& rule, const Model& model, std::vector<Axis> axes,
                            bool isStrict);

} // namespace quarbor::packing
