// Each topic draws an instance at random, has the engine solve it, and keeps it if that took a little work.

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

bool isWithin(std::int64_t number, Interval range) {
    return range.contains(number);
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
    /// The first step that ends with a graph event of this kind, or none.
    int stepOf(GraphEvent::Kind kind) const {
        for (int step = 0; step <= story->lastStep(); ++step)
            if (const Step& now = story->steps[step];
                now.type == StepType::Graph && story->graphs[now.graph].events[now.eventCount - 1].kind == kind)
                return step;
        return none;
    }
};

std::shared_ptr<const Figure> graphAt(const std::shared_ptr<const Model>& model, const RootFiltering& filtered,
                                      int step) {
    return makeConstraintFigure(
        {.model = model, .moment = std::make_shared<Moment>(filtered.story, step), .room = exerciseRoom});
}

std::optional<Exercise> drawHallSet(Random& random) {
    const int count = 5 + random.below(2);
    const std::shared_ptr<const Model> model = allDifferent(randomVariables(random, count, count + 1, {2, 4}));
    const RootFiltering filtered(model, Consistency::Domain);
    if (!filtered.leavesAChoice() || !isWithin(countOf(filtered.removed), {2, 5}))
        return std::nullopt;
    // A Hall set is a set of variables with exactly as many values between them. All subsets are tried, because the
    // question has a single answer only if there is just one.
    std::vector<std::set<QString>> hallSets;
    for (unsigned subset = 1; subset < 1U << count; ++subset) {
        std::set<Value> values;
        std::set<QString> names;
        for (VarId x = 0; x < count; ++x) {
            if ((subset >> x & 1U) != 0) {
                std::ranges::copy(model->variables[x].domain.values(), std::inserter(values, values.end()));
                names.insert(qtText(model->variables[x].name));
            }
        }
        if (values.size() == names.size())
            hallSets.push_back(names);
    }
    if (hallSets.size() != 1 || (hallSets.front().size() == 2 && random.chance(0.6)))
        return std::nullopt;
    return Exercise{{QObject::tr("These variables must all differ."), domainsText(*model)},
                    {{QObject::tr("Which variables form a Hall set?"), PartKind::Items, 0, hallSets.front()},
                     {QObject::tr("Which values does it remove, and from which variables?"), PartKind::Removals, 0,
                      filtered.removed}},
                    filtered.sentences,
                    nullptr,
                    graphAt(model, filtered, filtered.story->removals.back().step),
                    {model, {}}};
}

std::optional<Exercise> drawConsistency(Random& random) {
    const std::shared_ptr<const Model> model = allDifferent(randomVariables(random, 6, 7, {1, 3}));
    Exercise exercise{{QObject::tr("These variables must all differ. Start each part from these domains, and filter "
                                   "until nothing more goes."),
                       domainsText(*model)},
                      {}};
    exercise.setup = {model, {}};
    for (std::size_t removedByWeaker = 0;
         const auto& [level, name] : {std::pair(Consistency::ValueOnly, QObject::tr("Value")),
                                      {Consistency::Range, QObject::tr("Range")},
                                      {Consistency::Domain, QObject::tr("Domain")}}) {
        const RootFiltering filtered(model, level);
        if (!filtered.leavesAChoice() || filtered.removed.size() <= removedByWeaker || filtered.removed.size() > 6)
            return std::nullopt;
        removedByWeaker = filtered.removed.size();
        exercise.parts.push_back({QObject::tr("Which values does %1 consistency remove?").arg(name.toLower()),
                                  PartKind::Removals, 0, filtered.removed});
        exercise.working << name + QObject::tr(" consistency. ") + filtered.sentences.join(u' ');
    }
    return exercise;
}

