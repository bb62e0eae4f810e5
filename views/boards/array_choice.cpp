// Which of a model's arrays the board shows.

#include "authored/cells.h"
#include "authored/wording.h"
#include "boards/array_board.h"

namespace quarbor {

std::vector<CellTable> boardArrays(const Model& model) {
    std::vector<CellTable> tables = cellTablesOf(model);
    std::erase_if(tables, [&](const CellTable& table) {
        return table.indexSets.empty() && model.cells[table.cells.front()].kind != Cell::Kind::Set;
    });
    return tables;
}

std::optional<CellTable> boardArray(const Model& model, const std::string& name) {
    constexpr int mostRowsOfGrid = 40;
    std::vector<CellTable> arrays = boardArrays(model);
    if (const auto named = std::ranges::find(arrays, name, &CellTable::name); named != arrays.end())
        return std::move(*named);
    if (arrays.empty())
        return std::nullopt;
    std::vector<std::uint8_t> isSearched(model.variables.size());
    if (!model.searchPhases.empty())
        for (const VarId x : model.searchPhases.front().variables)
            isSearched[x] = 1;
    // Without a search annotation, an array of Booleans is likelier to be derived than one of numbers.
    const auto suitability = [&](const CellTable& array) {
        int searched = 0;
        int open = 0;
        for (const int cell : array.cells) {
            for (const VarId x : variablesOf(model.cells[cell])) {
                searched += isSearched[x];
                open += model.variables[x].given ? 0 : 1;
            }
        }
        return std::tuple(searched, open > 0, !array.isDefined,
                          model.cells[array.cells.front()].kind != Cell::Kind::Boolean, open, array.indexSets.size());
    };
    CellTable& best = *std::ranges::max_element(arrays, {}, suitability);
    // A single set, or a short list of numbers, is better seen among the other variables.
    const bool holdsSets = model.cells[best.cells.front()].kind == Cell::Kind::Set;
    const bool isShortList =
        countOf(best.indexSets) == (holdsSets ? 0 : 1) && authorsVariableCount(model) <= mostRowsOfGrid;
    return isShortList ? std::nullopt : std::optional(std::move(best));
}

QStringList sliceNames(const CellTable& array) {
    QStringList names;
    if (array.indexSets.size() <= 2)
        return names;
    const std::vector<IndexSet> outer(array.indexSets.begin(), array.indexSets.end() - 2);
    const Value size = array.indexSets.back().size() * array.indexSets[outer.size()].size();
    for (Value slice = 0; slice * size < countOf(array.cells); ++slice)
        names << qtText(array.name + '[' + indicesText(outer, slice) + ",·,·]");
    return names;
}

} // namespace quarbor
