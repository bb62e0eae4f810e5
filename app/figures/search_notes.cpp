#include "figures/search_notes.h"

#include "authored/wording.h"
#include "paint/surface.h"

namespace quarbor {
namespace {

/// Whether the search has just found its first solution, which is where it ends unless it is asked for more.
bool endsAtFirstSolution(const Model& model, const Progress& progress) {
    return !model.objective && !abilitiesOf(model).receivesNodes && progress.counts.solutions == 1 &&
           progress.solutionNode == progress.counts.nodes - 1;
}

QString bestValueText(const Progress& progress) {
    return qtText(groupedText(progress.improvements.back().objective));
}

QString foundSoFarText(const Progress& progress) {
    if (!progress.improvements.empty())
        return QObject::tr("The best value so far is %1, and a better one may exist.").arg(bestValueText(progress));
    if (progress.counts.solutions == 0)
        return QObject::tr("It has found no solution so far, but there may be one.");
    return QObject::tr("It has found %1 so far, and there may be more.")
        .arg(qtText(countText(progress.counts.solutions, "solution")));
}

} // namespace

QString unfinishedSearchNote(const Model& model, const Progress& progress) {
    const QString nodes = qtText(countText(progress.counts.nodes, "node"));
    if (progress.isComplete && progress.isPartialRecording)
        return QObject::tr("The solver was stopped, or its recording was cut short, after %1. %2")
            .arg(nodes, foundSoFarText(progress));
    if (progress.isComplete)
        return progress.isInconclusiveDueToCap ? qtText(capText()) : QString();
    if (endsAtFirstSolution(model, progress))
        return QObject::tr("The search ends at its first solution, after %1. The rest of the tree may hold more.")
            .arg(nodes);
    return QObject::tr("The search was stopped after %1, before it had finished. %2")
        .arg(nodes, foundSoFarText(progress));
}

QString boardNote(const Model& model, const Progress& progress, NodeId node) {
    if (endsAtFirstSolution(model, progress))
        return {};
    const bool isBeaten = node != progress.solutionNode &&
                          std::ranges::binary_search(progress.improvements, node, {}, &Improvement::node);
    if (isBeaten && progress.status == SearchStatus::Optimal)
        return QObject::tr("This is not the best solution. The search went on to find the value %1.")
            .arg(bestValueText(progress));
    return unfinishedSearchNote(model, progress);
}

} // namespace quarbor
