#pragma once

#include "filter/bit_rows.h"

#include <array>
#include <optional>

namespace quarbor {

/// Régin's filter for alldifferent when all the values fit in one word, for runs that nobody watches. It finds
/// the same domains as the general code in core/graph, and the tests compare the two. The variables are called members,
/// and a Word is either a set of values or a set of members.
///
/// Invariant after matching: each member that is not fixed is matched to one value of its domain, `used` is the set of
/// those values, and `owner_` leads from each back to its member. The matching is not trailed. The next run starts from
/// it wherever it still fits, and the result does not depend on which matching is found.
class WordAllDifferent {
public:
    /// Returns nothing if there are more than 64 variables, or their values span more. They must be distinct.
    static std::optional<WordAllDifferent> create(const Scope& vars, Domains& domains);

    bool run(Domains& domains);

private:
    /// The domain of each member, with bit 0 standing for `lowest_`.
    using Words = std::array<Word, wordBits>;

    struct Member {
        VarId variable = none;
        /// The bit of its value in the last matching, which it can usually keep.
        Word matched = 0;
    };

    Word domainBits(const Domains& domains, int member) const {
        return domains.wordFrom(members_[member].variable, lowest_);
    }
    bool match(const Words& domain, Word open, Word& used);
    bool augment(const Words& domain, int start, Word& used);
    /// Returns the members that lost values.
    Word keepSupported(Words& domain, Word used) const;
    [[gnu::cold, gnu::noinline]] bool isValidMatching(const Words& domain, Word open, Word used) const;

    std::vector<Member> members_;
    /// The value of bit 0.
    Value lowest_ = maxValue;
    Word allMembers_ = 0;
    /// The place of a note in the domains, which holds the fixed members whose values are gone from all the others.
    std::size_t fixedMembersNote_ = 0;
    /// The member that is matched to each value.
    std::array<std::uint8_t, wordBits> owner_{};
};

} // namespace quarbor
