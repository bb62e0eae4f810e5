#pragma once

#include "model/model.h"

namespace quarbor {

/// Cells of one type, laid out along index sets as a board shows them.
struct CellTable {
    /// The array's name. For one field of an array of records it is "job.start".
    std::string name;
    /// Empty for a single cell.
    std::vector<IndexSet> indexSets;
    /// Row by row. There is at least one.
    std::vector<int> cells;
    /// Its values follow from those of other variables.
    bool isDefined = false;
};

/// A table for each declared variable, and for each field of a tuple or a record, in the order of the declarations.
std::vector<CellTable> cellTablesOf(const Model& model);

} // namespace quarbor
