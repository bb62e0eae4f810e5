#pragma once

#include "model/recording.h"

// CP-Profiler messages, written apart from the program's own encoder.
namespace quarbor::test {

std::string startMessage(const std::string& name);
std::string nodeMessage(int id, int parent, int children, Recording::Status status, const std::string& label = {},
                        const std::string& nogood = {}, const std::string& info = {});

/// Eight nodes: a solution that comes again as a failure, a restart, a failure and a skipped branch.
std::string streamWithRestart();

} // namespace quarbor::test
