#pragma once

#include "base/random.h"
#include "search/search.h"

namespace quarbor::test {

using ModelPointer = std::shared_ptr<const Model>;

/// A file of the puzzles folder.
ModelPointer bundled(const std::string& path);
std::vector<std::string> bundledPaths();
ModelPointer parsed(const std::string& text, const std::string& fileName = "case.json");

/// A search with its own signal, run to a goal.
struct Solved {
    explicit Solved(ModelPointer model, const SearchOptions& options, SearchGoal goal = {},
                    Scheduling scheduling = Scheduling::Free);
    explicit Solved(const ModelPointer& model) : Solved(model, defaultOptions(*model)) {}

    StopSignal stop;
    Search search;
};

std::shared_ptr<CostMatrix> randomMatrix(int size, Random& random, bool symmetric, Interval entries = {-3, 26});

/// A small model that ends in a constraint of the type. Its domains may be negative, sparse or spread over many
/// words. With `repeats`, the scope may name some variable twice.
Model randomModel(std::string_view type, Random& random, bool repeats = false);

/// Several constraints of mixed types over the same few variables.
Model randomMixedModel(Random& random);

} // namespace quarbor::test
