#include "walk/quantum_run.h"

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
        view.current = row.line == line ? countOf(view.lines) : view.current;
        view.lines.push_back({row.text, std::nullopt, row.indent});
    }
    return view;
}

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

std::vector<Row> finderRows(const QuantumSearchOptions& options) {
    const Row doubling{"on a dead end: double T, again", Line::Double};
    if (options.algorithm == TreeAlgorithm::BoundedDepth && options.depthLimit == 1)
        return {{"Grover search over its children", Line::Grover}};
    if (options.usesJarretWan())
        return {
            {"double α until P(0) ≈ ½: R", Line::Resistance}, {"with α = R, measure after 0", Line::Measure}, doubling};
    if (options.usesPromise())
        return {{"detect: is phase 0 frequent?", Line::Detect}, {"measure the node after 0", Line::Measure}, doubling};
    return {{"detect: is phase 0 frequent?", Line::Detect}, {"enter a child that says yes", Line::Descend}, doubling};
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

PhasePicture PhasePicture::of(const std::vector<double>& distribution, int bits, double alpha, bool hasThreshold) {
    const int count = countOf(distribution);
    PhasePicture picture{bits, alpha, {}, hasThreshold};
    for (int outcome = -std::min(outcomesEachSide, count / 2); outcome < std::min(outcomesEachSide + 1, count / 2);
         ++outcome)
        picture.outcomes.emplace_back(outcome, distribution[(outcome + count) % count]);
    return picture;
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
        rows.push_back({"tighten the bound, and repeat", Line::Tighten});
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
