#pragma once

#include <QString>

class QMainWindow;

namespace quarbor {

/// Lists every key, read from the window's menus so that it cannot go out of date.
void showKeys(QMainWindow& window);
/// `page` is a file of docs/, without its ending.
void showManual(QMainWindow& window, const QString& page);
void showAbout(QMainWindow& window);

} // namespace quarbor
