#pragma once

#include "io/sudoku/collection.h"
#include "model/model.h"

#include <span>

// The table of the formats that Quarbor reads. Opening a file, the list of formats in messages, the file dialog's
// filters, saving a model and the phrase that says what a file was read as all come from it.
namespace quarbor {

/// Only a Sudoku file holds more than one model.
using FileContents = std::variant<Model, SudokuCollection>;

struct FormatInput {
    /// The model's file, and then its data.
    const std::vector<SourceFile>& sources;
    /// Whether the file's ending belongs to the format.
    bool isNamed = false;

    const std::string& text() const { return sources.front().text; }
};

struct FileFormat {
    /// As it stands in a list: "Sudokus", "TSPLIB tours".
    std::string_view name;
    /// In lower case and without the dot. A model is saved with the first.
    std::vector<std::string_view> endings;
    /// Of the data files that may go with it.
    std::vector<std::string_view> dataEndings = {};
    /// Whether keywords or the ending settle that a file is of this format. Null if only reading it can tell.
    bool (*recognises)(std::string_view text, bool isNamed) = nullptr;
    /// Throws InputError. Null for a solver's tree, which is not text and which ModelFile reads in blocks.
    FileContents (*read)(const FormatInput& input) = nullptr;
    /// What the model is, if it could have come from this format. Otherwise empty.
    std::string (*describe)(const Model& model) = nullptr;
    /// Both null if the format is only read.
    bool (*canWrite)(const Model& model) = nullptr;
    std::string (*write)(const Model& model) = nullptr;
};

/// Whether the model is of one of these families. The rows use it as their `canWrite`.
template <class... Families>
bool isOfFamily(const Model& model) {
    return (std::holds_alternative<Families>(model.family) || ...);
}

std::span<const FileFormat> fileFormats();

/// The patterns for a file dialog, those of data files included: "*.mzn *.dzn …".
std::string filePatterns();

/// What a model is, in a phrase: "a 9 × 9 Sudoku", "a job shop with 6 jobs and 6 machines".
std::string readAs(const Model& model);

/// Among a model and its data files, in any order.
void moveModelToFront(std::vector<SourceFile>& sources);

/// Finds the format of the first file, and reads it with the others as its data. Throws InputError if it is in no
/// format, or if it fits two and nothing says which is meant.
FileContents readSources(const std::vector<SourceFile>& sources);

/// In lower case, without the dot.
std::string endingOf(const std::string& path);

} // namespace quarbor
