#pragma once

#include "arguments/arguments.h"

namespace quarbor {

class MainWindow;

/// Shows the window until it is closed, and returns the exit status.
int launchWindow(const Arguments& arguments);
int launchWindow(const Setup& setup, const std::function<void(MainWindow&)>& onShown = {});

} // namespace quarbor
