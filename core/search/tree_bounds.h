#pragma once

#include "model/domains.h"
#include "model/options.h"

namespace quarbor {

/// The greatest depth of a tree and the most children of a node, which the paper calls L and B. They are doubles,
/// because wide domains would overflow any integer.
struct TreeBounds {
    double depth = 1;
    double children = 2;
};

/// The bounds that follow from the domains and the kind of branching alone, without any search.
TreeBounds boundsBeforeSearch(const Model& model, Branching branching);

/// The model with its variables narrowed to these domains, none of which may be empty.
Model narrowedTo(Model model, const Domains& domains);

/// How many bits it takes to give each of `count` things a code of its own.
double bitsFor(double count);

} // namespace quarbor
