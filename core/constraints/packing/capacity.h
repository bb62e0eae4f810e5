#pragma once

#include "constraints/packing/task.h"

namespace quarbor::packing {

/// The amount of a resource that tasks share. When rectangles are seen as tasks along one axis, the resource is the
/// room along the other axis: the extent from the lowest place that any can take to the highest that any can reach.
struct Capacity {
    /// A rectangle's place and size along that other axis, with the upper bounds of both as they were last read.
    struct Side {
        Operand place, size;
        Value last = 0, largest = 0;
    };

    Operand amount;
    /// Empty unless the tasks are rectangles.
    std::vector<Side> sides = {};
    /// As last read: the greatest possible capacity, and for rectangles the place at which the extent begins.
    Value most = 0, first = 0;

    void read(const Domains& domains) {
        most = rangeOf(domains, amount).max;
        if (sides.empty())
            return;
        Period extent;
        for (Side& side : sides) {
            const Interval places = rangeOf(domains, side.place);
            side.last = places.max;
            side.largest = rangeOf(domains, side.size).max;
            extent.cover({places.min, side.last + side.largest});
        }
        first = extent.from;
        most = extent.to - extent.from;
    }

    /// Adds the premises that there is no more than `most`.
    void cite(Reason& reason) const {
        needsWithin(reason, amount, {-infiniteBound, most});
        for (const Side& side : sides) {
            needsWithin(reason, side.place, {first, side.last});
            needsWithin(reason, side.size, {-infiniteBound, side.largest});
        }
    }
};

} // namespace quarbor::packing
