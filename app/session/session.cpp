#include "session/session.h"

#include "authored/wording.h"
#include "trace/helper_folding.h"
#include "trace/sentences.h"

namespace quarbor {

/// One entry of the undo stack. Its description has each & doubled, because a menu would take it for a shortcut.
class Session::Change final : public QUndoCommand {
public:
    Change(Session& session, Setup setup, const QString& description, Place place, NodeId mostNodes)
        : QUndoCommand(QString(description).replace(u'&', QStringLiteral("&&"))), session_(session),
          before_(session.setup_), after_(std::move(setup)), from_(session.place()), to_(std::move(place)),
          mostNodes_(mostNodes) {}

    void redo() override { session_.restart(after_, to_, mostNodes_); }
    void undo() override { session_.restart(before_, from_, SearchTree::capacity); }

private:
    Session& session_;
    Setup before_, after_;
    Place from_, to_;
    NodeId mostNodes_;
};

Session::Session(Setup setup, Appearance& appearance) : appearance_(appearance) {
    constexpr int quietMilliseconds = 150;
    busyTimer_.setSingleShot(true);
    busyTimer_.setInterval(quietMilliseconds);
    connect(&busyTimer_, &QTimer::timeout, this, [this] { setWorking(true); });
    open(std::move(setup));
}

void Session::open(Setup setup, const Place& place) {
    undoStack_.clear();
    restart(std::move(setup), place, SearchTree::capacity, true);
}

void Session::reload(Setup setup) {
    Place carried = place();
    // Only an event of a constraint has names that a new version may change, and pairing up two models takes time.
    if (carried.event && !carried.event->constraint.empty())
        carried = carriedOver(carried, model(), *setup.model, Correspondence(model(), *setup.model));
    undoStack_.clear();
    emit reloading(setup);
    restart(std::move(setup), carried, nodesSearchedUnasked);
}

Place Session::place() const {
    return destination_ ? *destination_ : placeOf(model(), tree_->tree(), *moment_);
}

const Statements& Session::statements() const {
    if (!statements_)
        statements_.emplace(model());
    return *statements_;
}

void Session::change(Setup setup, const QString& description, const Place& place) {
    undoStack_.push(new Change(*this, std::move(setup), description, place, SearchTree::capacity));
}

void Session::changeOptions(SearchOptions options, const QString& description) {
    undoStack_.push(new Change(*this, {setup_.model, std::move(options)}, description, place(), nodesSearchedUnasked));
}

void Session::changeModel(Model model, const QString& description) {
    SearchOptions options = setup_.options;
    if (model.constraints.size() != setup_.model->constraints.size())
        options = Correspondence(*setup_.model, model).options(options);
    change({std::make_shared<Model>(std::move(model)), std::move(options)}, description);
}

void Session::restart(Setup setup, const Place& place, NodeId mostNodes, bool isNewProblem) {
    destination_ = place;
    if (setup.model != setup_.model)
        statements_.reset();
    setup_ = std::move(setup);
    navigator_ = std::make_unique<Navigator>(setup_.model, setup_.options, nodesWithinLimits());
    navigator_->setSkipsFoldedSteps(!showsHelpers_);
    tree_ = std::make_shared<TreeIndex>(navigator_->tree());
    moment_ = std::make_shared<Moment>(openingStory(model()), 0);
    visibleSteps_.reset();
    progress_ = {};
    selection_.forget();
    connectNavigator();
    if (isNewProblem)
        emit opened();
    emit setupChanged();
    emit progressChanged();
    emit momentChanged();
    // If the place is not found, one with names falls back on the root, and one with only numbers on the newest node.
    navigator_->goTo(place, mostNodes, place.path ? Navigator::Fallback::Start : Navigator::Fallback::End);
    takeInRecording();
}

/// Tells the user if the search could not go exactly to the place that was asked for.
void Session::noteArrival(const Location& location, const Place& place) {
    switch (location.kind) {
    case Location::Kind::Found:
        if (place.mayBeOff)
            tell(tr("This run is from an earlier version, so it may open a few steps off."));
        break;
    case Location::Kind::OtherCause:
        tell(tr("The same value is removed at this step, but now by another constraint."));
        break;
    case Location::Kind::NodeOnly:
        tell(tr("The step that was on show no longer happens, so this is the end of its node."));
        break;
    case Location::Kind::Never:
        tell(moment_->position() == Position{} ? tr("The search has changed, so it starts again from the root.")
                                               : tr("That step is not in this search."));
        break;
    case Location::Kind::NotYet:
        if (place.path)
            tell(tr("That step is not among the first %1 of this search.")
                     .arg(qtText(countText(progress_.counts.nodes, "node"))));
        break;
    }
}

void Session::takeInRecording() {
    if (abilities().receivesNodes)
        navigator_->explore(limits_);
}

void Session::connectNavigator() {
    connect(navigator_.get(), &Navigator::moved, this, [this](const std::shared_ptr<const Moment>& moment) {
        if (moment->sharedStory() != moment_->sharedStory())
            visibleSteps_.reset();
        moment_ = moment;
        destination_.reset();
        emit momentChanged();
    });
    connect(navigator_.get(), &Navigator::progressed, this, [this](const Progress& progress) {
        progress_ = progress;
        tree_->catchUp();
        emit progressChanged();
    });
    connect(navigator_.get(), &Navigator::missed, this, [this](const QString& miss) {
        emit halted();
        tell((miss + u' ' + verdict()).trimmed());
    });
    connect(navigator_.get(), &Navigator::arrived, this, &Session::noteArrival);
    connect(navigator_.get(), &Navigator::explained, this, &Session::explained);
    connect(navigator_.get(), &Navigator::busyChanged, this, &Session::followBusy);
}

void Session::setMemoryLimit(int megabytes) {
    memoryMegabytes_ = megabytes;
    navigator_->setNodeLimit(nodesWithinLimits());
}

void Session::setLimits(SearchGoal limits) {
    limits_ = limits;
    navigator_->setNodeLimit(nodesWithinLimits());
}

NodeId Session::nodesWithinLimits() const {
    return static_cast<NodeId>(std::min<std::int64_t>(
        {memoryMegabytes_ * 1'000'000LL / Navigator::bytesPerNode, limits_.nodes, SearchTree::capacity}));
}

void Session::followBusy() {
    if (!isBusy()) {
        busyTimer_.stop();
        setWorking(false);
    } else if (!busyTimer_.isActive() && !isWorking_) {
        busyTimer_.start();
    }
}

void Session::setTrack(Track* track) {
    if (track_ != nullptr)
        track_->disconnect(this);
    track_ = track;
    if (track_ != nullptr) {
        connect(track_, &Track::changed, this, &Session::trackChanged);
        connect(track_, &Track::busyChanged, this, [this] {
            followBusy();
            emit trackChanged();
        });
        track_->startIfStale();
    }
    followBusy();
    emit halted();
    emit trackChanged();
}

void Session::setWorking(bool isWorking) {
    if (isWorking_ == isWorking)
        return;
    isWorking_ = isWorking;
    emit workingChanged();
}

QString Session::verdict() const {
    const QString nodes = qtText(countText(progress_.counts.nodes, "node"));
    QString found =
        progress_.counts.solutions == 0 ? tr("no solution") : qtText(countText(progress_.counts.solutions, "solution"));
    if (!progress_.improvements.empty())
        found = (progress_.status == SearchStatus::Optimal ? tr("the optimum is %1") : tr("the best is %1"))
                    .arg(qtText(groupedText(progress_.improvements.back().objective)));
    if (options().quantum.canErr())
        found += tr(", although this kind of quantum filtering can make errors");
    if (progress_.isComplete && abilities().receivesNodes) {
        const QString sent = tr("The solver sent %1: %2.").arg(nodes, found);
        if (progress_.isPartialRecording)
            return sent + tr(" It was stopped, or the recording was cut short, before the search had finished.");
        return progress_.status == SearchStatus::Optimal ? sent + tr(" It proved that the last one is optimal.") : sent;
    }
    if (progress_.isComplete && progress_.isInconclusiveDueToCap)
        return tr("The result is not proved: %1 within ±10¹⁵. %2").arg(found, qtText(capText()));
    if (progress_.isAtNodeLimit)
        return tr("The search stops at its memory limit, %1 MB, with %2: %3. The Search menu can raise it.")
            .arg(qtText(groupedText(memoryMegabytes_)), nodes, found);
    return (progress_.isComplete ? tr("The whole tree has %1: %2.") : tr("So far, in %1: %2.")).arg(nodes, found);
}

const Model* Session::foldedModel() const {
    return !showsHelpers_ && foldsHelpers(model()) ? &model() : nullptr;
}

const VisibleSteps& Session::visibleSteps() const {
    if (!visibleSteps_)
        visibleSteps_.emplace(model(), moment_->story(), showsHelpers_);
    return *visibleSteps_;
}

bool Session::isAtFoldedStep() const {
    return !showsHelpers_ && isFoldedAway(model(), moment_->story(), moment_->index());
}

void Session::setShowsHelpers(bool shows) {
    if (showsHelpers_ == shows)
        return;
    showsHelpers_ = shows;
    navigator_->setSkipsFoldedSteps(!shows);
    visibleSteps_.reset();
    emit momentChanged();
    if (isAtFoldedStep())
        goTo({moment_->story().node, visibleSteps().stepWith(visibleSteps().numberOf(moment_->index()) + 1)});
}

void Session::step(StepSize size, Direction direction) {
    const bool forwards = direction == Direction::Forwards;
    QString miss = forwards ? tr("This is the end.") : tr("This is the start.");
    if (size == StepSize::Solution)
        miss = forwards ? tr("No solution comes after this point.") : tr("No solution comes before this point.");
    if (track_ != nullptr) {
        if (!track_->step(size, direction)) {
            emit halted();
            tell(miss);
        }
        return;
    }
    // A step that finds nothing usually stays where it is, with two exceptions. A step back by nodes from the root goes
    // to the very first step. A step to the next solution, in a search that has none, goes to the last failure.
    const bool goesToTheEnd =
        forwards ? size == StepSize::Solution && progress_.counts.solutions == 0 : size == StepSize::Node;
    navigator_->pursue(stepSeek(size, direction), goesToTheEnd ? Navigator::Fallback::End : Navigator::Fallback::Stay,
                       miss);
}

void Session::goToStart() {
    if (track_ != nullptr)
        track_->goTo(0);
    else
        goTo({});
}

void Session::goToNewest() {
    if (track_ != nullptr)
        track_->goTo(track_->count() - 1);
    else
        goTo({std::max(0, tree_->size() - 1), Position::end});
}

void Session::searchAll() {
    if (track_ != nullptr)
        track_->runToTheEnd();
    else
        navigator_->pursue(exhaustSeek(), Navigator::Fallback::Result, {});
}

void Session::stop() {
    emit stopRequested();
    emit halted();
    if (navigator_->isBusy())
        navigator_->stop();
}

QString Session::sentence() const {
    return track_ != nullptr
               ? track_->sentence()
               : qtText(sentenceAt(model(), moment_->story(), moment_->index(), moment_->frame(), showsHelpers_));
}

} // namespace quarbor
