#pragma once

#include "model/model.h"

#include <span>

// What an edit changed in the text of a model.
namespace quarbor {

/// A stretch of lines that an edit replaced by another. Lines count from 0, and one of the two stretches may be empty.
struct Hunk {
    int oldFirst = 0, oldCount = 0, newFirst = 0, newCount = 0;
};

/// The lines of a text, without their line breaks. The text must outlive them.
std::vector<std::string_view> sourceLinesOf(std::string_view text);

/// The fewest lines to remove and to add that turn one text into the other, in order (Myers, "An O(ND) difference
/// algorithm and its variations", 1986). If that takes more than a thousand lines, everything from the first difference
/// to the last is one hunk.
std::vector<Hunk> hunksBetween(std::span<const std::string_view> before, std::span<const std::string_view> after);

/// Where a line is after the edit, or none if it was deleted. A line that was rewritten stays in its hunk.
int lineAfterEdit(const std::vector<Hunk>& hunks, int line);

/// Two versions of one file. One of them is null if the other model has no such file.
struct FileVersionPair {
    const SourceFile* before = nullptr;
    const SourceFile* after = nullptr;
};

/// Pairs the files of two models by their names, and those that are left by their endings. The models must outlive the
/// result.
std::vector<FileVersionPair> pairFiles(const Model& before, const Model& after);

} // namespace quarbor
