#pragma once

#include "paint/figure.h"
#include "trace/pseudocode.h"

#include <memory>

namespace quarbor {

/// The rows into which a line of a listing is broken to fit the width.
QStringList codeRows(const CodeLine& line, double width, int size);

/// The distance between the rows of one line.
inline double codeRowHeight(int size) {
    return 1.25 * size;
}

/// One line of a listing, with its number, and marked if it is the current one.
void paintCodeLine(Surface& surface, const CodeView& code, int line, const QRectF& area, int size);

/// The whole listing under its title.
std::unique_ptr<Figure> makeCodeFigure(CodeView code);

} // namespace quarbor
