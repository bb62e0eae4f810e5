#pragma once

#include <cstdint>
#include <utility>

namespace quarbor {

/// SplitMix64 with its own uniform sampling, because the standard distributions differ between libraries.
class Random {
public:
    explicit Random(std::uint64_t seed) : state_(seed) {}

    /// Makes a new seed from a seed and a number, such as that of a child node. Different numbers give unrelated seeds.
    static std::uint64_t derive(std::uint64_t seed, std::uint64_t branch) {
        return Random(Random(seed).next() + branch).next();
    }

    std::uint64_t next() {
        state_ += 0x9e3779b97f4a7c15U;
        std::uint64_t mixed = state_;
        mixed = (mixed ^ (mixed >> 30U)) * 0xbf58476d1ce4e5b9U;
        mixed = (mixed ^ (mixed >> 27U)) * 0x94d049bb133111ebU;
        return mixed ^ (mixed >> 31U);
    }

    /// Uniform in [0, count).
    template <class Integer>
    Integer below(Integer count) {
        const auto range = static_cast<std::uint64_t>(count);
        // This is 2⁶⁴ mod range. Draws below it are rejected, so that every remainder is equally likely.
        const std::uint64_t rejectBelow = (0 - range) % range;
        std::uint64_t drawn = next();
        while (drawn < rejectBelow)
            drawn = next();
        return static_cast<Integer>(drawn % range);
    }

    /// Uniform in [0, 1).
    double fraction() { return static_cast<double>(next() >> 11U) * 0x1p-53; }
    bool chance(double probability) { return fraction() < probability; }

    template <class Container>
    void shuffle(Container& items) {
        for (std::size_t count = items.size(); count > 1; --count)
            std::swap(items[count - 1], items[below(count)]);
    }

private:
    std::uint64_t state_;
};

} // namespace quarbor
