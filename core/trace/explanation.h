#pragma once

#include "trace/timeline.h"

namespace quarbor {

/// One link in the chain behind a removal or a failure.
struct Cause {
    enum class Kind : std::uint8_t { Given, Decision, Incumbent, Removal, Failure };

    Kind kind = Kind::Given;
    /// The step at which it happened. For a given value, that is the start of the search.
    Position at = {};
    ConstraintId constraint = none;
    Removal removal = {};
    int reason = none;
    /// Of a decision.
    Decision decision = {};
    /// The number of its step while helpers are hidden; see VisibleSteps.
    int visibleNumber = 0;

    int stepNumber(bool showsHelpers) const { return showsHelpers ? at.step : visibleNumber; }
};

/// Answers "why did this value go?" and "why did this node fail?", from the stories of the path to one position.
class Explanation {
public:
    /// The decisions and constraints at the far end of the chain, without those that turn out not to be needed.
    struct Roots {
        std::vector<int> decisions, givens;
        std::vector<ConstraintId> constraints;
        /// Every variable that lost a value along the chain or was named in one of its reasons.
        std::vector<VarId> variables;
        bool usesIncumbent = false;
    };

    /// Null if the value is still there at that position, its removal was passed over, or the timeline was stopped.
    static std::shared_ptr<const Explanation> ofRemoval(Timeline& timeline, Position at, Literal literal);
    /// Null if the node did not fail, its failure was passed over, or the timeline was stopped.
    static std::shared_ptr<const Explanation> ofFailure(Timeline& timeline, NodeId node);

    /// "Why can r1c1 not be 5?"
    const std::string& question() const { return question_; }
    /// The cause that answers the question.
    int answer() const { return answer_; }
    const Cause& cause(int index) const { return causes_[index]; }
    const Reason* reasonOf(int index) const;
    /// Unless it `namesHelpers`, a reason that rests on some only names its constraint.
    std::string text(const Model& model, int index, bool namesHelpers = false) const;
    /// The earlier causes that this one needs, the latest first.
    std::vector<int> restsOn(int index) const;
    /// The same, with each cause on a helper replaced by what that rests on. `folded` gets their number.
    std::vector<int> restsOnPastHelpers(int index, int& folded) const;
    /// The last link of the chain that one of roots().constraints made.
    int latestCauseBy(ConstraintId constraint) const { return latestCauseBy_.at(constraint); }
    /// The link itself or, if it is about a helper, the later link at which it reaches one of the author's variables.
    int pastHelpers(int index) const;
    const Roots& roots() const { return roots_; }

private:
    bool gather(Timeline& timeline, Position until);
    bool isAboutHelper(int index) const;
    void add(const Model& model, const NodeStory& story, int lastStep);
    void addNeeded(int index, const Premise& premise, std::vector<int>& needed) const;
    void findRoots();
    void trimRoots(const Timeline& timeline, std::optional<Literal> removed);

    std::string question_;
    int answer_ = none;
    /// A given for each variable, then everything else in the order in which it happened.
    std::vector<Cause> causes_;
    std::vector<Reason> reasons_;
    std::vector<std::vector<int>> causesOn_;
    std::vector<std::uint8_t> isGiven_, isHelper_;
    Roots roots_;
    std::map<ConstraintId, int> latestCauseBy_;
    /// For each link of the chain, the earliest link that rests on it.
    std::map<int, int> firstEffectOf_;
};

} // namespace quarbor
