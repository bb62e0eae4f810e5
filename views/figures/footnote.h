#pragma once

#include "paint/figure.h"

#include <memory>

namespace quarbor {

/// Returns the figure with a paragraph under it. It is returned unchanged if the note is empty or if it is a
/// NoticeFigure.
std::unique_ptr<Figure> withFootnote(std::unique_ptr<Figure> figure, const QString& note);

} // namespace quarbor
