#pragma once

#include <cstdint>
#include <string_view>

// Knows a file by its content, since endings are often wrong.
namespace quarbor {

enum class FileFormat : std::uint8_t { MiniZinc, FlatZinc, Json, Tsplib, Nsplib, Qaplib, Sudoku };

/// The format that keywords in the text show, or else the one that its ending does.
/// Sudoku, QAPLIB and NSPLib files have no keywords, so for those this is only the first to try.
FileFormat formatOf(std::string_view text, std::string_view ending);

/// Throws InputError, which names the format, if these bytes are an archive, a document or a picture.
void refuseBinaryFormats(std::string_view bytes);

/// The same for text in another solver's or library's format.
void refuseOtherFormats(std::string_view text);

/// The same for XML and HTML, once no puzzle has been found in them.
void refuseMarkup(std::string_view text);

} // namespace quarbor
