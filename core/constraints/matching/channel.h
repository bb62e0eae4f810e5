#pragma once

#include "filter/pruner.h"

namespace quarbor {

/// Removes j from x[i] wherever y[j] cannot be i, counting from 1. Every value of every x must be a position in y.
bool removeWithoutInverse(Pruner& pruner, const Scope& x, const Scope& y);

/// Whether x[i] can be j and y[j] can be i, counting from 0.
inline bool canPair(const Domains& domains, const Scope& x, const Scope& y, int i, int j) {
    return domains.contains(x[i], j + 1) && domains.contains(y[j], i + 1);
}

} // namespace quarbor
