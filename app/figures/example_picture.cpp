#include "figures/example_picture.h"

#include "constraints/constraint_figure.h"
#include "session/navigator.h"
#include "storage/showcase.h"
#include "tree/tree_figure.h"

namespace quarbor {
namespace {

/// The search for a picture gives up at this many nodes, and the picture then shows how far it came.
constexpr int nodesForExamplePicture = 150;

FigureMaker treePictureOf(Timeline& timeline) {
    timeline.explore({.nodes = nodesForExamplePicture});
    const auto index = std::make_shared<TreeIndex>(timeline.search().sharedTree());
    index->catchUp();
    return [index] {
        constexpr int mostMarks = 40;
        return makeTreeFigure(
            index, {}, {.folding = {.chosen = {}, .budget = mostMarks}, .showsLabels = false, .showsLegend = false});
    };
}

/// The best solution that a short search finds, or else its newest node.
Position endOfShortSearch(Timeline& timeline, const Model& model) {
    timeline.explore({.solutions = model.objective ? nodesForExamplePicture : 1, .nodes = nodesForExamplePicture});
    const NodeId solution = progressOf(timeline).solutionNode;
    const NodeId newest = timeline.search().tree().size() - 1;
    return {solution != none ? solution : newest, Position::end};
}

} // namespace

FigureMaker prepareExamplePicture(const Example& example, const StopSignal& stop) {
    using enum Showcase::Picture;
    const StopScope scope(stop);
    const std::shared_ptr<const Model> model = example.load();
    const Showcase::Picture picture = showcaseOf(example).picture;
    Timeline timeline(model, defaultOptions(*model), stop);
    if (picture == Tree)
        return treePictureOf(timeline);
    const Position position = picture == Solution ? endOfShortSearch(timeline, *model) : Position{0, Position::end};
    const std::shared_ptr<const Moment> moment =
        picture == Start ? std::make_shared<Moment>(openingStory(*model), 0) : timeline.moment(position);
    if (!moment)
        throw Stopped();
    const Scene scene{.model = model, .moment = moment, .showsLegend = false};
    if (picture == Constraint)
        return [scene] { return makeConstraintFigure(scene); };
    // A Sudoku's pencil marks would be specks in so small a picture.
    if (std::holds_alternative<Sudoku>(model->family))
        return [scene] { return makeSudokuBoard(scene, false); };
    return [scene] { return makeBoard(scene); };
}

} // namespace quarbor
