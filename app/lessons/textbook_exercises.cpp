#include "lessons/textbook_exercises.h"

#include "authored/wording.h"
#include "lessons/exercise_models.h"
#include "trace/sentences.h"
#include "trace/textbook_sentences.h"

namespace quarbor {
namespace {

/// A random network of comparisons, and the first few nodes of its search.
class SearchedNetwork {
public:
    SearchedNetwork(Random& random, int variables, Interval sizes, double chanceOfOrder, SearchOptions options)
        : setup_{randomNetwork(random, variables, sizes, chanceOfOrder), std::move(options)},
          timeline_(setup_.model, setup_.options, never_) {
        timeline_.explore({});
    }

    const Model& model() const { return *setup_.model; }

    /// Null if the search has no such node.
    std::shared_ptr<const NodeStory> story(NodeId node) {
        return node < timeline_.search().counts().nodes ? timeline_.story(node) : nullptr;
    }

    /// An exercise with no questions yet, which states the network and then the task.
    Exercise exercise(const QString& task) const {
        return {.statement = {domainsText(model()), constraintsText(model()), task}, .parts = {}, .setup = setup_};
    }

    QString sentence(const NodeStory& story, int step) const { return qtText(sentenceAt(model(), story, step)); }

private:
    static std::shared_ptr<const Model> randomNetwork(Random& random, int variables, Interval sizes,
                                                      double chanceOfOrder) {
        Model model = randomVariables(random, variables, 4, sizes);
        addRandomComparisons(random, model, 0.35, chanceOfOrder);
        return std::make_shared<Model>(std::move(model));
    }

