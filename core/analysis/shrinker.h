#pragma once

#include "analysis/prover.h"

namespace quarbor {

/// A set of statements, or of instances, given by their numbers. The numbers are never negative.
using Members = std::vector<int>;

Members without(Members members, const Members& gone);

/// Shrinks a set until it is minimal for some property. For a conflict, the property is that the members have no
/// solution. For a repair, it is that the other statements have one. Either way, every superset has the property too.
///
/// It tries to delete a block of members from the back. The block doubles after a success and halves after a failure.
/// If a single member cannot be deleted, it is needed. It then stays needed however far the set shrinks, so it is never
/// tested again.
///
/// Invariant: members() always has the property.
class Shrinker {
public:
    struct Result {
        Solvability verdict;
        /// The members that played a part in the verdict, if that is known. The others are tried for deletion at once.
        std::optional<Members> used = std::nullopt;
        /// A solution of the members, if one was found.
        std::vector<Value> solution = {};
    };
    using Test = std::function<Result(const Members&, Effort)>;
    /// Takes an assignment that satisfies all the members but one, and returns further members that it shows to be
    /// needed, apart from those that are `known`.
    using FindNeeded = std::function<Members(const Members&, std::vector<Value> solution, const std::set<int>& known)>;

    /// A set has the property if `test` gives it the verdict `wanted`. The initial members must have it.
    Shrinker(Members members, Solvability wanted, Test test, FindNeeded findNeeded = {});

    const Members& members() const { return members_; }
    bool isMinimal() const { return needed_.size() == members_.size(); }
    /// Whether every member is needed or undecidable, so that more effort would change nothing.
    bool isSettled() const { return needed_.size() + undecidable_.size() >= members_.size(); }

    /// Tests a guess at a smaller set, shrinks to it if it has the property, and returns whether it has. This function
    /// and refine() may throw Stopped, and can be called again afterwards.
    bool suggest(const Members& members, Effort effort, bool isLikelyMinimal = false);
    /// Tries once to delete each member that is not known to be needed. It ends early when `shouldEnd` returns true.
    void refine(Effort effort, const std::function<bool()>& shouldEnd = {});

private:
    /// Tests the smaller set, and makes it the members if it has the property.
    Result attempt(const Members& smaller, Effort effort);

    Members members_;
    Solvability wanted_;
    Test test_;
    FindNeeded findNeeded_;
    std::set<int> needed_, undecidable_;
    int blockSize_;
};

/// Finds up to `most` members that each have no solution even alone. It halves the set, and skips any half that has
/// one.
Members unsolvableAlone(const Members& members, int most, const std::function<Solvability(const Members&)>& test);

} // namespace quarbor
