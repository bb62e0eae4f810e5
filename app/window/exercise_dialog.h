#pragma once

namespace quarbor {

class MainWindow;

/// Practises exercises with marking, and saves sheets of them with their keys.
void openExercises(MainWindow& window);

} // namespace quarbor
