#pragma once

#include "boards/shown_cell.h"

#include <memory>
#include <optional>

// Some problems have a picture that everybody knows: a coloured map, a chessboard of queens, a Gantt chart. A model
// does not say that it is one of these, so its shape is recognised from what its constraints mean. Names play no part,
// except that values which are named after colours make a colouring certain.
//
// Each search for a shape gives up at once on a model that is too large to draw in that way.
namespace quarbor {

/// Variables that take colours, and the pairs of them that must differ.
struct ColouringShape {
    struct Edge {
        /// Places in `vertices`.
        int from = 0, to = 0;
        ConstraintId constraint = none;
    };

    std::vector<ShownCell> vertices;
    std::vector<Edge> edges;
    /// The values of all the vertices together, in rising order.
    std::vector<CellChoice> colours;
    /// The objective, if it is the number of colours.
    VarId colourCount = none;
    /// Whether the model is surely meant as a colouring. A Latin square can be drawn as one, but is not meant so.
    bool isSure = false;
};

/// A queen for each column of a square board. Her value is her row, and no two may share a row or a diagonal.
struct QueensShape {
    std::vector<ShownCell> columns;
    /// The value that stands for the top row.
    Value firstRow = 1;
};

/// Tasks that share machines or other resources.
struct ScheduleShape {
    struct Task {
        /// The task starts at the value of `start` plus the constant `delay`.
        Operand start;
        Value delay = 0;
        Operand duration;
        /// Its place in `jobs`, or none if its start is a constant.
        int job = none;
    };
    struct Use {
        int task = 0;
        Operand demand{none, 1};
    };
    struct Resource {
        std::string name;
        std::vector<Use> uses;
        /// There is none for the row that gathers the tasks which need no resource.
        std::optional<Operand> capacity = Operand{none, 1};
        /// None if it takes several constraints to state the resource.
        ConstraintId constraint = none;
    };

    std::vector<Task> tasks;
    std::vector<Resource> resources;
    /// The names of the jobs. A job is a chain of tasks that follow each other, or a task by itself.
    std::vector<std::string> jobs;
    /// The objective, if it is the time at which the last task ends.
    VarId makespan = none;
    /// Whether the chart shows most of what the model decides, and more than the picture of one constraint does.
    bool isSure = false;
};

/// Most models have none of the shapes. The model must outlive the result.
struct Shapes {
    std::optional<QueensShape> queens;
    std::optional<ColouringShape> colouring;
    std::optional<ScheduleShape> schedule;
};

Shapes findShapes(const Model& model);

} // namespace quarbor
