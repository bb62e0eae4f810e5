#include "constraints/constraint_figure.h"

#include "constraints/counting_figure.h"
#include "constraints/packing_figure.h"
#include "constraints/written_form.h"
#include "filter/descriptor.h"
#include "model/recording.h"
#include "paint/bound_text.h"
#include "search/tree_source.h"

#include <map>

namespace quarbor {
namespace {

constexpr Value mostEdgesDrawn = 4000;
constexpr Value mostValuesOfOneVariable = 128;

std::unique_ptr<Figure> tooLargeToDraw(Value edges) {
    return std::make_unique<NoticeFigure>(QStringList{
        QStringLiteral("This constraint's graph has %1 edges, too many to draw.").arg(qtText(groupedText(edges))),
        QStringLiteral("It shrinks as the search goes deeper.")});
}

/// A graph of the variables and the values that they had when the filter began. It serves the steps that recorded no
/// graph, of constraints that have no picture of their own.
std::unique_ptr<Figure> makePlainValueGraph(const Scene& scene, const Rule& rule) {
    const Model& model = *scene.model;
    const Domains& domains = scene.moment->earlier();
    Scope scope = scopeOf(rule);
    std::erase_if(scope, [&](VarId x) { return model.variables[x].derived && !model.variables[x].isIntroduced; });
    if (scope.empty())
        return std::make_unique<NoticeFigure>(QStringList{QStringLiteral("This constraint has no values to draw.")});
    const auto isDrawn = [&](VarId x) { return domains.size(x) <= mostValuesOfOneVariable; };
    Value edges = 0;
    for (const VarId x : scope)
        edges += std::min(domains.size(x), mostValuesOfOneVariable);
    if (edges > mostEdgesDrawn)
        return tooLargeToDraw(edges);

    GraphStory graph;
    graph.leftCount = countOf(scope);
    std::map<Value, int> vertexOf;
    for (const VarId x : scope) {
        graph.vertices.push_back(variableVertex(model, x));
        if (isDrawn(x))
            domains.forEach(x, [&](Value value) { vertexOf[value] = none; });
        else
            graph.vertices.back().label += " (" + boundsText(domains.bounds(x)).toStdString() + ")";
    }
    for (auto& [value, vertex] : vertexOf) {
        vertex = countOf(graph.vertices);
        graph.vertices.push_back(valueVertex(model, scope.front(), value));
    }
    for (int left = 0; left < graph.leftCount; ++left)
        if (isDrawn(scope[left]))
            domains.forEach(scope[left], [&](Value value) {
                graph.edges.push_back({left, vertexOf[value], {Literal{scope[left], value}}});
            });
    return makeBipartiteFigure(scene, std::move(graph), 0);
}

std::unique_ptr<Figure> makeStoryFigure(const Scene& scene, const GraphStory& graph, int eventCount) {
    if (countOf(graph.edges) > mostEdgesDrawn)
        return tooLargeToDraw(countOf(graph.edges));
    switch (graph.shape) {
    case GraphStory::Shape::Bipartite: return makeBipartiteFigure(scene, graph, eventCount);
    case GraphStory::Shape::Tour: return makeOneTreeFigure(scene, graph, eventCount);
    default: return makeRingFigure(scene, graph, eventCount);
    }
}

} // namespace

int stepInFocus(const Moment& moment) {
    const NodeStory& story = moment.story();
    if (moment.step().call != none)
        return moment.index();
    if (story.calls.empty())
        return none;
    if (moment.index() < story.calls.front().firstStep)
        return story.calls.front().firstStep;
    const auto pruning =
        std::find_if(story.calls.rbegin(), story.calls.rend(), [](const Call& call) { return call.removed > 0; });
    return (pruning == story.calls.rend() ? story.calls.back() : *pruning).lastStep;
}

std::unique_ptr<Figure> makeConstraintFigure(const Scene& scene) {
    if (!abilitiesOf(*scene.model).hasDomains)
        return makeNoDomainsFigure();
    const int focus = stepInFocus(*scene.moment);
    if (focus == none)
        return std::make_unique<NoticeFigure>(
            QStringList{scene.moment->story().isComplete ? QStringLiteral("No constraint is filtered at this node.")
                                                         : QStringLiteral("No constraint has been filtered yet."),
                        QStringLiteral("Step on to see the picture of one.")});
    Scene inFocus = scene;
    if (focus != scene.moment->index())
        inFocus.moment = std::make_shared<Moment>(scene.moment->sharedStory(), focus);
    const Step& step = inFocus.moment->step();
    const ConstraintId constraint = inFocus.moment->constraint();
    const ShownForm form = shownFormOf(scene, constraint);
    if (form == ShownForm::WrittenInstance)
        return makeInstanceFigure(inFocus);
    if (step.graph != none)
        return makeStoryFigure(inFocus, inFocus.moment->story().graphs[step.graph], step.eventCount);
    const Rule& rule = scene.model->constraints[constraint].rule;
    if (form == ShownForm::Comparison)
        return makeComparisonFigure(inFocus, shownLinearOf(scene, constraint));
    switch (descriptorOf(rule).picture) {
    case Descriptor::Picture::TableRows: return makeTableFigure(inFocus, std::get<Table>(rule));
    case Descriptor::Picture::ArrayEntries: return makeElementFigure(inFocus, std::get<Element>(rule));
    case Descriptor::Picture::SumBars: return makeLinearFigure(inFocus, shownLinearOf(scene, constraint));
    case Descriptor::Picture::Gantt: return makeGanttFigure(inFocus, rule);
    case Descriptor::Picture::Rectangles: return makeRectanglesFigure(inFocus, std::get<Diffn>(rule));
    case Descriptor::Picture::Bins: return makeBinsFigure(inFocus, std::get<BinPackingLoad>(rule));
    case Descriptor::Picture::Layers: return makeAutomatonFigure(inFocus, std::get<Regular>(rule));
    case Descriptor::Picture::Vectors: return makeVectorFigure(inFocus, rule);
    case Descriptor::Picture::Tallies: return makeTallyFigure(inFocus, rule);
    case Descriptor::Picture::Ranges: return makeExtremeFigure(inFocus, rule);
    case Descriptor::Picture::ValueGraph: break;
    }
    return makePlainValueGraph(inFocus, rule);
}

} // namespace quarbor
