#pragma once

#include "zinc/syntax.h"

namespace quarbor::zinc {

/// Thrown inside the parser when the tokens do not follow the grammar. It never leaves the parser.
struct SyntaxError {};

/// The parser's place in a run of tokens. It joins the characters of an operator such as `<->` into one symbol, and
/// gives an operator that has several spellings its usual one.
class TokenReader {
public:
    explicit TokenReader(Tokens tokens) : tokens_(tokens) { findSymbol(); }

    bool isAtEnd() const { return place_ >= tokens_.size(); }
    /// The next word or symbol. It is empty at the end.
    std::string_view symbol() const { return symbol_; }
    /// The next token, or a later one. Past the end it is an empty symbol.
    const Token& token(std::size_t ahead = 0) const;
    /// Whether that token follows the one before it with no space between.
    bool isJoined(std::size_t ahead) const;
    /// The next token must be an opening bracket. Returns the token after the matching closing one.
    const Token& tokenAfterBrackets();

    void advance();
    /// Advances if the next symbol is this one, and tells whether it was.
    bool take(std::string_view wanted);
    void expect(std::string_view wanted);
    std::string takeName();

    /// From that place to the end of the last token that was taken.
    Span spanFrom(LineColumn first) const;

private:
    void findSymbol();

    Tokens tokens_;
    std::size_t place_ = 0;
    std::string_view symbol_;
    /// How many tokens the symbol takes up.
    std::size_t width_ = 1;
    /// For each opening bracket, the place of its partner. It is filled in at the first need.
    std::vector<std::size_t> partners_;
};

} // namespace quarbor::zinc
