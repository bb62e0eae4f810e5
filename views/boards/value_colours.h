#pragma once

#include "paint/theme.h"

#include <QString>

namespace quarbor {

/// The colour that a name such as "red" or "Light_Blue" stands for. It is invalid for any other name.
QColor colourNamed(const QString& name);

/// The fill for a value or a job: the colour that it is named after, or else the one at its place in a palette. In a
/// grey theme it is a grey, so whatever has this fill needs a label too.
QColor fillFor(const Theme& theme, const QString& name, int place);

/// Black or white, whichever is easier to read on the fill.
QColor inkOn(const QColor& fill);

} // namespace quarbor
