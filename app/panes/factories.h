#pragma once

#include "panes/pane_table.h"

// Each pane lives in the source file of its name, in the folder of its workspace.
namespace quarbor {

/// Makes a pane that shows only the figure that the registry has under the pane's name.
Pane* makeFigurePane(const PaneSetup& setup);
Pane* makeBoardPane(const PaneSetup& setup);
Pane* makeGraphPane(const PaneSetup& setup);
Pane* makeNetworkPane(const PaneSetup& setup);
Pane* makeInferencesPane(const PaneSetup& setup);
Pane* makeTreePane(const PaneSetup& setup);
Pane* makeAlgorithmPane(const PaneSetup& setup);
Pane* makeStrategyPane(const PaneSetup& setup);
Pane* makeWhyPane(const PaneSetup& setup);
Pane* makeConstraintsPane(const PaneSetup& setup);
Pane* makeBreakpointsPane(const PaneSetup& setup);
Pane* makeGroverPane(const PaneSetup& setup);
Pane* makeAmplitudesPane(const PaneSetup& setup);
Pane* makeSolverPane(const PaneSetup& setup);
Pane* makeSourcePane(const PaneSetup& setup);
Pane* makeOutputPane(const PaneSetup& setup);
Pane* makeConflictPane(const PaneSetup& setup);
Pane* makeAnswerPane(const PaneSetup& setup);
Pane* makeJoinsPane(const PaneSetup& setup);
Pane* makeProfilePane(const PaneSetup& setup);
Pane* makeRepeatsPane(const PaneSetup& setup);
Pane* makeComparePane(const PaneSetup& setup);
Pane* makeQuantumTreePane(const PaneSetup& setup);
Pane* makeWalkStepsPane(const PaneSetup& setup);
Pane* makeQueriesPane(const PaneSetup& setup);
Pane* makeEstimatePane(const PaneSetup& setup);
Pane* makeResourcesPane(const PaneSetup& setup);
Pane* makeCircuitPane(const PaneSetup& setup);
Pane* makeSuperpositionPane(const PaneSetup& setup);

} // namespace quarbor
