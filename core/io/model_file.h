#pragma once

#include "io/file_format.h"
#include "io/input_error.h"
#include "io/minizinc/parameters.h"

namespace quarbor {

/// The models of one file. Only a Sudoku file holds more than one, and those are built when they are asked for.
class ModelFile {
public:
    /// Throws InputError, which names the file as `path` does. The path may be a Qt resource.
    static ModelFile read(const std::string& path) { return readAll({path}); }
    /// Reads a model's file together with its data files, in any order, or the files of a MiniZinc project.
    static ModelFile readAll(const std::vector<std::string>& paths, const TypedInput& typed = {});
    /// Without a format, it is recognised from the files.
    static ModelFile fromSources(std::vector<SourceFile> sources, const FileFormat* format = nullptr);
    static ModelFile of(std::shared_ptr<const Model> model);
    /// Reads bytes that are already in memory. `path` only supplies the ending and the name.
    static ModelFile parse(std::string bytes, const std::string& path);

    int count() const { return single_ ? 1 : sudokus_.count(); }
    std::shared_ptr<const Model> model(int index) const;
    std::vector<std::string> warnings() const { return single_ ? single_->warnings : std::vector<std::string>(); }
    const SudokuCollection& sudokus() const { return sudokus_; }

private:
    std::string name_;
    std::shared_ptr<const Model> single_;
    SudokuCollection sudokus_;
};

/// Returns the file's text as UTF-8. Throws InputError, which names the file.
std::string readTextFile(const std::string& path);
/// Reads the text of each file, puts the model first and adds what was typed. Throws likewise.
std::vector<SourceFile> readSourceFiles(const std::vector<std::string>& paths, const TypedInput& typed);

} // namespace quarbor
