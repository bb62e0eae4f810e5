#pragma once

#include <cstdio>
#include <cstdlib>

// Checks of the engine's invariants. The tests switch them on, and the program leaves them off. They are a switch and
// not a build option, so that the tests run the very code that users get.
namespace quarbor {

/// Whether QUARBOR_ASSERT checks its condition. Set it before any other thread starts.
inline bool checksInvariants = false;

[[noreturn, gnu::cold, gnu::noinline]] inline void reportBrokenInvariant(const char* condition, const char* file,
                                                                         int line) {
    std::fprintf(stderr, "%s:%d: this invariant does not hold: %s\n", file, line, condition);
    std::abort();
}

} // namespace quarbor

/// While the checks are off, the condition is not evaluated, and all that it costs is a look at the switch. That is
/// still too much for an innermost loop, so check a whole structure at the end of an operation instead.
#define QUARBOR_ASSERT(condition)                                                                                      \
    do {                                                                                                               \
        if (quarbor::checksInvariants) [[unlikely]]                                                                    \
            if (!(condition))                                                                                          \
                quarbor::reportBrokenInvariant(#condition, __FILE__, __LINE__);                                        \
    } while (false)
