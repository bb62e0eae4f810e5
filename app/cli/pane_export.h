#pragma once

#include "cli/arguments.h"
#include "session/exportable.h"

namespace quarbor {

Options paneOptions();

/// Opens the run in a window that nobody sees, and takes the figure from the pane that --pane names.
/// `use` is called while that window lives.
void withPaneFigure(const Arguments& arguments, const std::function<void(const Exportable&)>& use);

} // namespace quarbor
