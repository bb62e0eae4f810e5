#pragma once

class QMenu;

namespace quarbor {

class MainWindow;

/// Adding, visiting and removing bookmarks.
void addBookmarkMenu(QMenu& parent, MainWindow& window);

} // namespace quarbor
