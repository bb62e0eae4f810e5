#pragma once

#include <cstdint>
#include <string>

namespace quarbor {

/// The part that a file plays in a run of MiniZinc.
enum class ZincFileKind : std::uint8_t { Model, Data, Checker, Project, Other };

/// MiniZinc goes by the name alone: .mzn, .dzn or .json, .mzc.mzn or .mzc, and .mzp.
ZincFileKind zincKindOf(const std::string& path);

} // namespace quarbor
