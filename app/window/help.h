#pragma once

class QMainWindow;

namespace quarbor {

/// Lists every key, read from the window's menus so that it cannot go out of date.
void showKeys(QMainWindow& window);
void showAbout(QMainWindow& window);

} // namespace quarbor
