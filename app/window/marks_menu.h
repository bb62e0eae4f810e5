#pragma once

#include <QMenu>

namespace quarbor {

class MainWindow;

/// Fills the Bookmarks menu: adding, visiting and removing bookmarks, and the marks that this search does not come to.
void fillMarksMenu(QMenu& menu, MainWindow& window);

} // namespace quarbor
