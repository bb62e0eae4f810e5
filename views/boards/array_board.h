#pragma once

#include "authored/cell_tables.h"
#include "boards/board.h"

namespace quarbor {

/// The arrays and sets of a MiniZinc model, each of which can be its board.
std::vector<CellTable> boardArrays(const Model& model);

/// The array with that name or, failing that, the one that the search most likely branches on. Returns nothing if the
/// grid of all variables suits the model better.
std::optional<CellTable> boardArray(const Model& model, const std::string& name);

/// "x[2,·,·]" for each table of an array with more than two dimensions. Empty for any other.
QStringList sliceNames(const CellTable& array);

/// A board for the array and the slice that the scene names, or the grid of all variables if boardArray() finds none.
std::unique_ptr<Figure> makeArrayBoard(const Scene& scene);

} // namespace quarbor
