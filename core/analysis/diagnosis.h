#pragma once

#include "analysis/instances.h"

// What a ConflictFinder has found, and the sentences that report it.
namespace quarbor {

/// Statements that have no solution together.
struct Conflict {
    /// The statements, in the order of the source.
    std::vector<Finding> findings;
    /// The declarations whose definitions take part in the conflict, and those that only give its variables their
    /// domains.
    std::vector<Finding> definitions = {}, declarations = {};
    /// The user's variables in it. Sorted.
    std::vector<VarId> variables = {};
    /// Whether it is proved that no statement can be left out, and that no instance can.
    bool isMinimal = false, isNarrowest = false;
    /// A model and options with which the user can search the conflict by itself. The model is null until the conflict
    /// has been narrowed to its instances, and always if the inquiry has an answer.
    std::shared_ptr<const Model> model = {};
    SearchOptions options = {};
};

struct Diagnosis {
    enum class Stage : std::uint8_t { Deciding, Shrinking, Repairing, Narrowing, SeekingAnother, Done };

    Stage stage = Stage::Deciding;
    SearchStatus status = SearchStatus::Unknown;
    std::vector<Value> solution;
    std::vector<Conflict> conflicts;
    /// Without these the model has a solution.
    std::optional<std::vector<Finding>> repair;
    bool isRepairMinimal = false;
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

} // namespace quarbor
