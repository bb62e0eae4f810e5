#pragma once

#include <map>
#include <string>
#include <string_view>

namespace quarbor::minizinc {

/// For each line of code that has a comment directly above it, a name made of that comment: its first sentence,
/// shortened if it is long. Rules of dashes, code that was commented out and the heading "Constraints" give no name.
std::map<int, std::string> commentNamesByLine(std::string_view source);

} // namespace quarbor::minizinc
