// Time and memory at a usual size and at ten times that, in each direction.

#include "cli/command_line.h"
#include "families/builders.h"
#include "harness.h"
#include "walk/quantum_search.h"

#include <fmt/format.h>

#include <ctime>
#include <malloc.h>
#include <sstream>

namespace quarbor::bench {
namespace {

/// Groups of `width` variables that must differ, with no link between groups, so the first path is a solution.
Model groupsOf(int groups, int width, int values) {
    Model model;
    for (int group = 0; group < groups; ++group) {
        Scope scope;
        for (int member = 0; member < width; ++member)
            scope.push_back(model.addVariable(fmt::format("x{}_{}", group, member), ValueSet::range(1, values)));
        model.addConstraint(AllDifferent{scope});
    }
    return model;
}

/// As a gcc, whose graph has every value in it.
Model eachAtMostOnce(int variables, int values) {
    Model model = groupsOf(1, variables, values);
    Gcc gcc{scopeOf(model.constraints.front().rule), {}};
    for (Value value = 1; value <= values; ++value)
        gcc.counts.push_back({value, {0, 1}});
    model.constraints.front().rule = std::move(gcc);
    return model;
}

/// Appends a subtree of that many nodes, in which a node has at most `width` children of about equal size.
void addSubtree(BareTree& tree, int parent, int nodes, int width) {
    const int root = countOf(tree.parents);
    tree.parents.push_back(parent);
    for (int left = nodes - 1, children = std::min(width, left); children > 0; --children) {
        const int share = left / children;
        addSubtree(tree, root, share, width);
        left -= share;
    }
}

/// A model file in which each of the variables is 1 or 2 and differs from the next. In a ring the last has a next.
QString chainFile(int variables, bool isRing) {
    std::vector<std::string> declarations;
    std::vector<std::string> constraints;
    for (int i = 0; i < variables; ++i) {
        declarations.push_back(fmt::format(R"({{"name": "x{}", "domain": [1, 2]}})", i));
        if (isRing || i + 1 < variables)
            constraints.push_back(
                fmt::format(R"({{"type": "alldifferent", "vars": ["x{}", "x{}"]}})", i, (i + 1) % variables));
    }
    return scratchFile("chain.json", fmt::format(R"({{"kind": "csp", "variables": [{}], "constraints": [{}]}})",
                                                 fmt::join(declarations, ","), fmt::join(constraints, ",")));
}

/// An answer that breaks every constraint of the chain.
QString allOnesFile(int variables) {
    std::string answer;
    for (int i = 0; i < variables; ++i)
        answer += fmt::format("x{} = 1;\n", i);
    return scratchFile("answer.dzn", answer);
}

struct Cost {
    double seconds = 0;
    /// Only a classical search measures it.
    std::optional<double> bytes = std::nullopt;
};

/// The least processor time of three runs. Each starts with no spare memory in the allocator. Otherwise a small run
/// would reuse pages that a large run must get from the system, and the ratio would measure that.
double freshSeconds(const std::function<void()>& action) {
    double best = std::numeric_limits<double>::infinity();
    for (int run = 0; run < 3; ++run) {
        malloc_trim(0);
        const std::clock_t start = std::clock();
        action();
        best = std::min(best, static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC);
    }
    return best;
}

Cost costOf(Model model, SearchGoal goal, const SearchOptions& options = {}) {
    const auto shared = std::make_shared<const Model>(std::move(model));
    const StopSignal never;
    Cost cost;
    malloc_trim(0);
    {
        const double before = residentBytes();
        Search search(shared, options, never);
        search.run(goal);
        cost.bytes = residentBytes() - before;
    }
    cost.seconds = freshSeconds([&] { Search(shared, options, never).run(goal); });
    return cost;
}

/// Nothing is marked, so it searches every chunk.
Cost costOfChunks(int nodes, int width) {
    BareTree tree;
    addSubtree(tree, none, nodes, width);
    const QuantumJob job{std::make_shared<Model>(buildModel(tree)), {}, {.algorithm = TreeAlgorithm::Chunky}};
    return {freshSeconds([&] { runQuantumSearch(job, StopSignal()); })};
}

/// The command runs in this process, so the time includes reading its files but not starting a program.
Cost costOfCommand(const QStringList& words) {
    return {freshSeconds([&] {
        std::ostringstream out;
        std::ostringstream errors;
        if (runCommandLine(words, out, errors) != 0)
            throw std::runtime_error(errors.str());
    })};
}

void compare(std::string_view what, const std::function<Cost(int factor)>& measure) {
    const Cost usual = measure(1);
    const Cost large = measure(10);
    fmt::print("{:<52} {:>8.3f} {:>7.1f}", what, large.seconds, large.seconds / usual.seconds);
    if (usual.bytes && large.bytes)
        fmt::print(" {:>7.1f} {:>8.1f}", *large.bytes / 1e6, *large.bytes / *usual.bytes);
    fmt::print("\n");
    std::fflush(stdout);
}

void growth() {
    fmt::print("{:<52} {:>8} {:>7} {:>7} {:>8}\n", "at ten times", "s", "time ×", "MB", "memory ×");
    compare("nodes, 500,000 → 5 million",
            [](int factor) { return costOf(punchedSquare(7, 0, 42), {.nodes = 500'000LL * factor}); });
    for (const VariableOrder order : {VariableOrder::FirstFail, VariableOrder::DomWdeg, VariableOrder::Random})
        compare(fmt::format("variables, 9,000 → 90,000, {}", choiceOf(order).word), [&](int factor) {
            return costOf(groupsOf(1'000 * factor, 9, 9), {.solutions = 1}, {.variableOrder = order});
        });
    compare("values, 100 → 1,000",
            [](int factor) { return costOf(eachAtMostOnce(100, 100 * factor), {.nodes = 100}); });
    compare("depth, 10,000 → 100,000",
            [](int factor) { return costOf(groupsOf(10'000 * factor, 2, 2), {.solutions = 1}); });
    compare("chunky search, binary tree, 5,000 → 50,000", [](int factor) { return costOfChunks(5'000 * factor, 2); });
    compare("chunky search, one level, 5,000 → 50,000",
            [](int factor) { return costOfChunks(5'000 * factor, 5'000 * factor); });
    compare("explain, odd cycle, 201 → 2,001", [](int factor) {
        return costOfCommand({"explain", chainFile((200 * factor) + 1, true)});
    });
    compare("check, broken chain, 1,000 → 10,000", [](int factor) {
        return costOfCommand({"check", chainFile(1'000 * factor, false), "--solution", allOnesFile(1'000 * factor)});
    });
    compare("profile as SVG, 300 → 3,000", [](int factor) {
        return costOfCommand({"export", chainFile((300 * factor) + 1, false), "--pane", "profile", "-o",
                              scratchFile("profile.svg", "")});
    });
}

QUARBOR_BENCHMARK(growth)

} // namespace
} // namespace quarbor::bench
