#pragma once

#include "circuit_panes/circuit_lab.h"
#include "panes/pane.h"
#include "walk_panes/walk_lab.h"

// The panes of the walk as a circuit. Each lives in the source file of its name.
namespace quarbor {

/// `leave` goes back to the searches.
Pane* makeCircuitPane(Session& session, CircuitLab& lab, const std::function<void()>& leave);
Pane* makeSuperpositionPane(Session& session, CircuitLab& lab);
Pane* makeLitTreePane(Session& session, CircuitLab& lab);
Pane* makeWalkFilteringPane(Session& session, const WalkLab& lab);
Pane* makeResourcesPane(Session& session, WalkLab& lab);

} // namespace quarbor
