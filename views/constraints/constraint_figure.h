#pragma once

#include "boards/board.h"

// Pictures of the constraint that is being filtered at one step.
//
// A filter that works on a graph records the graph and a list of events, such as "this path was augmented". GraphState
// replays the events up to the step, and a figure draws the result in two columns, on a ring or on a map. Every other
// kind of constraint names a picture in its descriptor, such as a Gantt chart or the rows of a table, which is drawn
// from the domains before and after the filter's removals. A comparison, and a piece of something that the compiler
// broke up, are drawn in the author's terms instead; see written_form.h.
namespace quarbor {

/// The step whose constraint the graph view shows. Inside a filter's run, that is the moment's own step. Before the
/// first filter it is that filter's first step, and otherwise the end of the last filter that removed anything. Returns
/// none if the node runs no filter.
int stepInFocus(const Moment& moment);

/// The picture of the constraint in focus: the graph that its filter built, or one that suits its type.
std::unique_ptr<Figure> makeConstraintFigure(const Scene& scene);

/// Whether the moment's own step removes the value. Moment::isFreshlyRemoved() also covers the steps just before it.
inline bool isRemovedAtStep(const Moment& moment, VarId variable, Value value) {
    const Removal* removal = moment.removal();
    return removal != nullptr && removal->variable == variable && removal->gone.contains(value);
}

// These take a scene whose moment lies inside a filter's run.
std::unique_ptr<Figure> makeBipartiteFigure(const Scene& scene, GraphStory graph, int eventCount);
std::unique_ptr<Figure> makeRingFigure(const Scene& scene, const GraphStory& graph, int eventCount);
std::unique_ptr<Figure> makeOneTreeFigure(const Scene& scene, const GraphStory& graph, int eventCount);
std::unique_ptr<Figure> makeTableFigure(const Scene& scene, const Table& rule);
std::unique_ptr<Figure> makeElementFigure(const Scene& scene, const Element& rule);
std::unique_ptr<Figure> makeInstanceFigure(const Scene& scene);
std::unique_ptr<Figure> makeComparisonFigure(const Scene& scene, const Linear& rule);
std::unique_ptr<Figure> makeLinearFigure(const Scene& scene, const Linear& rule);

} // namespace quarbor
