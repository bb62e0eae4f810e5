#pragma once

#include <fmt/format.h>

#include <concepts>
#include <cstdint>
#include <functional>

namespace quarbor {

/// The type of `none`.
struct None {
    constexpr operator std::int32_t() const { return -1; } // NOLINT(google-explicit-constructor)
};

/// Stands for "no variable", "no node" and so on. As a plain number it is -1.
inline constexpr None none;

/// The number of a variable, a constraint or a node, which `Tag` tells apart.
///
/// It can be used like an int, as an index or in a loop, and compiles to the same code. But one kind cannot be passed
/// as another, assigned to it or compared with it, so mixing them up is an error at compile time.
template <class Tag>
class Number {
public:
    Number() = default;
    // NOLINTBEGIN(google-explicit-constructor): it stands in for an int.
    template <std::integral Integer>
    constexpr Number(Integer value) : value_(static_cast<std::int32_t>(value)) {}
    constexpr Number(None nothing) : value_(nothing) {}
    template <class OtherTag>
    Number(Number<OtherTag>) = delete;
    constexpr operator std::int32_t() const { return value_; }
    // NOLINTEND(google-explicit-constructor)

    constexpr Number& operator+=(std::int32_t distance) {
        value_ += distance;
        return *this;
    }
    constexpr Number& operator-=(std::int32_t distance) { return *this += -distance; }
    constexpr Number& operator++() { return *this += 1; }
    constexpr Number& operator--() { return *this -= 1; }
    constexpr Number operator++(int) { return value_++; }
    constexpr Number operator--(int) { return value_--; }

private:
    std::int32_t value_;
};

template <class Tag, class OtherTag>
requires(!std::same_as<Tag, OtherTag>) bool operator==(Number<Tag>, Number<OtherTag>) = delete;

template <class Tag, class OtherTag>
requires(!std::same_as<Tag, OtherTag>) void operator<=>(Number<Tag>, Number<OtherTag>) = delete;

} // namespace quarbor

template <class Tag>
struct std::hash<quarbor::Number<Tag>> : std::hash<std::int32_t> {};

template <class Tag>
struct fmt::formatter<quarbor::Number<Tag>> : fmt::formatter<std::int32_t> {};
