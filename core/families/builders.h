#pragma once

#include "model/model.h"

// The built-in families of problems. Each builder turns a problem as people state it (model/families.h) into variables
// and constraints, labels them in the problem's own words, and lists its clues, duties or fixtures as statements.
namespace quarbor {

Model buildModel(const Sudoku& sudoku);
Model buildModel(const BareTree& tree);
Model buildModel(const Roster& roster);
Model buildModel(const Tournament& tournament);
Model buildModel(const QuadraticAssignment& problem);
Model buildModel(const TravellingSalesman& problem);

/// The n queens problem as textbooks state it. The variables q1 to qn are the rows of the queens in the n columns, and
/// each pair of queens has three constraints: one for the row, and one for each diagonal.
Model queensModel(int n);

/// A part of building a roster. Throws std::length_error if the limits on consecutive days are too intricate.
void addRuns(Model& model, const Roster& roster);

/// A part of building. Adds a statement for each variable that is given, with a label such as "clue r1c2 = 5".
void stateGivens(Model& model, const std::string& noun);

/// The same problem without these clues, duties or fixtures. Its other constraints keep their numbers.
Model withoutGivens(const Model& model, const std::vector<Literal>& givens);

/// A grid with no clues, with the squarest boxes that fit. `side` must not be prime.
Sudoku blankSudoku(int side);

/// "Nurse 1", "Nurse 2" and so on.
std::vector<std::string> numberedNames(std::string_view noun, int count);

/// The model of an edited problem, under the name of the model that it came from.
template <class Problem>
Model rebuiltModel(const Model& original, const Problem& edited) {
    Model model = buildModel(edited);
    model.name = original.name;
    model.description = original.description;
    model.sources = original.sources;
    return model;
}

} // namespace quarbor
