#pragma once

#include "boards/board.h"
#include "search/tree_index.h"
#include "session/appearance.h"
#include "session/marks.h"
#include "session/navigator.h"
#include "session/selection.h"
#include "session/track.h"

#include <QTimer>
#include <QUndoStack>

namespace quarbor {

/// With these two a whole search can be made again, so they are all that undo keeps.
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

    /// What the transport drives in place of the classical search, if anything.
    Track* track() const { return track_; }
    void setTrack(Track* track);
    /// That of the classical search or, as a step of node 0, that of the track.
    Position positionOnShow() const { return track_ == nullptr ? moment_->position() : Position{0, track_->place()}; }

    /// Some request has not been served yet.
    bool isBusy() const { return navigator_->isBusy() || (track_ != nullptr && track_->isBusy()); }
    /// It has been so for long enough to tell the user.
    bool isWorking() const { return isWorking_; }

    /// The search stops when its tree would need more.
    int memoryLimit() const { return memoryMegabytes_; }
    void setMemoryLimit(int megabytes);
    /// The search also stops at this many nodes, whatever asks it to go on. Another solver's tree is taken in up to
    /// this many solutions.
    void setLimits(SearchGoal limits);

    /// Starts afresh, with nothing to undo.
    void open(Setup setup, const Place& place = {});
    /// Likewise for another version of the same problem, which keeps its place, its breakpoints and its marks.
    void reload(Setup setup);
    /// An undoable change, after which the timeline stands at the place.
    void change(Setup setup, const QString& description, const Place& place = {});
    /// The timeline stays at the step on show, if the new search has it.
    void changeOptions(SearchOptions options, const QString& description);
    void changeModel(Model model, const QString& description);
    /// Forgets the tree, and goes back to the first step.
    void startOver() { restart(setup_, {}, 1); }

    /// Another solver's tree is shown as far as it has come, unasked.
    void takeInRecording();
    void goTo(Position position) { navigator_->goTo(position); }
    /// Unless helpers are shown, a step passes over theirs.
    Seek seekOf(StepSize size, Direction direction) const;
    bool showsHelpers() const { return showsHelpers_; }
    void setShowsHelpers(bool shows);
    void step(StepSize size, Direction direction);
    void goToStart();
    void goToNewest();
    void searchAll();
    void stop();

    /// The model's, unless that might give an answer away.
    QString shownName() const { return appearance_.staging().hidesAnswers ? tr("This model") : qtText(model().name); }
    /// Of the track on show, or else of the moment.
    QString sentence() const;
    /// A remark for the user, which stays until the next move.
    void tell(const QString& notice) { emit noticed(notice); }
    /// "The whole tree has 15 nodes: 1 solution."
    QString verdict() const;

signals:
    /// A different problem was opened. setupChanged() follows.
    void opened();
    /// It comes just before the setup changes to the new version.
    void reloading(const quarbor::Setup& setup);
    void setupChanged();
    void momentChanged();
    /// Another track, or a change in the current one.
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
    /// Set from a restart until the first move.
    std::optional<Place> destination_;
    /// Made when it is first asked for.
    mutable std::optional<Statements> statements_;
    bool showsHelpers_ = false;
    QUndoStack undoStack_;
    /// Runs out when a request has taken long enough to tell the user.
    QTimer busyTimer_;
    bool isWorking_ = false;
    int memoryMegabytes_ = 1000;
    SearchGoal limits_;
};

} // namespace quarbor
