#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace quarbor {

/// One cell as it was written, and its line.
struct WrittenCell {
    std::string_view symbol;
    int line = 0;
};

/// 4 to 25, and not prime, since a prime side has no boxes.
bool isSudokuSide(std::size_t side);

/// Stands for a blank in any alphabet.
bool isBlankMark(char symbol);

/// Works out the puzzle's alphabet, and gives each cell's value or 0. Throws InputError.
std::vector<std::uint8_t> decodeCells(const std::vector<WrittenCell>& cells, int side);

} // namespace quarbor
