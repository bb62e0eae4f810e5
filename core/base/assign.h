#pragma once

#include <type_traits>

namespace quarbor {

/// Gives `kept` the value, and tells whether that changed it.
template <class T>
bool assignIfDifferent(T& kept, const std::type_identity_t<T>& value) {
    if (kept == value)
        return false;
    kept = value;
    return true;
}

} // namespace quarbor
