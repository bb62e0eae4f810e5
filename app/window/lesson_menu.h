#pragma once

#include <QMenu>

namespace quarbor {

class MainWindow;

/// The two courses, the exercises, what can be done with the open lesson, and the editor's commands.
void addLessonActions(QMenu& menu, MainWindow& window);

} // namespace quarbor
