#pragma once

#include "circuit/compiled/compiler.h"

namespace quarbor::gates {

/// The circuit as OpenQASM 2.0, using the gates of qelib1.inc. Each block becomes a gate definition. Throws
/// NotCompilable if the text would be longer than 250 MB.
std::string qasmText(const CompiledWalk& walk);

} // namespace quarbor::gates
