#include "circuit/circuit_run.h"

#include "base/assert.h"
#include "circuit/block_sentences.h"
#include "quantum/normalisation.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace quarbor {
namespace {

double totalProbability(const Superposition& state) {
    double total = 0;
    for (const auto& [basis, amplitude] : state)
        total += amplitude * amplitude;
    return total;
}

class CircuitRunner {
public:
    CircuitRunner(const std::shared_ptr<const Model>& model, const SearchOptions& searchOptions,
                  const CircuitOptions& options, const StopSignal& stop)
        : options_(options), stop_(stop), functions_(model, searchOptions, stop),
          tree_(functions_), state_{{tree_.stateOf(0), 1}} {
        run_.circuits = {reflectionCircuit(0, options.bounds), reflectionCircuit(1, options.bounds)};
        run_.tree = tree_.index();
        run_.edges = functions_.edges();
        run_.bounds = {1.0 * tree_.depth(), 1.0 * tree_.mostChildren()};
        run_.widths = estimateResources(*model, run_.bounds).widths;
        settings_ = {options.alpha.value_or(tree_.depth()), tree_.mostChildren()};
        if (options.bounds == Bounds::WholeTree)
            return;
        const std::vector<TreePart> chunks = exactChunks(0, tree_.size() - 1, options.chunkSize);
        TreePart part = chunks[std::min(options.chunk, countOf(chunks)) - 1];
        if (options.bounds != Bounds::BothPaths)
            part.first = 0;
        settings_.lastPath = tree_.pathTo(part.last);
        settings_.firstPath = tree_.pathTo(part.first);
        run_.part = part;
    }

    CircuitRun run() && {
        for (reflection_ = 0; reflection_ < 2 * options_.walkSteps; ++reflection_) {
            const Block& circuit = run_.circuits[reflection_ % 2];
            recordFrame(reflection_ == 0
                            ? "W_A comes first. The registers hold the root, and the work registers are blank."
                            : fmt::format("{} comes next. It reflects the stars whose centres are at {} depth.",
                                          circuit.name(), reflection_ % 2 == 0 ? "even" : "odd"));
            runInside(circuit, Gates(functions_, settings_, reflection_ % 2));
            QUARBOR_ASSERT(std::ranges::all_of(state_, [](const auto& term) { return term.first.hasCleanAncillas(); }));
            run_.frames.back().text = comparisonWithWalk(circuit);
        }
        return std::move(run_);
    }

private:
    void runInside(const Block& circuit, const Gates& gates) {
        for (int index = 0; index < countOf(circuit.inside); ++index) {
            stop_.throwIfRaised();
            const Block& block = circuit.inside[index];
            path_.push_back(index);
            if (block.inside.empty())
                state_ = gates.apply(block, state_);
            else
                runInside(block, gates);
            QUARBOR_ASSERT(isNearlyOne(totalProbability(state_)));
            recordFrame(blockSentence(block, state_));
            path_.pop_back();
        }
    }

    void recordFrame(std::string text) {
        std::vector<const Superposition::value_type*> largestFirst;
        for (const auto& term : state_)
            largestFirst.push_back(&term);
        std::ranges::stable_sort(largestFirst, std::greater(), [](const auto* term) { return std::abs(term->second); });
        CircuitFrame frame{reflection_, path_, std::move(text), countOf(state_), {}, {}};
        std::map<NodeId, double> byNode;
        for (const auto* term : largestFirst) {
            const NodeId node = tree_.nodeOf(term->first);
            if (const auto [known, isNew] = byNode.emplace(node, term->second); !isNew)
                known->second = std::copysign(std::hypot(known->second, term->second), known->second);
            if (countOf(frame.terms) < CircuitFrame::mostTermsKept)
                frame.terms.push_back({term->first, term->second, node});
        }
        std::ranges::stable_sort(frame.terms, {}, &CircuitFrame::Term::node);
        for (const auto& [node, amplitude] : byNode)
            frame.amplitudes.emplace_back(node, static_cast<float>(amplitude));
        run_.frames.push_back(std::move(frame));
    }

    std::string comparisonWithWalk(const Block& circuit) const {
        constexpr double tolerance = 1e-9;
        const WalkTree cut = ExploredTree(run_.tree->sharedTree()).cut(run_.part.value_or(TreePart{}), 0);
        const std::vector<double> wanted = Walk(cut, settings_.alpha).afterHalfSteps(reflection_ + 1);
        Superposition difference = state_;
        for (int place = 0; place < cut.size(); ++place)
            difference[tree_.stateOf(cut.nodes[place])] -= wanted[place];
        double largest = 0;
        for (const auto& [basis, amplitude] : difference)
            largest = std::max(largest, std::abs(amplitude));
        return largest < tolerance
                   ? fmt::format("{0} is done, and the work registers are blank again. The amplitudes equal those that "
                                 "{0} gives on the tree.",
                                 circuit.name())
                   : fmt::format("{} is done, but an amplitude differs from that of the walk on the tree by {:.2g}.",
                                 circuit.name(), largest);
    }

    const CircuitOptions& options_;
    const StopSignal& stop_;
    NodeFunctions functions_;
    RegisterTree tree_;
    Superposition state_;
    GateSettings settings_;
    CircuitRun run_;
    int reflection_ = 0;
    std::vector<int> path_;
};

} // namespace

CircuitRun runCircuit(const std::shared_ptr<const Model>& model, const SearchOptions& searchOptions,
                      const CircuitOptions& options, const StopSignal& stop) {
    return CircuitRunner(model, searchOptions, options, stop).run();
}

} // namespace quarbor
