#pragma once

#include "filter/reason.h"
#include "graph/graph.h"
#include "graph/observer.h"
#include "model/decision.h"
#include "model/domains.h"
#include "model/options.h"
#include "quantum/filter_ledger.h"

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace quarbor {

/// The part of an algorithm that a step belongs to. A descriptor gives each its line.
enum class Stage : std::uint8_t {
    // The search and the propagation function.
    Enter,
    Improve,
    Nogoods,
    Filter,
    Wake,
    Backtrack,
    Report,
    Branch,
    // Inside a filter.
    Prepare,
    Build,
    Match,
    Check,
    Certify,
    Direct,
    Paths,
    Visit,
    LowLink,
    Component,
    Shrink,
    Classify,
    Remove,
    Chains,
    Connect,
    Relax,
    Tighten,
    Support,
    Timetable,
    Overload,
    Energy,
    Edges,
    Precedences,
    NotLast,
    Subsets,
};

struct CodeLine {
    std::string_view text;
    /// The stage whose steps mark this line, if any.
    std::optional<Stage> stage = std::nullopt;
    int indent = 0;
};

enum class StepType : std::uint8_t {
    /// Arrives at the node and applies its decision.
    Node,
    /// Demands an objective better than the best so far.
    Improve,
    /// A filter starts.
    Filter,
    Graph,
    Remove,
    /// Removes a whole interval from a large domain.
    Bound,
    /// A filter fails.
    Fail,
    /// A filter ends without failing.
    Filtered,
    /// Stands for the steps past the limit of a story.
    Skipped,
    Branch,
    Solution,
    Failure,
    /// The simulator points out a wrong result of a quantum filter.
    Mistake,
    /// After a leaf, the search goes back up to the next branch.
    Backtrack,
};

struct Step {
    StepType type = StepType::Node;
    Stage stage = Stage::Enter;
    int call = none;
    int graph = none;
    /// How many of the graph's events, and of the story's removals, have happened once this step is done.
    int eventCount = 0;
    int removalCount = 0;
    int reason = none;
};

struct Removal {
    enum class End : std::uint8_t { Neither, Lower, Upper };

    VarId variable = none;
    Interval gone;
    /// How many values the variable has afterwards.
    Value left = 0;
    int step = 0;
    /// The end of the domain that the values were taken from, if they were its least or its greatest.
    End end = End::Neither;
};

/// What one of the textbook's inferences does in place of running a filter: it checks a constraint, or revises an arc.
struct Check {
    /// Its first variable is none for the plain check of a constraint.
    NetworkArc arc = {};
    /// How many arcs the node has revised before this one.
    int revision = 0;
    /// For a plain check, the constraint's variables that are assigned.
    Scope variables = {};
    /// The constraints that are checked, in words.
    std::string constraints = {};
    /// Each value that has support, with the first value of the other variable that goes with it.
    std::vector<std::pair<Value, Value>> supports = {};
    /// The arcs that joined the queue afterwards, and those that then left it because they had nothing to check.
    std::vector<NetworkArc> queued = {}, passed = {};
    /// An edge may have several constraints. For each value that goes, this is the step of its removal and the
    /// constraint that it breaks.
    std::vector<std::pair<int, ConstraintId>> broken = {};
};

/// Why the search chose the variable, as a clause to follow "because", and a sentence on the value that it tries first.
struct BranchReasons {
    std::string variable, value;
};

/// One run of one constraint's filter, or one check or revision.
struct Call {
    ConstraintId constraint = none;
    int firstStep = 0;
    int lastStep = 0;
    bool chosenByUser = false;
    bool failed = false;
    std::int64_t removed = 0;
    /// What joined the queue afterwards.
    std::vector<ConstraintId> woken = {};
    FilterLedger ledger = {};
    /// It checks a solution classically.
    bool verifies = false;
    /// Set under the textbook's inferences. `constraint` is then the first of those that are checked.
    std::optional<Check> check = std::nullopt;
};

struct Mistake {
    enum class Kind : std::uint8_t { Pruned, Kept, Failed, MissedFailure };

    Kind kind = Kind::Pruned;
    Literal literal = {};
    int step = 0;
    /// Nothing if that is not known.
    std::optional<bool> losesSolution = std::nullopt;
};

struct StoryVertex {
    /// In the figure, and in sentences.
    std::string label, name;
    VarId variable = none;
    std::optional<Value> value = std::nullopt;
    int capacity = 1;
};

struct StoryEdge {
    int from = none;
    int to = none;
    /// The assignments that the edge stands for, if any.
    std::array<Literal, 2> literals = {};
};

/// A graph that a filter built, and what happened on it.
struct GraphStory {
    enum class Shape : std::uint8_t {
        /// Two columns; the first `leftCount` vertices need partners.
        Bipartite,
        /// Undirected. The vertices from `leftCount` on are mirror images of the first ones.
        General,
        Successors,
        /// The edges of a 1-tree over the cities.
        Tour,
    };

    Shape shape = Shape::Bipartite;
    /// Says how the graph was built. It is the sentence of the first event.
    std::string introduction;
    /// A few words for the pane's header: "upper bounds".
    std::string subtitle;
    /// What the sentences call the vertices of each side.
    std::string leftNoun = "variable", rightNoun = "value";
    /// The vertices that need partners are values, and belong in the right-hand column.
    bool valuesFirst = false;
    /// The values may be matched more than once, or not at all.
    bool hasCapacities = false;
    int leftCount = 0;
    std::vector<StoryVertex> vertices;
    std::vector<StoryEdge> edges;
    std::vector<GraphEvent> events;
};

/// The way from a leaf to the next branch.
struct Backtrack {
    /// The ancestor that still has a branch, and how many levels up it is.
    NodeId to = 0;
    int levels = 1;
    /// The branch of that ancestor that is given up, and the one that comes next.
    Decision undone, next;
    /// The ancestor's.
    Domains restored;
};

/// Everything that happens at one node of the search tree, made by running its propagation again.
struct NodeStory {
    NodeId node = 0;
    int depth = 0;
    Outcome outcome = Outcome::Open;
    /// What led here, and what the first child tries.
    Decision decision, nextDecision;
    bool branchChosenByUser = false;
    /// Empty if the user chose the branch.
    BranchReasons branchReasons;
    /// A bare tree or a recording has Filters here, whatever the options say.
    Inference inference = Inference::Filters;
    /// Under forward checking, the variables that are assigned once the node's decision is made, in rising order. Under
    /// any other inference, a variable is assigned as soon as it has one value.
    Scope assigned;
    /// The arcs that wait before the first is revised.
    std::vector<NetworkArc> firstArcs;
    std::optional<Value> incumbent;
    /// False for the story that shows a model while its root is still being propagated.
    bool isComplete = true;
    Domains before, after;
    std::vector<ConstraintId> firstQueue;
    std::vector<Step> steps;
    std::vector<Removal> removals;
    std::vector<Reason> reasons;
    std::vector<Call> calls;
    std::vector<GraphStory> graphs;
    std::vector<Mistake> mistakes;
    /// Of a leaf that is not the last.
    std::optional<Backtrack> backtrack;

    explicit NodeStory(const Domains& start) : before(start.snapshot()), after(start.snapshot()) {}

    int lastStep() const { return countOf(steps) - 1; }
    /// The step that says how the node turns out: a branch, a solution or a failure. Only a backtrack can follow it.
    int outcomeStep() const { return lastStep() - (backtrack ? 1 : 0); }
    /// The removals that the steps from `first` to `last` made.
    std::span<const Removal> removalsIn(int first, int last) const;
    ConstraintId constraintAt(int step) const;
    const Reason* reasonAt(int step) const;
    const Mistake* mistakeAt(int step) const;
    /// The domains once the step is done.
    Domains domainsAfter(int step) const;
    /// The constraints that are waiting once the step is done, the next one first.
    std::vector<ConstraintId> queueAfter(const Model& model, int step) const;
    /// The same for the arcs of forward checking and AC-3. An arc that is being revised no longer waits.
    std::vector<NetworkArc> arcsAfter(int step) const;
    /// Null unless the step is part of a check or a revision.
    const Check* checkAt(int step) const;
    /// Whether the variable counts as assigned, given the domains of some step of this story.
    bool isAssigned(VarId x, const Domains& domains) const;
};

} // namespace quarbor
