#include "io/minizinc/output_marks.h"

#include "zinc/tokens.h"

namespace quarbor::minizinc {

std::string withoutOutputMarks(std::string text) {
    const std::vector<zinc::Token> tokens = zinc::tokensOf(text);
    for (std::size_t place = 0; place + 1 < tokens.size(); ++place) {
        const zinc::Token& mark = tokens[place + 1];
        if (!tokens[place].is("::") || !(mark.is("add_to_output") || mark.is("output") || mark.is("no_output")))
            continue;
        for (const std::string_view word : {tokens[place].text, mark.text})
            text.replace(word.data() - text.data(), word.size(), word.size(), ' ');
    }
    return text;
}

} // namespace quarbor::minizinc
