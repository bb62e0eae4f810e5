#pragma once

#include "base/types.h"

#include <string_view>
#include <vector>

namespace quarbor {

struct NumberLine {
    int number = 0;
    std::vector<std::string_view> words;

    /// The word at this place as an integer. Throws InputError if it is not a whole number in the range. `what` names
    /// the number in the message.
    Value integer(std::size_t place, std::string_view what, Interval allowed) const;
};

/// The lines of a file of bare numbers, cut at spaces, commas and semicolons. It leaves out comments after # or //,
/// the titles above the first number, and later headings that hold no digit. Throws NotThisFormat if none is left.
std::vector<NumberLine> numberLinesOf(std::string_view text);

} // namespace quarbor
