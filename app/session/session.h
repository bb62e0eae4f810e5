#pragma once

#include "authored/statements.h"
#include "boards/board.h"
#include "search/tree_index.h"
#include "session/appearance.h"
#include "session/marks.h"
#include "session/navigator.h"
#include "session/selection.h"
#include "session/track.h"
#include "trace/visible_steps.h"

#include <QTimer>
#include <QUndoStack>

// A session is one classical search as the user sees it. Its Setup determines the whole search. The Navigator runs that
// search on a worker, and sends back the step on show and the progress, which the session keeps for the panes to read.
//
// The other classes of this folder build on it. Marks keeps bookmarks and notes, Selection keeps the highlighting,
// Debugger adds breakpoints and Why, and Player steps by a timer. A Track is another list of steps, such as a quantum
// search, which the same controls can move through.
namespace quarbor {

/// A model and its options. They are enough to repeat a whole search, so they are all that undo keeps.
struct Setup {
    std::shared_ptr<const Model> model;
    SearchOptions options;
};

/// One search and the step of it that is on show, which every pane draws. A change of model or options starts a new
/// search, and can be undone. The work itself happens in the Navigator, on another thread.
class Session final : public QObject {
    Q_OBJECT

public:
    /// After a change of strategy or model, the search goes this far by itself to find the step on show and the marks.
    static constexpr NodeId nodesSearchedUnasked = 100'000;

    /// The appearance must outlive it.
    Session(Setup setup, Appearance& appearance);

    const Model& model() const { return *setup_.model; }
    const SearchOptions& options() const { return setup_.options; }
    const Statements& statements() const;
    const Setup& setup() const { return setup_; }
    const Moment& moment() const { return *moment_; }
    /// The step on show, by name. Until the search has come there, it is the place that it is heading for.
    Place place() const;
    Scene scene() const { return {setup_.model, moment_}; }
    const TreeIndex& tree() const { return *tree_; }
    std::shared_ptr<const TreeIndex> sharedTree() const { return tree_; }
    const Progress& progress() const { return progress_; }
    const TreeAbilities& abilities() const { return tree_->tree().abilities(); }
    Appearance& appearance() const { return appearance_; }
    Selection& selection() { return selection_; }
    const Selection& selection() const { return selection_; }
    QUndoStack& undoStack() { return undoStack_; }
    Navigator& navigator() { return *navigator_; }
    Marks& marks() { return marks_; }
    const Marks& marks() const { return marks_; }

    /// The track that the step controls move through in place of the classical search, or null.
    Track* track() const { return track_; }
    void setTrack(Track* track);
    /// The position in the classical search or, if a track is on show, its current step as a step of node 0.
    Position positionOnShow() const {
        return track_ == nullptr ? moment_->position() : Position{0, track_->currentStep()};
    }

    /// Whether some request has not been served yet.
    bool isBusy() const { return navigator_->isBusy() || (track_ != nullptr && track_->isBusy()); }
    /// Whether it has been busy for long enough to tell the user.
    bool isWorking() const { return isWorking_; }

    /// In megabytes. The search stops when its tree would need more.
    int memoryLimit() const { return memoryMegabytes_; }
    void setMemoryLimit(int megabytes);
    /// The search also stops at this many nodes, whatever asks it to go on. Another solver's tree is taken in up to
    /// this many solutions.
    void setLimits(SearchGoal limits);

    /// Starts afresh, with nothing to undo.
    void open(Setup setup, const Place& place = {});
    /// Starts another version of the same problem, with nothing to undo. The step on show, the breakpoints and the
    /// marks are carried over.
    void reload(Setup setup);
    /// An undoable change, after which the timeline stands at the place.
    void change(Setup setup, const QString& description, const Place& place = {});
    /// An undoable change of the options. The timeline stays at the step on show, if the new search has it.
    void changeOptions(SearchOptions options, const QString& description);
    void changeModel(Model model, const QString& description);
    /// Forgets the tree, and goes back to the first step.
    void startOver() { restart(setup_, {}, 1); }

    /// If the tree is another solver's, this adds all the nodes that have arrived so far. Otherwise it does nothing.
    void takeInRecording();
    void goTo(Position position) { navigator_->goTo(position); }
    bool showsHelpers() const { return showsHelpers_; }
    /// While helpers are hidden, every move passes over the steps that are only about them.
    void setShowsHelpers(bool shows);
    /// The model if some of its steps may be folded away, and null if every step can be seen.
    const Model* foldedModel() const;
    /// The numbers by which the user knows the steps of the node on show.
    const VisibleSteps& visibleSteps() const;
    /// Whether the step on show is about a hidden helper. Only a jump to that very step, such as a bookmark, leads
    /// there.
    bool isAtFoldedStep() const;
    void step(StepSize size, Direction direction);
    void goToStart();
    void goToNewest();
    void searchAll();
    void stop();

    /// The model's name, or a neutral phrase while the name might give away the answer to a lesson's question.
    QString shownName() const { return appearance_.staging().hidesAnswers ? tr("This model") : qtText(model().name); }
    /// The sentence that describes the step on show, which may be a track's.
    QString sentence() const;
    /// Shows the user a remark, which stays until the next move.
    void tell(const QString& notice) { emit noticed(notice); }
    /// A summary of the search so far, such as "The whole tree has 15 nodes: 1 solution."
    QString verdict() const;

signals:
    /// A different problem was opened. setupChanged() follows.
    void opened();
    /// It comes just before the setup changes to the new version.
    void reloading(const quarbor::Setup& setup);
    void setupChanged();
    void momentChanged();
    /// Another track is on show, or the current one has changed.
    void trackChanged();
    void progressChanged();
    void workingChanged();
    void noticed(const QString& notice);
    /// A request found nothing, or was stopped.
    void halted();
    void stopRequested();
    void explained(const std::shared_ptr<const quarbor::Explanation>& explanation);

private:
    class Change;

    /// Replaces the search with a new one, and goes to the place if that lies within `mostNodes`.
    void restart(Setup setup, const Place& place, NodeId mostNodes, bool isNewProblem = false);
    void noteArrival(const Location& location, const Place& place);
    NodeId nodesWithinLimits() const;
    void connectNavigator();
    void followBusy();
    void setWorking(bool isWorking);

    Appearance& appearance_;
    Setup setup_;
    std::unique_ptr<Navigator> navigator_;
    Track* track_ = nullptr;
    std::shared_ptr<TreeIndex> tree_;
    std::shared_ptr<const Moment> moment_;
    Progress progress_;
    Selection selection_{*this};
    Marks marks_{*this};
    /// The place that a new search is heading for. It is cleared by the first move.
    std::optional<Place> destination_;
    /// A cache for statements().
    mutable std::optional<Statements> statements_;
    /// A cache for visibleSteps().
    mutable std::optional<VisibleSteps> visibleSteps_;
    bool showsHelpers_ = false;
    QUndoStack undoStack_;
    /// Runs out when a request has taken long enough to tell the user.
    QTimer busyTimer_;
    bool isWorking_ = false;
    int memoryMegabytes_ = 1000;
    SearchGoal limits_;
};

} // namespace quarbor
