#pragma once

#include "analysis/instances.h"
#include "authored/declared_values.h"

// What a ConflictFinder has found, and the sentences that report it.
namespace quarbor {

/// Statements that have no solution together.
struct Conflict {
    /// The statements, in the order of the source.
    std::vector<Finding> findings;
    /// The declarations whose definitions take part in the conflict, and those whose bounds it needs. With all other
    /// bounds out of the way, the statements would still have no solution.
    std::vector<Finding> definitions = {}, declarations = {};
    /// The user's variables in it. Sorted.
    std::vector<VarId> variables = {};
    /// Whether it is proved that no statement can be left out, and that no instance can.
    bool isMinimal = false, isNarrowest = false;
    /// A model and options with which the user can search the conflict by itself. The model is null until the conflict
    /// has been narrowed to its instances, and always if the inquiry has an answer.
    std::shared_ptr<const Model> model = {};
    SearchOptions options = {};
    /// If the inquiry has an answer, those of its values that the conflict needs, such as "x[2] = 3".
    std::vector<std::string> valuesOfAnswer = {};
};

/// Wider domains for some declarations, with which a search has found a solution.
struct Widening {
    /// The declarations as they are, and the new domain of each.
    std::vector<Finding> declarations;
    std::vector<DeclaredDomain> domains;
    /// Whether it is proved that widening them less does not do.
    bool isLeast = false;
};

struct Diagnosis {
    enum class Stage : std::uint8_t { Deciding, Shrinking, Repairing, Narrowing, TestingBounds, SeekingAnother, Done };

    Stage stage = Stage::Deciding;
    SearchStatus status = SearchStatus::Unknown;
    std::vector<Value> solution;
    std::vector<Conflict> conflicts;
    /// Without these the model has a solution.
    std::optional<std::vector<Finding>> repair;
    bool isRepairMinimal = false;
    /// Other repairs, each of which widens one declaration and drops nothing.
    std::vector<Widening> widenings;
    /// When the search for a further conflict ends without one, one of these is set. The second means that it skipped
    /// parts that were too hard to decide, so that there may be more.
    bool hasNoOtherConflict = false, hasSkippedHardParts = false;
    bool wasStopped = false;
    int searches = 0;
};

/// A line such as "Shrinking a conflict of 7, after 12 searches".
std::string progressText(const Diagnosis& diagnosis);
/// A sentence on why the diagnosis has no conflict.
std::string statusText(const Diagnosis& diagnosis);
/// The sentences that introduce the list of a conflict's statements, and that of a repair's.
std::string conflictText(const Conflict& conflict);
std::string repairText(const Diagnosis& diagnosis);
/// Likewise for the declarations whose bounds are needed, and for the ways to widen them.
std::string declarationsText(const std::vector<Finding>& declarations);
std::string wideningsText(const std::vector<Widening>& widenings);
/// Such as "staff from 0..4 to 0..5".
std::string wideningText(const Widening& widening);

} // namespace quarbor
