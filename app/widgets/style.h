#pragma once

#include "paint/theme.h"

#include <QIcon>

namespace quarbor {

/// Sets the palette and the style sheet of the whole application. A widget picks its look by its "role" property.
void applyTheme(const Theme& theme, bool isPresenting = false);

enum class Glyph : std::uint8_t { Back, Play, Pause, Forward };

QIcon glyphIcon(Glyph glyph, const QColor& colour);
QIcon applicationIcon();

} // namespace quarbor
