#pragma once

#include "figures/resource_table.h"
#include "workbench/workbench.h"

// The tables that a pane shows and the registry exports.
namespace quarbor {

/// The bounds L and B: the user's own, or else what the model allows, with the true depth once the search has finished.
TreeBounds resourceBounds(const Workbench& bench);
/// The page is 0 for the qubits, 1 for the QRAM and 2 for the schemes.
TextTable resourcePage(const Workbench& bench, int page);
TextTable filterLedgerTable(const Workbench& bench);
/// The lab must have a current step.
TextTable walkLedgerTable(const WalkLab& lab);

} // namespace quarbor
