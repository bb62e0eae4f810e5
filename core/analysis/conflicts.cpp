#include "analysis/conflicts.h"

#include "analysis/model_rotation.h"
#include "analysis/needed_parts.h"
#include "analysis/wrong_bounds.h"
#include "authored/cells.h"
#include "authored/correspondence.h"
#include "authored/written_cells.h"
#include "families/builders.h"

#include <algorithm>

namespace quarbor {
namespace {

/// The work that narrowing one conflict to its instances may take.
constexpr Effort narrowingBudget = 40'000;

Members numbersOf(const Conflict& conflict) {
    Members numbers;
    for (const Finding& finding : conflict.findings)
        numbers.push_back(finding.number);
    return numbers;
}

Members sortedMembers(Members members) {
    std::ranges::sort(members);
    return members;
}

/// The author's variables in the constraints. Where the compiler has seen that a constraint is false, it has left one
/// without variables, so those are read from the source.
std::vector<VarId> variablesInConflict(const Model& model, const std::vector<ConstraintId>& constraints) {
    std::vector<VarId> variables = userVariablesOf(model, constraints);
    for (const ConstraintId id : constraints) {
        const WrittenInstance* instance = instanceOf(model, id);
        if (instance == nullptr || !model.program || !mentionedVariables(model.constraints[id].rule).empty())
            continue;
        const auto cells = WrittenCells(model).cellsIn(*instance->expression, instance->bindings);
        for (const int cell : cells.value_or(std::set<int>()))
            std::ranges::copy(variablesOf(model.cells[cell]), std::back_inserter(variables));
    }
    return variables;
}

} // namespace

Recompiler::Detail Inquiry::detailForDeciding() const {
    return answer.empty() && options.disabled.empty() ? Recompiler::Detail::SolutionsOnly : Recompiler::Detail::Lines;
}

std::set<ConstraintId> Inquiry::disabledIn(const Model& version) const {
    return options.disabled.empty() ? options.disabled : Correspondence(*model, version).options(options).disabled;
}

ConflictFinder::ConflictFinder(Inquiry inquiry)
    : inquiry_(std::move(inquiry)), prover_(inquiry_.options, inquiry_.nodeLimit),
      parts_(inquiry_.model, inquiry_.options.disabled, inquiry_.answer, prover_),
      compiler_(inquiry_.recompiler, inquiry_.detailForDeciding()), statementsInPlay_(parts_.droppable()) {}

std::vector<Finding> ConflictFinder::findingsOf(Members members) const {
    std::vector<Finding> findings;
    for (const int number : sortedMembers(std::move(members)))
        findings.push_back(findingOf(*inquiry_.model, parts_.statements(), number));
    return findings;
}

void ConflictFinder::publish() {
    diagnosis_.searches = prover_.trials();
    if (conflict_ && lastNarrowed_ != conflict_->members())
        diagnosis_.conflicts.back() = {findingsOf(conflict_->members())};
    if (conflict_)
        diagnosis_.conflicts.back().isMinimal = conflict_->isMinimal();
    const auto isKnown = [&](const Members& kept) {
        return without(without(statementsInPlay_, repair_->members()), kept).empty();
    };
    // The repair starts as all the statements, which is only a guess. Show it once a search has confirmed it.
    if (repair_ && std::ranges::any_of(knownSolvable_, isKnown)) {
        diagnosis_.repair = findingsOf(repair_->members());
        diagnosis_.isRepairMinimal = repair_->isMinimal();
    }
    if (listener_)
        listener_(diagnosis_);
}

std::set<int> ConflictFinder::statementsLeftOut(const Members& kept) const {
    const Members others = without(parts_.droppable(), kept);
    std::set<int> leftOut(others.begin(), others.end());
    for (int statement = 0; statement < parts_.statements().size(); ++statement)
        if (parts_.statements()[statement].isLeftOut)
            leftOut.insert(statement);
    return leftOut;
}

/// Tells the compiler which parts to prepare in advance. If the members are already minimal, the shrinker will prove
/// that by leaving out each in turn, from the back. `areDropped` says that they are a repair and not a conflict.
void ConflictFinder::expectToTest(const Members& members, bool areDropped) {
    constexpr std::size_t mostExpected = 100;
    std::deque<std::set<int>> parts;
    if (members.size() > 1 && members.size() <= mostExpected) {
        for (const int member : members) {
            const Members fewer = without(members, {member});
            parts.push_front(statementsLeftOut(areDropped ? without(statementsInPlay_, fewer) : fewer));
        }
    }
    compiler_.expect(std::move(parts));
}

Trial ConflictFinder::decide(const Members& kept, Effort effort, bool refutesConflict) {
    publish();
    if (std::ranges::any_of(knownSolvable_, [&](const Members& known) { return without(kept, known).empty(); }))
        return {Solvability::Solvable};
    if (!refutesConflict && std::ranges::any_of(diagnosis_.conflicts, [&](const Conflict& known) {
            return without(numbersOf(known), kept).empty();
        }))
        return {Solvability::Unsolvable};
    // This pointer owns nothing while it points to our own parts.
    std::shared_ptr<const ModelParts> parts(std::shared_ptr<void>(), &parts_);
    if (inquiry_.recompiler && kept.size() < parts_.droppable().size()) {
        const std::shared_ptr<const Model> model = compiler_.compile(statementsLeftOut(kept));
        if (!model)
            return {};
        parts = std::make_shared<ModelParts>(model, inquiry_.disabledIn(*model), inquiry_.answer, prover_);
    }
    Trial trial = parts->decide(kept, effort);
    if (trial.verdict == Solvability::Solvable)
        knownSolvable_.push_back(kept);
    if (trial.verdict == Solvability::Unsolvable && refutesConflict)
        refutation_ = {parts, trial, parts.get() == &parts_ || compiler_.detail() == Recompiler::Detail::Lines};
    return trial;
}

bool ConflictFinder::decideWhole() {
    const Effort before = prover_.spent();
    knownSolvable_.clear();
    const Trial trial = decide(statementsInPlay_, Prover::unlimited, true);
    // A part of the model may be harder than the whole, so allow each three times what the whole took.
    effort_ = Prover::leastEffort + (3 * (prover_.spent() - before));
    if (trial.verdict == Solvability::Solvable) {
        diagnosis_.status = SearchStatus::Satisfiable;
        diagnosis_.solution = trial.solution;
    } else if (trial.verdict == Solvability::Unsolvable) {
        diagnosis_.status = SearchStatus::Unsatisfiable;
        beginConflict(statementsInPlay_);
    }
    return trial.verdict == Solvability::Unsolvable;
}

void ConflictFinder::beginConflict(const Members& members) {
    diagnosis_.conflicts.emplace_back();
    diagnosis_.stage = Diagnosis::Stage::Shrinking;
    lastNarrowed_.reset();
    lastBoundsTested_.reset();
    hasGuessedConflict_ = false;
    const auto test = [this](const Members& kept, Effort effort) {
        const Trial trial = decide(kept, effort, true);
        // In a compiled model, a statement that left no constraint may still have narrowed a domain. So the
        // constraints that were active in the search do not tell which statements took part.
        if (inquiry_.recompiler)
            return Shrinker::Result{trial.verdict};
        return Shrinker::Result{trial.verdict, parts_.owners(kept, activeConstraints(trial)), trial.solution};
    };
    conflict_.emplace(members, Solvability::Unsolvable, test, modelRotation());
}

Shrinker::FindNeeded ConflictFinder::modelRotation() const {
    return [this](const Members& statements, std::vector<Value> solution, const std::set<int>& known) {
        ConstraintsByMember members;
        for (const int statement : statements)
            members[statement] = parts_.constraintsOf(statement);
        return neededByRotation(parts_, members, parts_.alwaysOnConstraints(), std::move(solution), known);
    };
}

/// Offers the shrinker some small sets of statements that are likely to be a conflict, before it starts deleting.
///
/// For a MiniZinc model each real test needs a compile, which is slow. So a second shrinker first works on the model as
/// it is already compiled, by switching constraints off. Its result is only a guess, which one real test then checks.
void ConflictFinder::guessConflict() {
    Effort lastChecked = prover_.spent();
    const auto testCompiled = [&](const Members& kept, Effort effort) {
        publish();
        const Trial trial = parts_.decide(kept, effort);
        // Confirm the guess from time to time, so that there is a small conflict to show if a time limit ends the work.
        if (trial.verdict == Solvability::Unsolvable && prover_.spent() > lastChecked + narrowingBudget) {
            conflict_->suggest(kept, effort);
            lastChecked = prover_.spent();
        }
        return Shrinker::Result{trial.verdict, parts_.owners(kept, activeConstraints(trial)), trial.solution};
    };
    Shrinker onCompiledModel(conflict_->members(), Solvability::Unsolvable, testCompiled, modelRotation());
    Shrinker& guess = inquiry_.recompiler ? onCompiledModel : *conflict_;
    // The easiest conflict to understand is a single rule that contradicts the givens or the answer. Deletion might end
    // at a different one, so look for that kind first. Otherwise try the statements that were active in the refutation.
    Members givens = guess.members();
    std::erase_if(givens, [&](int number) { return parts_.statements()[number].kind != Statement::Kind::Given; });
    const auto withGivens = [&](Members rules) {
        rules.insert(rules.end(), givens.begin(), givens.end());
        return rules;
    };
    const Members alone = givens.empty() && inquiry_.answer.empty()
                              ? Members()
                              : unsolvableAlone(without(guess.members(), givens), 1, [&](const Members& rules) {
                                    return parts_.decide(withGivens(rules), Prover::leastEffort).verdict;
                                });
    if (!alone.empty())
        guess.suggest(withGivens(alone), effort_);
    else if (const Trial trial = refutation_.trial; refutation_.parts.get() == &parts_)
        guess.suggest(parts_.owners(guess.members(),
                                    trial.nodes == 1 ? prover_.rootCauses(trial, effort_) : activeConstraints(trial)),
                      effort_);
    if (!inquiry_.recompiler)
        return;
    guess.refine(effort_);
    // If the guess fails when it is compiled by itself, a statement that left no constraint was probably needed. So the
    // second try keeps those.
    Members spared = without(conflict_->members(), guess.members());
    std::erase_if(spared, [&](int number) { return parts_.constraintsOf(number).empty(); });
    const Members withConstraintless = without(conflict_->members(), spared);
    expectToTest(guess.members(), false);
    if (!conflict_->suggest(guess.members(), effort_, true)) {
        compiler_.expect({});
        conflict_->suggest(withConstraintless, effort_);
    }
}

/// Every repair contains a statement of every conflict, and after a single mistake one statement is usually enough. A
/// given is more likely to be wrong than a rule, and a later line than an earlier one, so those are tried first.
/// As in guessConflict(), a MiniZinc model's repair is first sought without compiling, and then checked.
void ConflictFinder::guessRepair() {
    const Members conflict = numbersOf(diagnosis_.conflicts.front());
    if (!repair_)
        repair_.emplace(Members(statementsInPlay_.rbegin(), statementsInPlay_.rend()), Solvability::Solvable,
                        [this](const Members& dropped, Effort effort) {
                            return Shrinker::Result{decide(without(statementsInPlay_, dropped), effort, false).verdict};
                        });
    Shrinker onCompiledModel(repair_->members(), Solvability::Solvable, [this](const Members& dropped, Effort effort) {
        publish();
        return Shrinker::Result{parts_.decide(without(statementsInPlay_, dropped), effort).verdict};
    });
    Shrinker& guess = inquiry_.recompiler ? onCompiledModel : *repair_;
    Members givens = statementsInPlay_;
    std::erase_if(givens, [&](int number) { return parts_.statements()[number].kind != Statement::Kind::Given; });
    if (!givens.empty())
        guess.suggest(givens, effort_);
    // The statements that are both in the guess and in the first conflict.
    const Members suspects = without(guess.members(), without(guess.members(), conflict));
    if (std::ranges::none_of(suspects, [&](int number) { return guess.suggest({number}, effort_); }))
        guess.suggest(suspects, effort_);
    if (!inquiry_.recompiler)
        return;
    guess.refine(effort_);
    expectToTest(guess.members(), true);
    if (!repair_->suggest(guess.members(), effort_, true)) {
        compiler_.expect({});
        repair_->suggest(suspects, effort_);
    }
}

/// The quick compile that refuted the conflict has no lines, and so no instances to narrow it to.
void ConflictFinder::compileRefutationWithLines() {
    if (refutation_.hasLines)
        return;
    if (const auto model =
            inquiry_.recompiler->without(statementsLeftOut(conflict_->members()), Recompiler::Detail::Lines)) {
        refutation_.parts = std::make_shared<ModelParts>(model, std::set<ConstraintId>(), inquiry_.answer, prover_);
        refutation_.trial.options.disabled.clear();
        refutation_.hasLines = true;
    }
}

void ConflictFinder::narrow() {
    compileRefutationWithLines();
    const ModelParts& parts = *refutation_.parts;
    const Members members = sortedMembers(conflict_->members());
    Narrowing narrowing = narrowConflict(parts, members, effort_, narrowingBudget, prover_);
    std::vector<std::string> valuesOfAnswer = findNeededParts(parts, narrowing, effort_, narrowingBudget / 4, prover_);
    Conflict conflict{std::move(narrowing.findings), std::move(narrowing.definitions)};
    conflict.valuesOfAnswer = std::move(valuesOfAnswer);
    conflict.isNarrowest = narrowing.isMinimal;
    const Correspondence toOriginal(*parts.model(), *inquiry_.model);
    std::set<VarId> variables;
    for (const VarId x : variablesInConflict(parts.relaxed(), narrowing.constraints))
        variables.insert(toOriginal.variable(x));
    variables.erase(none);
    conflict.variables.assign(variables.begin(), variables.end());
    if (inquiry_.answer.empty()) {
        std::vector<Literal> spared;
        for (const int number : without(parts.droppable(), members))
            std::ranges::copy(parts.statements()[number].givens, std::back_inserter(spared));
        conflict.model =
            spared.empty() ? parts.model() : std::make_shared<Model>(withoutGivens(*parts.model(), spared));
        conflict.options = narrowing.trial.value_or(refutation_.trial).options;
        // The constraints that stood for givens are not in that model.
        std::erase_if(conflict.options.disabled, [&](ConstraintId id) { return id >= parts.firstOfGivens(); });
    }
    diagnosis_.conflicts.back() = std::move(conflict);
    lastNarrowed_ = conflict_->members();
}

void ConflictFinder::testBounds(Effort effort, const StopSignal& stop) {
    diagnosis_.stage = Diagnosis::Stage::TestingBounds;
    publish();
    BoundFinder finder(inquiry_, effort, stop);
    Conflict& conflict = diagnosis_.conflicts.back();
    conflict.declarations = finder.neededBy(conflict_->members(), conflict.variables);
    publish();
    if (diagnosis_.conflicts.size() == 1)
        diagnosis_.widenings = finder.widenings(statementsInPlay_);
    lastBoundsTested_ = conflict_->members();
}

void ConflictFinder::settleConflict(const StopSignal& stop) {
    using enum Diagnosis::Stage;
    for (Effort effort = effort_;; effort = std::min(4 * effort, Prover::unlimited)) {
        diagnosis_.stage = Shrinking;
        if (!hasGuessedConflict_) {
            hasGuessedConflict_ = true;
            guessConflict();
        }
        conflict_->refine(effort);
        diagnosis_.stage = Narrowing;
        publish();
        if (lastNarrowed_ != conflict_->members())
            narrow();
        diagnosis_.stage = Repairing;
        if (inquiry_.seeksRepair && !conflict_->members().empty() && !hasGuessedRepair_) {
            hasGuessedRepair_ = true;
            guessRepair();
        }
        if (repair_)
            repair_->refine(effort);
        if (inquiry_.seeksRepair && lastBoundsTested_ != conflict_->members())
            testBounds(effort, stop);
        if (conflict_->isSettled() && (!repair_ || repair_->isSettled()))
            return;
    }
}

/// A new conflict must lack at least one statement of each known conflict. So this goes breadth first through the sets
/// of statements to drop. If a set leaves some known conflict whole, it is extended by each statement of that conflict
/// in turn. Otherwise the remaining statements are searched.
bool ConflictFinder::findAnotherStart() {
    diagnosis_.stage = Diagnosis::Stage::SeekingAnother;
    if (dropsSeen_.insert(Members()).second)
        dropsToTry_.emplace_back();
    for (; !dropsToTry_.empty(); dropsToTry_.pop_front()) {
        const Members dropped = dropsToTry_.front();
        const auto unbroken = std::ranges::find_if(diagnosis_.conflicts, [&](const Conflict& known) {
            return without(numbersOf(known), dropped).size() == known.findings.size();
        });
        if (unbroken == diagnosis_.conflicts.end()) {
            const Solvability verdict = decide(without(statementsInPlay_, dropped), 4 * effort_, true).verdict;
            hasSkippedHardParts_ =
                hasSkippedHardParts_ || verdict == Solvability::Unknown || verdict == Solvability::Undecidable;
            if (verdict != Solvability::Unsolvable)
                continue;
            beginConflict(without(statementsInPlay_, dropped));
            return true;
        }
        for (const Finding& finding : unbroken->findings) {
            Members more = dropped;
            more.insert(std::ranges::upper_bound(more, finding.number), finding.number);
            if (dropsSeen_.insert(more).second)
                dropsToTry_.push_back(more);
        }
    }
    diagnosis_.hasNoOtherConflict = !hasSkippedHardParts_;
    diagnosis_.hasSkippedHardParts = hasSkippedHardParts_;
    return false;
}

void ConflictFinder::run(int conflicts, const StopSignal& stop, const Listener& listener) {
    const StopScope scope(stop);
    prover_.watch(stop);
    listener_ = listener;
    diagnosis_.wasStopped = false;
    try {
        if (diagnosis_.status == SearchStatus::Unknown)
            decideWhole();
        while (conflict_) {
            settleConflict(stop);
            if (countOf(diagnosis_.conflicts) >= conflicts || !findAnotherStart())
                break;
        }
        diagnosis_.stage = Diagnosis::Stage::Done;
    } catch (const Stopped&) {
        diagnosis_.wasStopped = true;
    }
    listener_ = {};
    publish();
}

void ConflictFinder::restartWithout(const Members& statements) {
    statementsInPlay_ = without(statementsInPlay_, statements);
    conflict_.reset();
    diagnosis_ = {};
}

void ConflictFinder::dropLastConflict() {
    restartWithout(numbersOf(diagnosis_.conflicts.back()));
}

} // namespace quarbor
