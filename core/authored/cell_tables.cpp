#include "authored/cell_tables.h"

#include <algorithm>

namespace quarbor {
namespace {

/// Adds the tables for some shapes that all stand at the same point of a type, such as the `start` of every job.
/// `table` has the name and the index sets of the way to that point.
void addTables(CellTable table, const std::vector<CellShape>& shapes, std::vector<CellTable>& tables) {
    const auto isLikeFirst = [&](const CellShape& other) {
        return other.kind == shapes.front().kind && other.partCount() == shapes.front().partCount();
    };
    // Arrays of different lengths inside an array of records do not make a table.
    if (shapes.empty() || !std::ranges::all_of(shapes, isLikeFirst))
        return;
    const CellShape& first = shapes.front();
    if (first.kind == CellShape::Kind::Cell) {
        for (const CellShape& shape : shapes)
            table.cells.push_back(shape.firstCell);
        tables.push_back(std::move(table));
    } else if (first.kind == CellShape::Kind::Array) {
        std::vector<CellShape> entries;
        for (const CellShape& shape : shapes)
            for (int place = 0; place < shape.partCount(); ++place)
                entries.push_back(shape.part(place));
        std::ranges::copy(first.indexSets, std::back_inserter(table.indexSets));
        addTables(std::move(table), entries, tables);
    } else {
        for (int field = 0; field < first.partCount(); ++field) {
            std::vector<CellShape> fields;
            fields.reserve(shapes.size());
            for (const CellShape& shape : shapes)
                fields.push_back(shape.part(field));
            CellTable ofField = table;
            ofField.name += '.' + (first.fields.empty() ? std::to_string(field + 1) : first.fields[field]);
            addTables(std::move(ofField), fields, tables);
        }
    }
}

} // namespace

std::vector<CellTable> cellTablesOf(const Model& model) {
    std::vector<CellTable> tables;
    for (const DeclaredVariable& declared : model.declared)
        addTables({declared.name, {}, {}, declared.isDefined}, {declared.shape}, tables);
    return tables;
}

} // namespace quarbor
