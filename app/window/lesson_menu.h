#pragma once

#include <QMenu>

namespace quarbor {

class MainWindow;

/// The two courses, the exercises, and what can be done with the open lesson.
void addLessonActions(QMenu& menu, MainWindow& window);

} // namespace quarbor
