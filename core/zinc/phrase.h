#pragma once

#include <string>
#include <vector>

namespace quarbor::zinc {

/// A piece of text that knows its own structure, so that it can be shortened and still show what it says.
///
/// Cutting `sum(i in 1..n)(weight[i] * take[i]) <= capacity` at the end would lose the comparison. Shortening a phrase
/// keeps the outer operators and the short parts, and puts "…" in place of the long parts inside them.
class Phrase {
public:
    /// Text that is never cut, such as a name, an operator or a bracket.
    explicit Phrase(std::string word);
    /// Parts that follow each other.
    static Phrase sequence(std::vector<Phrase> parts);
    /// Items with a separator between them. The middle ones may be left out.
    static Phrase list(std::vector<Phrase> items, std::string separator);

    /// At most `width` characters, unless even the outermost words need more.
    std::string text(int width) const;

private:
    Phrase() = default;
    bool isWord() const { return parts_.empty(); }
    /// Whether it has enough items for some to be left out.
    bool isLongList() const;
    /// The room that its own words need, with "…" for each of its other parts.
    int leastLength() const;
    std::string shortenedList(int width) const;

    /// The whole text of a word, or the separator of a list.
    std::string text_;
    std::vector<Phrase> parts_;
    int length_ = 0;
};

/// The number of characters in a text in UTF-8.
int lengthOf(std::string_view text);

/// Prose of at most `width` characters. If it is longer, whole words are left out of its middle.
std::string shortenedProse(std::string_view text, int width);

} // namespace quarbor::zinc
