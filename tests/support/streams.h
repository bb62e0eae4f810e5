#pragma once

#include "model/recording.h"

// CP-Profiler messages, written apart from the program's own encoder.
namespace quarbor::test {

std::string startMessage(const std::string& name);
std::string nodeMessage(int id, int parent, int children, Recording::Status status, const std::string& label = {},
                        const std::string& nogood = {}, const std::string& info = {});
std::string restartMessage();
std::string doneMessage();

/// The messages of a solver that finds the costs 9 and 8 (or, maximising, 7 and 8) and then refutes the next bound, as
/// Chuffed would send them. On the way it learns a fact at the root, and posts that bound again. The closing message
/// is left out, and the second solution becomes node 6.
std::vector<std::string> optimisingMessages(bool maximises = false);

/// Eight nodes: a solution that comes again as a failure, a restart, a failure and a skipped branch.
std::string streamWithRestart();

} // namespace quarbor::test
