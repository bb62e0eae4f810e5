#pragma once

#include "base/types.h"

#include <array>
#include <bit>
#include <vector>

namespace quarbor {

/// The constraints that are waiting to run, each at most once. There are two lanes, each first in, first out, and the
/// lane of the costly constraints is served only when the other is empty. A lane is a ring whose size is a power of
/// two.
class FilterQueue {
public:
    explicit FilterQueue(std::size_t constraintCount)
        : slotMask_(std::bit_ceil(constraintCount + 1) - 1), flags_(constraintCount) {
        for (Lane& lane : lanes_)
            lane.ring.resize(slotMask_ + 1);
    }

    void setCostly(ConstraintId constraint) { flags_[constraint].lane = 1; }
    bool isEmpty() const { return lanes_[0].head == lanes_[0].tail && lanes_[1].head == lanes_[1].tail; }

    /// Returns whether the constraint was added, which it is unless it was waiting already. The processor cannot
    /// predict that, so this avoids a branch: it always writes the slot, and moves the tail only for a new constraint.
    bool add(ConstraintId constraint) {
        Flags& flags = flags_[constraint];
        Lane& lane = lanes_[flags.lane];
        const bool isNew = !flags.isWaiting;
        lane.ring[lane.tail & slotMask_] = constraint;
        lane.tail += static_cast<std::size_t>(isNew);
        flags.isWaiting = true;
        return isNew;
    }

    /// While a constraint is blocked, add() ignores it. It must not be in the queue.
    void setBlocked(ConstraintId constraint, bool isBlocked) { flags_[constraint].isWaiting = isBlocked; }

    /// Takes the next constraint from the queue, or returns none if the queue is empty.
    ConstraintId take() {
        Lane& lane = lanes_[lanes_[0].head == lanes_[0].tail ? 1 : 0];
        if (lane.head == lane.tail)
            return none;
        const ConstraintId next = lane.ring[lane.head++ & slotMask_];
        flags_[next].isWaiting = false;
        return next;
    }

    void remove(ConstraintId constraint) {
        Lane& lane = lanes_[flags_[constraint].lane];
        std::size_t kept = lane.head;
        for (std::size_t place = lane.head; place != lane.tail; ++place)
            if (lane.ring[place & slotMask_] != constraint)
                lane.ring[kept++ & slotMask_] = lane.ring[place & slotMask_];
        lane.tail = kept;
        flags_[constraint].isWaiting = false;
    }

    void clear() {
        while (take() != none) {
        }
    }

private:
    struct Lane {
        std::vector<ConstraintId> ring;
        std::size_t head = 0;
        std::size_t tail = 0;
    };
    struct Flags {
        bool isWaiting = false;
        std::uint8_t lane = 0;
    };

    std::size_t slotMask_;
    std::vector<Flags> flags_;
    std::array<Lane, 2> lanes_;
};

} // namespace quarbor
