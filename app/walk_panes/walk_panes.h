#pragma once

#include "panes/pane.h"
#include "walk_panes/walk_lab.h"

// The panes of quantum tree search.
namespace quarbor {

Pane* makeQuantumTreePane(Session& session, WalkLab& lab, const std::function<void()>& showCircuit);
/// The pseudocode and the ledger.
Pane* makeWalkStepsPane(Session& session, WalkLab& lab);
Pane* makePhasePane(Session& session, WalkLab& lab);
Pane* makeSpectrumPane(Session& session, WalkLab& lab);

Pane* makeSearchCostsPane(Session& session, WalkLab& lab);
Pane* makeChunkCostsPane(Session& session, WalkLab& lab);
Pane* makeGrowthPane(Session& session);

} // namespace quarbor
