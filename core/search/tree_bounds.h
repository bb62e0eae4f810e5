#pragma once

#include "model/domains.h"
#include "model/options.h"

namespace quarbor {

/// L and B. They are doubles, because wide domains overflow any integer.
struct TreeBounds {
    double depth = 1;
    double children = 2;
};

/// What holds before any search, from the domains and the kind of branching alone.
TreeBounds boundsBeforeSearch(const Model& model, Branching branching);

/// The model with those domains, none of which may be empty.
Model narrowedTo(Model model, const Domains& domains);

/// The bits that tell so many things apart.
double bitsFor(double count);

} // namespace quarbor
