#pragma once

#include "analysis/diagnosis.h"
#include "analysis/part_compiler.h"

// Questions about a model that take more than one search. This file asks the main one: why has it no solution?
//
// The answer is a conflict, a set of the author's statements that have no solution together. It is minimal if leaving
// out any one of them gives a solution. A repair is the opposite: a set of statements without which the whole model has
// a solution. Both are found by deletion: leave some statements out, search again, and see whether the verdict changes.
//
// - prover runs one such search, within a limit on its effort.
// - model_parts switches statements on and off, and recompiler compiles a MiniZinc model without some of them.
// - shrinker decides what to leave out next, and model_rotation saves it many searches.
// - instances narrows a conflict down to single rounds of a forall.
// - wrong_bounds finds the declared bounds that a conflict needs, and how far to widen them.
// - answer_check uses all of these to say which statements a given answer breaks.
//
// The other files stand alone. joins lists the constraints on some variables, profile finds where a search spends its
// work, tree_sampling estimates the size of a tree, and scaling, error_rates and matching_bounds are experiments on
// quantum filtering.
//
// A helper is a variable that the compiler introduced, and its definition is the constraint that computes it. A given
// is a value that the puzzle supplies, such as a clue of a Sudoku.
namespace quarbor {

/// The model to diagnose, and how to search it.
struct Inquiry {
    std::shared_ptr<const Model> model;
    SearchOptions options;
    /// If there is none, a statement is left out by switching its constraints off.
    std::shared_ptr<const Recompiler> recompiler = {};
    /// The limit on the nodes of each search.
    std::int64_t nodeLimit = SearchTree::capacity;
    /// Values that every search must keep.
    Answer answer = {};
    /// Whether to look for repairs, and for the bounds that each conflict needs.
    bool seeksRepair = true;
    /// Without one, the bounds of a MiniZinc model cannot be tested.
    Widener widener = {};

    /// The quick compile loses the names of variables and constraints. So it cannot be used when an answer must be
    /// placed, or when constraints are switched off.
    Recompiler::Detail detailForDeciding() const;
    /// The constraints that are switched off, as they are numbered in another compile of the model.
    std::set<ConstraintId> disabledIn(const Model& version) const;
};

/// Finds minimal conflicts and a minimal repair among a model's statements, by searching parts of the model.
///
/// Invariant: every conflict and repair in the diagnosis has been proved by a search, so it is true whenever the work
/// is stopped, though perhaps not minimal. A part that is too hard to decide is skipped, and tried again with four
/// times the effort once the others are done.
///
/// The MiniZinc compiler uses each statement to simplify the others, so switching a statement's constraints off is not
/// the same as deleting the statement. For such a model, switching off only gives a quick guess, and every claim is
/// checked by compiling just the statements in question.
class ConflictFinder {
public:
    using Listener = std::function<void(const Diagnosis&)>;

    explicit ConflictFinder(Inquiry inquiry);
    ConflictFinder(const ConflictFinder&) = delete;
    ConflictFinder& operator=(const ConflictFinder&) = delete;

    const Diagnosis& diagnosis() const { return diagnosis_; }
    const ModelParts& parts() const { return parts_; }

    /// Works until it has that many conflicts, or there are no more. After being stopped, it can be called again to go
    /// on.
    void run(int conflicts, const StopSignal& stop, const Listener& listener = {});
    /// Lets parts() search before run() has been called. The signal must outlive those searches.
    void watch(const StopSignal& stop) { prover_.watch(stop); }
    /// The next run() begins afresh without these.
    void restartWithout(const Members& statements);
    /// The next run() begins afresh without the statements of the last conflict.
    void dropLastConflict();

private:
    /// The last search that showed the current conflict to have no solution.
    struct Refutation {
        std::shared_ptr<const ModelParts> parts;
        Trial trial;
        /// Whether its model was compiled with the source line and the instance of each constraint.
        bool hasLines = true;
    };

    /// Searches with all the statements, and begins the first conflict if there is no solution. Returns whether it did.
    bool decideWhole();
    /// Decides whether the kept statements have a solution. If `refutesConflict` is set and they have none, the search
    /// is kept as the conflict's refutation.
    Trial decide(const Members& kept, Effort effort, bool refutesConflict);
    /// The statements to leave out of a compile so that only `kept` remain, including those that were already left out.
    std::set<int> statementsLeftOut(const Members& kept) const;
    void expectToTest(const Members& members, bool areDropped);
    void beginConflict(const Members& members);
    /// These two try likely candidates first, which often saves most of the deletions.
    void guessConflict();
    void guessRepair();
    void compileRefutationWithLines();
    /// Narrows the current conflict to the instances that matter, and fills in its variables and definitions.
    void narrow();
    /// Fills in the declarations of the current conflict and, for the first conflict, the ways to widen them.
    void testBounds(Effort effort, const StopSignal& stop);
    /// Shrinks the current conflict and the repair, with more and more effort, until more would change nothing.
    void settleConflict(const StopSignal& stop);
    /// Looks for a set of statements that has no solution and contains no known conflict, and begins to shrink it.
    bool findAnotherStart();
    Shrinker::FindNeeded modelRotation() const;
    /// Brings the diagnosis up to date, and shows it to the listener.
    void publish();
    std::vector<Finding> findingsOf(Members members) const;

    Inquiry inquiry_;
    Prover prover_;
    ModelParts parts_;
    PartCompiler compiler_;
    Members statementsInPlay_;
    Diagnosis diagnosis_;
    Listener listener_;
    /// The effort that each search gets at its first try.
    Effort effort_ = 0;
    /// The newest conflict and the repair, as far as they have been shrunk.
    std::optional<Shrinker> conflict_, repair_;
    Refutation refutation_;
    /// The statements that the conflict had when it was last narrowed to instances, and when its bounds were tested.
    std::optional<Members> lastNarrowed_, lastBoundsTested_;
    bool hasGuessedConflict_ = false, hasGuessedRepair_ = false;
    /// Sets of statements that are known to have a solution. So has every subset of them, which needs no search.
    std::vector<Members> knownSolvable_;
    /// The sets of statements that findAnotherStart() has still to try leaving out, and all that it has ever queued.
    std::deque<Members> dropsToTry_;
    std::set<Members> dropsSeen_;
    bool hasSkippedHardParts_ = false;
};

} // namespace quarbor
