// Each topic draws an instance at random, has the engine solve it, and keeps it if the work suits the level.
// Sheets that have been handed out are made again from their seeds, so the order of the random draws must not change.

#include "authored/wording.h"
#include "constraints/constraint_figure.h"
#include "constraints/graph_state.h"
#include "families/builders.h"
#include "lessons/exercise_models.h"
#include "lessons/textbook_exercises.h"
#include "quantum/grover.h"
#include "trace/sentences.h"
#include "tree/tree_figure.h"
#include "walk/quantum_tree_figure.h"

#include <bit>
#include <numbers>

namespace quarbor {
namespace {

using PartKind = ExercisePart::Kind;

constexpr QSizeF exerciseRoom(600, 520);

/// Whether the number lies in the range that goes with the level.
bool suits(std::int64_t number, Difficulty level, Interval easy, Interval medium, Interval hard) {
    return byLevel(level, easy, medium, hard).contains(number);
}

std::shared_ptr<const Model> allDifferent(Model model) {
    Scope all(model.variables.size());
    std::iota(all.begin(), all.end(), 0);
    model.addConstraint(AllDifferent{all}, "alldifferent");
    return std::make_shared<Model>(std::move(model));
}

/// The result of propagating a model at the root: the story, the removed values, and a sentence for each removal.
struct RootFiltering {
    std::shared_ptr<const NodeStory> story;
    std::set<QString> removed;
    QStringList sentences;

    RootFiltering(const std::shared_ptr<const Model>& model, Consistency level) {
        const StopSignal never;
        story = Timeline(model, {.consistency = level}, never).story(0);
        for (const Removal& removal : story->removals) {
            addRemovedValues(*model, removal, removed);
            sentences << qtText(sentenceAt(*model, *story, removal.step));
        }
    }

