#include "zinc/tokens.h"

#include "base/limits.h"

#include <algorithm>
#include <array>

namespace quarbor::zinc {
namespace {

bool isNumeral(char symbol) {
    return symbol >= '0' && symbol <= '9';
}

bool isInWord(char symbol) {
    return (symbol >= 'a' && symbol <= 'z') || (symbol >= 'A' && symbol <= 'Z') || isNumeral(symbol) || symbol == '_';
}

bool isOneOf(std::string_view characters, std::string_view text) {
    return text.size() == 1 && characters.find(text.front()) != std::string_view::npos;
}

/// A text may hold an expression as \( ), with texts of its own inside.
std::size_t endOfText(std::string_view source, std::size_t at, int depth) {
    for (++at; at < source.size() && source[at] != '\n'; ++at) {
        if (source[at] == '"')
            return at + 1;
        if (source[at] != '\\' || ++at == source.size() || source[at] != '(' || depth > limits::flatZincNesting)
            continue;
        for (int open = 1; open > 0 && ++at < source.size();) {
            open += source[at] == '(' ? 1 : 0;
            open -= source[at] == ')' ? 1 : 0;
            at = source[at] == '"' ? endOfText(source, at, depth + 1) - 1 : at;
        }
    }
    return std::min(at, source.size());
}

std::pair<Token::Kind, std::size_t> firstToken(std::string_view rest) {
    using enum Token::Kind;
    const auto past = [&](std::string_view end, std::size_t from) {
        return std::min(rest.find(end, from), rest.size() - std::min(rest.size(), end.size())) + end.size();
    };
    const auto lengthWhile = [&](auto test) {
        return static_cast<std::size_t>(std::find_if_not(rest.begin() + 1, rest.end(), test) - rest.begin());
    };
    if (rest.front() == '%')
        return {Comment, std::min(rest.find('\n'), rest.size())};
    if (rest.starts_with("/*"))
        return {Comment, past("*/", 2)};
    if (rest.front() == '"')
        return {Text, endOfText(rest, 0, 0)};
    if (const std::size_t end = rest.front() == '\'' ? rest.find_first_of("'\n", 1) : 0;
        end > 0 && end < rest.size() && rest[end] == '\'')
        return {Word, end + 1};
    if (isInWord(rest.front()))
        return {isNumeral(rest.front()) ? Number : Word, lengthWhile(isInWord)};
    if (rest.starts_with("::") || rest.starts_with("..") || rest.starts_with("/\\") || rest.starts_with("\\/"))
        return {Symbol, 2};
    return {Symbol, lengthWhile(continuesCharacter)};
}

} // namespace

LineColumn Token::end() const {
    return {line, column + countOf(text) - static_cast<int>(std::ranges::count_if(text, continuesCharacter)) - 1};
}

int Token::nesting() const {
    if (kind != Kind::Symbol)
        return 0;
    return (isOneOf("([{", text) ? 1 : 0) - (isOneOf(")]}", text) ? 1 : 0);
}

std::string Token::unquoted() const {
    const bool isQuoted = text.size() > 1 && (text.front() == '"' || text.front() == '\'');
    return std::string(isQuoted ? text.substr(1, text.size() - 2) : text);
}

std::vector<Token> tokensOf(std::string_view source, bool keepsComments) {
    std::vector<Token> tokens;
    for (int line = 1, column = 1; !source.empty();) {
        const auto [kind, length] = firstToken(source);
        const std::string_view text = source.substr(0, length);
        if (!isOneOf(" \t\n\r\f", text) && (keepsComments || kind != Token::Kind::Comment))
            tokens.push_back({kind, text, line, column});
        for (const char byte : text) {
            line += byte == '\n' ? 1 : 0;
            column = byte == '\n' ? 1 : column + static_cast<int>(!continuesCharacter(byte));
        }
        source.remove_prefix(text.size());
    }
    return tokens;
}

std::size_t findOutsideBrackets(Tokens tokens, std::string_view text) {
    std::size_t place = 0;
    for (int depth = 0; place < tokens.size() && (depth > 0 || !tokens[place].is(text)); ++place)
        depth = std::max(0, depth + tokens[place].nesting());
    return place;
}

std::vector<Tokens> splitAt(Tokens tokens, std::string_view separator) {
    std::vector<Tokens> parts;
    while (!tokens.empty()) {
        const std::size_t end = findOutsideBrackets(tokens, separator);
        if (end > 0)
            parts.push_back(tokens.first(end));
        tokens = tokens.subspan(std::min(end + 1, tokens.size()));
    }
    return parts;
}

std::string textOf(Tokens tokens) {
    std::string text;
    for (const char* end = nullptr; const Token& token : tokens) {
        if (end != nullptr && end != token.text.data())
            text += ' ';
        text += token.text;
        end = token.text.data() + token.text.size();
    }
    return text;
}

bool isKeyword(std::string_view word) {
    static constexpr auto words = std::to_array<std::string_view>(
        {"ann",     "annotation", "any",       "array",   "bool",      "constraint", "default",  "diff",  "div",
         "else",    "elseif",     "endif",     "enum",    "false",     "float",      "function", "if",    "in",
         "include", "int",        "intersect", "let",     "list",      "maximize",   "minimize", "mod",   "not",
         "of",      "opt",        "output",    "par",     "predicate", "record",     "satisfy",  "set",   "solve",
         "string",  "subset",     "superset",  "symdiff", "test",      "then",       "true",     "tuple", "type",
         "union",   "var",        "where",     "xor"});
    return std::ranges::binary_search(words, word);
}

std::string spelledName(const std::string& name) {
    const bool isPlain = !name.empty() && !isNumeral(name.front()) && std::ranges::all_of(name, isInWord);
    return isPlain && !isKeyword(name) ? name : '\'' + name + '\'';
}

} // namespace quarbor::zinc
