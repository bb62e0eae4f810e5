#include "io/minizinc/optional_values.h"

#include "zinc/tokens.h"

#include <algorithm>

namespace quarbor::minizinc {
namespace {

using zinc::Token;

/// It has to be as short as `<>`, so that no column moves.
constexpr std::string_view nameOfAbsentValue = "qQ";

/// Whether the `<>` that starts at that token is one side of a comparison, and not the value of a declaration.
bool isCompared(const std::vector<Token>& tokens, std::size_t place) {
    const auto is = [&](std::size_t other, std::string_view text) {
        return other < tokens.size() && tokens[other].is(text);
    };
    const bool isAssigned = place == 2 || is(place - 3, ":") || is(place - 3, ";");
    return is(place + 2, "=") || (is(place - 1, "=") && !isAssigned);
}

} // namespace

std::string withSafeOptionalTests(std::string text) {
    const std::vector<Token> tokens = zinc::tokensOf(text);
    const bool isNameFree = std::ranges::count(tokens, nameOfAbsentValue, &Token::text) == 0;
    for (std::size_t place = 0; place + 1 < tokens.size(); ++place) {
        const Token& token = tokens[place];
        const Token& next = tokens[place + 1];
        const auto rename = [&](std::string_view name) {
            std::ranges::copy(name, text.begin() + (token.text.data() - text.data()));
        };
        if (token.is("absent") && next.is("("))
            rename("q_abs_");
        else if (token.is("occurs") && next.is("("))
            rename("q_occ_");
        else if (token.is("<") && next.is(">") && isNameFree && isCompared(tokens, place))
            rename(nameOfAbsentValue);
    }
    return text;
}

std::string_view safeOptionalTests() {
    return R"(
opt int: qQ = <>;
predicate q_abs_(var opt int: x) = absent(x);
predicate q_occ_(var opt int: x) = occurs(x);
predicate q_abs_(var opt bool: x) = absent(x);
predicate q_occ_(var opt bool: x) = occurs(x);
test q_abs_(opt $T: x) = absent(x);
test q_occ_(opt $T: x) = occurs(x);
test q_abs_(var $T: x) = false;
test q_occ_(var $T: x) = true;
test q_abs_($T: x) = false;
test q_occ_($T: x) = true;
)";
}

} // namespace quarbor::minizinc
