#pragma once

class QMenu;

namespace quarbor {

class MainWindow;

/// The questions about a whole model: why no solution, why not this one, where the time goes, and did my edit help.
void addDiagnosisActions(QMenu& menu, MainWindow& window);

} // namespace quarbor
