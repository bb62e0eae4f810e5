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
    static std::optional<WordAllDifferent> create(const Scope& vars, const Domains& domains);

    bool run(Domains& domains);

private:
    using Word = std::uint64_t;
    static constexpr int wordBits = 64;

    struct Member {
        VarId variable = none;
        /// Aligns the variable's word with the others.
        unsigned shift = 0;
        /// Its value in the last matching, which is usually still nearly right.
        Word matched = 0;
    };
    /// The variables that are not fixed, as indices into members_, with their aligned domains.
    struct Open {
        int count = 0;
        std::array<std::uint8_t, wordBits> member;
        std::array<Word, wordBits> domain;
    };

    bool match(const Open& open, Word& used);
    bool augment(const Open& open, int start, Word& used);
    void keepSupported(Open& open, Word used) const;
    void store(Domains& domains, int member, Word aligned) const;

    std::vector<Member> members_;
    /// The place in Open of the variable that is matched to each value.
    std::array<std::uint8_t, wordBits> owner_{};
};

} // namespace quarbor
