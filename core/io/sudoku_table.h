#pragma once

#include "io/sudoku_lines.h"

#include <optional>
#include <span>
#include <vector>

// The ways to cut a block of lines into rows of cells.
namespace quarbor::sudoku {

struct Cutting {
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
    Cutting cutting;
    /// The number of cells that most rows have, so that the odd one out gets the blame.
    int width = 0;
    std::vector<Row> rows = {};
    /// The first line of another width that is neither a rule nor a title.
    std::optional<Row> misfit = std::nullopt;
    /// Whether short rows were filled up with blanks.
    bool isPadded = false;

    /// Whether it takes the lines as they stand.
    bool isPlain() const {
        return !isPadded && cutting.by != Cutting::By::Position && cutting.by != Cutting::By::LabelThenCharacters;
    }
};

std::vector<std::string_view> cellsOf(std::string_view text, Cutting cutting);

/// Those that are worth a try, the most explicit first.
std::vector<Cutting> cuttingsFor(std::span<const Line> block);

Table cutTable(std::span<const Line> block, Cutting cutting);

} // namespace quarbor::sudoku
