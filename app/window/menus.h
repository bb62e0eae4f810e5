#pragma once

namespace quarbor {

class MainWindow;

/// Gives everything that the window can do a menu entry and a key.
void addMenus(MainWindow& window);

} // namespace quarbor
