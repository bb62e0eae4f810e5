#pragma once

#include <string_view>

// Names the files that are no model that Quarbor reads, so that the user learns why they are refused.
namespace quarbor {

/// Throws InputError, which says what the file is, if that is known, and what to do or which formats are read.
[[noreturn]] void refuseAsNoModel(std::string_view kind, std::string_view advice = {});

/// Throws InputError if these bytes are an archive, a document or a picture.
void refuseBinaryFormats(std::string_view bytes);

/// The same for text that states another problem, whose numbers could be mistaken for a format that is read.
void refuseOtherProblems(std::string_view text);

/// What a text is in which no model was found, such as "a Python program". Empty if that is not evident.
std::string_view kindOfOtherFile(std::string_view text, std::string_view ending);

/// Whether the regular expression matches near the start or the end of the text. ^ and $ match at every line.
bool showsPattern(std::string_view text, const char* pattern);

} // namespace quarbor
