#pragma once

#include "window/main_window.h"

#include <QMenu>

namespace quarbor {

/// Adds the actions that show the network and the inferences side by side, and the one that lists the waiting arcs.
void addInferenceActions(QMenu& menu, MainWindow& window);

} // namespace quarbor
