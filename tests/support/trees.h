#pragma once

#include "support/models.h"

namespace quarbor::test {

/// In depth-first order, with up to `marks` of its leaves marked.
BareTree randomTree(Random& random, int size, int marks);
ModelPointer modelOf(const BareTree& tree);
/// The same tree with no model, labelled as its search is.
std::shared_ptr<const TreeSource> sourceOf(const BareTree& tree);

} // namespace quarbor::test
