#pragma once

#include "analysis/prover.h"

namespace quarbor {

/// The numbers of statements, or of their instances. None is negative.
using Members = std::vector<int>;

Members without(Members members, const Members& gone);

/// Makes a set minimal for a property that every larger set has too: having no solution, or leaving one when dropped.
///
/// It tries to delete members from the back, in runs that double after a success and halve after a failure. A set that
/// lacks the property has no subset with it, so a member found needed once stays needed.
class Shrinker {
public:
    struct Result {
        Solvability verdict;
        /// Those that played a part, if that is known.
        std::optional<Members> used = std::nullopt;
        /// A solution of the members, if one was found.
        std::vector<Value> solution = {};
    };
    using Test = std::function<Result(const Members&, Effort)>;
    /// From a solution of all the members but one, finds more members that are needed besides those `known`.
    using FindNeeded = std::function<Members(const Members&, std::vector<Value> solution, const std::set<int>& known)>;

    /// The members have the property, which is to get the verdict `wanted`.
    Shrinker(Members members, Solvability wanted, Test test, FindNeeded findNeeded = {});

    const Members& members() const { return members_; }
    bool isMinimal() const { return needed_.size() == members_.size(); }
    /// More effort would change nothing.
    bool isSettled() const { return needed_.size() + undecidable_.size() >= members_.size(); }

    /// Goes on from those of them that are members, if they have the property, and tells whether they have.
    /// These two may be ended by Stopped, and called again.
    bool suggest(const Members& members, Effort effort, bool isLikelyMinimal = false);
    /// Tries once to do without each member, but none after `shouldEnd`.
    void refine(Effort effort, const std::function<bool()>& shouldEnd = {});

private:
    Result attempt(const Members& smaller, Effort effort);

    Members members_;
    Solvability wanted_;
    Test test_;
    FindNeeded findNeeded_;
    std::set<int> needed_, undecidable_;
    int run_;
};

/// At most `most` of the members that have no solution even alone, found by halving.
Members unsolvableAlone(const Members& members, int most, const std::function<Solvability(const Members&)>& test);

} // namespace quarbor
