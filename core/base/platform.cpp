#include "base/platform.h"

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <memory>

#include <sys/mman.h>
#include <unistd.h>

namespace quarbor::platform {
namespace {

constexpr std::array interrupts{SIGINT, SIGTERM, SIGHUP};
volatile std::sig_atomic_t notedInterrupt = 0;

void noteInterrupt(int number) {
    notedInterrupt = number;
    // Let a second Ctrl+C end the program. Other signals stay caught, because `timeout` always sends its signal twice.
    if (number == SIGINT)
        std::signal(number, SIG_DFL);
}

void handleInterrupts(void (*handler)(int)) {
    // Under nohup, a hang-up stays ignored.
    for (const int number : interrupts)
        if (std::signal(number, handler) == SIG_IGN && number == SIGHUP)
            std::signal(number, SIG_IGN);
}

} // namespace

std::int64_t physicalMemoryBytes() {
    return std::int64_t{sysconf(_SC_PHYS_PAGES)} * sysconf(_SC_PAGESIZE);
}

bool hasDisplay() {
#ifdef __APPLE__
    return true;
#else
    return std::ranges::any_of(std::array{"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}, [](const char* name) {
        const char* const value = std::getenv(name);
        return value != nullptr && *value != '\0';
    });
#endif
}

void preferLargePages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t bytes) {
#ifdef MADV_HUGEPAGE
    constexpr std::size_t largePage = 2 << 20;
    if (std::align(largePage, largePage, block, bytes) != nullptr)
        madvise(block, bytes - (bytes % largePage), MADV_HUGEPAGE);
#endif
}

bool errorsGoToTerminal() {
    return isatty(STDERR_FILENO) != 0;
}

bool flushToDisk(int descriptor) {
    // EINVAL means a file that cannot be synchronised, such as a pipe.
    return fsync(descriptor) == 0 || errno == EINVAL;
}

void surviveFileSizeLimit() {
    std::signal(SIGXFSZ, SIG_IGN);
}

void surviveClosedPipe() {
    std::signal(SIGPIPE, SIG_IGN);
}

InterruptGuard::InterruptGuard() {
    notedInterrupt = 0;
    handleInterrupts(noteInterrupt);
}

InterruptGuard::~InterruptGuard() {
    handleInterrupts(SIG_DFL);
}

bool InterruptGuard::wasInterrupted() {
    return notedInterrupt != 0;
}

void InterruptGuard::passOn() {
    handleInterrupts(SIG_DFL);
    if (wasInterrupted())
        std::raise(notedInterrupt);
}

} // namespace quarbor::platform
