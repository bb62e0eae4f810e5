#pragma once

#include <cstddef>
#include <cstdint>

// Every call that differs between operating systems.
namespace quarbor::platform {

std::int64_t physicalMemoryBytes();
/// Whether a window could be opened.
bool hasDisplay();
bool errorsGoToTerminal();

/// Asks the system to map a large block in large pages. With small pages, the page faults would take longer than
/// filling the memory does.
void preferLargePages(void* block, std::size_t bytes);

template <class Container>
void reserveInLargePages(Container& container, std::size_t count) {
    container.reserve(count);
    preferLargePages(container.data(), container.capacity() * sizeof(*container.data()));
}

/// Waits until the open file is on the disk. Some file systems report a full disk only at this point. On failure it
/// returns false and sets errno.
bool flushToDisk(int descriptor);
/// After this call, a write past the limit on file sizes fails with an error instead of ending the program.
void surviveFileSizeLimit();
/// Likewise for a write to a pipe whose reader has gone.
void surviveClosedPipe();

/// While an object of this class exists, Ctrl+C or a request to terminate only sets a flag, so that the program can
/// finish cleanly. A second Ctrl+C ends the program at once.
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
