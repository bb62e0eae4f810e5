#pragma once

#include <type_traits>

namespace quarbor {

/// Assigns the value to `target`, and returns whether that changed it.
template <class T>
bool assignIfDifferent(T& target, const std::type_identity_t<T>& value) {
    if (target == value)
        return false;
    target = value;
    return true;
}

} // namespace quarbor
