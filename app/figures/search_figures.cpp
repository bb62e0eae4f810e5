#include "figures/search_figures.h"

#include "constraints/constraint_figure.h"
#include "figures/search_notes.h"
#include "trace/sentences.h"
#include "tree/icicle.h"

#include <QObject>

namespace quarbor {
namespace {

QString captionOf(const TreeSource& tree, NodeId node) {
    const QString arrival =
        node == 0 ? QObject::tr("At the root") : QObject::tr("With %1").arg(qtText(tree.label(node, false)));
    if (tree.outcome(node) == Outcome::Open)
        return QObject::tr("%1, some variables are not fixed yet, so the search branches.").arg(arrival);
    return (tree.outcome(node) == Outcome::Failed ? QObject::tr("%1, the node fails, so the search backtracks.")
                                                  : QObject::tr("%1, every variable is fixed, so this is a solution."))
        .arg(arrival);
}

using TreeMaker = std::function<std::unique_ptr<Figure>(const TreeFigureOptions&, std::optional<QSizeF> room)>;

/// A figure of the whole tree. A range of pages runs over its nodes, and shows the search as it was at each.
Exportable exportableOf(const QString& title, const QString& name, const Session& session,
                        const TreeFigureOptions& options, const TreeMaker& make) {
    const std::shared_ptr<const TreeIndex> index = session.sharedTree();
    const auto whole = [=](const Look& look) {
        TreeFigureOptions chosen = options;
        chosen.showsLegend = look.showsLegend;
        return make(chosen, look.room);
    };
    const auto page = [=](NodeId node, const Look& look) {
        TreeFigureOptions chosen = options;
        chosen.showsLegend = look.showsLegend;
        chosen.pathTo = chosen.folding.revealed = node;
        chosen.fadesLaterNodes = true;
        return CaptionedFigure{make(chosen, look.room),
                               QObject::tr("%1: node %2").arg(qtText(index->tree().name())).arg(node),
                               captionOf(index->tree(), node)};
    };
    return {.title = title,
            .fileName = name,
            .make = whole,
            .steps = {index->size(), std::max<NodeId>(options.pathTo, 0), page, true},
            .limitsItsSize = true,
            .note = unfinishedSearchNote(session.model(), session.progress())};
}

/// Null if a figure that depicts this much already shows what the step's sentence speaks of.
std::unique_ptr<Figure> companionAt(const Scene& scene, Depicts depicts) {
    const Step& step = scene.moment->step();
    // A check under one of the textbook's inferences is about two domains, and runs no filter.
    const bool isInFilter = step.call != none && !scene.moment->story().calls[step.call].check;
    if (depicts == Depicts::Domains)
        return step.graph != none ? makeConstraintFigure(scene) : nullptr;
    if (!isInFilter)
        return makeBoard(scene);
    return depicts == Depicts::Neither ? makeConstraintFigure(scene) : nullptr;
}

} // namespace

Exportable treeExportable(const Session& session, const TreeFigureOptions& options) {
    return exportableOf(QObject::tr("Search tree"), "tree", session, options,
                        [index = session.sharedTree(), improvements = session.progress().improvements](
                            const TreeFigureOptions& chosen, std::optional<QSizeF> room) {
                            return room ? makePrintedTreeFigure(index, improvements, chosen, *room)
                                        : makeTreeFigure(index, improvements, chosen);
                        });
}

Exportable icicleExportable(const Session& session, const TreeFigureOptions& options) {
    return exportableOf(QObject::tr("Icicle"), "icicle", session, options,
                        [index = session.sharedTree()](const TreeFigureOptions& chosen, std::optional<QSizeF> room) {
                            return makeIcicleFigure(index, chosen.root, chosen.pathTo, chosen.showsLegend, room);
                        });
}

Exportable momentExportable(const QString& title, const QString& name, const Scene& scene,
                            const std::function<std::unique_ptr<Figure>(const Scene&)>& make, Depicts depicts) {
    const auto sceneAt = [scene](const std::shared_ptr<const Moment>& moment, const Look& look) {
        Scene shown = scene;
        shown.moment = moment;
        shown.showsLegend = look.showsLegend;
        shown.room = look.room;
        return shown;
    };
    const auto now = [=](const Look& look) { return make(sceneAt(scene.moment, look)); };
    const auto page = [=](int step, const Look& look) {
        const Scene shown = sceneAt(std::make_shared<Moment>(scene.moment->sharedStory(), step), look);
        const NodeStory& story = shown.moment->story();
        return CaptionedFigure{
            .figure = make(shown),
            .heading = QObject::tr("%1: node %2, step %3")
                           .arg(qtText(scene.model->name), QString::number(story.node), QString::number(step)),
            .caption = qtText(sentenceAt(*scene.model, story, step, 0, scene.showsHelpers)),
            .companion = companionAt(shown, depicts)};
    };
    return {title, name, now, {}, {scene.moment->story().lastStep() + 1, scene.moment->index(), page}};
}

} // namespace quarbor
