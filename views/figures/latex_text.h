#pragma once

#include <QString>

namespace quarbor {

/// LaTeX that sets the text as it is, with no package and in any font encoding.
/// A character that pdflatex lacks becomes \quarborchar{its code}{itself}.
QString latexText(const QString& text);

} // namespace quarbor
