#pragma once

#include "base/types.h"

#include <vector>

namespace quarbor {

/// The values that a variable starts with: a whole range, or a list. Never empty.
class ValueSet {
public:
    ValueSet() = default;
    static ValueSet range(Value min, Value max);
    static ValueSet single(Value value) { return range(value, value); }
    /// A range whose ends may lie beyond ±maxValue, where it is cut off. If it is cut, what is left must be wide.
    static ValueSet upToCap(Interval reach);
    static ValueSet of(std::vector<Value> values);

    Value min() const { return bounds_.min; }
    Value max() const { return bounds_.max; }
    /// The bounds, with ±(maxValue + 1) for an end that the cap has cut off.
    Interval reach() const { return {min() - (isCutBelow_ ? 1 : 0), max() + (isCutAbove_ ? 1 : 0)}; }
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
    bool isCutBelow_ = false, isCutAbove_ = false;
};

} // namespace quarbor
