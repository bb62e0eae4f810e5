#pragma once

#include "propagation/helper_search.h"
#include "propagation/network.h"

namespace quarbor {

/// The plain check: do the values that some variables have been assigned already break a constraint?
///
/// All three of the textbook's searches are built on this one question. It can also be asked with trial values for up
/// to two more variables, which is how forward checking and AC-3 test a value.
class PlainCheck {
public:
    /// Values to try. A literal whose variable is none is not used.
    struct Trial {
        Literal first = {}, second = {};
        /// Assigned variables that are to be treated as unassigned.
        Scope ignored = {};
    };

    /// All must outlive it. With `marksAssignments`, a variable is assigned only once assign() has said so. Otherwise
    /// any variable with one value is.
    PlainCheck(const Model& model, const Network& network, Domains& domains, bool marksAssignments);

    bool isAssigned(VarId x) const { return assigned_.empty() ? domains_.isFixed(x) : assigned_[x] != 0; }
    /// The variable must have one value. Backtracking undoes this.
    void assign(VarId x);
    /// How many of the link's variables are not assigned.
    int unassignedCount(const Network::Link& link) const;

    /// Whether the assigned and the trial values break the link. For the kind Pairwise it looks only at the trial
    /// values, of which there must be two.
    bool isBroken(const Network::Link& link, const Trial& trial);
    /// Two assigned variables that break a link of the kind Pairwise, if there are any.
    std::optional<NetworkArc> clashIn(const Network::Link& link);
    /// Once every variable of the network is assigned, this gives the computed variables their values. Returns false if
    /// they have none that satisfy the constraints.
    bool completeSolution();

private:
    enum class Computed : std::uint8_t { Known, Unknown, Impossible };

    bool isKnown(VarId x) const { return knownIn_[x] >= check_; }
    void setValue(VarId x, Value value);
    bool computeAll(const std::vector<Network::Definition>& definitions);
    Computed compute(const Network::Definition& definition);
    Computed computeByFilter(const Network::Definition& definition);
    /// The value of a member of an `alldifferent` when its variable has that value. Nothing if it has none.
    std::optional<Value> valueOfMember(const Network::Member& member, Value value);
    bool hasNoHelperValues(const Network::Link& link);
    /// Begins a question of the helper search, with the bound that the objective has to meet.
    bool beginSearch(std::span<const ConstraintId> constraints);

    const Model& model_;
    const Network& network_;
    Domains& domains_;
    std::vector<Trailed> assigned_;
    std::vector<Scope> scopes_;
    /// The values of the check that is under way. A variable has one if its entry in `knownIn_` is the check's number,
    /// or higher as for a constant. So no check has to clear what the last one wrote.
    std::vector<Value> values_;
    std::vector<std::int64_t> knownIn_;
    std::int64_t check_ = 0;
    std::vector<std::pair<Value, VarId>> memberValues_;
    std::optional<HelperSearch> search_;
};

} // namespace quarbor
