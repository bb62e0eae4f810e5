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
    /// The tree is complete, but left out values beyond ±maxValue, so its result is not proved.
    bool isInconclusiveDueToCap = false;
    /// The tree is another solver's, and that solver did not finish, or has not finished yet.
    bool isPartialRecording = false;
    /// The value of each variable at `solutionNode`.
    std::vector<Value> solution = {};
};

Progress progressOf(const Timeline& timeline);

/// One search and a position on its timeline, both kept on a worker. Requests return at once; signals bring results.
class Navigator final : public QObject {
    Q_OBJECT

public:
    /// The most memory that a node takes: in the tree with its failed constraint, in the index, and in the list of
    /// solutions.
    static constexpr int bytesPerNode = 28;

    /// Where to go if a seek finds nothing. Result is the solution if there is one, and End is the newest node. A seek
    /// that runs backwards goes to the start for anything but Stay.
    enum class Fallback : std::uint8_t { Stay, Start, Result, End };
    /// Makes a seek that depends on its starting point. It is called on the worker, because earlier requests may still
    /// move the position.
    using SeekMaker = std::function<Seek(const NodeStory& story, int step)>;

    Navigator(std::shared_ptr<const Model> model, SearchOptions options, NodeId nodeLimit);
    ~Navigator() override;

    std::shared_ptr<const TreeSource> tree() const { return timeline_->search().sharedTree(); }
    bool isBusy() const { return served_ < posted_; }

    void setNodeLimit(NodeId limit);
    /// While this is set, pursue() passes over the steps that are folded away. goTo() still goes exactly where it is
    /// told.
    void setSkipsFoldedSteps(bool skips) { skipsFoldedSteps_ = skips; }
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
    /// Moves to the first step that the seek accepts. If there is none, it uses the fallback, and missed() carries the
    /// message `miss`.
    void pursue(SeekMaker make, Fallback fallback, QString miss);
    /// The same, for a seek that does not depend on its starting point.
    void pursue(const Seek& seek, Fallback fallback, QString miss) {
        pursue([seek](const NodeStory&, int) { return seek; }, fallback, std::move(miss));
    }
    /// Calls `make` on the worker. explained() brings the result.
    void explain(std::function<std::shared_ptr<const Explanation>(Timeline&)> make);
    /// Drops all requests, and goes to the best solution or the newest node if the search was growing.
    void stop();

signals:
    void moved(const std::shared_ptr<const quarbor::Moment>& moment);
    void progressed(const quarbor::Progress& progress);
    /// The explanation is null if there is no answer.
    void explained(const std::shared_ptr<const quarbor::Explanation>& explanation);
    void arrived(const quarbor::Location& location, const quarbor::Place& place);
    /// The answer to locate(). If the place had only numbers and has been found, it now has its names too.
    void located(int id, const quarbor::Location& location, const quarbor::Place& place);
    void missed(const QString& miss);
    void busyChanged();

private:
    void post(Worker::Task task, bool isReplaceable = false);
    void postSeek(SeekMaker make, Fallback fallback, QString miss);
    template <class Deliver>
    void deliver(Deliver toWindow);

    // These run on the worker.
    void moveTo(Position position);
    void reportProgress();
    void reportLocations();
    void fallBack(Fallback fallback, Direction direction);

    /// How many requests have been made, and how many of them the worker had finished when it was last idle.
    std::int64_t posted_ = 0;
    std::int64_t served_ = 0;
    bool skipsFoldedSteps_ = false;
    std::unique_ptr<Worker> worker_;

    // The worker alone touches these, once it has its first task.
    std::unique_ptr<Timeline> timeline_;
    Position position_;
    /// The places whose location is not known yet, by the ids that locate() was given.
    std::map<int, PlaceFinder> sought_;
    /// Counts the moves. If the user has moved while a long seek ran, its result is dropped.
    std::int64_t moves_ = 0;
    /// An unfinished request has been adding nodes, so stop() should move to where the tree now ends.
    bool wasGrowing_ = false;
    /// The number of nodes at the last report of progress, and whether the search was then complete.
    std::pair<std::int64_t, bool> reported_;
    StopSignal::Clock::time_point nextReport_;
};

} // namespace quarbor
