#pragma once

#include "constraints/tables/layered_graph.h"
#include "filter/pruner.h"

namespace quarbor {

/// The reason why no accepted word is left that has one of `values` in the layer. If `layer` is none, it is the reason
/// why no accepted word is left at all.
Reason explainRegular(const Pruner& pruner, const Regular& rule, const LayeredGraph& graph, int layer, Interval values);

} // namespace quarbor
