#include "labs/walk_lab.h"

#include "authored/wording.h"

namespace quarbor {

using Line = QuantumStep::Line;

CodeView codeOfWalk(const WalkSettings& settings, const Model& model, Line line) {
    return settings.isBareWalk ? walkPseudocode(line)
                               : pseudocodeOf(settings.search, model.objective.has_value(), line);
}

WalkLab::WalkLab(Session& session, SettingsStore& store) : SimulationLab(session, store) {
    setObjectName(QStringLiteral("walk"));
    // The hint counts the walk calls, so it is renewed at intervals for as long as the simulation runs.
    constexpr int progressMilliseconds = 200;
    progressClock_.setInterval(progressMilliseconds);
    connect(&progressClock_, &QTimer::timeout, this, [this] {
        if (isBusy())
            emit busyChanged();
        else
            progressClock_.stop();
    });
    connect(this, &Track::moved, this, &WalkLab::showOnTheBoard);
    connect(&store, &SettingsStore::walkChanged, this, &WalkLab::markStale);
    connect(&session, &Session::opened, this, &WalkLab::dropSteps);
    connect(&session, &Session::setupChanged, this, [this, &session] {
        // Marking a leaf keeps a bare tree's shape, so its old run can stay on show until the new one comes.
        if (!std::holds_alternative<BareTree>(session.model().family))
            dropSteps();
        markStale();
    });
}

void WalkLab::changeSettings(const std::function<void(WalkSettings&)>& change) {
    store().edit([&](Settings& all) { change(all.walk); });
    // Asking for the same settings again is how the user restarts a simulation that was stopped.
    retryIfRefused();
}

void WalkLab::searchInChunks(int chunkSize) {
    changeSettings([=](WalkSettings& walk) {
        walk.isBareWalk = false;
        walk.search.algorithm = TreeAlgorithm::Chunky;
        walk.search.estimatesBoundaries = false;
        walk.search.chunkSize = chunkSize;
    });
}

void WalkLab::startFrom(NodeId node) {
    changeSettings([=](WalkSettings& walk) { walk.search.start = node; });
}

std::vector<Experiment::Measurement> WalkLab::planSimulation() {
    failure_ = nullptr;
    isDepthBoundWrong_ = false;
    running_ = std::make_shared<Running>();
    progressClock_.start();
    QuantumJob job{session().setup().model, session().options(), settings().search};
    job.isNarrated = true;
    job.onProgress = [running = running_](const WalkLedger& ledger) { running->walkCalls = ledger.walkCalls(); };
    return {[this, job, chosen = settings(), running = running_](const StopSignal& cancel) -> std::function<void()> {
        StopSignal& stop = running->stop;
        forwardCancel(stop, cancel);
        try {
            const auto result = std::make_shared<const WalkResult>(
                chosen.isBareWalk ? simulateBareWalk(job, chosen, stop) : WalkResult{runQuantumSearch(job, stop)});
            if (result->run.steps.empty())
                throw Stopped();
            return [this, result] { adopt(result); };
        } catch (const std::exception& error) {
            return [this, failure = std::current_exception(), why = qtText(error.what()),
                    isAboutDepth = dynamic_cast<const WrongDepthBound*>(&error) != nullptr] {
                failure_ = failure;
                isDepthBoundWrong_ = isAboutDepth;
                refuse(why);
            };
        }
    }};
}

/// A quantum search that is stopped still has the steps up to then, and they open at the last one.
void WalkLab::stopSimulation() {
    openAtStep(std::numeric_limits<int>::max());
    running_->stop.request();
}

/// The step of a new run that is most like the one on show, so that turning a control does not lose the user's place.
int WalkLab::matchingStepIn(const QuantumRun& newRun) const {
    const QuantumStep* now = current();
    const WalkSettings& chosen = settings();
    const int last = countOf(newRun.steps) - 1;
    if (now == nullptr || shown_.isBareWalk != chosen.isBareWalk || shown_.search.start != chosen.search.start)
        return 0;
    if (chosen.isBareWalk)
        return now->line == Line::Measure ? last : std::min(currentStep(), last - 1);
    if (!shown_.isRunning(TreeAlgorithm::Chunky) || !chosen.isRunning(TreeAlgorithm::Chunky))
        return 0;
    // In chunky search, go to the new chunk that holds the first node of the chunk on show.
    const auto same = std::ranges::find_if(newRun.steps, [&](const QuantumStep& step) {
        return step.line == Line::Path && step.tree == now->tree && step.part.last >= now->part.first;
    });
    return static_cast<int>(same - newRun.steps.begin());
}

void WalkLab::adopt(std::shared_ptr<const WalkResult> result) {
    if (result->requestedStep)
        openAtStep(*result->requestedStep);
    const int step = matchingStepIn(result->run);
    result_ = std::move(result);
    shown_ = settings();
    shownModel_ = session().setup().model;
    showSteps(step);
}

/// Moves the classical search to the node that the quantum step is about, so that the board shows that node.
void WalkLab::showOnTheBoard() {
    if (const QuantumStep* step = current(); step != nullptr && step->focus != none && showsClassicalTree())
        session().goTo({step->focus, Position::end});
}

void WalkLab::runToTheEnd() {
    if (!settings().isBareWalk && !session().model().objective)
        changeSettings([](WalkSettings& walk) { walk.search.findsAll = true; });
    openAtStep(std::numeric_limits<int>::max());
    Track::runToTheEnd();
}

bool WalkLab::showsClassicalTree() const {
    const bool optimises = !shown_.isBareWalk && session().model().objective;
    const bool hasErred = session().progress().ledger.wrongCalls > 0 || (result_ && run().filterCalls.wrongCalls > 0);
    const bool hasGaps = result_ && run().hasGaps;
    return !optimises && !hasErred && !hasGaps;
}

QuantumScene WalkLab::scene() const {
    const QuantumStep& step = *current();
    QString partName;
    if (shown_.isRunning(TreeAlgorithm::Chunky))
        partName = tr("this chunk");
    else if (shown_.isRunning(TreeAlgorithm::AmbainisKokainis))
        partName = tr("this part");
    return {run().trees[step.tree], shown_.isBareWalk || !session().model().objective ? shown_.search.start : NodeId(0),
            step, partName};
}

CodeView WalkLab::code() const {
    return codeOfWalk(shown_, *shownModel_, current()->line);
}

QStringList WalkLab::notice() const {
    if (isRefused())
        return {refusal() + u'.',
                isDepthBoundWrong_
                    ? tr("Raise or clear the bound in Quantum ▸ Bounds on the tree.")
                    : tr("Search it in chunks, or right-click a node of the search tree to start from there.")};
    return {isBusy() ? tr("Simulating…") : tr("Open the Quantum search workspace to start the walk.")};
}

bool WalkLab::endsStep(int index, StepSize size) const {
    const QuantumStep& step = run().steps[index];
    const QuantumStep& before = run().steps[std::max(0, index - 1)];
    switch (size) {
    case StepSize::Constraint: return shown_.isBareWalk ? step.line != Line::WalkA : step.phases != nullptr;
    case StepSize::Node:
        if (shown_.isBareWalk)
            return step.line == Line::Measure;
        if (shown_.search.algorithm <= TreeAlgorithm::JarretWan)
            return step.focus != before.focus;
        return step.line == (shown_.isRunning(TreeAlgorithm::BoundedDepth) ? Line::Part : Line::Path);
    case StepSize::Solution: return step.line == Line::Report && step.focus != none && step.found != before.found;
    default: return true;
    }
}

QString WalkLab::kindAt(int index) const {
    // These are in the order of QuantumStep::Line.
    static const QStringList kinds{"walk",    "walk-a", "walk-b", "part",       "estimate",
                                   "path",    "grover", "detect", "resistance", "measure",
                                   "descend", "double", "report", "tighten",    "boundary"};
    return kinds[static_cast<int>(run().steps[index].line)];
}

QStringList WalkLab::stepNames() const {
    if (settings().isBareWalk)
        return {tr("reflection"), tr("walk step"), tr("estimation"), tr("solution"), tr("iteration")};
    // The parts that each search works through, in the order of TreeAlgorithm.
    const QStringList parts{tr("node"), tr("node"), tr("part"), tr("chunk"), tr("level")};
    return {tr("algorithm"), tr("estimation"), parts[static_cast<int>(settings().search.algorithm)], tr("solution"),
            tr("iteration")};
}

QString WalkLab::sentence() const {
    return current() != nullptr ? qtText(current()->text) : notice().join(u' ');
}

QStringList WalkLab::status() const {
    if (current() == nullptr)
        return {};
    const QuantumScene shown = scene();
    const QString nodes = qtText(countText(shown.tree->subtreeSize(shown.root), "node"));
    const bool isPartial = run().hasGaps || shown.tree->hasUnexploredDescendant(shown.root);
    const char* const unit = shown_.isBareWalk ? "walk step" : "walk call";
    QStringList parts{isPartial ? tr("%1 built").arg(nodes) : nodes,
                      qtText(countText(shown.step.ledger.walkCalls(), unit)), tr("simulated")};
    // The walk by itself measures nothing, so it draws no random numbers.
    if (!shown_.isBareWalk)
        parts.append(tr("seed %1").arg(session().options().seed));
    if (const std::int64_t queries = shown.step.ledger.filters.queries; queries > 0)
        parts.insert(2, qtText(countText(queries, "filter query", "filter queries")));
    if (!shown_.isBareWalk && shown_.search.sizeBound && shown_.search.usesSizeBound())
        parts.append((run().sizeBoundNote.empty() ? tr("at most %1") : tr("the bound of %1 is too small"))
                         .arg(qtText(countText(*shown_.search.sizeBound, "node"))));
    if (!shown_.isBareWalk && shown_.search.depthBound > 0)
        parts.append(tr("depth at most %1").arg(shown_.search.depthBound));
    if (shown_.search.noise > 0)
        parts.append(tr("noise %1").arg(shown_.search.noise));
    if (run().trees.size() > 1)
        parts.prepend(tr("Tree %1 of %2").arg(shown.step.tree + 1).arg(run().trees.size()));
    return parts;
}

QString WalkLab::hint() const {
    if (isBusy())
        return running_->walkCalls == 0 ? tr("Building the tree. Esc stops.")
                                        : tr("Simulating: %1 so far. Esc stops.")
                                              .arg(qtText(countText(running_->walkCalls.load(), "walk call")));
    const QString clicking =
        std::holds_alternative<BareTree>(session().model().family) ? tr("   ·   click a leaf to mark it") : QString();
    if (settings().isBareWalk)
        return tr("→ next reflection   ·   Space play   ·   End phase estimation") + clicking;
    return tr("→ step   ·   N next %1   ·   S next solution   ·   End the result").arg(stepNames()[2]) + clicking;
}

} // namespace quarbor
