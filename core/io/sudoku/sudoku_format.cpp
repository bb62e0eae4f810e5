#include "io/sudoku/sudoku_format.h"

#include "io/sudoku/sudoku_reader.h"
#include "io/sudoku/sudoku_writer.h"

#include <QFileInfo>
#include <fmt/core.h>

namespace quarbor {
namespace {

FileContents readSudokuFile(const FormatInput& input) {
    const QFileInfo file(QString::fromStdString(input.sources.front().path));
    return readSudokus(input.text(), file.fileName().toStdString());
}

std::string describeSudoku(const Model& model) {
    const auto* sudoku = std::get_if<Sudoku>(&model.family);
    if (sudoku == nullptr)
        return {};
    const int side = sudoku->side();
    return fmt::format("{0} {1} × {1} Sudoku", side == 8 || side == 18 ? "an" : "a", side);
}

} // namespace

FileFormat sudokuFormat() {
    return {.name = "Sudokus",
            .endings = {"txt", "sdk", "sdm", "sdx", "ss", "csv", "tsv"},
            .read = readSudokuFile,
            .describe = describeSudoku,
            .canWrite = isOfFamily<Sudoku>,
            .write = writeSudoku};
}

} // namespace quarbor
