#pragma once

#include <QMenu>

namespace quarbor {

class MainWindow;

void addTeachingMenus(QMenu& lessons, QMenu& presenting, MainWindow& window);

} // namespace quarbor