    Setup setup_;
    StopSignal never_;
    Timeline timeline_;
};

/// The values that the node's inference removes up to that step, as an ExercisePart lists them.
std::set<QString> valuesRemovedIn(const Model& model, const NodeStory& story, int lastStep) {
    std::set<QString> removed;
    for (const Removal& removal : story.removals)
        if (removal.step <= lastStep && story.constraintAt(removal.step) != none)
            addRemovedValues(model, removal, removed);
    return removed;
}

} // namespace

std::optional<Exercise> drawForwardChecking(Random& random, Difficulty level) {
    SearchedNetwork network(
        random, byLevel(level, 3, 5, 6), {3, 4}, 0.3,
        {.branching = Branching::Nary, .variableOrder = VariableOrder::Input, .inference = Inference::Forward});
    const Model& model = network.model();
    Exercise exercise = network.exercise(
        QObject::tr("The search uses forward checking. After each assignment, it removes from the other variables "
                    "every value that would break a constraint with that assignment."));
    for (NodeId node = 1; node <= byLevel(level, 1, 2, 3); ++node) {
        const std::shared_ptr<const NodeStory> story = network.story(node);
        if (!story || story->outcome != Outcome::Open)
            return std::nullopt;
        const std::set<QString> removed = valuesRemovedIn(model, *story, story->lastStep());
        if (removed.size() < 2)
            return std::nullopt;
        const Decision& decision = story->decision;
        const QString assignment = qtText(comparisonText(model, decision.variable, Relation::Equal, decision.value));
        const QString prompt =
            node == 1 ? QObject::tr("The search assigns %1. Which values are removed from the other variables?")
                      : QObject::tr("It then assigns %1. Which values are removed from the unassigned variables now?");
        exercise.parts.push_back({prompt.arg(assignment), ExercisePart::Kind::Removals, 0, removed});
        QStringList sentences;
        for (const Removal& removal : story->removals)
            if (story->constraintAt(removal.step) != none)
                sentences << network.sentence(*story, removal.step);
        exercise.working << QObject::tr("After %1: %2").arg(assignment, sentences.join(u' '));
    }
    return exercise;
}

std::optional<Exercise> drawArcConsistency(Random& random, Difficulty level) {
    SearchedNetwork network(random, byLevel(level, 3, 4, 5), byLevel<Interval>(level, {2, 4}, {2, 4}, {3, 4}), 0.6,
                            {.branching = Branching::Nary, .inference = Inference::Arc});
    const Model& model = network.model();
    const std::shared_ptr<const NodeStory> root = network.story(0);
    const std::set<QString> removed = valuesRemovedIn(model, *root, root->lastStep());
    // Unless the exercise is easy, some arc must be revised a second time, and then remove a value.
    std::set<NetworkArc> revised;
    bool needsSecondLook = false;
    for (const Call& call : root->calls)
        needsSecondLook = (!revised.insert(call.check->arc).second && call.removed > 0) || needsSecondLook;
    if (root->outcome == Outcome::Failed || needsSecondLook == (level == Difficulty::Easy) ||
        !byLevel<Interval>(level, {2, 4}, {1, 6}, {7, 11}).contains(countOf(removed)) ||
        root->calls.front().removed == 0)
        return std::nullopt;
    const Call& first = root->calls.front();
    Exercise exercise =
        network.exercise(QObject::tr("Run AC-3 until every arc is consistent. To revise the arc (x, y), remove each "
                                     "value of x that breaks a constraint with every value of y."));
    exercise.parts = {{QObject::tr("The first arc to be revised is %1. Which values does it remove?")
                           .arg(qtText(arcText(model, first.check->arc))),
                       ExercisePart::Kind::Removals, 0, valuesRemovedIn(model, *root, first.lastStep)},
                      {QObject::tr("Which values have been removed in all, once every arc is consistent?"),
                       ExercisePart::Kind::Removals, 0, removed}};
    for (const Call& call : root->calls) {
        QStringList sentences;
        for (int step = call.firstStep + 1; step <= call.lastStep && call.removed > 0; ++step)
            sentences << network.sentence(*root, step);
        if (!sentences.isEmpty())
            exercise.working << QObject::tr("Revise %1. ").arg(qtText(arcText(model, call.check->arc))) +
                                    sentences.join(u' ');
    }
    exercise.workingRoom = byLevel(level, 70, 140, 220);
    exercise.working << QObject::tr("No other revision removes anything.");
    return exercise;
}

std::optional<Exercise> drawHeuristics(Random& random, Difficulty level) {
    SearchedNetwork network(random, byLevel(level, 3, 5, 7), {2, 4}, 0.15,
                            {.branching = Branching::Nary,
                             .variableOrder = VariableOrder::FirstFailDegree,
                             .valueOrder = ValueOrder::LeastConstraining,
                             .inference = Inference::Forward});
    const Model& model = network.model();
    const std::shared_ptr<const NodeStory> child = network.story(1);
    if (!child)
        return std::nullopt;
    const Variable& chosen = model.variables[child->decision.variable];
    const auto sizeOf = [](const Variable& variable) { return variable.domain.size(); };
    // The smallest value is never the right one. An easy exercise has one smallest domain. The others have a tie, which
    // the first of the tied variables does not win.
    const bool suitsLevel = level == Difficulty::Easy
                                ? std::ranges::count(model.variables, sizeOf(chosen), sizeOf) == 1
                                : &*std::ranges::min_element(model.variables, {}, sizeOf) != &chosen;
    if (!suitsLevel || child->decision.value == chosen.domain.min())
        return std::nullopt;
    Exercise exercise = network.exercise(
        QObject::tr("The search chooses the variable with the fewest values. If there is a tie, it chooses the one "
                    "that shares a constraint with the most other variables. If there is still a tie, it chooses the "
                    "first in the alphabet. It then tries the value after which forward checking would remove the "
                    "fewest values. If values tie, it tries the smallest."));
    exercise.parts = {
        {QObject::tr("Which variable is assigned first?"), ExercisePart::Kind::Items, 0, {qtText(chosen.name)}},
        {QObject::tr("Which value does the search try first?"), ExercisePart::Kind::Number,
         static_cast<double>(child->decision.value)}};
    const std::shared_ptr<const NodeStory> root = network.story(0);
    exercise.working << network.sentence(*root, root->outcomeStep());
    return exercise;
}

} // namespace quarbor
