#include "session/navigator.h"

namespace quarbor {
namespace {

using namespace std::chrono_literals;

constexpr auto sliceLength = 10ms;
constexpr auto reportInterval = 100ms;

} // namespace

Progress progressOf(const Timeline& timeline) {
    const Search& search = timeline.search();
    return {search.counts(),
            search.status(),
            search.isComplete(),
            timeline.isAtNodeLimit(),
            search.solutionNode(),
            search.improvements(),
            search.constraintCounts(),
            search.ledger(),
            search.queryHistory(),
            search.isInconclusiveDueToCap(),
            search.isPartialRecording(),
            search.solution()};
}

/// Calls a function in the window's thread. Qt drops the call if this object has gone by then, so no result of an old
/// search arrives late.
template <class Deliver>
void Navigator::deliver(Deliver toWindow) {
    QMetaObject::invokeMethod(this, std::move(toWindow), Qt::QueuedConnection);
}

Navigator::Navigator(std::shared_ptr<const Model> model, SearchOptions options, NodeId nodeLimit)
    : worker_(std::make_unique<Worker>([this](std::int64_t posted) {
          deliver([this, posted] {
              served_ = posted;
              emit busyChanged();
          });
      })),
      timeline_(std::make_unique<Timeline>(std::move(model), std::move(options), worker_->stopSignal(), nodeLimit)) {}

Navigator::~Navigator() {
    // The worker uses the other members, so its thread must end before they are destroyed.
    worker_.reset();
}

void Navigator::post(Worker::Task task, bool isReplaceable) {
    posted_ = worker_->post(std::move(task), isReplaceable);
    emit busyChanged();
}

void Navigator::setNodeLimit(NodeId limit) {
    post([this, limit] {
        timeline_->setNodeLimit(limit);
        // Whether the search is at its limit may have changed without a new node, so a report is forced.
        reported_.first = none;
        reportProgress();
        return true;
    });
}

void Navigator::reportProgress() {
    const Search& search = timeline_->search();
    nextReport_ = StopSignal::Clock::now() + reportInterval;
    if (const std::pair now(search.counts().nodes, search.isComplete()); reported_ != now) {
        reported_ = now;
        deliver([this, progress = progressOf(*timeline_)] { emit progressed(progress); });
    }
    reportLocations();
}

void Navigator::reportLocations() {
    for (auto& [id, finder] : sought_) {
        finder.look();
        if (finder.location().kind != Location::Kind::NotYet)
            deliver([this, which = id, found = finder] { emit located(which, found.location(), found.place()); });
    }
    std::erase_if(sought_, [](const auto& entry) { return entry.second.location().kind != Location::Kind::NotYet; });
}

void Navigator::locate(int id, const Place& place, NodeId mostNodes) {
    post([this, id, place, mostNodes, isNew = true]() mutable {
        if (isNew)
            sought_.emplace(id, PlaceFinder(*timeline_, place));
        isNew = false;
        const auto sought = sought_.find(id);
        const bool isDone =
            sought == sought_.end() || sought->second.searchOn(mostNodes, StopSignal::Clock::now() + sliceLength);
        if (isDone || StopSignal::Clock::now() >= nextReport_)
            reportProgress();
        return isDone;
    });
}

void Navigator::goTo(const Place& place, NodeId mostNodes, Fallback fallback) {
    post([=, this, finder = std::optional<PlaceFinder>(), movesAtStart = std::int64_t{0}]() mutable {
        if (!finder) {
            finder.emplace(*timeline_, place);
            movesAtStart = moves_;
        }
        const bool isDone = finder->searchOn(mostNodes, StopSignal::Clock::now() + sliceLength);
        wasGrowing_ = !isDone || timeline_->stopSignal().isRaised();
        if (isDone || StopSignal::Clock::now() >= nextReport_)
            reportProgress();
        if (wasGrowing_ || moves_ != movesAtStart)
            return isDone;
        if (finder->location().isOnTree())
            moveTo(finder->location().position);
        else
            fallBack(fallback, Direction::Forwards);
        deliver([this, location = finder->location(), place] { emit arrived(location, place); });
        return true;
    });
}

void Navigator::moveTo(Position position) {
    const std::shared_ptr<const Moment> moment = timeline_->moment(position);
    reportProgress();
    if (!moment)
        return;
    position_ = moment->position();
    ++moves_;
    deliver([this, moment] { emit moved(moment); });
}

void Navigator::goTo(Position position) {
    // Reaching a node beyond the next one may take long, so it is left to a seek, which can pause.
    if (position.node > tree()->size()) {
        postSeek([position](const NodeStory&, int) { return positionSeek(position); }, Fallback::End, {});
        return;
    }
    // The task is replaceable, because only the last of several quick jumps matters.
    post(
        [this, position] {
            moveTo(position);
            return true;
        },
        true);
}

void Navigator::explore(SearchGoal goal) {
    post([this, goal] {
        const Search& search = timeline_->search();
        const auto pauseAt = StopSignal::Clock::now() + sliceLength;
        bool grew = true;
        while (grew && StopSignal::Clock::now() < pauseAt) {
            const std::int64_t before = search.counts().nodes;
            timeline_->explore({goal.solutions, std::min(goal.nodes, before + 1)});
            grew = search.counts().nodes > before;
        }
        if (!grew || StopSignal::Clock::now() >= nextReport_)
            reportProgress();
        return !grew;
    });
}

void Navigator::fallBack(Fallback fallback, Direction direction) {
    const Search& search = timeline_->search();
    if (fallback == Fallback::Stay || search.tree().size() == 0)
        return;
    if (direction == Direction::Backwards || fallback == Fallback::Start)
        moveTo({});
    else if (fallback == Fallback::Result && search.solutionNode() != none)
        moveTo({search.solutionNode(), Position::end});
    else
        moveTo({search.tree().size() - 1, Position::end});
}

void Navigator::pursue(SeekMaker make, Fallback fallback, QString miss) {
    postSeek(
        [this, make = std::move(make), skips = skipsFoldedSteps_](const NodeStory& story, int step) {
            return skips ? skippingHelpers(make(story, step), timeline_->search().model()) : make(story, step);
        },
        fallback, std::move(miss));
}

void Navigator::postSeek(SeekMaker make, Fallback fallback, QString miss) {
    post([this, make = std::move(make), fallback, miss = std::move(miss), seek = std::optional<Seek>(),
          movesAtStart = std::int64_t{0}]() mutable {
        if (!seek) {
            const std::shared_ptr<const NodeStory> story = timeline_->story(position_.node);
            if (!story)
                return true;
            seek = make(*story, position_.step);
            seek->cursor = position_;
            movesAtStart = moves_;
        }
        const NodeId sizeBefore = timeline_->search().tree().size();
        const Timeline::Result result = timeline_->pursue(*seek, StopSignal::Clock::now() + sliceLength);
        const bool isUnfinished = result == Timeline::Result::Paused || result == Timeline::Result::Stopped;
        wasGrowing_ = isUnfinished && (wasGrowing_ || timeline_->search().tree().size() > sizeBefore);
        if (!isUnfinished || StopSignal::Clock::now() >= nextReport_)
            reportProgress();
        if (isUnfinished)
            return result == Timeline::Result::Stopped;
        if (moves_ == movesAtStart && result == Timeline::Result::Found)
            moveTo(seek->cursor);
        else if (moves_ == movesAtStart)
            fallBack(fallback, seek->direction);
        if (result == Timeline::Result::ReachedEnd)
            deliver([this, miss] { emit missed(miss); });
        return true;
    });
}

void Navigator::explain(std::function<std::shared_ptr<const Explanation>(Timeline&)> make) {
    post([this, make = std::move(make), &stop = worker_->stopSignal()] {
        const std::shared_ptr<const Explanation> explanation = make(*timeline_);
        if (!stop.isRaised())
            deliver([this, explanation] { emit explained(explanation); });
        return true;
    });
}

void Navigator::stop() {
    worker_->cancel();
    post([this] {
        reportProgress();
        if (wasGrowing_)
            fallBack(timeline_->search().model().objective ? Fallback::Result : Fallback::End, Direction::Forwards);
        wasGrowing_ = false;
        deliver([this] { emit missed(tr("Stopped.")); });
        return true;
    });
}

} // namespace quarbor
