#pragma once

#include "arguments/arguments.h"
#include "figures/exportable.h"

namespace quarbor {

/// --pane, and the options that go only with it.
Options paneOptions();

/// The figure that the pane would offer in the window, after the search that the arguments ask for.
Exportable figureOfPane(const Arguments& arguments);

} // namespace quarbor
