#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <span>
#include <tuple>

namespace quarbor {

/// A stack of plain records for the innermost loops. Unlike std::vector's, its push is always inlined, and leaves the
/// record for the caller to fill in place.
template <class Record>
class Stack {
public:
    std::uint32_t size() const { return size_; }
    bool isEmpty() const { return size_ == 0; }
    Record& operator[](std::uint32_t place) { return records_.get()[place]; }
    const Record& operator[](std::uint32_t place) const { return records_.get()[place]; }
    std::span<Record> from(std::uint32_t place) { return {records_.get() + place, size_ - place}; }

    [[gnu::always_inline]] Record& push() {
        if (size_ == capacity_) [[unlikely]]
            grow();
        return records_.get()[size_++];
    }
    /// Use this where the condition is unpredictable. It needs no `if`, so the processor cannot guess wrong.
    void pushIf(bool isWanted, const Record& record) {
        push() = record;
        size_ -= static_cast<std::uint32_t>(!isWanted);
    }
    const Record& pop() { return records_.get()[--size_]; }
    void clear() { size_ = 0; }
    void dropFirst(std::uint32_t count) {
        std::ranges::copy(from(count), records_.get());
        size_ -= count;
    }

private:
    [[gnu::noinline]] void grow() {
        static_assert(std::is_trivially_copyable_v<Record>);
        const std::uint32_t wanted = std::max(2 * capacity_, 16U);
        // For a large block, realloc remaps the pages instead of copying them, which makes it faster than std::vector.
        void* larger = wanted > capacity_ ? std::realloc(records_.get(), wanted * sizeof(Record)) : nullptr;
        if (larger == nullptr)
            throw std::bad_alloc();
        std::ignore = records_.release();
        records_.reset(static_cast<Record*>(larger));
        capacity_ = wanted;
    }

    struct Free {
        void operator()(Record* records) const { std::free(records); }
    };

    std::unique_ptr<Record, Free> records_;
    std::uint32_t size_ = 0, capacity_ = 0;
};

} // namespace quarbor
