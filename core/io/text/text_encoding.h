#pragma once

#include <QByteArray>

#include <string>

namespace quarbor {

/// The bytes that save `text` over a file that holds `original`, with that file's encoding, byte order mark and line
/// endings. The text is as decodeText() gives it, and each line that was not edited keeps its bytes. If Windows-1252
/// lacks a letter of the text, the result is in UTF-8.
std::string encodeLike(const std::string& text, const QByteArray& original);

} // namespace quarbor
