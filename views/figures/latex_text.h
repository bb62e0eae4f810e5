#pragma once

#include <QString>

namespace quarbor {

/// Defines the macro for a character that pdflatex lacks. An engine that knows Unicode sets the character, and any
/// other its code.
inline constexpr const char* latexCharacterMacro =
    R"(\providecommand\quarborchar[2]{\ifdefined\Umathcode#2\else[U+#1]\fi}%)";

/// LaTeX that sets the text as it is, with no package and in any font encoding.
/// A character that pdflatex lacks becomes \quarborchar{its code}{itself}.
QString latexText(const QString& text);

} // namespace quarbor
