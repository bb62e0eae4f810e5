#include "io/flatzinc/comment_names.h"

#include "io/text/text.h"
#include "zinc/phrase.h"
#include "zinc/tokens.h"

#include <set>

namespace quarbor::minizinc {
namespace {

bool looksLikeCode(std::string_view line) {
    return line.ends_with(';') || (line.starts_with("constraint") && CharacterSet("([=<>").occursIn(line));
}

/// The lines of one or more comments, without their marks and decoration. Commented-out code ends the prose before it,
/// which was about that code.
void addProse(std::string_view comment, std::vector<std::string_view>& lines) {
    for (const std::string_view written : split(comment, "\n")) {
        const std::string_view line = trimmed(written, " \t%/*-=#_~+");
        if (looksLikeCode(line))
            lines.clear();
        else if (std::ranges::any_of(line, [](char each) { return isLetter(each) || zinc::continuesCharacter(each); }))
            lines.push_back(line);
    }
}

std::string nameOfProse(const std::vector<std::string_view>& lines) {
    constexpr int longestName = 60;
    std::string prose;
    for (const std::string_view line : lines) {
        // A line that starts with a capital is a new sentence, even if the one before has no full stop.
        if (!prose.empty() && isLetter(line.front()) && line.front() == upperCase(line.front()))
            break;
        for (const std::string_view word : wordsOf(line))
            prose.append(prose.empty() ? "" : " ").append(word);
    }
    // The full stop of "1. " or "e.g. " does not end a sentence.
    constexpr std::size_t shortestSentence = 12;
    std::size_t end = prose.find(". ", shortestSentence);
    while (end != std::string::npos && prose[end - 2] == '.')
        end = prose.find(". ", end + 1);
    return zinc::shortenedProse(trimmed(std::string_view(prose).substr(0, end), " .:,"), longestName);
}

/// Such a heading stands above the first of many constraints, and says nothing about it.
bool isSectionHeading(std::string_view name) {
    static const std::set<std::string> headings{"CONSTRAINTS", "THE CONSTRAINTS", "MODEL", "THE MODEL"};
    return headings.contains(upperCase(name));
}

} // namespace

std::map<int, std::string> commentNamesByLine(std::string_view source) {
    std::map<int, std::string> names;
    std::vector<std::string_view> prose;
    int lastLineOfCode = 0;
    int lastLineOfComment = 0;
    for (const zinc::Token& token : zinc::tokensOf(source, true)) {
        if (token.line > lastLineOfComment + 1)
            prose.clear();
        if (token.kind != zinc::Token::Kind::Comment) {
            if (const std::string name = nameOfProse(prose); !name.empty() && !isSectionHeading(name))
                names[token.line] = name;
            prose.clear();
            lastLineOfCode = token.line;
        } else if (token.line > lastLineOfCode) {
            addProse(token.text, prose);
            lastLineOfComment = token.line + static_cast<int>(std::ranges::count(token.text, '\n'));
        }
    }
    return names;
}

} // namespace quarbor::minizinc
