#pragma once

#include "panes/pane.h"

// The panes of quantum filtering. Each lives in the source file of its name.
namespace quarbor {

/// The controls of quantum filtering, over the amplitudes and the rotation of the current search.
Pane* makeGroverPane(Session& session, Debugger& debugger);
/// Quantum against classical queries for the current run, as a plot and as a ledger.
Pane* makeQueriesPane(Session& session);
Pane* makeErrorsPane(Session& session);
Pane* makeScalingPane(Session& session);
Pane* makeTheoryPane(Session& session);

} // namespace quarbor
