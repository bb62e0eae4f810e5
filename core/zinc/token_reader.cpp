#include "zinc/token_reader.h"

#include <algorithm>
#include <array>

namespace quarbor::zinc {
namespace {

struct Spelling {
    std::string_view written, usual;
};

/// The symbols that are made of several tokens or have another spelling. One that begins another comes after it.
constexpr auto otherSpellings = std::to_array<Spelling>(
    {{"<->", "<->"}, {"<..<", "<..<"},   {"<..", "<.."}, {"..<", "..<"}, {"<-", "<-"},    {"<=", "<="},
     {"<>", "<>"},   {"->", "->"},       {">=", ">="},   {"==", "="},    {"!=", "!="},    {"++", "++"},
     {"~!=", "~!="}, {"~+", "~+"},       {"~-", "~-"},   {"~*", "~*"},   {"~=", "~="},    {"~/", "~/"},
     {"↔", "<->"},   {"→", "->"},        {"←", "<-"},    {"¬", "not"},   {"∨", "\\/"},    {"∧", "/\\"},
     {"≠", "!="},    {"≤", "<="},        {"≥", ">="},    {"∈", "in"},    {"⊆", "subset"}, {"⊇", "superset"},
     {"∪", "union"}, {"∩", "intersect"}, {"^-1(", "⁻¹"}, {"⁻¹", "⁻¹"}});

} // namespace

const Token& TokenReader::token(std::size_t ahead) const {
    static const Token pastTheEnd;
    return place_ + ahead < tokens_.size() ? tokens_[place_ + ahead] : pastTheEnd;
}

bool TokenReader::isJoined(std::size_t ahead) const {
    if (place_ + ahead == 0 || place_ + ahead >= tokens_.size())
        return false;
    const std::string_view before = tokens_[place_ + ahead - 1].text;
    return before.data() + before.size() == token(ahead).text.data();
}

void TokenReader::findSymbol() {
    constexpr std::string_view neverJoined = ",()[]{}|:";
    symbol_ = token().text;
    width_ = 1;
    if (token().kind != Token::Kind::Symbol || neverJoined.find(symbol_) != std::string_view::npos)
        return;
    for (const Spelling& spelling : otherSpellings) {
        std::string_view rest = spelling.written;
        std::size_t width = 0;
        for (; !rest.empty() && (width == 0 || isJoined(width)) && rest.starts_with(token(width).text); ++width)
            rest.remove_prefix(token(width).text.size());
        if (rest.empty()) {
            symbol_ = spelling.usual;
            // The bracket after `^-1` only tells an inverse from a power, and is a token of its own.
            width_ = spelling.written.ends_with('(') ? width - 1 : width;
            return;
        }
    }
}

const Token& TokenReader::tokenAfterBrackets() {
    if (partners_.empty()) {
        partners_.assign(tokens_.size(), tokens_.size());
        std::vector<std::size_t> open;
        for (std::size_t place = 0; place < tokens_.size(); ++place) {
            if (tokens_[place].nesting() > 0) {
                open.push_back(place);
            } else if (tokens_[place].nesting() < 0 && !open.empty()) {
                partners_[open.back()] = place;
                open.pop_back();
            }
        }
    }
    return token(partners_[place_] - place_ + 1);
}

void TokenReader::advance() {
    if (isAtEnd())
        throw SyntaxError();
    place_ += width_;
    findSymbol();
}

bool TokenReader::take(std::string_view wanted) {
    if (symbol_ != wanted)
        return false;
    advance();
    return true;
}

void TokenReader::expect(std::string_view wanted) {
    if (!take(wanted))
        throw SyntaxError();
}

std::string TokenReader::takeName() {
    if (token().kind != Token::Kind::Word)
        throw SyntaxError();
    std::string name = token().unquoted();
    advance();
    return name;
}

Span TokenReader::spanFrom(LineColumn first) const {
    return {first, place_ == 0 ? first : tokens_[place_ - 1].end()};
}

} // namespace quarbor::zinc
