#include "trace/mistakes.h"

#include "authored/wording.h"
#include "search/search.h"
#include "search/tree_bounds.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

/// Shared by all the mistakes of one node, so that a step still feels instant.
constexpr std::int64_t nodesToJudge = 3000;
/// Setting a search up costs about as much as this many nodes.
constexpr std::int64_t nodesPerSetUp = 15;

} // namespace

void judgeMistakes(const Model& model, const SearchOptions& options, NodeStory& story, const StopSignal& stop) {
    SearchOptions classical = defaultOptions(model);
    classical.disabled = options.disabled;
    std::int64_t nodesLeft = nodesToJudge;
    for (Mistake& mistake : story.mistakes) {
        if (nodesLeft <= 0 || mistake.kind == Mistake::Kind::Kept || mistake.kind == Mistake::Kind::MissedFailure)
            continue;
        const Domains before = story.domainsAfter(story.calls[story.steps[mistake.step].call].firstStep);
        const auto narrowed = std::make_shared<Model>(narrowedTo(model, before));
        narrowed->objective.reset();
        if (mistake.literal.variable != none)
            narrowed->variables[mistake.literal.variable].domain = ValueSet::single(mistake.literal.value);
        Search search(narrowed, classical, stop);
        search.run({1, nodesLeft});
        nodesLeft -= nodesPerSetUp + search.counts().nodes;
        if (search.status() != SearchStatus::Unknown)
            mistake.losesSolution = search.status() == SearchStatus::Satisfiable;
    }
}

std::string mistakeSentence(const Model& model, const Mistake& mistake) {
    const auto assignment = [&] {
        return comparisonText(model, mistake.literal.variable, Relation::Equal, mistake.literal.value);
    };
    const char* loss = "It would take too long to tell whether that loses a solution.";
    if (mistake.losesSolution)
        loss = *mistake.losesSolution ? "That loses a solution." : "By luck, that loses no solution.";
    switch (mistake.kind) {
    case Mistake::Kind::Pruned:
        return fmt::format("A Grover search missed, so the filter ruled out {}, which the constraint allows. {}",
                           assignment(), loss);
    case Mistake::Kind::Kept:
        return fmt::format(
            "A Grover search missed, so the filter kept {}, which the constraint rules out. That loses no solution.",
            assignment());
    case Mistake::Kind::Failed:
        return fmt::format("A Grover search missed, so the filter failed although the constraint can hold. {}", loss);
    case Mistake::Kind::MissedFailure: break;
    }
    return "A Grover search missed, so the filter went on although the constraint cannot hold. That loses no solution.";
}

} // namespace quarbor
