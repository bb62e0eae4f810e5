#include "walk/quantum_run.h"

#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

using Line = QuantumStep::Line;

struct Row {
    std::string_view text;
    std::optional<Line> line;
    int indent = 0;
};

CodeView viewOf(std::string_view title, const std::vector<Row>& rows, Line line) {
    CodeView view{title, {}};
    for (const Row& row : rows) {
        if (row.line == line)
            view.current = countOf(view.lines);
        view.lines.push_back({row.text, std::nullopt, row.indent});
    }
    return view;
}

/// The pseudocode of the loop that cuts the tree into parts. It is empty for a search of the whole tree.
std::vector<Row> outerRows(const QuantumSearchOptions& options) {
    const Row estimate{"estimate a subtree's size", Line::Estimate, 1};
    switch (options.algorithm) {
    case TreeAlgorithm::AmbainisKokainis:
        return {{"for τ = 1, 2, 4, …:", Line::Part}, estimate, {"cut the tree at the path u(τ)", Line::Path, 1}};
    case TreeAlgorithm::Chunky:
        if (options.estimatesBoundaries)
            return {{"for each chunk:", Line::Part}, estimate, {"cut it out between two paths", Line::Path, 1}};
        return {{"for each chunk of χ nodes:", Line::Path}};
    case TreeAlgorithm::BoundedDepth: return {{"from each open node, L* deep:", Line::Part}};
    default: return {};
    }
}

/// The pseudocode that finds a marked node in one part.
std::vector<Row> finderRows(const QuantumSearchOptions& options) {
    const Row doubling{options.usesTextbookConstants ? "on a dead end: double T, again"
                                                     : "on a dead end: raise T, again",
                       Line::Double};
    if (options.algorithm == TreeAlgorithm::BoundedDepth && options.depthLimit == 1)
        return {{"Grover search over its children", Line::Grover}};
    std::vector<Row> rows;
    if (!options.usesJarretWan() || !options.usesTextbookConstants)
        rows.push_back({"detect: is phase 0 frequent?", Line::Detect});
    if (options.usesJarretWan())
        rows.insert(rows.end(),
                    {{"double α until P(0) ≈ ½: R", Line::Resistance}, {"with α = R, measure after 0", Line::Measure}});
    else if (options.usesPromise())
        rows.push_back({"measure the node after 0", Line::Measure});
    else
        rows.push_back({"enter a child that says yes", Line::Descend});
    rows.push_back(doubling);
    return rows;
}

} // namespace

template <>
std::span<const Choice> choicesOf<TreeAlgorithm>() {
    static constexpr std::array choices{
        Choice{"montanaro", "Montanaro", "Detect a solution by phase estimation, then descend child by child"},
        Choice{"jarret-wan", "Jarret–Wan", "Estimate the effective resistance, and descend by measuring"},
        Choice{"ambainis-kokainis", "Ambainis–Kokainis", "Search the first 1, 2, 4, … nodes of the classical order"},
        Choice{"chunky", "Chunky", "Search χ nodes at a time, which needs fewer bits of phase"},
        Choice{"bounded-depth", "Bounded depth", "Find every open node a few levels down, and go on from each"}};
    return choices;
}

PhasePicture PhasePicture::of(const std::vector<double>& distribution, int bits, double alpha) {
    const int count = countOf(distribution);
    PhasePicture picture{bits, alpha, {}};
    for (int outcome = -std::min(outcomesEachSide, count / 2); outcome < std::min(outcomesEachSide + 1, count / 2);
         ++outcome)
        picture.outcomes.emplace_back(outcome, distribution[(outcome + count) % count]);
    return picture;
}

std::string givenText(bool depth, bool boundaries) {
    if (depth)
        return boundaries ? "given the true depth and exact boundaries" : "given the true depth";
    return boundaries ? "given exact boundaries" : "";
}

std::string classicalText(const QuantumRun& run) {
    if (!run.classicalNodes)
        return {};
    std::string cost = countText(*run.classicalNodes, "node");
    if (run.filterCalls.calls > 0)
        cost += " and " + countText(run.classicalFilters.best, "query", "queries");
    return run.isWrong ? fmt::format("That is wrong: classical search gives another answer, in {}.", cost)
                       : fmt::format("Classical search gives the same answer in {}.", cost);
}

std::vector<std::string> caveatsOf(const QuantumRun& run) {
    const WalkLedger& ledger = run.ledger;
    std::vector<std::string> notes;
    if (const std::string given = givenText(run.wasGivenDepth, run.wasGivenBoundaries); !given.empty())
        notes.push_back("It was " + given + ", which a real machine would have to pay for.");
    if (run.filterCalls.calls > 0)
        notes.push_back(fmt::format("Each walk call filters {} times, at the cost of the worst node in its part.",
                                    filteringsPerWalkCall));
    if (run.filterCalls.calls > 0 && run.filtersCanErr)
        notes.push_back(
            fmt::format("A filter that errs changes the tree, so the answer can be wrong. The simulator saw {}.",
                        countText(run.filterCalls.wrongCalls, "wrong call")));
    if (ledger.corruptedEstimations > 0)
        notes.push_back(
            fmt::format("Noise corrupts about {:.0f}% of the estimations, so the allowed error is not kept.",
                        100 * ledger.corruptedEstimations / static_cast<double>(ledger.estimations)));
    if (ledger.unsimulatedEstimates > 0)
        notes.push_back("The subtree was too large to simulate in " +
                        countText(ledger.unsimulatedEstimates, "size estimate") +
                        ". Each was paid for, and taken to say correctly that the subtree does not fit.");
    if (!run.sizeBoundNote.empty())
        notes.push_back(run.sizeBoundNote);
    if (run.hasGaps)
        notes.push_back(fmt::format("After the first {} nodes, the simulator built only those that this search could "
                                    "see, so they have other numbers than in classical search.",
                                    groupedText(mostSimulatedNodes)));
    return notes;
}

CodeView pseudocodeOf(const QuantumSearchOptions& options, bool isOptimising, Line line) {
    std::vector<Row> rows = outerRows(options);
    const int indent = rows.empty() ? 0 : 1;
    for (Row row : finderRows(options)) {
        row.indent = indent;
        rows.push_back(row);
    }
    rows.push_back({"report what was found", Line::Report});
    if (isOptimising)
        rows.push_back({"halve the gap, and repeat", Line::Tighten});
    return viewOf(choiceOf(options.algorithm).title, rows, line);
}

CodeView walkPseudocode(Line line) {
    return viewOf("the walk",
                  {{"put amplitude 1 on the root", Line::Walk},
                   {"repeat:", std::nullopt},
                   {"W_A: reflect the even stars", Line::WalkA, 1},
                   {"W_B: reflect the odd stars", Line::WalkB, 1},
                   {"estimate the phase; keep 0", Line::Measure}},
                  line);
}

} // namespace quarbor
