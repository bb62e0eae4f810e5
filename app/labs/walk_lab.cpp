#include "labs/walk_lab.h"

#include "model/wording.h"

namespace quarbor {

using Line = QuantumStep::Line;

CodeView codeOfWalk(const WalkSettings& settings, const Model& model, Line line) {
    return settings.isBareWalk ? walkPseudocode(line)
                               : pseudocodeOf(settings.search, model.objective.has_value(), line);
}

WalkLab::WalkLab(Session& session) : session_(session), worker_([](std::int64_t) {}) {
    setObjectName(QStringLiteral("walk"));
    constexpr int progressMilliseconds = 200;
    progressClock_.setInterval(progressMilliseconds);
    connect(&progressClock_, &QTimer::timeout, this, &Track::busyChanged);
    connect(this, &Track::moved, this, &WalkLab::showOnTheBoard);
    connect(&session, &Session::opened, this, [this] {
        settings_.search.start = 0;
        settings_.search.findsAll = false;
        settings_.search.sizeBound.reset();
        settings_.search.depthBound = 0;
        run_.reset();
    });
    connect(&session, &Session::setupChanged, this, &WalkLab::followSetup);
    connect(&session, &Session::stopRequested, this, [this] {
        if (!isBusy_)
            return;
        destination_ = std::numeric_limits<int>::max();
        worker_.cancel();
        // The request may have been dropped before it began, and then nothing would come.
        worker_.post([this, request = request_] {
            QMetaObject::invokeMethod(
                this,
                [=, this] {
                    if (request == request_ && isBusy_)
                        take(nullptr, {tr("Stopped")});
                },
                Qt::QueuedConnection);
            return true;
        });
    });
}

void WalkLab::followSetup() {
    // Marking a leaf keeps the tree's shape, and so the numbers of its nodes.
    if (!std::holds_alternative<BareTree>(session_.model().family)) {
        settings_.search.start = 0;
        run_.reset();
    }
    markStale();
}

void WalkLab::change(const WalkSettings& settings) {
    if (std::exchange(settings_, settings) != settings || isRefused())
        markStale();
}

void WalkLab::restore(const WalkSettings& settings, int step) {
    change(settings);
    destination_ = step;
}

void WalkLab::searchInChunks(int chunkSize) {
    WalkSettings settings = settings_;
    settings.isBareWalk = settings.search.estimatesBoundaries = false;
    settings.search.algorithm = TreeAlgorithm::Chunky;
    settings.search.chunkSize = chunkSize;
    change(settings);
}

void WalkLab::startFrom(NodeId node) {
    WalkSettings settings = settings_;
    settings.search.start = node;
    change(settings);
}

void WalkLab::markStale() {
    isStale_ = true;
    destination_.reset();
    refusal_ = {};
    ++request_;
    worker_.cancel();
    if (session_.track() == this)
        wake();
    else
        setBusy(false);
    resetPlace(place());
}

void WalkLab::wake() {
    if (!std::exchange(isStale_, false))
        return;
    QuantumJob narrated = job();
    narrated.isNarrated = true;
    narrated.onProgress = [this](const WalkLedger& ledger) { callsSoFar_ = ledger.walkCalls(); };
    callsSoFar_ = 0;
    worker_.post([this, narrated, settings = settings_, request = request_] {
        std::shared_ptr<const QuantumRun> run;
        Refusal refusal{tr("Stopped")};
        try {
            const StopSignal& stop = worker_.stopSignal();
            run = std::make_shared<QuantumRun>(settings.isBareWalk ? narrateWalk(narrated, settings.walk, stop)
                                                                   : runQuantumSearch(narrated, stop));
        } catch (const Stopped&) {
            run.reset();
        } catch (const WrongDepthBound& error) {
            refusal = {qtText(error.what()), true};
        } catch (const std::exception& error) {
            refusal = {qtText(error.what())};
        }
        QMetaObject::invokeMethod(
            this,
            [=, this] {
                if (request == request_)
                    take(run, refusal);
            },
            Qt::QueuedConnection);
        return true;
    });
    setBusy(true);
}

void WalkLab::setBusy(bool isBusy) {
    isBusy_ = isBusy;
    isBusy ? progressClock_.start() : progressClock_.stop();
    emit busyChanged();
}

/// Turning a live control should leave the view where it was, as nearly as it can.
int WalkLab::placeLike(const QuantumRun& run) const {
    const QuantumStep* now = current();
    const int last = countOf(run.steps) - 1;
    if (destination_)
        return std::min(*destination_, last);
    if (now == nullptr || shown_.isBareWalk != settings_.isBareWalk || shown_.search.start != settings_.search.start)
        return 0;
    if (settings_.isBareWalk)
        return now->line == Line::Measure ? last : std::min(place(), last - 1);
    if (!shown_.isRunning(TreeAlgorithm::Chunky) || !settings_.isRunning(TreeAlgorithm::Chunky))
        return 0;
    const auto same = std::ranges::find_if(run.steps, [&](const QuantumStep& step) {
        return step.line == Line::Path && step.tree == now->tree && step.part.last >= now->part.first;
    });
    return static_cast<int>(same - run.steps.begin());
}

void WalkLab::take(std::shared_ptr<const QuantumRun> run, const Refusal& refusal) {
    if (run && run->steps.empty())
        run.reset();
    const int place = run ? placeLike(*run) : 0;
    refusal_ = run ? Refusal() : refusal;
    run_ = std::move(run);
    shown_ = settings_;
    shownModel_ = session_.setup().model;
    setBusy(false);
    resetPlace(place);
}

void WalkLab::showOnTheBoard() {
    if (const QuantumStep* step = current(); step != nullptr && step->focus != none && showsClassicalTree())
        session_.goTo({step->focus, Position::end});
}

void WalkLab::runToTheEnd() {
    if (!settings_.isBareWalk && !session_.model().objective) {
        WalkSettings settings = settings_;
        settings.search.findsAll = true;
        change(settings);
    }
    destination_ = std::numeric_limits<int>::max();
    Track::runToTheEnd();
}

bool WalkLab::showsClassicalTree() const {
    const bool isDamaged = session_.progress().ledger.wrongCalls > 0 || (run_ && run_->filterCalls.wrongCalls > 0);
    return (shown_.isBareWalk || !session_.model().objective) && !isDamaged && !(run_ && run_->hasGaps);
}

QuantumScene WalkLab::scene() const {
    const QuantumStep& step = *current();
    QString partName;
    if (shown_.isRunning(TreeAlgorithm::Chunky))
        partName = tr("this chunk");
    else if (shown_.isRunning(TreeAlgorithm::AmbainisKokainis))
        partName = tr("up to u(τ)");
    return {run_->trees[step.tree],
            shown_.isBareWalk || !session_.model().objective ? shown_.search.start : NodeId(0),
            step,
            partName,
            true,
            shown_.isRunning(TreeAlgorithm::AmbainisKokainis)};
}

CodeView WalkLab::code() const {
    return codeOfWalk(shown_, *shownModel_, current()->line);
}

QStringList WalkLab::notice() const {
    if (isRefused())
        return {refusal_.reason + u'.',
                refusal_.isAboutDepthBound
                    ? tr("Raise or clear the bound in Quantum ▸ Bounds on the tree.")
                    : tr("Search it in chunks, or start from a node of the Search workspace's tree.")};
    return {isBusy_ ? tr("Simulating…") : tr("This fills in the Quantum search workspace.")};
}

bool WalkLab::endsStep(int place, StepSize size) const {
    const QuantumStep& step = run_->steps[place];
    const QuantumStep& before = run_->steps[std::max(0, place - 1)];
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

QStringList WalkLab::stepNames() const {
    if (settings_.isBareWalk)
        return {tr("reflection"), tr("walk step"), tr("estimation"), tr("solution"), tr("iteration")};
    const QStringList parts{tr("node"), tr("node"), tr("path"), tr("chunk"), tr("level")};
    return {tr("algorithm"), tr("estimation"), parts[static_cast<int>(settings_.search.algorithm)], tr("solution"),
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
    const bool isPartial = run_->hasGaps || shown.tree->hasUnexploredDescendant(shown.root);
    QStringList parts{isPartial ? tr("%1 built").arg(nodes) : nodes,
                      qtText(countText(shown.step.ledger.walkCalls(), "walk call")), tr("simulated"),
                      tr("seed %1").arg(session_.options().seed)};
    if (!shown_.isBareWalk && shown_.search.sizeBound && shown_.search.usesSizeBound())
        parts.append((run_->sizeBoundNote.empty() ? tr("given T ≤ %1") : tr("the bound T ≤ %1 is too small"))
                         .arg(*shown_.search.sizeBound));
    if (!shown_.isBareWalk && shown_.search.depthBound > 0)
        parts.append(tr("given L ≤ %1").arg(shown_.search.depthBound));
    if (shown_.search.noise > 0)
        parts.append(tr("noise %1").arg(shown_.search.noise));
    if (run_->trees.size() > 1)
        parts.prepend(tr("Tree %1 of %2").arg(shown.step.tree + 1).arg(run_->trees.size()));
    return parts;
}

QString WalkLab::hint() const {
    if (isBusy_)
        return callsSoFar_ == 0
                   ? tr("Building the tree. Esc stops.")
                   : tr("Simulating: %1 so far. Esc stops.").arg(qtText(countText(callsSoFar_, "walk call")));
    const QString clicking =
        std::holds_alternative<BareTree>(session_.model().family) ? tr("   ·   click a leaf to mark it") : QString();
    if (settings_.isBareWalk)
        return tr("→ reflect   ·   Space play   ·   End estimate the phase") + clicking;
    return tr("→ step   ·   N next %1   ·   S next solution   ·   End the result").arg(stepNames()[2]) + clicking;
}

} // namespace quarbor
