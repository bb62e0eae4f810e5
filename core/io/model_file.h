#pragma once

#include "io/sudoku_reader.h"
#include "model/model.h"

namespace quarbor {

/// The models of one file. Only a Sudoku file holds more than one, and those are built when they are asked for.
class ModelFile {
public:
    /// Throws InputError, which names the file as `path` does. The path may be a Qt resource.
    static ModelFile read(const std::string& path);
    /// The same for bytes from elsewhere; `path` supplies the ending and the name.
    static ModelFile parse(std::string bytes, const std::string& path);

    int count() const { return single_ ? 1 : sudokus_.count(); }
    std::shared_ptr<const Model> model(int index) const;
    const SudokuCollection& sudokus() const { return sudokus_; }

private:
    void parseText(const std::string& text, const std::string& ending);

    std::string name_;
    std::shared_ptr<const Model> single_;
    SudokuCollection sudokus_;
};

/// Replaces the file only once all of the new one is written. Throws InputError.
void writeFile(const std::string& path, std::string_view bytes);

} // namespace quarbor