std::optional<Exercise> drawMatching(Random& random) {
    const int count = 5 + random.below(2);
    const std::shared_ptr<const Model> model = allDifferent(randomVariables(random, count, count, {2, 3}));
    const RootFiltering filtered(model, Consistency::Domain);
    const int decomposed = filtered.stepOf(GraphEvent::Kind::Decomposed);
    if (!filtered.leavesAChoice() || decomposed == none || !isWithin(countOf(filtered.removed), {2, 4}))
        return std::nullopt;
    const GraphStory& graph = filtered.story->graphs.front();
    const GraphState state(graph, countOf(graph.events));
    const auto sccs = std::ranges::count_if(state.componentSizes, [](int size) { return size > 1; });
    if (countOf(graph.vertices) != 2 * count || (sccs < 2 && random.chance(0.9)))
        return std::nullopt;
    QStringList working{qtText(sentenceAt(*model, *filtered.story, filtered.stepOf(GraphEvent::Kind::Directed)))};
    for (int step = 0; step <= decomposed + 1; ++step)
        if (const std::string sentence = sentenceAt(*model, *filtered.story, step);
            step >= decomposed || sentence.starts_with("Pop"))
            working << qtText(sentence);
    return Exercise{
        {QObject::tr("This is the value graph of an alldifferent, with a maximum matching in bold. Point the matched "
                     "edges from variable to value, and the others back."),
         domainsText(*model)},
        {{QObject::tr("How many SCCs have more than one vertex?"), PartKind::Number, static_cast<double>(sccs)},
         {QObject::tr("Which edges are in no maximum matching?"), PartKind::Removals, 0, filtered.removed}},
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

std::optional<Exercise> drawSearchTree(Random& random) {
    constexpr int count = 4;
    Model drawn = randomVariables(random, count, 4, {2, 3});
    addRandomComparisons(random, drawn, 0.2, 0.15);
    const Setup setup{std::make_shared<Model>(std::move(drawn)), {.variableOrder = VariableOrder::Input}};
    const StopSignal never;
    Timeline timeline(setup.model, setup.options, never);
    const std::shared_ptr<const TreeIndex> index = wholeTreeOf(timeline);
    const SearchCounts counts = timeline.search().counts();
    if (!isWithin(counts.nodes, {7, 11}) || counts.failures == 0 || !isWithin(counts.solutions, {1, 4}))
        return std::nullopt;
    QStringList working;
    for (NodeId node = 0; node < index->size(); ++node) {
        const std::shared_ptr<const NodeStory> story = timeline.story(node);
        QStringList left;
        for (VarId x = 0; x < count && story->outcome != Outcome::Failed; ++x)
            left << qtText(stateText(*setup.model, story->after, x));
        working << (node == 0 ? QObject::tr("The root") : qtText(index->tree().label(node, false))) + ": " +
                       (left.isEmpty() ? qtText(sentenceAt(*setup.model, *story, story->outcomeStep()))
                                       : left.join("; ") +
                                             (story->outcome == Outcome::Solved ? QObject::tr(". A solution.") : "."));
    }
    return Exercise{
        {domainsText(*setup.model), constraintsText(*setup.model),
         QObject::tr(
             "Draw the whole search tree. At each node, remove every value that has no partner in some constraint, "
             "until nothing more goes. "
             "Then take the first variable that is not fixed, and try its least value v: first = v, then ≠ v.")},
        {{QObject::tr("How many nodes has the tree, with the root?"), PartKind::Number,
          static_cast<double>(counts.nodes)},
         {QObject::tr("How many are failures?"), PartKind::Number, static_cast<double>(counts.failures)},
         {QObject::tr("How many are solutions?"), PartKind::Number, static_cast<double>(counts.solutions)}},
        working,
        nullptr,
        makePrintedTreeFigure(index, {}, {}, exerciseRoom),
        setup};
}

std::optional<Exercise> drawGrover(Random& random) {
    const int size = 12 + random.below(69);
    const int marked = 1 + random.below(3);
    int best = 0;
    while (groverSuccess(size, marked, best + 1) > groverSuccess(size, marked, best))
        ++best;
    const auto chance = [&](int iterations) { return 100 * groverSuccess(size, marked, iterations); };
    if (!isWithin(best, {2, 5}) || chance(best) - std::max(chance(best - 1), chance(best + 1)) < 4)
        return std::nullopt;
    std::vector<std::uint8_t> isMarked(size);
    std::fill_n(isMarked.begin(), marked, 1);
    QStringList working{QObject::tr("sin²θ = %1/%2, so θ = %3°. After k iterations the chance is sin²((2k + 1)θ).")
                            .arg(marked)
                            .arg(size)
                            .arg(std::asin(std::sqrt(1.0 * marked / size)) * 180 / std::numbers::pi, 0, 'f', 1)};
    for (int iterations = 0; iterations <= best + 1; ++iterations) {
        const std::vector<double> amplitudes = groverAmplitudes(isMarked, iterations);
        working << QObject::tr("k = %1: a marked amplitude is %2, any other is %3, and the chance is %4%.")
                       .arg(iterations)
                       .arg(amplitudes.front(), 0, 'f', 3)
                       .arg(amplitudes.back(), 0, 'f', 3)
                       .arg(qRound(chance(iterations)))
                       .replace(u'-', u'−');
    }
    return Exercise{{QObject::tr("Grover search starts in the equal superposition of %1 items, of which %2 marked.")
                         .arg(size)
                         .arg(qtText(countText(marked, "is", "are")))},
                    {{QObject::tr("What is the chance of measuring a marked item after one iteration?"),
                      PartKind::Chance, chance(1)},
                     {QObject::tr("After how many iterations does that chance first peak?"), PartKind::Number,
                      static_cast<double>(best)},
                     {QObject::tr("What is it then?"), PartKind::Chance, chance(best)}},
                    working};
}

std::optional<Exercise> drawChunks(Random& random) {
    constexpr int deepest = 4;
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
    const int chunkSize = 4 + random.below(3);
    if (!isWithin(size, {14, 21}))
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
        {QObject::tr(
             "Chunky search walks on this tree, χ = %1 nodes at a time. The nodes are numbered in depth-first order.")
             .arg(chunkSize)},
        {{QObject::tr("How many chunks are there?"), PartKind::Number, static_cast<double>(chunks.size())},
         {QObject::tr("On which nodes does the walk for chunk %1 run, counting the chunks from 1?").arg(asked + 1),
          PartKind::Items, 0, names}},
        {QObject::tr("%1 nodes, %2 at a time, make %3 chunks.").arg(size).arg(chunkSize).arg(chunks.size()),
         QObject::tr("Chunk %1 has the nodes %2 to %3 of its own. A walk needs a connected tree, so it also takes "
                     "their ancestors: %4.")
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
