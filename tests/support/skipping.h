#pragma once

#include <QStandardPaths>
#include <QTest>

// Some checks need a program or a device that a developer's machine may lack. They say so with these macros, and never
// with a bare QSKIP or an `if`, so that no check is left out unnoticed.

/// Unless the condition holds, ends the current test and reports it as skipped, with the reason. If the environment
/// variable CI is set, the test fails instead, because continuous integration has to run every check.
#define QUARBOR_NEEDS(condition, reason)                                                                               \
    do {                                                                                                               \
        if (!(condition)) {                                                                                            \
            if (qEnvironmentVariableIsSet("CI"))                                                                       \
                QFAIL(reason ", and CI may not skip a check");                                                         \
            QSKIP(reason);                                                                                             \
        }                                                                                                              \
    } while (false)

/// The same for a program that must be on the PATH. Its name is a string literal.
#define QUARBOR_NEEDS_PROGRAM(name)                                                                                    \
    QUARBOR_NEEDS(!QStandardPaths::findExecutable(name).isEmpty(), name " is not installed")
