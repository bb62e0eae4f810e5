#include "analysis/broken_statements.h"

#include "search/root_domains.h"

namespace quarbor {
namespace {

/// Judges statements by the constraints that they were compiled to.
Members brokenInModel(const ModelParts& parts, const AnswerValues& values, const Members& statements) {
    Members broken;
    Members undecided;
    for (const int statement : statements) {
        const std::optional<bool> holds = values.satisfies(parts.constraintsOf(statement));
        if (!holds)
            undecided.push_back(statement);
        else if (!*holds)
            broken.push_back(statement);
    }
    const auto search = [&](const Members& kept) { return parts.decide(kept, Prover::leastEffort).verdict; };
    // If the declarations alone have no solution, every statement would seem to be broken.
    if (!undecided.empty() && search({}) == Solvability::Solvable)
        std::ranges::copy(unsolvableAlone(undecided, countOf(undecided), search), std::back_inserter(broken));
    return broken;
}

struct Verdicts {
    Members broken;
    /// Statements that hold, and must not be judged again by a search.
    Members cleared = {};
};

/// Judges statements in a model where each has a switch, a Boolean that can be true only if the statement holds.
///
/// The ordinary compiled model will not do, because the compiler simplifies each statement on the assumption that the
/// others hold. Given b <-> not a, it turns b -> c into a \/ c, which an answer can break although b -> c is true of
/// it. With switches, the compiler can assume no statement.
Verdicts judgeBehindSwitches(const ModelParts& parts, const AnswerValues& values, const Inquiry& inquiry,
                             const StopSignal& stop) {
    std::optional<Recompiler::Switched> switched = inquiry.recompiler->withSwitches();
    if (!switched)
        return {};
    for (const Literal given : PlacedAnswer(switched->model, inquiry.answer).literals)
        switched->model.variables[given.variable].domain = ValueSet::single(given.value);
    const std::optional<std::vector<ValueSet>> domains = domainsAtRoot(switched->model, {}, stop);
    stop.throwIfRaised();
    if (!domains)
        return {};
    Members broken;
    Members asCompiled;
    for (const int statement : parts.droppable()) {
        const auto found = switched->switches.find(statement);
        const bool isPartlyOff =
            parts.constraintsOf(statement).size() < parts.statements()[statement].constraints.size();
        if (isPartlyOff || switched->readsDomains.contains(statement))
            asCompiled.push_back(statement);
        else if (found != switched->switches.end() && (*domains)[found->second].max() == 0)
            broken.push_back(statement);
    }
    std::ranges::copy(brokenInModel(parts, values, asCompiled), std::back_inserter(broken));
    // A later search would compile the model without the broken statements. The domains would then be different, and
    // the statements that read them would change their meaning. So those count as settled.
    return {broken, broken.empty() ? Members() : without(asCompiled, broken)};
}

} // namespace

BrokenStatements findBrokenStatements(const ModelParts& parts, const Inquiry& inquiry, const StopSignal& stop) {
    const Members all = parts.droppable();
    if (parts.decide(all, Prover::leastEffort).verdict == Solvability::Solvable)
        return {};
    const AnswerValues values(parts, stop);
    const Verdicts verdicts = inquiry.recompiler ? judgeBehindSwitches(parts, values, inquiry, stop)
                                                 : Verdicts{brokenInModel(parts, values, all)};
    BrokenStatements result{{}, verdicts.cleared};
    BrokenValues wording(parts.relaxed(), inquiry.answer);
    for (const int statement : verdicts.broken) {
        stop.throwIfRaised();
        result.found.push_back(brokenInstances(parts, values, wording, statement));
        result.settled.push_back(statement);
    }
    return result;
}

} // namespace quarbor
