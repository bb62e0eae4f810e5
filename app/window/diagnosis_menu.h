#pragma once

class QMenu;

namespace quarbor {

class MainWindow;

/// Adds the actions that examine a whole model: explaining why it has no solution, checking an answer, profiling, and
/// comparing two runs.
void addDiagnosisActions(QMenu& menu, MainWindow& window);

} // namespace quarbor
