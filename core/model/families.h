#pragma once

#include "base/types.h"
#include "model/matrix.h"
#include "model/operand.h"

#include <map>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <variant>
#include <vector>

// The problems that have a board of their own, as users state them. core/families turns each into a model.
namespace quarbor {

struct Sudoku {
    int boxRows = 3;
    int boxColumns = 3;
    /// Row by row; 0 is a blank.
    std::vector<int> cells;
    /// Empty, or for each cell a bit for each value that it may take while it is blank; bit 0 is the value 1.
    std::vector<std::uint32_t> pencilMarks = {};
    /// How the values from 1 up are written. Empty if they go by their numbers.
    std::vector<std::string> symbols = {};

    std::uint32_t allValues() const { return (1U << side()) - 1; }
    std::uint32_t candidates(VarId cell) const {
        if (cells[cell] != 0)
            return 1U << (cells[cell] - 1);
        return pencilMarks.empty() ? allValues() : pencilMarks[cell];
    }
    std::string symbol(Value value) const { return symbols.empty() ? std::to_string(value) : symbols[value - 1]; }
    int boxOf(int row, int column) const { return (row / boxRows * boxRows) + (column / boxColumns); }
    int side() const { return boxRows * boxColumns; }
    VarId variable(int row, int column) const { return (row * side()) + column; }
};

struct Roster {
    /// Shift 0 is the day off, and shift k is shifts[k - 1].
    struct Duty {
        int nurse = 0;
        int day = 0;
        int shift = 0;
    };
    struct Succession {
        int first = 0;
        int second = 0;
    };

    std::vector<std::string> nurses, days, shifts;
    /// A row a day, an entry a working shift.
    std::vector<std::vector<Interval>> cover;
    Interval daysOff;
    std::vector<Succession> forbidden;
    std::vector<Duty> fixed;
    /// The rest is optional. How often each nurse takes each working shift.
    std::vector<Interval> shiftTotals = {};
    /// The length of every run of one shift, the day off first, and of every run of working days.
    std::vector<Interval> shiftRuns = {};
    std::optional<Interval> workingRun = std::nullopt;
    /// By variable and shift. Their sum is minimised.
    std::vector<std::vector<Value>> costs = {};

    VarId variable(int nurse, int day) const { return (nurse * countOf(days)) + day; }
    static ConstraintId coverConstraint(int day) { return day; }
    ConstraintId daysOffConstraint(int nurse) const { return countOf(days) + nurse; }
};

struct Tournament {
    enum class Formulation : std::uint8_t { Symmetric, Element };
    /// All counted from 0.
    struct Fixture {
        int round = 0;
        int team = 0;
        int opponent = 0;
    };

    std::vector<std::string> teams;
    std::vector<Fixture> fixed;
    Formulation formulation = Formulation::Symmetric;

    /// An odd number of teams is made even by one more, the bye.
    int sides() const { return countOf(teams) + (countOf(teams) % 2); }
    int rounds() const { return sides() - 1; }
    VarId variable(int team, int round) const { return (team * rounds()) + round; }
    static ConstraintId opponentsConstraint(int team) { return team; }
    /// The first of the round's constraints.
    ConstraintId roundConstraint(int round) const {
        return sides() + (formulation == Formulation::Symmetric ? round : round * sides());
    }
};

/// Facility i is variable i.
struct QuadraticAssignment {
    std::shared_ptr<const CostMatrix> flow, distance;
};

struct Point {
    double x = 0;
    double y = 0;
};

/// The successor of city i is variable i.
struct TravellingSalesman {
    enum class Formulation : std::uint8_t { Circuit, Subtours };

    std::shared_ptr<const CostMatrix> distance;
    /// For the map, with y pointing up. Empty when the file gives only distances.
    std::vector<Point> places;
    /// Pairs of cities, from 0, that every tour must join.
    std::vector<std::pair<int, int>> fixedEdges;
    Formulation formulation = Formulation::Circuit;
};

/// A search tree with no problem behind it, in depth-first order.
struct BareTree {
    std::vector<int> parents;
    std::set<int> marked;

    bool isLeaf(int node) const { return node + 1 == countOf(parents) || parents[node + 1] != node; }
};

class Recording;

/// The tree that another solver searched.
struct RecordedTree {
    std::shared_ptr<const Recording> recording;
};

/// A model that came as FlatZinc.
struct FlatModel {
    /// A variable or an array that the file asks a solver to print.
    struct Output {
        std::string name;
        bool isBoolean = false;
        /// The index range of each dimension of an array.
        std::vector<Interval> indices = {};
        /// Its entries, row by row.
        std::vector<VarId> variables = {};
    };

    std::vector<Output> outputs;
    /// The two files that the compiler wrote. A saved run keeps them, so that it opens where MiniZinc is not installed.
    std::shared_ptr<const std::string> flatZinc;
    std::string outputModel;
};

using Family = std::variant<std::monostate, Sudoku, Roster, Tournament, QuadraticAssignment, TravellingSalesman,
                            BareTree, FlatModel, RecordedTree>;

} // namespace quarbor
