#pragma once

#include "constraints/packing/task.h"

namespace quarbor::packing {

/// What tasks share: an amount, or for rectangles the extent that they can still reach across the axis.
struct Capacity {
    /// Where a rectangle lies across the axis, with its bounds as they were last read.
    struct Side {
        Operand place, size;
        Value last = 0, largest = 0;
    };

    Operand amount;
    std::vector<Side> sides = {};
    /// As last read: the most that there can be, and where the extent begins.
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
    void addTo(Reason& reason) const {
        needsWithin(reason, amount, {-farAway, most});
        for (const Side& side : sides) {
            needsWithin(reason, side.place, {first, side.last});
            needsWithin(reason, side.size, {-farAway, side.largest});
        }
    }
};

} // namespace quarbor::packing
