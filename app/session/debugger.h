#pragma once

#include "session/session.h"
#include "trace/breakpoint.h"
#include "work/experiment.h"

namespace quarbor {

/// Breakpoints, questions and driving by hand, over one session.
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
    /// The session's explained() will bring the answer.
    void asked();

private:
    DecisionPath pathOnShow() const;
    void carryBreakpoints();
    void findInQuantumFilter(const Seek& seek, const QString& miss);

    Session& session_;
    std::vector<Breakpoint> breakpoints_;
    /// The one that the breakpoints speak of.
    std::shared_ptr<const Model> model_;
    std::shared_ptr<const Explanation> explanation_;
    Experiment switching_;
};

} // namespace quarbor
