#pragma once

#include "session/session.h"
#include "trace/breakpoint.h"
#include "work/experiment.h"

namespace quarbor {

struct Bookmark {
    Position position;
    QString note;
    /// The name of the track whose step `position.step` is. Empty on the classical search.
    QString track = {};

    std::pair<QString, Position> place() const { return {track, position}; }
    bool operator==(const Bookmark&) const = default;
};

/// Breakpoints, bookmarks, questions and driving by hand, over one session.
class Debugger final : public QObject {
    Q_OBJECT

public:
    explicit Debugger(Session& session);

    const std::vector<Breakpoint>& breakpoints() const { return breakpoints_; }
    bool has(const Breakpoint& breakpoint) const;
    /// Adds it, or removes it if it is there.
    void toggle(Breakpoint breakpoint);
    void setEnabled(int index, bool isEnabled);
    /// The enabled breakpoint that the current step hits, if any.
    const Breakpoint* hit() const;

    /// In the order of the timeline.
    const std::vector<Bookmark>& bookmarks() const { return bookmarks_; }
    /// With no note.
    Bookmark here() const;
    const Bookmark* bookmarkHere() const;
    /// It must be on the track that is on show.
    void goTo(const Bookmark& bookmark);
    void setBookmark(const Bookmark& bookmark);
    void removeBookmarkHere();
    void findBookmark(Direction direction);

    void continueTo(Direction direction);
    void stepOver();
    void stepOut();
    void findHallSet(Direction direction);
    void findGroverSearch(Direction direction);
    void findMistake(Direction direction);
    void findRun(ConstraintId constraint);
    /// To the next step whose sentence holds the text.
    void findText(const QString& text);

    void askWhy(Literal literal);
    void askWhyFailed(NodeId node);
    /// Of this step's removal, or this node's failure.
    void askWhyHere();
    /// The last answer, or null.
    const Explanation* explanation() const { return explanation_.get(); }

    /// The node is open, and still has the value and another at its fixpoint.
    bool canBranchOn(Literal literal) const;
    void branchOn(Literal literal);
    /// The node's propagation has not ended yet.
    bool canRunNext(ConstraintId constraint) const;
    void runNext(ConstraintId constraint);
    void switchConstraint(ConstraintId constraint, bool isOn);
    /// MiniZinc may have to compile the model again, so the change comes a little later.
    void switchStatements(const std::vector<int>& statements, bool areOn);
    bool isSwitching() const { return switching_.isRunning(); }
    void setQuantum(ConstraintId constraint, bool isQuantum);

signals:
    void breakpointsChanged();
    void bookmarksChanged();
    /// The session's explained() will bring the answer.
    void asked();

private:
    /// The options without the choices made at later nodes.
    SearchOptions optionsForSteering() const;
    void carryBreakpoints();
    void findInQuantumFilter(const Seek& seek, const QString& miss);

    Session& session_;
    std::vector<Breakpoint> breakpoints_;
    std::vector<Bookmark> bookmarks_;
    /// The one that the breakpoints speak of.
    std::shared_ptr<const Model> model_;
    std::shared_ptr<const Explanation> explanation_;
    Experiment switching_;
};

} // namespace quarbor
