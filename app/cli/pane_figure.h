#pragma once

#include "arguments/arguments.h"
#include "figures/exportable.h"

namespace quarbor {

/// --view and --pane, which both name a figure of a pane, and the options that go only with --pane.
Options figureChoiceOptions();

/// The figure that the pane would offer in the window, after the search that the arguments ask for.
/// Throws InputError, and Stopped if a limit leaves nothing to draw.
Exportable figureOfPane(const Arguments& arguments);

} // namespace quarbor
