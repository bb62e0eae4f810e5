#include "walk/walk.h"

#include "harness.h"
#include "search/search.h"
#include "walk/walk_experiments.h"

#include <Eigen/SparseCore>
#include <fmt/core.h>

#include <cmath>

namespace quarbor::bench {
namespace {

using Matrix = Eigen::SparseMatrix<double, Eigen::RowMajor>;

WalkTree searchTreeOf(int nodes) {
    const StopSignal never;
    Search search(std::make_shared<Model>(punchedSquare(9, 3, 64)), {}, never);
    search.run({.nodes = nodes});
    WalkTree tree;
    for (NodeId node = 0; node < search.tree().size(); ++node) {
        tree.parents.push_back(search.tree().parent(node));
        tree.isMarked.push_back(search.tree().outcome(node) == Outcome::Solved ? 1 : 0);
    }
    return tree;
}

/// W_A(1) or W_B, from the definition.
Matrix reflectionOf(const WalkTree& tree, int parity) {
    const std::vector<int> depths = tree.depths();
    std::vector<std::vector<int>> stars(tree.size());
    std::vector<Eigen::Triplet<double>> entries;
    for (int node = 0; node < tree.size(); ++node) {
        entries.emplace_back(node, node, 1);
        if (const int centre = depths[node] % 2 == parity ? node : tree.parents[node];
            centre != none && tree.isMarked[centre] == 0)
            stars[centre].push_back(node);
    }
    for (const std::vector<int>& star : stars)
        for (const int row : star)
            for (const int column : star)
                entries.emplace_back(row, column, -2.0 / countOf(star));
    Matrix matrix(tree.size(), tree.size());
    matrix.setFromTriplets(entries.begin(), entries.end());
    return matrix;
}

void walkStep() {
    fmt::print("{:>9} {:>12} {:>13} {:>9} {:>6}\n", "nodes", "Eigen U, µs", "W_B, W_A, µs", "ours, µs", "ratio");
    for (const int nodes : {1'000, 10'000, 100'000}) {
        const WalkTree tree = searchTreeOf(nodes);
        const int steps = 20'000'000 / nodes;
        const Matrix first = reflectionOf(tree, 0);
        const Matrix second = reflectionOf(tree, 1);
        const Matrix whole = second * first;
        Eigen::VectorXd vector;
        Eigen::VectorXd spare(tree.size());
        const auto timeEigen = [&](const auto& step) {
            return bestSeconds(5, [&] {
                vector = Eigen::VectorXd::Unit(tree.size(), 0);
                for (int done = 0; done < steps; ++done)
                    step();
            });
        };
        const double asOne = timeEigen([&] {
            spare.noalias() = whole * vector;
            vector.swap(spare);
        });
        const double asTwo = timeEigen([&] {
            spare.noalias() = first * vector;
            vector.noalias() = second * spare;
        });
        const Walk walk(tree, 1);
        Walk::State state;
        const double ours = bestSeconds(5, [&] {
            state = walk.rootState();
            for (int done = 0; done < steps; ++done)
                walk.step(state);
        });
        const std::vector<double> amplitudes = walk.inDepthFirstOrder(state);
        if ((Eigen::Map<const Eigen::VectorXd>(amplitudes.data(), tree.size()) - vector).norm() > 1e-8)
            throw std::runtime_error("the walk and the matrix disagree");
        fmt::print("{:9} {:12.1f} {:13.1f} {:9.1f} {:6.1f}\n", tree.size(), 1e6 * asOne / steps, 1e6 * asTwo / steps,
                   1e6 * ours / steps, std::min(asOne, asTwo) / ours);
    }
}

/// Montanaro's algorithm on full binary trees without a solution. The time is of one tuned run with T known, and
/// includes building the tree.
void detection() {
    constexpr std::string_view row = "{:>8} {:>3} {:>15} {:>11} {:>12} {:>8} {:>7}\n";
    const StopSignal never;
    fmt::print("Walk calls / √(TL), as means of 10 seeds\n");
    fmt::print(row, "T", "L", "textbook, known", "unknown", "tuned, known", "unknown", "s");
    for (const int depth : {6, 11, 16}) {
        const double nodes = nodesOfFullBinaryTree(depth);
        const auto constant = [&](bool isTextbook, bool knowsSize, int seeds = 10) {
            const GrowthExperiment experiment{{.usesTextbookConstants = isTextbook}, 0.01, seeds, knowsSize};
            return std::lround(experiment.measure(TreeAlgorithm::Montanaro, depth, never).value_or(Spread()).mean /
                               std::sqrt(nodes * depth));
        };
        fmt::print(row, nodes, depth, constant(true, true), constant(true, false), constant(false, true),
                   constant(false, false), fmt::format("{:.3f}", secondsOf([&] { constant(false, true, 1); })));
    }
}

QUARBOR_BENCHMARK(walkStep)
QUARBOR_BENCHMARK(detection)

} // namespace
} // namespace quarbor::bench
