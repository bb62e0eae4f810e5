#pragma once

#include "figures/registry.h"
#include "network/network_figure.h"

// The figures of the textbook's lecture: the constraint network, and the inferences side by side.
namespace quarbor {

/// The step on show, with the variables where the user has dragged them.
NetworkScene networkScene(const Workbench& bench);

std::vector<FigureEntry> textbookEntries();

} // namespace quarbor
