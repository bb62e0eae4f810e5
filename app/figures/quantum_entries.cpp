#include "authored/wording.h"
#include "code/code_figure.h"
#include "figures/registry.h"
#include "figures/table_entries.h"
#include "paint/caption.h"
#include "plots/walk_plots.h"
#include "walk/phase_arrows_figure.h"
#include "walk/star_figure.h"
#include "walk/still_pattern.h"

namespace quarbor {
namespace {

using StepFigure = std::function<std::unique_ptr<Figure>(const QuantumScene&, const CodeView&)>;

/// A step as the tree draws it. When a descent tests a child and skips it, the search stays at that child's parent, and
/// so do the ring and the bold path. A child that passes is known by the next step, which is at it or below it.
QuantumStep stepAsDrawn(const QuantumRun& run, int index) {
    QuantumStep step = run.steps[index];
    if (step.line != QuantumStep::Line::Descend || step.focus <= 0 || index + 1 == countOf(run.steps))
        return step;
    const TreeIndex& tree = *run.trees[step.tree];
    if (const NodeId next = run.steps[index + 1].focus; next == none || !tree.isInSubtree(step.focus, next))
        step.focus = tree.tree().parent(step.focus);
    return step;
}

/// A figure of one step of the walk, which is by default the current one. A range of pages runs over all its steps.
Exportable ofWalkStep(const WalkLab& lab, const QString& title, const QString& name, const StepFigure& make,
                      std::optional<int> chosenStep = std::nullopt) {
    const auto page = [make, run = lab.sharedRun(), shown = lab.scene(), model = lab.shownModel(),
                       settings = lab.shownSettings()](int step, const Look& look) {
        QuantumScene scene = sceneWith(shown, look);
        scene.step = stepAsDrawn(*run, step);
        scene.tree = run->trees[scene.step.tree];
        // The sentence of a phase estimation speaks of its outcomes, which neither the tree nor the code shows.
        std::unique_ptr<Figure> outcomes =
            scene.step.phases ? makePlotFigure(phasePlot(*scene.step.phases), {440, 320}, look.showsLegend) : nullptr;
        return CaptionedFigure{make(scene, codeOfWalk(settings, *model, scene.step.line)),
                               QObject::tr("%1: step %2").arg(qtText(model->name), QString::number(step)),
                               qtText(scene.step.text), true, std::move(outcomes)};
    };
    return {title,
            name,
            [page, now = chosenStep.value_or(lab.currentStep())](const Look& look) { return page(now, look).figure; },
            {},
            {lab.count(), lab.currentStep(), page}};
}

QString noteOfQuantumSearch(const Workbench& bench) {
    const WalkLab& lab = bench.walkLab;
    if (lab.current() == nullptr || lab.shownSettings().isBareWalk || lab.run().isComplete)
        return {};
    if (lab.run().isInconclusiveDueToCap)
        return qtText(capText());
    const QString stopped = QObject::tr("The quantum search was stopped before it had finished.");
    if (lab.run().solutionCount == 0)
        return stopped + QObject::tr(" It has found no solution so far, but there may be one.");
    if (lab.shownModel()->objective)
        return stopped + QObject::tr(" A better solution may exist.");
    return lab.shownSettings().search.findsAll ? stopped + QObject::tr(" There may be more solutions.") : QString();
}

/// A panel for each chunk of the tree, as far as the simulator has built it.
Exportable allChunksOf(const WalkLab& lab) {
    const QuantumScene scene = lab.scene();
    const auto make = [scene, estimated = lab.estimatedChunks(),
                       size = lab.settings().search.chunkSize](const Look& look) {
        const NodeId last = scene.tree->end(scene.root) - 1;
        return makeChunkStackFigure(sceneWith(scene, look),
                                    estimated.empty() ? exactChunks(scene.root, last, size) : estimated);
    };
    Exportable chunks{.title = lab.estimatedChunks().empty() ? QObject::tr("All exact chunks")
                                                             : QObject::tr("All estimated chunks"),
                      .fileName = "chunks",
                      .make = make,
                      .limitsItsSize = true};
    // The bare walk needs the whole tree, but a search may have ended before it had built all of it.
    if (!lab.shownSettings().isBareWalk && scene.tree->hasUnexploredDescendant(scene.root))
        chunks.note = QObject::tr("The search was stopped after %1, so the tree has more chunks than these.")
                          .arg(qtText(countText(scene.tree->subtreeSize(scene.root), "node")));
    return chunks;
}

std::vector<Exportable> quantumTreesOf(const Workbench& bench) {
    const WalkLab& lab = bench.walkLab;
    if (lab.current() == nullptr)
        return {};
    const StepFigure draw = [](const QuantumScene& scene, const CodeView&) { return makeQuantumTreeFigure(scene); };
    const bool isChunky = lab.settings().isRunning(TreeAlgorithm::Chunky);
    Exportable tree = isChunky ? ofWalkStep(lab, QObject::tr("This chunk"), "chunk", draw)
                               : ofWalkStep(lab, QObject::tr("Quantum tree"), "walk", draw);
    tree.limitsItsSize = true;
    if (isChunky || lab.settings().isBareWalk)
        return {tree, allChunksOf(lab)};
    return {tree};
}

/// The nodes that the step's sentence names.
std::vector<NodeId> nodesNamedBy(const QuantumStep& step) {
    std::vector<NodeId> nodes{step.focus, step.boundary};
    if (step.line == QuantumStep::Line::Path)
        nodes = {step.part.first, step.part.last};
    if (step.star)
        nodes = {step.star->members.front().node};
    std::erase(nodes, NodeId(none));
    return nodes;
}

/// A large pane gets a figure that is laid out for a smaller room and scaled up, so that the marks grow with it.
QSizeF treeRoomIn(QSizeF pane) {
    return pane / std::max(1.0, std::min(pane.width() / 900, pane.height() / 450));
}

std::unique_ptr<Figure> quantumTreeIn(const Workbench& bench, QSizeF room) {
    if (bench.walkLab.current() == nullptr)
        return std::make_unique<NoticeFigure>(bench.walkLab.notice());
    QuantumScene scene = bench.walkLab.scene();
    scene.calledOut = nodesNamedBy(scene.step);
    scene.step = stepAsDrawn(bench.walkLab.run(), bench.walkLab.currentStep());
    return makeQuantumTreeFigure(scene, treeRoomIn(room));
}

/// The tree with the amplitudes of the arrow that has phase 0. It is the same at every step of the walk.
std::unique_ptr<Figure> stillPatternFigure(QuantumScene scene, const QuantumRun& run, std::optional<QSizeF> room) {
    const auto notice = [](const QString& text) {
        return std::make_unique<NoticeFigure>(wrappedLines(text, 180, printedTextSize));
    };
    if (run.spectrum.empty())
        return notice(QObject::tr("Choose Walk to see the pattern that it never changes, on a tree of up to %1 nodes.")
                          .arg(mostDenseNodes));
    const WalkTree tree = ExploredTree(scene.tree->sharedTree()).subtree(scene.root);
    if (!tree.resistance())
        return notice(QObject::tr("This tree has no solution, so no pattern stands still."));
    const std::vector<double> pattern = stillPattern(tree, scene.step.phases->alpha);
    scene.step = run.steps.front();
    for (int place = 0; place < tree.size(); ++place)
        scene.step.amplitudes[place].second = static_cast<float>(pattern[place]);
    return makeQuantumTreeFigure(std::move(scene), room);
}

std::vector<Exportable> stillPatternsOf(const Workbench& bench) {
    if (bench.walkLab.current() == nullptr)
        return {};
    return {{QObject::tr("Still pattern"), "pattern",
             [scene = bench.walkLab.scene(), run = bench.walkLab.sharedRun()](const Look& look) {
                 return stillPatternFigure(sceneWith(scene, look), *run, std::nullopt);
             }}};
}

std::unique_ptr<Figure> stillPatternIn(const Workbench& bench, QSizeF room) {
    if (bench.walkLab.current() == nullptr)
        return std::make_unique<NoticeFigure>(bench.walkLab.notice());
    return stillPatternFigure(bench.walkLab.scene(), bench.walkLab.run(), treeRoomIn(room));
}

/// Says what is on show, since the controls may be hidden.
QString walkSummary(const Workbench& bench) {
    const WalkLab& lab = bench.walkLab;
    if (lab.current() == nullptr)
        return {};
    const WalkSettings& settings = lab.shownSettings();
    if (settings.isBareWalk) {
        // With α = 1 the root's star is like any other, so there is nothing to say.
        const double alpha = lab.current()->phases->alpha;
        return alpha == 1 ? QString() : QObject::tr("α = %1").arg(alpha, 0, 'g', 3);
    }
    QStringList parts{qtText(choiceOf(settings.search.algorithm).title)};
    if (settings.isRunning(TreeAlgorithm::Chunky))
        parts << QObject::tr("χ = %1").arg(settings.search.chunkSize);
    parts << (settings.search.usesTextbookConstants ? QObject::tr("textbook constants")
                                                    : QObject::tr("tuned constants"));
    return parts.join(", ");
}

std::vector<Exportable> starsOf(const Workbench& bench) {
    if (bench.walkLab.current() == nullptr)
        return {};
    // The walk's start has no star to show, so it gives the first reflection, which is the next step.
    const WalkLab& lab = bench.walkLab;
    const bool isAtStart = lab.shownSettings().isBareWalk && lab.currentStep() == 0;
    const auto draw = [](const QuantumScene& scene, const CodeView&) { return makeStarFigure(scene.step); };
    return {ofWalkStep(lab, QObject::tr("One star"), "star", draw, isAtStart ? 1 : lab.currentStep())};
}

std::unique_ptr<Figure> starIn(const Workbench& bench, QSizeF /*room*/) {
    if (bench.walkLab.current() == nullptr)
        return std::make_unique<NoticeFigure>(bench.walkLab.notice());
    return makeStarFigure(*bench.walkLab.current());
}

std::vector<Exportable> phaseArrowsOf(const Workbench& bench) {
    if (bench.walkLab.current() == nullptr)
        return {};
    const auto draw = [run = bench.walkLab.sharedRun()](const QuantumScene& scene, const CodeView&) {
        return makePhaseArrowsFigure(run->spectrum, scene.step, scene.showsLegend);
    };
    return {ofWalkStep(bench.walkLab, QObject::tr("Phase arrows"), "arrows", draw)};
}

std::unique_ptr<Figure> phaseArrowsIn(const Workbench& bench, QSizeF room) {
    if (bench.walkLab.current() == nullptr)
        return std::make_unique<NoticeFigure>(bench.walkLab.notice());
    return makePhaseArrowsFigure(bench.walkLab.run().spectrum, *bench.walkLab.current(), true, room);
}

std::vector<Exportable> pseudocodeOfWalk(const Workbench& bench) {
    if (bench.walkLab.current() == nullptr)
        return {};
    return {ofWalkStep(bench.walkLab, QObject::tr("Pseudocode"), "pseudocode",
                       [](const QuantumScene&, const CodeView& code) { return makeCodeFigure(code); }),
            tableExportable(QObject::tr("Ledger"), "ledger", walkLedgerTable(bench.walkLab))};
}

const PhasePicture* phasesOf(const Workbench& bench) {
    return bench.walkLab.current() != nullptr ? bench.walkLab.current()->phases.get() : nullptr;
}

Plot phasePlotOf(const Workbench& bench) {
    if (const PhasePicture* shown = phasesOf(bench))
        return phasePlot(*shown);
    return {
        .x = {},
        .y = {},
        .whenEmpty = {QObject::tr("This step runs no phase estimation."), QObject::tr("Step on to one that does.")}};
}

QString phaseSettings(const Workbench& bench) {
    const PhasePicture* shown = phasesOf(bench);
    return shown == nullptr
               ? QString()
               : QObject::tr("%1, α = %2").arg(qtText(countText(shown->bits, "bit"))).arg(shown->alpha, 0, 'g', 3);
}

QString phaseDetails(const Workbench& bench) {
    const PhasePicture* shown = phasesOf(bench);
    return shown == nullptr ? QString() : qtText(shown->details);
}

Plot spectrumOf(const Workbench& bench) {
    return bench.walkLab.current() != nullptr ? spectrumPlot(bench.walkLab.run().spectrum) : spectrumPlot({});
}

} // namespace

QuantumScene sceneWith(QuantumScene scene, const Look& look) {
    scene.showsLegend = look.showsLegend;
    scene.printRoom = look.room;
    return scene;
}

std::vector<FigureEntry> quantumEntries() {
    return {
        {.name = "quantumTree",
         .subject = FigureSubject::Other,
         .parameters = {"walkChoice", "walkAlpha", "walkBits", "chunkSize", "boundaries", "depthLimit", "allSolutions"},
         .parametersPlacedByPane = {"unique", "parts", "noise", "walkSeed"},
         .figures = quantumTreesOf,
         .inRoom = quantumTreeIn,
         .subtitle = walkSummary,
         .unfinished = noteOfQuantumSearch},
        {.name = "walkSteps",
         .subject = FigureSubject::Other,
         .parameters = {"walkPage", "constants", "depthFrom"},
         .figures = pseudocodeOfWalk,
         .unfinished = noteOfQuantumSearch},
        {.name = "phases",
         .subject = FigureSubject::Other,
         .plot = phasePlotOf,
         .subtitle = phaseSettings,
         .note = phaseDetails,
         .unfinished = noteOfQuantumSearch},
        {.name = "star", .subject = FigureSubject::Other, .figures = starsOf, .inRoom = starIn},
        {.name = "arrows", .subject = FigureSubject::Other, .figures = phaseArrowsOf, .inRoom = phaseArrowsIn},
        {.name = "pattern", .subject = FigureSubject::Other, .figures = stillPatternsOf, .inRoom = stillPatternIn},
        {.name = "spectrum", .subject = FigureSubject::Other, .plot = spectrumOf}};
}

} // namespace quarbor
