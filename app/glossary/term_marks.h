#pragma once

#include <QLabel>

namespace quarbor {

/// From now on, the glossary's terms in this label have a dotted underline, and pointing at one or clicking it shows
/// what it means. The label's text is left as it is, and may be plain or rich.
void explainTermsIn(QLabel* label);

/// The terms that are marked in the labels on show below this widget, as indices in glossary().
std::vector<int> termsOnShow(const QWidget& window);

} // namespace quarbor
