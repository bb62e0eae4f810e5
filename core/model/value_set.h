#pragma once

#include "model/types.h"

#include <vector>

namespace quarbor {

/// The values that a variable starts with: a whole range, or a list. Never empty.
class ValueSet {
public:
    ValueSet() = default;
    static ValueSet range(Value min, Value max);
    static ValueSet single(Value value) { return range(value, value); }
    static ValueSet of(std::vector<Value> values);

    Value min() const { return bounds_.min; }
    Value max() const { return bounds_.max; }
    Value size() const;
    bool isRange() const { return listed_.empty(); }
    /// Too large to keep value by value, so only its bounds move.
    bool isWide() const;
    bool contains(Value value) const;
    /// Sorted. Not for a wide set.
    std::vector<Value> values() const;

private:
    Interval bounds_;
    std::vector<Value> listed_;
};

} // namespace quarbor
