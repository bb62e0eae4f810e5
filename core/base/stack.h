#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <span>
#include <utility>

namespace quarbor {

/// A stack of plain records for the innermost loops. Unlike std::vector's, its push is always inlined, and leaves the
/// record for the caller to fill in place.
template <class Record>
class Stack {
public:
    std::uint32_t size() const { return size_; }
    bool isEmpty() const { return size_ == 0; }
    Record& operator[](std::uint32_t place) { return records_[place]; }
    const Record& operator[](std::uint32_t place) const { return records_[place]; }
    std::span<Record> from(std::uint32_t place) { return {records_.get() + place, size_ - place}; }

    [[gnu::always_inline]] Record& push() {
        if (size_ == capacity_) [[unlikely]]
            grow();
        return records_[size_++];
    }
    const Record& pop() { return records_[--size_]; }
    void clear() { size_ = 0; }
    void dropFirst(std::uint32_t count) {
        std::ranges::copy(from(count), records_.get());
        size_ -= count;
    }

private:
    [[gnu::noinline]] void grow() {
        if (capacity_ >= UINT32_MAX / 2)
            throw std::bad_alloc();
        capacity_ = std::max(2 * capacity_, 16U);
        auto larger = std::make_unique_for_overwrite<Record[]>(capacity_); // NOLINT(modernize-avoid-c-arrays)
        std::ranges::copy(from(0), larger.get());
        records_ = std::move(larger);
    }

    std::unique_ptr<Record[]> records_; // NOLINT(modernize-avoid-c-arrays)
    std::uint32_t size_ = 0, capacity_ = 0;
};

} // namespace quarbor
