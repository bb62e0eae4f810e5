#pragma once

#include "paint/figure.h"
#include "trace/pseudocode.h"

#include <memory>

namespace quarbor {

/// One line of a listing, with its number, and marked if it is the current one.
void paintCodeLine(Surface& surface, const CodeView& code, int line, const QRectF& area, int size);

/// The whole listing under its title.
std::unique_ptr<Figure> makeCodeFigure(CodeView code);

} // namespace quarbor
