#include "walk/quantum_run.h"

#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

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
    const Row estimate{"estimate the next subtree's size", Line::Estimate, 1};
    const Row decide{"add it if it fits, else enter it", Line::Boundary, 1};
    const Row cut{"cut the tree at the boundary", Line::Path, 1};
    switch (options.algorithm) {
    case TreeAlgorithm::AmbainisKokainis:
        return {{"for the first 1, 2, 4, … nodes:", Line::Part}, estimate, decide, cut};
    case TreeAlgorithm::Chunky:
        if (options.estimatesBoundaries)
            return {{"for each chunk of about χ nodes:", Line::Part}, estimate, decide, cut};
        return {{"for each chunk of χ nodes:", Line::Path}};
    case TreeAlgorithm::BoundedDepth: return {{"for each waiting node:", Line::Part}};
    default: return {};
    }
}

/// The pseudocode that finds a marked node in one part.
std::vector<Row> finderRows(const QuantumSearchOptions& options) {
    if (options.algorithm == TreeAlgorithm::BoundedDepth && options.depthLimit == 1)
        return {{"Grover search over its children", Line::Grover}};
    std::vector<Row> rows;
    if (!options.usesJarretWan() || !options.usesTextbookConstants)
        rows.push_back({"test: do enough runs give 0?", Line::Detect});
    if (options.usesJarretWan())
        rows.insert(rows.end(), {{"double α until 0 is likely enough", Line::Resistance},
                                 {"after a 0, measure and go there", Line::Measure}});
    else if (options.usesPromise())
        rows.push_back({"after a 0, measure and go there", Line::Measure});
    else
        rows.push_back({"go to a child that passes the test", Line::Descend});
    rows.push_back({"if stuck, assume more nodes; retry", Line::Double});
    return rows;
}

} // namespace

template <>
std::span<const Choice> choicesOf<TreeAlgorithm>() {
    static constexpr std::array choices{
        Choice{"montanaro", "Montanaro", "Test the tree for a solution, then test each child to find the way down"},
        Choice{"jarret-wan", "Jarret–Wan",
               "Choose α to suit the tree, then measure the walk to jump towards a solution"},
        Choice{"ambainis-kokainis", "Ambainis–Kokainis",
               "Search the first 1, 2, 4, … nodes that classical search would visit"},
        Choice{"chunky", "Chunky", "Search χ nodes at a time, which keeps each run of phase estimation short"},
        Choice{"bounded-depth", "Bounded depth",
               "Find the nodes a few levels down that have not failed, and go on from each"}};
    return choices;
}

PhasePicture PhasePicture::of(const std::vector<double>& distribution, const Estimation& estimation, double noise,
                              std::string details) {
    const int count = countOf(distribution);
    if (noise > 0)
        details += fmt::format("{}Noise spoils {} of the runs.", details.empty() ? "" : " ",
                               chanceText(1 - cleanChance(noise, estimation.walkCalls())));
    PhasePicture picture{estimation.bits, estimation.alpha, {}, std::nullopt, std::move(details)};
    for (int outcome = -std::min(outcomesEachSide, count / 2); outcome < std::min(outcomesEachSide + 1, count / 2);
         ++outcome)
        picture.outcomes.emplace_back(outcome, distribution[(outcome + count) % count]);
    return picture;
}

std::string chanceText(double chance) {
    return fmt::format("{}%", std::lround(100 * chance));
}

std::string thresholdText(double share, double threshold) {
    // The two percentages are rounded, so they may look the same although they differ.
    const bool looksEqual = chanceText(share) == chanceText(threshold);
    const char* const passing = looksEqual ? "just enough for" : "above";
    const char* const failing = looksEqual ? "just below" : "below";
    return fmt::format("{} the threshold of {}", share >= threshold ? passing : failing, chanceText(threshold));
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
    return run.isWrong ? fmt::format("That is wrong: classical search gives another answer in {}.", cost)
                       : fmt::format("Classical search gives the same answer in {}.", cost);
}

std::vector<std::string> caveatsOf(const QuantumRun& run) {
    const WalkLedger& ledger = run.ledger;
    std::vector<std::string> notes;
    if (const std::string given = givenText(run.wasGivenDepth, run.wasGivenBoundaries); !given.empty())
        notes.push_back("The search was " + given + " for free. A real quantum computer would have to pay for that.");
    if (run.filterCalls.calls > 0)
        notes.push_back(fmt::format("Each walk call runs the filters {} times. Each time costs as much as the hardest "
                                    "node that the walk covers.",
                                    filteringsPerWalkCall));
    if (run.filterCalls.calls > 0 && run.filtersCanErr)
        notes.push_back(fmt::format(
            "A mistake by a quantum filter changes the tree, so the answer can be wrong. The filters made {}.",
            countText(run.filterCalls.wrongCalls, "mistake")));
    if (ledger.corruptedEstimations > 0)
        notes.push_back(
            fmt::format("Noise spoils about {} of the runs, so a wrong answer is more likely than was allowed.",
                        chanceText(ledger.corruptedEstimations / static_cast<double>(ledger.estimations))));
    if (ledger.unsimulatedEstimates > 0)
        notes.push_back("In " + countText(ledger.unsimulatedEstimates, "size estimate") +
                        ", the subtree was too large to simulate. The simulator counted the cost, and assumed the "
                        "right answer: that the subtree does not fit.");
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
        rows.push_back({"ask for a better solution; repeat", Line::Tighten});
    return viewOf(choiceOf(options.algorithm).title, rows, line);
}

CodeView walkPseudocode(Line line) {
    return viewOf("the walk",
                  {{"put amplitude 1 on the root", Line::Walk},
                   {"for each walk step:", std::nullopt},
                   {"W_A: reflect stars at even depth", Line::WalkA, 1},
                   {"W_B: reflect stars at odd depth", Line::WalkB, 1},
                   {"estimate the phase: is it 0?", Line::Measure}},
                  line);
}

} // namespace quarbor
