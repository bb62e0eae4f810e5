#pragma once

#include "io/sudoku/lines.h"
#include "io/sudoku/symbols.h"

// Cuts a block, which is a run of lines with no prose between them, into a table of cells, and finds its puzzles.
namespace quarbor::sudoku {

using Block = std::span<const Line>;

/// Where one cell ends and the next begins.
struct Cutting {
    /// `Position` takes every character for a cell, so that a space is a blank.
    enum class By : std::uint8_t { Delimiter, Words, Characters, LabelThenCharacters, Position };

    By by = By::Words;
    char delimiter = 0;
};

struct Row {
    /// Its place in the block.
    int index = 0;
    std::vector<std::string_view> cells;
};

struct Table {
    Block block;
    Cutting cutting;
    /// The number of cells that most lines have. Only those lines are rows.
    int width = 0;
    std::vector<Row> rows = {};
    /// The first line of another width that is neither a rule nor a title.
    std::optional<Row> wrongWidthRow = std::nullopt;
    /// Whether short rows were filled up with blanks.
    bool isPadded = false;

    const Line& lineOf(int row) const { return block[rows[row].index]; }
    /// Whether the lines were cut without guessing at labels, positions or padding. A fault in such a table is the
    /// file's, and so can be reported.
    bool isLiteral() const { return !isPadded && cutting.by <= Cutting::By::Characters; }
};

std::vector<std::string_view> cellsOf(std::string_view text, Cutting cutting);
/// The cuttings that are worth a try, the most explicit first.
std::vector<Cutting> cuttingsFor(Block block);
Table cutTable(Block block, Cutting cutting);

/// Reads the square grids in the table, which may stand below or beside each other among labels and margins. Returns
/// nothing if the table has another shape. Throws InputError if only its symbols are wrong, or if the margins are
/// ambiguous.
std::vector<Reading> readGrids(const Table& table, Alphabet symbols);

/// Reads puzzles that are all in one style: as grids, a puzzle a row, or one wrapped puzzle. Throws InputError.
std::vector<Reading> readBlock(Block block, Alphabet symbols);

} // namespace quarbor::sudoku
