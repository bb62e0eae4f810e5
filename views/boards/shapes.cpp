#include "boards/shapes.h"

#include "authored/cell_tables.h"
#include "boards/shape_finding.h"
#include "boards/value_colours.h"

namespace quarbor {
namespace {

/// A model with more variables or constraints than this is not examined at all. It is enough for 100 queens.
constexpr std::size_t largestShapedModel = 16'000;
constexpr int mostShapedCells = 200;
constexpr int mostShapedValues = 100;

/// Whether some value of x exceeds some value of y by this much.
bool canDifferBy(const ValueSet& x, const ValueSet& y, Value difference) {
    for (Value value = std::max(y.min(), x.min() - difference); value <= y.max(); ++value)
        if (y.contains(value) && x.contains(value + difference))
            return true;
    return false;
}

/// The differences that the model bans between two queens, or nothing if it lets them attack each other.
std::optional<std::set<Value>> bannedAttacks(const Model& model, const PairRules& rules, VarId a, VarId b,
                                             Value distance) {
    const std::pair<VarId, VarId> pair = std::minmax(a, b);
    const std::set<Value> attacks{-distance, 0, distance};
    std::set<Value> banned;
    if (const auto found = rules.bans.find(pair); found != rules.bans.end())
        for (const PairRules::Ban& ban : found->second)
            if (std::ranges::includes(attacks, ban.differences))
                banned.insert(ban.differences.begin(), ban.differences.end());
    for (const Value attack : attacks)
        if (!banned.contains(attack) &&
            canDifferBy(model.variables[pair.first].domain, model.variables[pair.second].domain, attack))
            return std::nullopt;
    return banned;
}

std::optional<QueensShape> queensIn(const Model& model, const PairRules& rules, std::vector<ShownCell> columns) {
    const int n = countOf(columns);
    const std::vector<CellChoice> rows = choicesOfAll(columns, n, [](const ShownCell&) { return true; });
    if (rows.empty() || !rows.front() || *rows.back() - *rows.front() >= n)
        return std::nullopt;
    // The compiler leaves no constraints on a queen that it has placed.
    const auto isOpen = [](const ShownCell& column) { return column.choiceCount() > 1; };
    bool bansDiagonal = false;
    for (int right = 0; right < n; ++right) {
        for (int left = 0; left < right; ++left) {
            if (!isOpen(columns[left]) || !isOpen(columns[right]))
                continue;
            const std::optional<std::set<Value>> banned = bannedAttacks(model, rules, columns[left].firstVariable(),
                                                                        columns[right].firstVariable(), right - left);
            if (!banned)
                return std::nullopt;
            bansDiagonal = bansDiagonal || banned->size() > banned->count(0);
        }
    }
    if (!bansDiagonal)
        return std::nullopt;
    return QueensShape{std::move(columns), *rows.front() >= 1 && *rows.back() <= n ? 1 : *rows.front()};
}

/// The queens are either all that the model decides, or one of its lists.
std::optional<QueensShape> findQueens(const Model& model, const PairRules& rules, const std::vector<ShownCell>& cells) {
    std::optional<QueensShape> found = queensIn(model, rules, cells);
    for (const CellTable& table : cellTablesOf(model)) {
        if (found || table.indexSets.size() != 1 || model.cells[table.cells.front()].kind != Cell::Kind::Integer)
            continue;
        std::vector<ShownCell> columns;
        columns.reserve(table.cells.size());
        for (const int cell : table.cells)
            columns.push_back(ShownCell::ofCell(model, cell));
        found = queensIn(model, rules, std::move(columns));
    }
    return found;
}

/// Adds an edge for each pair of vertices that must differ. Returns how many bans say anything else.
int addColouringEdges(ColouringShape& shape, const PairRules& rules) {
    std::map<VarId, int> places;
    for (int place = 0; place < countOf(shape.vertices); ++place)
        places.try_emplace(shape.vertices[place].firstVariable(), place);
    int others = 0;
    for (const auto& [pair, bans] : rules.bans) {
        const auto isUnequal = [](const PairRules::Ban& ban) { return ban.differences == std::set<Value>{0}; };
        const auto unequal = std::ranges::find_if(bans, isUnequal);
        if (unequal != bans.end() && places.contains(pair.first) && places.contains(pair.second))
            shape.edges.push_back({places[pair.first], places[pair.second], unequal->constraint});
        others += std::ranges::all_of(bans, isUnequal) ? 0 : 1;
    }
    return others;
}

bool hasColourNames(const ColouringShape& shape) {
    return std::ranges::all_of(shape.vertices, [](const ShownCell& vertex) {
        return std::ranges::all_of(vertex.choices(),
                                   [&](CellChoice choice) { return colourNamed(vertex.nameOf(choice)).isValid(); });
    });
}

/// Whether the model states each edge by itself, and does not lay its variables out in rows and columns.
bool isStatedAsGraph(const Model& model, const ColouringShape& shape) {
    std::set<ConstraintId> constraints;
    for (const ColouringShape::Edge& edge : shape.edges)
        constraints.insert(edge.constraint);
    return constraints.size() == shape.edges.size() &&
           std::ranges::none_of(cellTablesOf(model), [](const CellTable& each) { return each.indexSets.size() > 1; });
}

std::optional<ColouringShape> findColouring(const Model& model, const PairRules& rules,
                                            const std::vector<ShownCell>& cells) {
    constexpr int mostEdges = 3000;
    ColouringShape shape;
    std::ranges::copy_if(cells, std::back_inserter(shape.vertices),
                         [](const ShownCell& cell) { return cell.choiceCount() <= mostShapedValues; });
    shape.colours = choicesOfAll(shape.vertices, mostShapedValues, [](const ShownCell&) { return true; });
    const int others = addColouringEdges(shape, rules) + rules.otherCount;
    const int edges = countOf(shape.edges);
    const bool isMap = !model.outlines.empty();
    if (shape.colours.empty() || edges > mostEdges || (!isMap && (edges == 0 || others > edges)))
        return std::nullopt;
    if (rules.minimisesValues)
        shape.colourCount = model.objective->variable;
    const bool isOnlyColouring = others == 0 && shape.vertices.size() == cells.size();
    const bool isComplete = 2 * edges == countOf(shape.vertices) * (countOf(shape.vertices) - 1);
    shape.isSure =
        isMap || hasColourNames(shape) ||
        (isOnlyColouring && (model.objective ? rules.minimisesValues : !isComplete && isStatedAsGraph(model, shape)));
    // A graph in which everything is joined to everything says no more than one alldifferent does.
    return shape.isSure || !isComplete ? std::optional(std::move(shape)) : std::nullopt;
}

} // namespace

std::vector<ShownCell> decisionCellsOf(const Model& model, const Aliases& aliases) {
    std::vector<ShownCell> cells = shownCellsOf(model, false);
    const VarId objective = model.objective.value_or(Objective{}).variable;
    std::erase_if(cells, [&](const ShownCell& cell) {
        const VarId x = cell.firstVariable();
        return cell.isSet() || cell.isOptional() ||
               (x != none &&
                (x == objective || aliases.isAlias(x) ||
                 (cell.choiceCount() > 1 && (model.variables[x].isIntroduced || model.variables[x].derived))));
    });
    return cells;
}

Shapes findShapes(const Model& model) {
    const bool hasOwnBoard =
        !std::holds_alternative<std::monostate>(model.family) && !std::holds_alternative<FlatModel>(model.family);
    if (hasOwnBoard ||
        std::max({model.variables.size(), model.constraints.size(), model.cells.size()}) > largestShapedModel)
        return {};
    const Aliases aliases(model);
    Shapes shapes{std::nullopt, std::nullopt, findSchedule(model, aliases)};
    const std::vector<ShownCell> cells = decisionCellsOf(model, aliases);
    if (shapes.schedule || countOf(cells) > mostShapedCells)
        return shapes;
    const PairRules rules = pairRulesOf(model, aliases);
    shapes.queens = findQueens(model, rules, cells);
    if (!shapes.queens)
        shapes.colouring = findColouring(model, rules, cells);
    return shapes;
}

} // namespace quarbor
