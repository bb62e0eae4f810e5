#pragma once

#include "trace/explanation.h"
#include "trace/place.h"
#include "trace/seeks.h"
#include "work/worker.h"

#include <QObject>

namespace quarbor {

/// How far a search has come.
struct Progress {
    SearchCounts counts;
    SearchStatus status = SearchStatus::Unknown;
    bool isComplete = false;
    bool isAtNodeLimit = false;
    NodeId solutionNode = none;
    std::vector<Improvement> improvements;
    std::vector<ConstraintCounts> constraintCounts;
    FilterLedger ledger;
    std::vector<QuerySample> queryHistory;
    bool isInconclusiveDueToCap = false;
    /// The tree is another solver's, and that solver did not finish, or has not finished yet.
    bool isPartialRecording = false;
};

Progress progressOf(const Timeline& timeline);

/// One search and a position on its timeline, both kept on a worker. Requests return at once; signals bring results.
class Navigator final : public QObject {
    Q_OBJECT

public:
    /// At most: the tree with its culprits, its index and its list of solutions.
    static constexpr int bytesPerNode = 28;

    /// Where to go if a seek reaches the end of the timeline.
    enum class Fallback : std::uint8_t { Stay, Start, Result, End };
    /// Makes a seek from wherever the position is by the time its turn comes.
    using SeekMaker = std::function<Seek(const NodeStory& story, int step)>;

    Navigator(std::shared_ptr<const Model> model, SearchOptions options, NodeId nodeLimit);
    ~Navigator() override;

    std::shared_ptr<const TreeSource> tree() const { return timeline_->search().sharedTree(); }
    bool isBusy() const { return served_ < posted_; }

    void setNodeLimit(NodeId limit);
    /// Explores up to the position if need be.
    void goTo(Position position);
    /// Explores up to the place, but to `mostNodes` at most. If it is not found, the position stays or, with the
    /// fallback Start, goes to the root. Either way arrived() follows.
    void goTo(const Place& place, NodeId mostNodes, Fallback fallback);
    /// Explores likewise, and leaves the position where it is. located() follows once the location is known, which may
    /// be only when some other request has grown the tree further.
    void locate(int id, const Place& place, NodeId mostNodes);
    /// Grows the tree, and leaves the position where it is.
    void explore(SearchGoal goal);
    /// `miss` is what missed() will carry if the seek finds nothing.
    void pursue(SeekMaker make, Fallback fallback, QString miss);
    /// For a seek that is the same from wherever it starts.
    void pursue(const Seek& seek, Fallback fallback, QString miss) {
        pursue([seek](const NodeStory&, int) { return seek; }, fallback, std::move(miss));
    }
    void explain(std::function<std::shared_ptr<const Explanation>(Timeline&)> make);
    /// Drops all requests, and goes to the best solution or the newest node if the search was growing.
    void stop();

signals:
    void moved(const std::shared_ptr<const quarbor::Moment>& moment);
    void progressed(const quarbor::Progress& progress);
    /// Null if there is no answer.
    void explained(const std::shared_ptr<const quarbor::Explanation>& explanation);
    void arrived(const quarbor::Location& location, const quarbor::Place& place);
    /// The place has names now, if it had only numbers.
    void located(int id, const quarbor::Location& location, const quarbor::Place& place);
    void missed(const QString& miss);
    void busyChanged();

private:
    void post(Worker::Task task, bool replacesItsLike = false);
    template <class Deliver>
    void deliver(Deliver toWindow);

    // These run on the worker.
    void moveTo(Position position);
    void reportProgress();
    void reportLocations();
    void fallBack(Fallback fallback, Direction direction);

    std::int64_t posted_ = 0;
    std::int64_t served_ = 0;
    std::unique_ptr<Worker> worker_;

    // The worker alone touches these, once it has its first task.
    std::unique_ptr<Timeline> timeline_;
    Position position_;
    /// The places whose location is not known yet, by the ids that locate() was given.
    std::map<int, PlaceFinder> sought_;
    /// Counts the moves. If the user has moved while a long seek ran, its result is dropped.
    std::int64_t moves_ = 0;
    bool wasGrowing_ = false;
    /// At the last report: the number of nodes, and whether the search was complete.
    std::pair<std::int64_t, bool> reported_;
    StopSignal::Clock::time_point nextReport_;
};

} // namespace quarbor
