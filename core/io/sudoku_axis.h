#pragma once

#include <cstdint>
#include <span>
#include <string_view>
#include <vector>

// Which of a table's rows, or of its columns, belong to grids. Either is called a strip.
namespace quarbor::sudoku {

enum class Role : std::uint8_t {
    Cells,
    /// Labels or a title, unless a grid needs it.
    Labels,
    /// Blanks as the grid writes them, which could be a spacer or a rule too.
    Filler,
    /// Blanks of a kind that the grid does not use.
    Padding,
    Rule
};

using Strip = std::span<const std::string_view>;
using Selection = std::vector<int>;

std::vector<Role> rolesOf(std::span<const Strip> strips);

/// The ways to keep whole grids, the most natural first.
std::vector<Selection> selectionsOf(std::span<const Role> roles, int side);

/// The ways that also drop fillers, as spacers or margins. None is more natural than another.
std::vector<Selection> trimmingsOf(std::span<const Role> roles, int side);

} // namespace quarbor::sudoku
