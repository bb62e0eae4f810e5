#pragma once

#include "circuit/compiled/compiler.h"

namespace quarbor::gates {

/// OpenQASM 2.0 with qelib1.inc. Each block is a gate definition. Throws NotCompilable if it would pass 250 MB.
std::string qasmText(const CompiledWalk& walk);

} // namespace quarbor::gates
