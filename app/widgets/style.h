#pragma once

#include "paint/theme.h"

#include <QIcon>

namespace quarbor {

/// Dresses every widget of the application. Widgets choose a look through their "role" property.
void applyTheme(const Theme& theme, bool isPresenting = false);

enum class Glyph : std::uint8_t { Back, Play, Pause, Forward };

QIcon glyphIcon(Glyph glyph, const QColor& colour);
QIcon applicationIcon();

} // namespace quarbor
