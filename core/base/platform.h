#pragma once

#include <cstddef>
#include <cstdint>

// Every call that differs between operating systems.
namespace quarbor::platform {

std::int64_t physicalMemoryBytes();
/// Whether a window could be opened.
bool hasDisplay();
bool errorsGoToTerminal();

/// Asks for a large block to be mapped in large pages, since touching small ones takes longer than filling them.
void preferLargePages(void* block, std::size_t bytes);

template <class Container>
void reserveInLargePages(Container& container, std::size_t count) {
    container.reserve(count);
    preferLargePages(container.data(), container.capacity() * sizeof(*container.data()));
}

/// Waits until the open file is on the disk, where some file systems first notice that it is full. Sets errno.
bool flushToDisk(int descriptor);
/// A write past the limit on file sizes then fails with an error, instead of ending the program.
void surviveFileSizeLimit();
/// Likewise for a write to a pipe whose reader has gone.
void surviveClosedPipe();

/// While one lives, the first Ctrl+C or request to terminate is only noted. A second ends the program.
class InterruptGuard {
public:
    InterruptGuard();
    InterruptGuard(const InterruptGuard&) = delete;
    InterruptGuard& operator=(const InterruptGuard&) = delete;
    ~InterruptGuard();

    static bool wasInterrupted();
    /// Ends the program as the noted interrupt would have, so that a shell's loop ends too.
    static void passOn();
};

} // namespace quarbor::platform
