#pragma once

#include <QMenu>

namespace quarbor {

class MainWindow;

/// Fills the Bookmarks menu with the actions that add, visit and remove bookmarks. Below them it lists every bookmark
/// and annotation, including those that this search does not reach.
void fillMarksMenu(QMenu& menu, MainWindow& window);

} // namespace quarbor
