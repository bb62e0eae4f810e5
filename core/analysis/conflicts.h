#pragma once

#include "analysis/instances.h"
#include "analysis/part_compiler.h"

namespace quarbor {

/// What is asked about.
struct Inquiry {
    std::shared_ptr<const Model> model;
    SearchOptions options;
    /// Without one, a statement is dropped by switching its constraints off.
    std::shared_ptr<const Recompiler> recompiler = {};
    /// For each search.
    std::int64_t nodeLimit = SearchTree::capacity;
    /// Holds throughout.
    Answer answer = {};
    bool seeksRepair = true;
};

/// Statements that have no solution together.
struct Conflict {
    /// In the order of the source.
    std::vector<Finding> findings;
    /// The declarations whose definitions it uses, and those that only give its variables their values.
    std::vector<Finding> definitions = {}, declarations = {};
    /// The user's variables in it. Sorted.
    std::vector<VarId> variables = {};
    /// No statement, and no instance, can be spared.
    bool isMinimal = false, isNarrowest = false;
    /// A search of the conflict alone. The model is null until there is one, and if there is an answer.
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
    /// The look for another has ended. If it passed over parts that were too hard, that proves nothing.
    bool hasNoOtherConflict = false, hasPassedConflicts = false;
    bool wasStopped = false;
    int searches = 0;
};

/// "Shrinking a conflict of 7 constraints, after 12 searches".
std::string progressText(const Diagnosis& diagnosis);
/// For a diagnosis without a conflict.
std::string statusText(const Diagnosis& diagnosis);
/// These two lead on to the list of findings.
std::string conflictText(const Conflict& conflict);
std::string repairText(const Diagnosis& diagnosis);

/// Finds minimal conflicts and a minimal repair among a model's statements, by searching parts of it.
///
/// A compiled MiniZinc model is no faithful sum of its statements, so there the parts of it only make suggestions, and
/// every claim rests on compiling the statements in question afresh. A part that is too hard is passed over, and tried
/// again with four times the effort once the others are done.
class ConflictFinder {
public:
    using Listener = std::function<void(const Diagnosis&)>;

    explicit ConflictFinder(Inquiry inquiry);
    ConflictFinder(const ConflictFinder&) = delete;
    ConflictFinder& operator=(const ConflictFinder&) = delete;

    const Diagnosis& diagnosis() const { return diagnosis_; }
    const ModelParts& parts() const { return parts_; }

    /// Works until it has that many conflicts, or there are no more. If it is stopped, what it has found is true but
    /// may not be minimal, and it can be called again.
    void run(int conflicts, const StopSignal& stop, const Listener& listener = {});
    /// Lets parts() search before run() has been called. The signal must outlive those searches.
    void watch(const StopSignal& stop) { prover_.watch(stop); }
    /// The next run() begins afresh without these.
    void restartWithout(const Members& statements);
    /// The next run() begins afresh without the statements of the last conflict.
    void dropLastConflict();

private:
    struct Refutation {
        std::shared_ptr<const ModelParts> parts;
        Trial trial;
        /// Each of its constraints has its line and its instance.
        bool hasLines = true;
    };

    bool decideWhole();
    Trial decide(const Members& kept, Effort effort, bool refutesConflict);
    /// With those that the model was compiled without.
    std::set<int> allBut(const Members& kept) const;
    void expectToTest(const Members& members, bool areDropped);
    void beginConflict(const Members& members);
    void guessConflict();
    void guessRepair();
    void compileRefutationWithLines();
    void narrow();
    void settleConflict();
    bool findAnotherStart();
    Shrinker::FindNeeded rotation() const;
    void publish();
    std::vector<Finding> findingsOf(Members members) const;

    Inquiry inquiry_;
    Prover prover_;
    ModelParts parts_;
    PartCompiler compiler_;
    Members active_;
    Diagnosis diagnosis_;
    Listener listener_;
    Effort effort_ = 0;
    /// Of the newest conflict.
    std::optional<Shrinker> conflict_, repair_;
    Refutation refutation_;
    std::optional<Members> narrowed_;
    bool hasGuessedConflict_ = false, hasGuessedRepair_ = false;
    std::vector<Members> solvable_;
    /// Each conflict must be broken, by dropping one of its statements, for a new one to show.
    std::deque<Members> dropsToTry_;
    std::set<Members> dropsSeen_;
    bool hasPassedDrops_ = false;
};

} // namespace quarbor
