#pragma once

#include <QStringList>

#include <iosfwd>

namespace quarbor {

/// Runs one command, or opens the window. Returns 0 if the job ran, 2 for bad input or usage, and 1 otherwise.
int runCommandLine(const QStringList& words, std::ostream& out, std::ostream& errors);

} // namespace quarbor
