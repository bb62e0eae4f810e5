#pragma once

#include "lessons/lesson.h"

namespace quarbor {

class MainWindow;

/// Starts the move; it is made once the window is at rest. Throws InputError.
void perform(const Move& move, MainWindow& window);

} // namespace quarbor
