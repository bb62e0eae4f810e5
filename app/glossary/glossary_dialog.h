#pragma once

#include <QWidget>

namespace quarbor {

/// Opens the glossary, with a field to search it. The terms that are marked in the window come first.
void showGlossary(QWidget& window);

} // namespace quarbor
