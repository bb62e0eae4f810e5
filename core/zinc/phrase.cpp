#include "zinc/phrase.h"

#include "zinc/tokens.h"

#include <algorithm>
#include <numeric>

namespace quarbor::zinc {
namespace {

/// The offset in bytes of the character with that number, counting from 0.
std::size_t offsetOfCharacter(std::string_view text, int number) {
    std::size_t offset = 0;
    for (; offset < text.size() && (number > 0 || continuesCharacter(text[offset])); ++offset)
        number -= continuesCharacter(text[offset]) ? 0 : 1;
    return offset;
}

} // namespace

int lengthOf(std::string_view text) {
    return countOf(text) - static_cast<int>(std::ranges::count_if(text, continuesCharacter));
}

Phrase::Phrase(std::string word) : text_(std::move(word)), length_(lengthOf(text_)) {}

Phrase Phrase::sequence(std::vector<Phrase> parts) {
    return list(std::move(parts), {});
}

Phrase Phrase::list(std::vector<Phrase> items, std::string separator) {
    if (items.size() <= 1)
        return items.empty() ? Phrase(std::string()) : std::move(items.front());
    Phrase whole;
    whole.length_ = (countOf(items) - 1) * lengthOf(separator);
    for (const Phrase& item : items)
        whole.length_ += item.length_;
    whole.text_ = std::move(separator);
    whole.parts_ = std::move(items);
    return whole;
}

bool Phrase::isLongList() const {
    constexpr std::size_t longestWholeList = 4;
    return !text_.empty() && parts_.size() > longestWholeList;
}

int Phrase::leastLength() const {
    const auto leastOf = [](const Phrase& part) { return part.isWord() ? part.length_ : 1; };
    if (isLongList())
        return leastOf(parts_.front()) + leastOf(parts_.back()) + (2 * lengthOf(text_)) + 1;
    int length = (countOf(parts_) - 1) * lengthOf(text_);
    for (const Phrase& part : parts_)
        length += leastOf(part);
    return length;
}

/// Keeps the last item, and as many of the first ones as there is room for.
std::string Phrase::shortenedList(int width) const {
    std::vector<Phrase> kept{parts_.front()};
    int used = parts_.front().length_ + parts_.back().length_ + (2 * lengthOf(text_)) + 1;
    for (std::size_t place = 1; place + 2 < parts_.size(); ++place) {
        used += parts_[place].length_ + lengthOf(text_);
        if (used > width)
            break;
        kept.push_back(parts_[place]);
    }
    kept.emplace_back("…");
    kept.push_back(parts_.back());
    std::vector<Phrase> pieces;
    for (Phrase& item : kept) {
        if (!pieces.empty())
            pieces.emplace_back(text_);
        pieces.push_back(std::move(item));
    }
    return sequence(std::move(pieces)).text(width);
}

std::string Phrase::text(int width) const {
    if (isWord())
        return text_;
    if (length_ > width && isLongList())
        return shortenedList(width);
    // The room is shared out from the shortest part up. Each may have an equal share of what the earlier ones left.
    std::vector<int> order(parts_.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int place) { return parts_[place].isWord() ? 0 : parts_[place].length_; });
    std::vector<std::string> texts(parts_.size());
    int room = width - ((countOf(parts_) - 1) * lengthOf(text_));
    for (int waiting = countOf(parts_); const int place : order) {
        const Phrase& part = parts_[place];
        const int share = length_ <= width ? part.length_ : room / waiting--;
        texts[place] = part.isWord() || part.length_ <= share || part.leastLength() <= share ? part.text(share) : "…";
        room -= lengthOf(texts[place]);
    }
    std::string joined = texts.front();
    for (std::size_t place = 1; place < texts.size(); ++place)
        joined.append(text_).append(texts[place]);
    return joined;
}

std::string shortenedProse(std::string_view text, int width) {
    const int length = lengthOf(text);
    if (length <= width)
        return std::string(text);
    // The start says what the text is about, so it gets more room than the end.
    const int room = width - lengthOf(" … ");
    std::string_view start = text.substr(0, offsetOfCharacter(text, room * 3 / 5));
    if (const std::size_t gap = start.rfind(' '); gap != std::string_view::npos && text[start.size()] != ' ')
        start = start.substr(0, gap);
    std::string_view end = text.substr(offsetOfCharacter(text, length - (room - lengthOf(start))));
    if (const std::size_t gap = end.find(' '); gap != std::string_view::npos && *(end.data() - 1) != ' ')
        end.remove_prefix(gap + 1);
    return std::string(start).append(" … ").append(end);
}

} // namespace quarbor::zinc
