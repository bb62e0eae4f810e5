#pragma once

#include "figures/resource_table.h"
#include "workbench/workbench.h"

// The tables that a pane shows and the registry exports.
namespace quarbor {

TreeBounds resourceBounds(const Workbench& bench);
/// Qubits, QRAM or schemes.
TextTable resourcePage(const Workbench& bench, int page);
TextTable filterLedgerTable(const Workbench& bench);
/// The lab must have a current step.
TextTable walkLedgerTable(const WalkLab& lab);

} // namespace quarbor
