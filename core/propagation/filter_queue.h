#pragma once

#include "base/types.h"

#include <array>
#include <bit>
#include <vector>

namespace quarbor {

/// The constraints that wait to run, each at most once, first in first out, with the costly ones after all the rest.
class FilterQueue {
public:
    explicit FilterQueue(std::size_t constraintCount)
        : lastSlot_(std::bit_ceil(constraintCount + 1) - 1), flags_(constraintCount) {
        for (Lane& lane : lanes_)
            lane.ring.resize(lastSlot_ + 1);
    }

    void setCostly(ConstraintId constraint) { flags_[constraint].lane = 1; }
    bool isEmpty() const { return lanes_[0].head == lanes_[0].tail && lanes_[1].head == lanes_[1].tail; }

    /// Tells whether it was added. Whether it already waits is a coin toss, so this does not branch on it.
    bool add(ConstraintId constraint) {
        Flags& flags = flags_[constraint];
        Lane& lane = lanes_[flags.lane];
        const bool isNew = !flags.isWaiting;
        lane.ring[lane.tail & lastSlot_] = constraint;
        lane.tail += static_cast<std::size_t>(isNew);
        flags.isWaiting = true;
        return isNew;
    }

    /// While it is set, add() passes over a constraint that is not in the queue.
    void setBarred(ConstraintId constraint, bool isBarred) { flags_[constraint].isWaiting = isBarred; }

    /// None if the queue is empty.
    ConstraintId take() {
        Lane& lane = lanes_[lanes_[0].head == lanes_[0].tail ? 1 : 0];
        if (lane.head == lane.tail)
            return none;
        const ConstraintId next = lane.ring[lane.head++ & lastSlot_];
        flags_[next].isWaiting = false;
        return next;
    }

    void remove(ConstraintId constraint) {
        Lane& lane = lanes_[flags_[constraint].lane];
        std::size_t kept = lane.head;
        for (std::size_t place = lane.head; place != lane.tail; ++place)
            if (lane.ring[place & lastSlot_] != constraint)
                lane.ring[kept++ & lastSlot_] = lane.ring[place & lastSlot_];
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

    std::size_t lastSlot_;
    std::vector<Flags> flags_;
    std::array<Lane, 2> lanes_;
};

} // namespace quarbor
