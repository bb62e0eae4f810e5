#pragma once

#include "boards/board.h"

namespace quarbor {

/// The step whose constraint the graph view shows: the moment's own, or at a node's start the first filter to come,
/// or at its end the last one that removed anything. None if the node runs no filter.
int stepInFocus(const Moment& moment);

/// The picture of the constraint in focus: the graph that its filter built, or one that suits its type.
std::unique_ptr<Figure> makeConstraintFigure(const Scene& scene);

// These take a scene whose moment lies inside a filter's run.
std::unique_ptr<Figure> makeBipartiteFigure(const Scene& scene, GraphStory graph, int eventCount);
std::unique_ptr<Figure> makeRingFigure(const Scene& scene, const GraphStory& graph, int eventCount);
std::unique_ptr<Figure> makeOneTreeFigure(const Scene& scene, const GraphStory& graph, int eventCount);
std::unique_ptr<Figure> makeTableFigure(const Scene& scene, const Table& rule);
std::unique_ptr<Figure> makeElementFigure(const Scene& scene, const Element& rule);
std::unique_ptr<Figure> makeLinearFigure(const Scene& scene, const Linear& rule);

} // namespace quarbor
