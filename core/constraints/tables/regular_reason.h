#pragma once

#include "constraints/tables/layered_graph.h"
#include "filter/pruner.h"

namespace quarbor::counting {

/// Why no accepted word is left with one of the values in the layer, or, if that is none, why none is left at all.
Reason explainRegular(const Pruner& pruner, const Regular& rule, const LayeredGraph& graph, int layer, Interval values);

} // namespace quarbor::counting