    bool leavesAChoice() const { return story->outcome == Outcome::Open; }
    /// The graph event with which the step ends, or null.
    const GraphEvent* eventAt(int step) const {
        const Step& now = story->steps[step];
        return now.type == StepType::Graph ? &story->graphs[now.graph].events[now.eventCount - 1] : nullptr;
    }
    /// The first step that ends with a graph event of this kind, or none.
    int stepOf(GraphEvent::Kind kind) const {
        for (int step = 0; step <= story->lastStep(); ++step)
            if (const GraphEvent* event = eventAt(step); event != nullptr && event->kind == kind)
                return step;
        return none;
    }
};

std::shared_ptr<const Figure> graphAt(const std::shared_ptr<const Model>& model, const RootFiltering& filtered,
                                      int step) {
    return makeConstraintFigure(
        {.model = model, .moment = std::make_shared<Moment>(filtered.story, step), .room = exerciseRoom});
}

/// The names of the variables in the model's Hall set, which is a set of variables with exactly as many values between
/// them. It is empty unless there is just one such set, because only then does the question have a single answer.
std::set<QString> onlyHallSetOf(const Model& model) {
    // For each subset of the variables, as bits, the values that they have between them, as bits too.
    std::vector<unsigned> valuesOfSubset{0};
    for (const Variable& variable : model.variables) {
        unsigned own = 0;
        for (const Value value : variable.domain.values())
            own |= 1U << value;
        for (std::size_t subset = 0, count = valuesOfSubset.size(); subset < count; ++subset)
            valuesOfSubset.push_back(valuesOfSubset[subset] | own);
    }
    std::vector<unsigned> hallSets;
    for (unsigned subset = 1; subset < valuesOfSubset.size(); ++subset)
        if (std::popcount(subset) == std::popcount(valuesOfSubset[subset]))
            hallSets.push_back(subset);
    std::set<QString> names;
    for (VarId x = 0; x < countOf(model.variables) && hallSets.size() == 1; ++x)
        if ((hallSets.front() >> x & 1U) != 0)
            names.insert(qtText(model.variables[x].name));
    return names;
}

std::optional<Exercise> drawHallSet(Random& random, Difficulty level) {
    const int count = byLevel(level, 3, 5, 7) + random.below(2);
    const std::shared_ptr<const Model> model = allDifferent(randomVariables(random, count, count + 1, {2, 4}));
    const std::set<QString> hallSet = onlyHallSetOf(*model);
    if (!suits(countOf(hallSet), level, {2, 2}, {1, 6}, {4, 6}))
        return std::nullopt;
    const RootFiltering filtered(model, Consistency::Domain);
    if (!filtered.leavesAChoice() || !suits(countOf(filtered.removed), level, {1, 3}, {2, 5}, {3, 8}) ||
        (hallSet.size() == 2 && random.chance(0.6)))
        return std::nullopt;
    return Exercise{{QObject::tr("These variables must all take different values. A Hall set is a group of variables "
                                 "that have only as many values between them as there are variables in the group."),
                     domainsText(*model)},
                    {{QObject::tr("Which variables form a Hall set?"), PartKind::Items, 0, hallSet},
                     {QObject::tr("Which values can therefore be removed from the other variables?"),
                      PartKind::Removals, 0, filtered.removed}},
                    filtered.sentences,
                    nullptr,
                    graphAt(model, filtered, filtered.story->removals.back().step),
                    {model, {}}};
}

std::optional<Exercise> drawConsistency(Random& random, Difficulty level) {
    const int count = byLevel(level, 4, 6, 7);
    const std::shared_ptr<const Model> model =
        allDifferent(randomVariables(random, count, count + 1, {1, byLevel(level, 3, 3, 4)}));
    Exercise exercise{{QObject::tr("These variables must all take different values. In each part, start again from "
                                   "these domains, and filter until no more values can be removed."),
                       domainsText(*model)},
                      {}};
    exercise.setup = {model, {}};
    for (std::size_t removedByWeaker = 0;
         const auto& [consistency, name] : {std::pair(Consistency::ValueOnly, QObject::tr("Value")),
                                            {Consistency::Range, QObject::tr("Range")},
                                            {Consistency::Domain, QObject::tr("Domain")}}) {
        if (level == Difficulty::Easy && consistency == Consistency::Range)
            continue;
        const RootFiltering filtered(model, consistency);
        if (!filtered.leavesAChoice() || filtered.removed.size() <= removedByWeaker)
            return std::nullopt;
        removedByWeaker = filtered.removed.size();
        exercise.parts.push_back({QObject::tr("Which values does %1 consistency remove?").arg(name.toLower()),
                                  PartKind::Removals, 0, filtered.removed});
        exercise.working << name + QObject::tr(" consistency. ") + filtered.sentences.join(u' ');
    }
    if (!suits(countOf(exercise.parts.back().items), level, {2, 4}, {3, 6}, {7, 12}))
        return std::nullopt;
    return exercise;
}

std::optional<Exercise> drawMatching(Random& random, Difficulty level) {
    const int count = byLevel(level, 3, 5, 7) + random.below(2);
    const std::shared_ptr<const Model> model = allDifferent(randomVariables(random, count, count, {2, 3}));
    const RootFiltering filtered(model, Consistency::Domain);
    const int decomposed = filtered.stepOf(GraphEvent::Kind::Decomposed);
    if (!filtered.leavesAChoice() || decomposed == none ||
        !suits(countOf(filtered.removed), level, {1, 2}, {2, 4}, {4, 7}))
        return std::nullopt;
    const GraphStory& graph = filtered.story->graphs.front();
    const GraphState state(graph, countOf(graph.events));
    const auto sccs = std::ranges::count_if(state.componentSizes, [](int size) { return size > 1; });
    if (countOf(graph.vertices) != 2 * count || (sccs < 2 && random.chance(byLevel(level, 0.0, 0.9, 1.0))))
        return std::nullopt;
    QStringList working{qtText(sentenceAt(*model, *filtered.story, filtered.stepOf(GraphEvent::Kind::Directed)))};
    for (int step = 0; step <= decomposed + 1; ++step) {
        const GraphEvent* event = filtered.eventAt(step);
        const bool findsLargeScc =
            event != nullptr && event->kind == GraphEvent::Kind::Component && event->vertices.size() > 1;
        if (step >= decomposed || findsLargeScc)
            working << qtText(sentenceAt(*model, *filtered.story, step));
    }
    return Exercise{{QObject::tr("These variables must all take different values. The graph joins each variable to its "
                                 "values, and the bold edges are a maximum matching. Direct each matched edge from its "
                                 "variable to its value, and every other edge from its value to its variable."),
                     domainsText(*model)},
                    {{QObject::tr("How many strongly connected components (SCCs) have more than one vertex?"),
                      PartKind::Number, static_cast<double>(sccs)},
                     {QObject::tr("Which values are removed, because their edges are in no maximum matching?"),
                      PartKind::Removals, 0, filtered.removed}},
                    working,
                    graphAt(model, filtered, filtered.stepOf(GraphEvent::Kind::Matched)),
                    graphAt(model, filtered, decomposed + 1),
                    {model, {}}};
}

std::shared_ptr<const TreeIndex> wholeTreeOf(Timeline& timeline) {
    timeline.explore({});
    auto index = std::make_shared<TreeIndex>(timeline.search().sharedTree());
    index->catchUp();
    return index;
}

std::optional<Exercise> drawSearchTree(Random& random, Difficulty level) {
    const int count = byLevel(level, 4, 4, 5);
    Model drawn = randomVariables(random, count, 4, {2, 3});
    addRandomComparisons(random, drawn, 0.2, 0.15);
    const Setup setup{std::make_shared<Model>(std::move(drawn)), {.variableOrder = VariableOrder::Input}};
    const StopSignal never;
    Timeline timeline(setup.model, setup.options, never);
    const std::shared_ptr<const TreeIndex> index = wholeTreeOf(timeline);
    const SearchCounts counts = timeline.search().counts();
    if (!suits(counts.nodes, level, {3, 5}, {7, 11}, {13, 17}) || counts.failures < byLevel(level, 1, 1, 2) ||
        !suits(counts.solutions, level, {1, 2}, {1, 4}, {1, 7}))
        return std::nullopt;
    QStringList working;
    for (NodeId node = 0; node < index->size(); ++node) {
        const std::shared_ptr<const NodeStory> story = timeline.story(node);
        QStringList left;
        for (VarId x = 0; x < count && story->outcome != Outcome::Failed; ++x)
            left << qtText(stateText(*setup.model, story->after, x));
        working << (node == 0 ? QObject::tr("The root") : qtText(index->tree().label(node, false))) + ": " +
                       (left.isEmpty()
                            ? qtText(sentenceAt(*setup.model, *story, story->outcomeStep()))
                            : left.join("; ") +
                                  (story->outcome == Outcome::Solved ? QObject::tr(". This is a solution.") : "."));
    }
    return Exercise{
        {domainsText(*setup.model), constraintsText(*setup.model),
         QObject::tr(
             "Draw the whole search tree. At each node, remove every value that breaks a constraint with all the "
             "values of another variable, and repeat this until nothing changes. Then branch on the first variable x "
             "that is not fixed. If v is its smallest value, the left branch is x = v and the right branch is x ≠ v.")},
        {{QObject::tr("How many nodes does the tree have, counting the root?"), PartKind::Number,
          static_cast<double>(counts.nodes)},
         {QObject::tr("How many of them are dead ends?"), PartKind::Number, static_cast<double>(counts.failures)},
         {QObject::tr("How many of them are solutions?"), PartKind::Number, static_cast<double>(counts.solutions)}},
        working,
        nullptr,
        makePrintedTreeFigure(index, {}, {}, exerciseRoom),
        setup,
        150};
}

std::optional<Exercise> drawGrover(Random& random, Difficulty level) {
    const int size = byLevel(level, 4, 12, 100) + random.below(byLevel(level, 45, 69, 400));
    const int marked = 1 + random.below(byLevel(level, 8, 3, 5));
    if (3 * marked > size)
        return std::nullopt;
    int best = 0;
    while (groverSuccess(size, marked, best + 1) > groverSuccess(size, marked, best))
        ++best;
    const auto chance = [&](int iterations) { return 100 * groverSuccess(size, marked, iterations); };
    if (!suits(best, level, {1, 1}, {2, 5}, {6, 9}) ||
        chance(best) - std::max(chance(best - 1), chance(best + 1)) < byLevel(level, 4, 4, 1))
        return std::nullopt;
    std::vector<std::uint8_t> isMarked(size);
    std::fill_n(isMarked.begin(), marked, 1);
    QStringList working{QObject::tr("At the start, the chance of a marked item is sin²θ = %1/%2, so θ = %3°. After k "
                                    "iterations it is sin²((2k + 1)θ).")
                            .arg(marked)
                            .arg(size)
                            .arg(std::asin(std::sqrt(1.0 * marked / size)) * 180 / std::numbers::pi, 0, 'f', 1)};
    for (int iterations = 0; iterations <= best + 1; ++iterations) {
        const std::vector<double> amplitudes = groverAmplitudes(isMarked, iterations);
        working
            << QObject::tr(
                   "For k = %1, each marked item has the amplitude %2 and each other item has %3. The chance is %4%.")
                   .arg(iterations)
                   .arg(amplitudes.front(), 0, 'f', 3)
                   .arg(amplitudes.back(), 0, 'f', 3)
                   .arg(qRound(chance(iterations)))
                   .replace(u'-', u'−');
    }
    Exercise exercise{{QObject::tr("Grover search looks through %1 items, of which %2 marked. At the start, all items "
                                   "have the same amplitude.")
                           .arg(size)
                           .arg(qtText(countText(marked, "is", "are")))},
                      {{QObject::tr("What is the chance of measuring a marked item after one iteration?"),
                        PartKind::Chance, chance(1)}},
                      working};
    if (level == Difficulty::Easy) {
        exercise.parts.insert(
            exercise.parts.begin(),
            {QObject::tr("What is the chance of measuring a marked item at the start?"), PartKind::Chance, chance(0)});
        return exercise;
    }
    exercise.parts.push_back({QObject::tr("After how many iterations does that chance reach its first peak?"),
                              PartKind::Number, static_cast<double>(best)});
    exercise.parts.push_back({QObject::tr("What is the chance at that peak?"), PartKind::Chance, chance(best)});
    return exercise;
}

std::optional<Exercise> drawChunks(Random& random, Difficulty level) {
    const int deepest = byLevel(level, 3, 4, 5);
    BareTree tree;
    // Grows a random tree in depth-first order. The stack holds the parent and the depth of each node still to be
    // added.
    for (std::vector<std::pair<int, int>> waiting{{none, 0}}; !waiting.empty();) {
        const auto [parent, depth] = waiting.back();
        waiting.pop_back();
        if (depth < deepest && random.chance(0.95 - (0.17 * depth)))
            waiting.insert(waiting.end(), random.chance(0.25) ? 3 : 2, {countOf(tree.parents), depth + 1});
        tree.parents.push_back(parent);
    }
    const int size = countOf(tree.parents);
    const int chunkSize = byLevel(level, 3, 4, 5) + random.below(byLevel(level, 2, 3, 3));
    if (!suits(size, level, {9, 13}, {14, 21}, {24, 30}))
        return std::nullopt;
    const Setup setup{std::make_shared<Model>(buildModel(tree)), {}};
    const StopSignal never;
    Timeline timeline(setup.model, setup.options, never);
    ExploredTree explored(wholeTreeOf(timeline)->sharedTree());
    const std::vector<TreePart> chunks = exactChunks(0, size - 1, chunkSize);
    const int asked = 1 + random.below(countOf(chunks) - 2);
    const std::vector<NodeId> nodes = explored.cut(chunks[asked], 0).nodes;
    if (countOf(nodes) < chunkSize + 2)
        return std::nullopt;
    std::set<QString> names;
    std::vector<std::string> ancestors;
    for (const NodeId node : nodes) {
        names.insert(QString::number(node));
        if (node < chunks[asked].first)
            ancestors.push_back(std::to_string(node));
    }
    QuantumScene scene{.tree = wholeTreeOf(timeline), .showsLegend = false};
    const std::shared_ptr<const Figure> figure = makeQuantumTreeFigure(scene);
    scene.partName = QObject::tr("the chunk");
    scene.step.part = chunks[asked];
    scene.showsLegend = true;
    return Exercise{
        {QObject::tr("The nodes of this tree are numbered in depth-first order. Chunky search cuts that order into "
                     "chunks of χ = %1 nodes, and runs a quantum walk for each chunk.")
             .arg(chunkSize)},
        {{QObject::tr("How many chunks are there?"), PartKind::Number, static_cast<double>(chunks.size())},
         {QObject::tr("The first chunk is chunk 1. Which nodes does the walk for chunk %1 need?").arg(asked + 1),
          PartKind::Items, 0, names}},
        {QObject::tr("%1 nodes, %2 at a time, make %3 chunks.").arg(size).arg(chunkSize).arg(chunks.size()),
         QObject::tr(
             "Chunk %1 holds the nodes %2 to %3. A walk needs a connected tree, so it also needs their ancestors: %4.")
             .arg(asked + 1)
             .arg(chunks[asked].first)
             .arg(chunks[asked].last)
             .arg(qtText(listText(ancestors)))},
        figure,
        makeQuantumTreeFigure(scene),
        setup};
}

} // namespace

const std::vector<ExerciseTopic>& exerciseTopics() {
    static const std::vector<ExerciseTopic> topics{
        {"hall-sets", QObject::tr("Hall sets"), drawHallSet},
        {"consistency", QObject::tr("Levels of consistency"), drawConsistency},
        {"matchings", QObject::tr("Matchings and SCCs"), drawMatching},
        {"search-tree", QObject::tr("Drawing a search tree"), drawSearchTree},
        {"grover", QObject::tr("Grover iterations"), drawGrover},
        {"chunks", QObject::tr("Chunks"), drawChunks},
        {"forward-checking", QObject::tr("Forward checking"), drawForwardChecking},
        {"arc-consistency", QObject::tr("Arc consistency by AC-3"), drawArcConsistency},
        {"heuristics", QObject::tr("Choosing a variable and a value"), drawHeuristics},
        {"mixed", QObject::tr("A mixture"), nullptr}};
    return topics;
}

} // namespace quarbor
