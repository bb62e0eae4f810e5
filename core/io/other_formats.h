#pragma once

#include <string_view>

// Recognises files that Quarbor does not read, such as archives or linear programs, so that the user can be told why
// they are refused.
namespace quarbor {

/// Throws InputError. `kind` says what the file is, and is empty if that is not known. The message ends with the advice
/// or, without any, with the list of the formats that are read.
[[noreturn]] void refuseAsNoModel(std::string_view kind, std::string_view advice = {});

/// Throws InputError if these bytes are an archive, a document or a picture.
void refuseBinaryFormats(std::string_view bytes);

/// The same for text that states another problem, whose numbers could be mistaken for a format that is read.
void refuseOtherProblems(std::string_view text);

/// For a text in which no model was found, returns what it is, such as "a Python program", or nothing.
std::string_view kindOfOtherFile(std::string_view text, std::string_view ending);

/// Whether the regular expression matches near the start or the end of the text. ^ and $ match at every line.
bool matchesNearEnds(std::string_view text, const char* pattern);

} // namespace quarbor
