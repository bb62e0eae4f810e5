#pragma once

#include "session/session.h"
#include "trace/breakpoint_hits.h"
#include "work/experiment.h"

namespace quarbor {

/// The debugger's commands for one session: breakpoints, jumps to interesting steps, the question Why, and choices that
/// the user makes in the solver's place.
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
    /// Goes to a step at which a quantum filter errs, or falls back on the classical one.
    void findMistake(Direction direction);
    /// Goes to the next step at which that constraint's filter runs.
    void findRun(ConstraintId constraint);
    /// Goes to the next step whose sentence contains the text.
    void findText(const QString& text);
    /// Goes to the next step that tells of such an event; see tellsOf().
    void findEvent(const QString& kind, const QString& name);

    /// Asks why the value was removed from the variable's domain. The answer comes later, in Session::explained().
    void askWhy(Literal literal);
    void askWhyFailed(NodeId node);
    /// Asks about the removal at this step or, if there is none, about this node's failure.
    void askWhyHere();
    /// The last answer, or null.
    const Explanation* explanation() const { return explanation_.get(); }

    /// Whether the node on show branches, and at its fixpoint the variable still has this value and at least one other.
    bool canBranchOn(Literal literal) const;
    void branchOn(Literal literal);
    /// Branches on whether the variable is at most this value, which must not be its last.
    void splitAfter(Literal literal);
    /// A sentence that says why the user cannot choose this arc as the next to revise. It is empty if they can.
    QString whyNotReviseNext(NetworkArc arc) const;
    /// Revises the arc after the step on show and goes to the end of that revision, or tells the user why it cannot.
    void reviseNext(NetworkArc arc);
    /// Whether the user can choose this constraint as the next to run: filters run, it is switched on, and the node's
    /// propagation has not ended at the step on show.
    bool canRunNext(ConstraintId constraint) const;
    void runNext(ConstraintId constraint);
    void switchConstraint(ConstraintId constraint, bool isOn);
    /// MiniZinc may have to compile the model again, so the change comes a little later.
    void switchStatements(const std::vector<int>& statements, bool areOn);
    bool isSwitching() const { return switching_.isRunning(); }
    void setQuantum(ConstraintId constraint, bool isQuantum);

signals:
    void breakpointsChanged();
    /// The user has asked Why. Session::explained() will bring the answer.
    void asked();

private:
    DecisionPath pathOnShow() const;
    void chooseBranch(Literal literal, bool splitsDomain, const QString& description, int stepInChild);
    /// Whether the node's inference can go on after the step on show.
    bool canInferMore() const;
    /// Where the call after the step on show begins.
    Position startOfNextCall() const;
    bool areSame(Breakpoint a, const Breakpoint& b) const;
    void carryBreakpoints();
    void findInQuantumFilter(const Seek& seek, const QString& miss);

    Session& session_;
    std::vector<Breakpoint> breakpoints_;
    /// A cache for hit().
    mutable std::optional<BreakpointHits> hits_;
    /// The version of the model whose numbers the breakpoints use.
    std::shared_ptr<const Model> model_;
    std::shared_ptr<const Explanation> explanation_;
    Experiment switching_;
};

} // namespace quarbor
