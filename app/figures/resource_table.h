#pragma once

#include "circuit/resources.h"
#include "figures/text_table.h"
#include "options/settings.h"

// The resource estimates in words, for the window and the terminal alike.
namespace quarbor {

/// The bounds L and B that the user has set, with the known ones in place of any that are not set.
inline TreeBounds boundsOf(const ViewOptions& view, TreeBounds known) {
    return {view.maxDepth > 0 ? view.maxDepth : known.depth, view.maxChildren > 0 ? view.maxChildren : known.children};
}

TextTable registerTable(const Resources& resources);
TextTable qramTable(const Resources& resources);
TextTable schemeTable(const Resources& resources);
QString chunkAdvice(int phaseBits, double depth);

} // namespace quarbor
