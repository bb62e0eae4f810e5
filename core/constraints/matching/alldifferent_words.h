#pragma once

#include "model/domains.h"

#include <array>
#include <optional>

namespace quarbor {

/// Domain-consistent alldifferent for runs that nobody watches, when all the values fit in one word.
/// It is the one twin of the shared graph code, and a property test holds the two equal.
class WordAllDifferent {
public:
    /// Nothing if the scope's values span more than 64. The variables must be distinct.
    static std::optional<WordAllDifferent> create(const Scope& vars, Domains& domains);

    bool run(Domains& domains);

private:
    /// A set of values, or of places in members_.
    using Word = std::uint64_t;
    static constexpr int wordBits = 64;
    /// The aligned domain of each member.
    using Words = std::array<Word, wordBits>;

    struct Member {
        VarId variable = none;
        /// Its value in the last matching, which is usually still nearly right.
        Word matched = 0;
    };

    Word aligned(const Domains& domains, int member) const {
        return domains.wordFrom(members_[member].variable, lowest_);
    }
    bool match(const Words& domain, Word open, Word& used);
    bool augment(const Words& domain, int start, Word& used);
    /// Returns the members that lost values.
    Word keepSupported(Words& domain, Word used) const;

    std::vector<Member> members_;
    /// The value of bit 0.
    Value lowest_ = maxValue;
    Word everyone_ = 0;
    /// The note with the fixed members whose values are gone from all the others.
    std::size_t settledNote_ = 0;
    /// The member that is matched to each value.
    std::array<std::uint8_t, wordBits> owner_{};
};

} // namespace quarbor
