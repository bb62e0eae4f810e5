#include "model/value_set.h"

#include "base/limits.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace quarbor {

ValueSet ValueSet::range(Value min, Value max) {
    if (min > max)
        throw std::invalid_argument("a domain needs at least one value");
    ValueSet set;
    set.bounds_ = {min, max};
    return set;
}

ValueSet ValueSet::upToCap(Interval reach) {
    ValueSet set = range(std::max(reach.min, -maxValue), std::min(reach.max, maxValue));
    set.isCutBelow_ = reach.min < -maxValue;
    set.isCutAbove_ = reach.max > maxValue;
    return set;
}

ValueSet ValueSet::of(std::vector<Value> values) {
    if (values.empty())
        throw std::invalid_argument("a domain needs at least one value");
    std::ranges::sort(values);
    values.erase(std::unique(values.begin(), values.end()), values.end());
    ValueSet set = range(values.front(), values.back());
    if (set.size() != std::ssize(values))
        set.listed_ = std::move(values);
    return set;
}

Value ValueSet::size() const {
    return isRange() ? max() - min() + 1 : std::ssize(listed_);
}

bool ValueSet::isWide() const {
    return isRange() && size() > limits::listedValues;
}

bool ValueSet::contains(Value value) const {
    return isRange() ? bounds_.contains(value) : std::ranges::binary_search(listed_, value);
}

std::vector<Value> ValueSet::values() const {
    if (!isRange())
        return listed_;
    std::vector<Value> all(size());
    std::iota(all.begin(), all.end(), min());
    return all;
}

} // namespace quarbor
