#pragma once

#include "io/sudoku/collection.h"
#include "model/model.h"

#include <span>

// Reading and writing files. This is the only part of the core that uses Qt.
//
// Each format is a row of one table: its name, its file endings, and functions that recognise, read, describe and write
// it. A format's own folder defines its row, and fileFormats() lists the rows. Opening a file, saving a model, the file
// dialog's filters and the list of formats in messages all use that table, so a new format needs no other change.
//
// ModelFile (model_file.h) reads the bytes and decodes them as text. readSources() then chooses the format, mainly by
// the content, because endings are often wrong. A file is refused rather than solved as a problem that its author did
// not mean. Readers report every fault in a file by throwing InputError.
namespace quarbor {

/// What a reader returns: one model or, for a Sudoku file, any number of puzzles.
using FileContents = std::variant<Model, SudokuCollection>;

struct FormatInput {
    /// The model's file, and then its data.
    const std::vector<SourceFile>& sources;
    /// Whether the file's ending belongs to the format.
    bool hasOwnEnding = false;

    const std::string& text() const { return sources.front().text; }
};

struct FileFormat {
    /// What the list of formats in an error message calls it: "Sudokus", "TSPLIB tours".
    std::string_view name;
    /// In lower case and without the dot. A model is saved with the first.
    std::vector<std::string_view> endings;
    /// The endings of the data files that may be opened together with it, such as "dzn" for MiniZinc.
    std::vector<std::string_view> dataEndings = {};
    /// Whether the keywords in the text, or the ending, show that a file has this format. It is null for a format
    /// without keywords, which is recognised by trying to read it.
    bool (*recognises)(std::string_view text, bool hasOwnEnding) = nullptr;
    /// Throws InputError. Null for a solver's tree, which is not text and which ModelFile reads in blocks, and for a
    /// project, which only lists the files to read.
    FileContents (*read)(const FormatInput& input) = nullptr;
    /// Returns a phrase such as "a 9 × 9 Sudoku" if the model could have come from this format, and otherwise nothing.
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

/// Given a model's file and its data files in any order, moves the model's file to the front. A solution checker
/// among them is given its role, so that it is not taken for the model.
void moveModelToFront(std::vector<SourceFile>& sources);

/// Finds the format of the first file, and reads it with the others as its data. Throws InputError if it is in no
/// format, or if it fits two and nothing says which is meant.
FileContents readSources(const std::vector<SourceFile>& sources);

/// The file's ending, in lower case and without the dot.
std::string endingOf(const std::string& path);

} // namespace quarbor
