#include "options/schema.h"

#include "circuit/resources.h"
#include "circuit/walk_filtering.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "options/fields.h"
#include "options/item_list.h"
#include "search/tree_source.h"

namespace quarbor {
namespace {

using namespace fields;

template <TreeAlgorithm algorithm>
bool whileRunning(const Settings& settings, const Model& /*model*/) {
    return settings.walk.isRunning(algorithm);
}

template <bool isBare>
bool whileWalkIs(const Settings& settings, const Model& /*model*/) {
    return settings.walk.isBareWalk == isBare;
}

template <ViewOptions::FilteringPage page>
bool onFilteringPage(const Settings& settings, const Model& /*model*/) {
    return settings.view.filteringPage == page;
}

template <bool showsWinner>
bool onTheoryPage(const Settings& settings, const Model& /*model*/) {
    return settings.view.theoryShowsWinner == showsWinner;
}

bool whileWalkIsConfined(const Settings& settings, const Model& /*model*/) {
    return !settings.gates.isShown && settings.circuit.bounds != Bounds::WholeTree;
}

template <bool isShown>
bool whileGatesAre(const Settings& settings, const Model& /*model*/) {
    return settings.gates.isShown == isShown;
}

/// One choice that sets two members: it picks either the walk by itself or one of the five searches.
Field walkChoice() {
    const Field search = choice(QUARBOR_AT(walk.search.algorithm));
    Field field = search;
    field.choices.insert(field.choices.begin(),
                         {"dfs", "Walk", "The quantum walk by itself, one reflection at a time"});
    field.get = [search](const Settings& settings) { return settings.walk.isBareWalk ? "dfs" : search.get(settings); };
    field.set = [search](Settings& settings, const QString& word) {
        settings.walk.isBareWalk = word == u"dfs";
        if (!settings.walk.isBareWalk)
            search.set(settings, word);
    };
    return field;
}

/// A field for a part of the state of the Grover search that stands alone. Setting it forgets the measurements.
Field groverField(Field::Type type, int least, int most, QString (*get)(const GroverState&),
                  void (*set)(GroverState&, const QString&)) {
    return {.type = type,
            .least = static_cast<double>(least),
            .most = static_cast<double>(most),
            .get = [get](const Settings& settings) { return get(settings.grover.state); },
            .set =
                [set](Settings& settings, const QString& text) {
                    set(settings.grover.state, text);
                    settings.grover.measurements = 0;
                }};
}

// A row reads best as a paragraph, which the formatter would turn into a column.
// clang-format off
std::vector<Setting> searchRows() {
    return {
        {.name = "branch", .key = "options/branch", .controls = {"branching"}, .title = "Branching",
         .help = "How a decision divides a node into children", .field = choice(QUARBOR_AT(search.branching)), .isStrategy = true},
        {.name = "var", .key = "options/var", .controls = {"variableOrder"}, .title = "Variable",
         .help = "Which variable to branch on", .field = choice(QUARBOR_AT(search.variableOrder)), .isStrategy = true},
        {.name = "val", .key = "options/val", .controls = {"valueOrder"}, .title = "Value",
         .help = "Which value to try first", .field = choice(QUARBOR_AT(search.valueOrder)), .isStrategy = true},
        {.name = "inference", .key = "options/inference", .controls = {"inference", "treeInference", "networkInference"}, .title = "Inference",
         .help = "What the search concludes from each decision", .field = choice(QUARBOR_AT(search.inference)),
         .applies = [](auto&, auto& model) { return abilitiesOf(model).hasDomains; }, .isStrategy = true},
        {.name = "consistency", .key = "options/consistency", .controls = {"consistency"}, .title = "Consistency",
         .help = "How much the filter of alldifferent removes, unless the model says so itself", .field = choice(QUARBOR_AT(search.consistency)),
         .isStrategy = true, .needsFilters = true},
        {.name = "order", .key = "options/order", .controls = {"filterOrder"}, .title = "Filter order",
         .help = "The order in which filters run", .field = choice(QUARBOR_AT(search.filterOrder)), .isStrategy = true, .needsFilters = true},
        {.name = "restarts", .key = "options/restarts", .controls = {"restarts"}, .title = "Restarts",
         .help = "When the search starts again from the root. Unless it is set, the model decides.",
         .field = choice(QUARBOR_AT(search.restarts.kind)), .isStrategy = true},
        {.name = "restart-scale", .placeholder = "N", .key = "options/restart_scale", .controls = {"restartScale"},
         .title = "failures %1", .help = "How many failures there may be before the first restart",
         .field = number(QUARBOR_AT(search.restarts.scale), 1, Restarts::largestScale),
         .applies = [](auto& all, auto&) { return all.search.restarts.kind != Restarts::Kind::None; }},
        {.name = "restart-base", .placeholder = "B", .key = "options/restart_base", .controls = {"restartBase"},
         .title = "times %1", .help = "How many times longer the search goes on after each geometric restart",
         .field = number(QUARBOR_AT(search.restarts.base), 1, Restarts::largestBase),
         .applies = [](auto& all, auto&) { return all.search.restarts.kind == Restarts::Kind::Geometric; }},
        {.name = "propagation-rounds", .placeholder = "K", .key = "options/propagation_rounds",
         .controls = {"propagationRounds"}, .title = "rounds %1",
         .help = "Stop propagation after so many rounds. In one round, each filter runs once.",
         .field = number(QUARBOR_AT(search.propagationRounds), 0, 1000), .unset = "to fixpoint", .needsFilters = true},
        {.key = "options/defers_unconstrained", .title = "Deferring", .field = flag(QUARBOR_AT(search.defersUnconstrained))},
        {.name = "filter", .key = "options/filter", .controls = {"filtering"}, .title = "Filtering",
         .help = "Whether the filters read lists of neighbours, or look through them by Grover search", .field = choice(QUARBOR_AT(search.quantum.mode)), .needsFilters = true},
        {.name = "budget", .placeholder = "CALLS", .key = "options/budget", .controls = {"budget"}, .title = "calls %1",
         .help = "How many times a filter may use Grover search in bounded mode, before the filters turn classical",
         .field = number(QUARBOR_AT(search.quantum.budget), 0, maxValue),
         .applies = [](auto& settings, auto&) { return settings.search.quantum.mode == FilterMode::Bounded; }, .needsFilters = true},
        {.name = "rounds", .placeholder = "R", .key = "options/rounds", .controls = {"rounds"}, .title = "measurements ≤ %1",
         .help = "Make every Grover search give up after so many measurements, so that it misses more often",
         .field = number(QUARBOR_AT(search.quantum.rounds), 0, 1e6), .unset = "no early stop", .needsFilters = true},
        {.name = "error", .placeholder = "P", .key = "options/error", .controls = {"error"}, .title = "ε %1",
         .help = "The largest chance ε of a wrong result that a quantum filter or search may have",
         .field = number(QUARBOR_AT(search.quantum.error), 1e-12, 0.99), .presets = {0.5, 0.1, 0.01, 0.001, 0.0001}},
        {.name = "seed", .placeholder = "N", .key = "options/seed", .controls = {"seed", "filterSeed", "walkSeed"},
         .title = "seed %1", .help = "The number that decides every random choice. The same seed gives the same run on any machine.",
         .field = number(QUARBOR_AT(search.seed), 0, 0x1p64)}};
}

std::vector<Setting> walkRows() {
    using enum TreeAlgorithm;
    return {
        {.name = "search", .controls = {"walkChoice"}, .title = "Search", .help = "Which search to run on the tree",
         .field = walkChoice()},
        {.key = "walk/bare", .field = flag(QUARBOR_AT(walk.isBareWalk))},
        {.key = "walk/search", .field = choice(QUARBOR_AT(walk.search.algorithm))},
        {.key = "walk/start", .field = number(QUARBOR_AT(walk.search.start), 0, SearchTree::capacity - 1)},
        {.name = "alpha", .placeholder = "A", .key = "walk/alpha", .controls = {"walkAlpha"}, .title = "α %1",
         .help = "How much the root's reflection favours its children over the root. Unless it is set, α is the tree's depth L.",
         .field = number(QUARBOR_AT(walk.walk.alpha), 0, 1e9), .unset = "α = L", .applies = whileWalkIs<true>},
        {.name = "bits", .placeholder = "S", .key = "walk/bits", .controls = {"walkBits"}, .title = "bits %1",
         .help = "How many bits an outcome of phase estimation has. Each further bit doubles the walk steps.", .field = number(QUARBOR_AT(walk.walk.bits), 1, 16),
         .applies = whileWalkIs<true>},
        {.name = "chunk", .placeholder = "N", .key = "walk/chunk", .controls = {"chunkSize"}, .title = "χ %1",
         .help = "χ, the number of nodes in a chunk", .field = number(QUARBOR_AT(walk.search.chunkSize), 1, mostSimulatedNodes / 2.0),
         .applies = whileRunning<Chunky>},
        {.name = "boundaries", .key = "walk/estimated_boundaries", .controls = {"boundaries"},
         .title = "Estimated boundaries",
         .help = "Find where each chunk ends by estimating the sizes of subtrees, and count that cost. Only the solve command does so unasked.",
         .field = choice(QUARBOR_AT(walk.search.estimatesBoundaries), {{"exact", "exact"}, {"estimated", "estimated"}}),
         .applies = whileRunning<Chunky>},
        {.name = "depth", .placeholder = "N", .key = "walk/depth", .controls = {"depthLimit"}, .title = "depth %1",
         .help = "How many levels each search goes down. With 1, it is Grover search among the children.",
         .field = number(QUARBOR_AT(walk.search.depthLimit), 1, 1000), .applies = whileRunning<BoundedDepth>},
        {.name = "size-bound", .placeholder = "T", .key = "walk/size_bound", .controls = {"sizeBound"},
         .title = "nodes T ≤ %1", .help = "The most nodes that the tree is said to have. Without this, a quantum search raises a guess until it is large enough. A bound that is too small is raised.",
         .field = number(QUARBOR_AT(walk.search.sizeBound), 0, 1e7), .unset = "T not known"},
        {.name = "depth-bound", .placeholder = "L", .key = "walk/depth_bound", .controls = {"depthBound"},
         .title = "depth L ≤ %1", .help = "The depth that a quantum search assumes in place of the true one. A deeper tree is refused.",
         .field = number(QUARBOR_AT(walk.search.depthBound), 0, QuantumSearchOptions::mostDepthBound),
         .unset = "no bound"},
        {.name = "depth-from", .key = "walk/depth_from_model", .controls = {"depthFrom"}, .title = "Depth from model",
         .help = "Work out the depth L from the model's domains. Otherwise the search is told the tree's true depth, which a real machine would not know.",
         .field = choice(QUARBOR_AT(walk.search.takesDepthFromModel), {{"tree", "tree"}, {"model", "model"}}),
         .applies = [](auto& all, auto& model) {
             return !all.walk.isBareWalk && !std::holds_alternative<BareTree>(model.family); }},
        {.name = "constants", .key = "walk/textbook_constants", .controls = {"constants"}, .title = "Textbook",
         .help = "Take α, the bits and the number of runs from the papers. Otherwise they are tuned to cost less, with the same chance of error.",
         .field = choice(QUARBOR_AT(walk.search.usesTextbookConstants), {{"tuned", "tuned"}, {"textbook", "textbook"}})},
        {.name = "noise", .placeholder = "Q", .key = "walk/noise", .controls = {"noise"}, .title = "noise %1",
         .help = "The chance that noise spoils one walk step", .field = number(QUARBOR_AT(walk.search.noise), 0, 1),
         .unset = "no noise", .presets = {0, 1e-6, 2e-6, 5e-6, 1e-5, 2e-5, 5e-5, 1e-4, 2e-4, 5e-4, 1e-3, 2e-3, 5e-3, 0.01, 0.02, 0.05},
         .isSlider = true},
        {.name = "unique", .key = "walk/unique", .controls = {"unique"}, .title = "Promise one solution",
         .help = "Tell Montanaro's algorithm that there is at most one solution. It can then go down the tree by measuring, without testing each child.",
         .field = flag(QUARBOR_AT(walk.search.promisesOneSolution)), .applies = whileRunning<Montanaro>},
        {.name = "parts", .key = "walk/jarret_wan_in_parts", .controls = {"parts"}, .title = "Jarret–Wan inside",
         .help = "Search each chunk or other part with Jarret and Wan's algorithm, and not with Montanaro's",
         .field = choice(QUARBOR_AT(walk.search.usesJarretWanInParts),
                         {{"montanaro", "Montanaro"}, {"jarret-wan", "Jarret–Wan"}}),
         .applies = [](auto& all, auto&) { return !all.walk.isBareWalk && all.walk.search.algorithm > JarretWan; }},
        {.key = "walk/all", .controls = {"allSolutions"}, .title = "All solutions",
         .help = "Go on searching after each solution, until all have been found", .field = flag(QUARBOR_AT(walk.search.findsAll)),
         .applies = [](auto& settings, auto& model) { return !settings.walk.isBareWalk && !model.objective; }}};
}

std::vector<Setting> circuitRows() {
    return {
        {.key = "gates/shown", .controls = {"circuitLevel"}, .help = "Which form of the circuit to show",
         .field = choice(QUARBOR_AT(gates.isShown), {{"blocks", "Paper's blocks", "The circuit as the paper draws it, in large blocks"},
                                                     {"gates", "Real gates", "A circuit of elementary gates, made from the model's constraints"}})},
        {.key = "gates/alpha", .controls = {"gateAlpha"}, .title = "α %1", .help = "How much the root's reflection favours its children over the root. Unless it is set, α is the tree's depth L.",
         .field = number(QUARBOR_AT(gates.alpha), 0, 1e9), .unset = "α = L", .applies = whileGatesAre<true>},
        {.key = "gates/steps", .controls = {"gateSteps"}, .title = "steps %1", .help = "How many walk steps the circuit takes. One step is W_A and then W_B.",
         .field = number(QUARBOR_AT(gates.steps), 1, 1000),
         .applies = [](auto& all, auto&) { return all.gates.isShown && all.gates.bits == 0; }},
        {.key = "gates/bits", .controls = {"gateBits"}, .title = "phase bits %1", .help = "Make the circuit run phase estimation, with so many bits in its outcome",
         .field = number(QUARBOR_AT(gates.bits), 0, 16), .unset = "no phase bits", .applies = whileGatesAre<true>},
        {.key = "circuit/alpha", .controls = {"circuitAlpha"}, .title = "α %1",
         .help = "How much the root's reflection favours its children over the root. Unless it is set, α is the tree's depth L.",
         .field = number(QUARBOR_AT(circuit.alpha), 0, 1e9), .unset = "α = L", .applies = whileGatesAre<false>},
        {.key = "circuit/walk_steps", .controls = {"circuitSteps"}, .title = "walk steps %1",
         .help = "How many walk steps the circuit takes. One step is W_A and then W_B.", .field = number(QUARBOR_AT(circuit.walkSteps), 1, 12),
         .applies = whileGatesAre<false>},
        {.key = "circuit/bounds", .controls = {"circuitBounds"}, .help = "Which part of the tree the walk stays in",
         .field = choice(QUARBOR_AT(circuit.bounds),
                         {{"tree", "Whole tree"}, {"path", "Up to a path"}, {"chunk", "One chunk"}}),
         .applies = whileGatesAre<false>},
        {.key = "circuit/chunk", .controls = {"circuitChunk"}, .title = "chunk %1", .help = "Which chunk the walk stays in, counted from 1",
         .field = number(QUARBOR_AT(circuit.chunk), 1, RegisterTree::mostNodes), .applies = whileWalkIsConfined},
        {.key = "circuit/chunk_size", .controls = {"circuitChunkSize"}, .title = "χ %1", .help = "χ, the number of nodes in a chunk",
         .field = number(QUARBOR_AT(circuit.chunkSize), 1, RegisterTree::mostNodes), .applies = whileWalkIsConfined}};
}

/// A saved run is read in this order, which matters: the marks need the size, and each row resets the measurements.
std::vector<Setting> groverRows() {
    using enum Field::Type;
    return {
        {.key = "grover/items", .controls = {"groverItems"}, .title = "items %1", .help = "The number of items in the list",
         .field = groverField(Integer, 2, GroverOptions::mostItems, [](auto& state) { return QString::number(state.size()); },
                              [](auto& state, auto& text) { state.isMarked.resize(text.toInt()); })},
        {.key = "grover/marked", .controls = {"groverMarked"}, .title = "marked %1",
         .help = "The items that the search looks for, such as 3, 5-7. A click on a bar marks its item too.",
         .field = groverField(Text, 1, GroverOptions::mostItems, [](auto& state) { return itemListText(state.isMarked); },
                              [](auto& state, auto& text) { state.isMarked = readItemList(text, state.size()); })},
        {.key = "grover/iterations", .controls = {"groverIterations"}, .title = "iterations %1",
         .help = "How many times the search flips the marked signs and reflects about the mean",
         .field = groverField(Integer, 0, GroverOptions::mostIterations, [](auto& state) { return QString::number(state.iterations); },
                              [](auto& state, auto& text) { state = state.afterHalfSteps(2 * text.toInt()); })},
        {.key = "grover/flipped", .controls = {"groverFlipped"}, .title = "Flipped",
         .help = "Also make the sign flip of the next iteration", .field = flag(QUARBOR_AT(grover.state.isFlipped))},
        {.key = "grover/measurements", .controls = {"groverMeasurements"}, .title = "measurements %1",
         .help = "How many times the state has been prepared and measured",
         .field = number(QUARBOR_AT(grover.measurements), 0, GroverOptions::mostMeasurements)}};
}

std::vector<Setting> viewRows() {
    using enum ViewOptions::FilteringPage;
    return {
        {.name = "helpers", .controls = {"helpers"}, .title = "Helpers",
         .help = "Also show the variables that the compiler added to your model, and their steps",
         .field = flag(QUARBOR_AT(view.showsHelpers)),
         .applies = [](auto&, auto& model) { return std::ranges::any_of(model.variables, &Variable::isIntroduced); }},
        {.name = "grid", .controls = {"grid"}, .title = "Grid",
         .help = "Show a row of values for each variable, in place of the model's own board",
         .field = flag(QUARBOR_AT(view.boardAsGrid)),
         .applies = [](auto&, auto& model) { 
             // A FlatZinc model needs no Grid button, because its list of arrays has the grid as an entry.
             return !std::holds_alternative<std::monostate>(model.family) && !std::holds_alternative<FlatModel>(model.family); }},
        {.name = "array", .placeholder = "NAME", .controls = {"boardArray"},
         .help = "What the board shows: an array or set of a MiniZinc model, or colour-map, chess-board or gantt-chart for a "
                 "model of that shape",
         .field = fields::name(QUARBOR_AT(view.boardArray)), .unset = "the one that suits the model"},
        {.name = "slice", .placeholder = "N", .controls = {"boardSlice"}, .title = "slice %1",
         .help = "Which layer of an array with more than two dimensions to show, from 1. Unless it is set, the board follows the step.",
         .field = number(QUARBOR_AT(view.boardSlice), 0, 1e6), .unset = "follow the step"},
        {.name = "colour", .controls = {"treeColours"}, .title = "Colour", .help = "What the colours of the tree's nodes stand for",
         .field = choice(QUARBOR_AT(view.treeColouring),
                         {{"outcome", "Outcome"}, {"variable", "Variable", "The variable that a node branches on"},
                          {"constraint", "Constraint", "The constraint that failed"}})},
        {.controls = {"wholeTrees"}, .title = "All solutions", .help = "Search on past the first solution",
         .field = flag(QUARBOR_AT(view.comparesWholeTrees)), .applies = [](auto&, auto& model) { return !model.objective; },
         .affectsMeasurement = true},
        {.controls = {"comparedNodes"}, .title = "at most %1 nodes", .help = "The number of nodes at which each search stops",
         .field = number(QUARBOR_AT(view.comparedNodes), 1, 1e6), .presets = {1000, 20'000, 200'000}, .affectsMeasurement = true},
        {.controls = {"heat"}, .title = "Heat", .help = "Which count sorts the profile and colours the source's margin",
         .field = choice(QUARBOR_AT(view.heat), {{"calls", "Calls"}, {"removals", "Removals"},
                                                 {"failures", "Failures"}, {"time", "Time"}})},
        {.controls = {"diagnosisSeconds"}, .title = "limit %1 s", .help = "How long to look for a conflict",
         .field = number(QUARBOR_AT(view.diagnosisSeconds), 1, 86'400), .presets = {5, 30, 120, 600}},
        {.controls = {"algorithmPages"}, .help = "What to show",
         .field = choice(QUARBOR_AT(view.algorithmPage),
                         {{"pseudocode", "Pseudocode"},
                          {"queue", "Queue", "The constraints or arcs that wait. Double-click one to take it next."},
                          {"log", "Log"}})},
        {.controls = {"ledgerSpan"}, .help = "Count the queries of the whole search, of this node, or of this one call of a filter",
         .field = choice(QUARBOR_AT(view.ledgerSpan), {{"search", "Search"}, {"node", "Node"}, {"call", "Call"}})},
        {.controls = {"walkPage"}, .help = "What to show",
         .field = choice(QUARBOR_AT(view.showsWalkLedger), {{"pseudocode", "Pseudocode"}, {"ledger", "Ledger"}})},
        {.controls = {"errorSeeds"}, .title = "seeds %1", .help = "How many runs are measured for each point",
         .field = number(QUARBOR_AT(view.errorSeeds), 1, 9999), .affectsMeasurement = true},
        {.name = "routine", .controls = {"scalingRoutine"}, .help = "Which part of the filter to measure",
         .field = choice(QUARBOR_AT(view.scalingRoutine), {{"matching", "Matching"}, {"scc", "SCCs"},
                                                           {"remove", "Edge removal"}, {"filter", "Whole filter"}}),
         .affectsMeasurement = true},
        {.name = "family", .controls = {"scalingFamily"}, .help = "Which kind of graph to measure it on",
         .field = choice(QUARBOR_AT(view.scalingFamily),
                         {{"random", "Random", "Any variable may have any value. The best classical filter can stop after reading a few edges of each."},
                          {"blocks", "Two blocks", "No edge joins the two halves of the graph. A classical filter must read every edge to be sure of that."}}),
         .affectsMeasurement = true},
        {.name = "density", .placeholder = "P", .controls = {"scalingDensity"}, .title = "density %1",
         .help = "The chance that each possible edge is in the graph", .field = number(QUARBOR_AT(view.scalingDensity), 0, 1),
         .presets = {1, 0.5, 0.1, 0.01}, .affectsMeasurement = true},
        {.controls = {"scalingSize"}, .title = "n to %1", .help = "How many variables the largest graph has. With 8,192 at density 1, it needs 1.7 GB of memory.",
         .field = number(QUARBOR_AT(view.scalingSize), 9, 8192), .presets = {128, 512, 2048, 8192},
         .affectsMeasurement = true},
        {.name = "seeds", .placeholder = "N", .controls = {"scalingSeeds"}, .title = "seeds %1",
         .help = "How many runs are measured for each size", .field = number(QUARBOR_AT(view.scalingSeeds), 1, 1000), .affectsMeasurement = true},
        {.controls = {"scalingRatio"}, .title = "Ratio", .help = "Divide each count by that of the best classical filter",
         .field = flag(QUARBOR_AT(view.scalingAsRatio))},
        {.controls = {"scalingDetails"}, .title = "Details",
         .help = "Also plot the queries for a graph that is stored as a matrix, and the work on the quantum memory (QRAM)",
         .field = flag(QUARBOR_AT(view.scalingHasDetails))},
        {.controls = {"theoryPage"}, .help = "What to plot",
         .field = choice(QUARBOR_AT(view.theoryShowsWinner), {{"bounds", "Bounds"}, {"winner", "Which wins"}})},
        {.controls = {"theoryDensity"}, .title = "|E| = n^%1", .help = "How the number of edges grows with the number of variables n",
         .field = number(QUARBOR_AT(view.theoryDensity), 1, 2), .presets = {1, 1.25, 1.5, 2},
         .applies = onTheoryPage<false>},
        {.controls = {"theoryValues"}, .title = "|V| = 10^%1", .help = "The number of values",
         .field = number(QUARBOR_AT(view.theoryValues), 2, 12), .presets = {2, 3, 4, 6, 9, 12},
         .applies = onTheoryPage<true>},
        {.controls = {"theoryLogs"}, .title = "log² factor", .help = "Include the factor log²|V| in the time of Dörn's quantum algorithm",
         .field = flag(QUARBOR_AT(view.theoryHasLogs))},
        {.controls = {"walkSeeds"}, .title = "seeds %1", .help = "How many runs are measured for each point",
         .field = number(QUARBOR_AT(view.searchSeeds), 1, 99), .affectsMeasurement = true},
        {.controls = {"noisySeeds"}, .title = "noisy seeds %1", .help = "The least number of runs for each point under noise",
         .field = number(QUARBOR_AT(view.noisySeeds), 1, 9999),
         .applies = [](auto& all, auto&) { return all.walk.search.noise > 0; }, .affectsMeasurement = true},
        {.name = "hints", .controls = {"hints"}, .title = "Free hints",
         .help = "Tell the searches the tree's true depth and where each chunk ends. A real machine would have to find those out.",
         .field = flag(QUARBOR_AT(view.comparesWithHints)), .affectsMeasurement = true},
        {.controls = {"searchQueries"}, .title = "Queries", .help = "Plot the queries of the filters inside the walk",
         .field = flag(QUARBOR_AT(view.searchesShowQueries)),
         .applies = [](auto& all, auto&) { return usesQuantumFilters(all.search); }},
        {.name = "measured-depth", .placeholder = "L", .controls = {"growthDepth"}, .title = "measure to L = %1",
         .help = "The depth of the deepest tree that is simulated. For deeper trees the cost is calculated.",
         .field = number(QUARBOR_AT(view.growthDepth), 2, GrowthExperiment::deepestMeasured), .presets = {8, 12, 14, 16},
         .affectsMeasurement = true},
        {.name = "size-known", .controls = {"sizeKnown"}, .title = "T known",
         .help = "Tell Montanaro and Jarret–Wan how many nodes the tree has, so that they need not guess",
         .field = flag(QUARBOR_AT(view.growthKnowsSize)), .affectsMeasurement = true},
        {.controls = {"chunkMeasure"}, .help = "What to plot against the chunk size χ",
         .field = choice(QUARBOR_AT(view.chunkPage),
                         {{"calls", "Walk calls"}, {"precision", "Precision"}, {"success", "Success"}})},
        {.controls = {"walkFilteringPage"}, .help = "What to plot",
         .field = choice(QUARBOR_AT(view.filteringPage),
                         {{"size", "Tree size"}, {"worst", "Worst case"}, {"fixed-point", "Fixed point"}})},
        {.controls = {"worstCaseChunk"}, .title = "χ %1", .help = "χ, the number of nodes in a chunk",
         .field = number(QUARBOR_AT(view.worstCaseChunk), 1, mostCostedNodes), .applies = onFilteringPage<WorstCase>},
        {.controls = {"listLength"}, .title = "items %1", .help = "The length of the list that is searched",
         .field = number(QUARBOR_AT(view.listLength), 2, 256), .applies = onFilteringPage<FixedPoint>},
        {.name = "max-depth", .placeholder = "L", .controls = {"maxDepth"}, .title = "depth L = %1",
         .help = "The tree's greatest depth. Unless it is set, it is worked out from the domains.",
         .field = number(QUARBOR_AT(view.maxDepth), 0, 1e9), .unset = "depth: automatic"},
        {.name = "max-children", .placeholder = "B", .controls = {"maxChildren"}, .title = "children B = %1",
         .help = "The most children that a node has. Unless it is set, it is worked out from the branching.",
         .field = number(QUARBOR_AT(view.maxChildren), 0, 1e9), .unset = "children: automatic"},
        {.controls = {"estimatePage"}, .help = "What to show",
         .field = choice(QUARBOR_AT(view.estimateShowsPlot), {{"figures", "Figures"}, {"plot", "Plot"}})},
        {.name = "cycle-ns", .placeholder = "N", .controls = {"cycleTime"}, .title = "your cycle (ns) %1",
         .help = "How many nanoseconds one cycle of error correction takes on your own machine", .field = number(QUARBOR_AT(view.cycleNanoseconds), 0.01, 1e8)},
        {.name = "error-rate", .placeholder = "P", .controls = {"errorRate"}, .title = "your error %1",
         .help = "The chance that one physical gate goes wrong on your own machine", .field = number(QUARBOR_AT(view.physicalErrorRate), 1e-12, 0.009),
         .presets = {0.005, 0.002, 0.001, 0.0005, 0.0001, 1e-5, 1e-6}},
        {.name = "phase-bits", .placeholder = "S", .controls = {"phaseBits"}, .title = "phase bits %1",
         .help = "How many bits of phase estimation the machine can manage. The pane recommends a chunk size for that.",
         .field = number(QUARBOR_AT(view.phaseBits), 1, mostPlannedPhaseBits)}};
}
// clang-format on

} // namespace

const std::vector<Setting>& schema() {
    static const std::vector<Setting> all = [] {
        std::vector<Setting> rows;
        for (const std::vector<Setting>& part : {searchRows(), walkRows(), circuitRows(), groverRows(), viewRows()})
            rows.insert(rows.end(), part.begin(), part.end());
        return rows;
    }();
    return all;
}

const Setting* findSetting(const QString& name) {
    const auto found = std::ranges::find_if(
        schema(), [&](const Setting& row) { return row.name == name || row.controls.contains(name); });
    return found == schema().end() || name.isEmpty() ? nullptr : &*found;
}

const Setting& settingNamed(const QString& name) {
    if (const Setting* setting = findSetting(name))
        return *setting;
    std::vector<std::string> names;
    for (const Setting& row : schema())
        for (const QString& control : row.controls)
            names.push_back(control.toStdString());
    throw InputError("there is no control " + inQuotes(name.toStdString()) +
                     suggestion(name.toStdString(), {names.begin(), names.end()}));
}

std::vector<const Setting*> comparableSettings() {
    std::vector<const Setting*> rows;
    for (const Setting& row : schema())
        if (row.isStrategy || row.name == u"filter")
            rows.push_back(&row);
    return rows;
}

QString controlOfRun(const QString& run, const Setting& setting) {
    return run + setting.controls.front().left(1).toUpper() + setting.controls.front().mid(1);
}

void setControl(Settings& settings, const QString& name, const QString& value) {
    const Setting* ofRun = nullptr;
    for (const Setting* row : comparableSettings())
        if (name == controlOfRun("first", *row) || name == controlOfRun("second", *row))
            ofRun = row;
    const Setting& setting = ofRun != nullptr ? *ofRun : settingNamed(name);
    Settings changed = settings;
    try {
        setting.set(changed, value);
    } catch (const InputError& error) {
        throw InputError(name.toStdString() + ' ' + error.what());
    }
    if (ofRun != nullptr && name.startsWith(u"second"))
        settings.second[setting.name] = setting.get(changed);
    else
        settings = changed;
}

SearchOptions Settings::secondOptions() const {
    Settings other{search};
    other.search.steering.clear();
    for (const auto& [name, value] : second.asKeyValueRange())
        settingNamed(name).set(other, value);
    return other.search;
}

} // namespace quarbor
