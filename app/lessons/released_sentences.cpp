#include "lessons/released_sentences.h"

#include "authored/wording.h"
#include "paint/surface.h"
#include "search/tree_source.h"
#include "trace/search_frames.h"
#include "trace/sentences.h"

#include <QRegularExpression>

namespace quarbor {
namespace {

/// A sentence, and the kind of step that had it. A word after the kind tells apart the sentences of one kind.
struct ReleasedPattern {
    const char* kind;
    const char* text;
};

using ReleasedPatterns = std::vector<ReleasedPattern>;

// A row reads best on one line.
// clang-format off
const ReleasedPatterns searchPatterns{
    {"node root", "Start at the root, with {} variables and {} constraints."},
    {"node run", "Start run {}. Run {} has used up its failures, so restart from the root with what it has proved."},
    {"node", "Try {decision}."},
    {"improve", "{because}, so it must now be lower. {because}, so it must now be higher."},
    {"filter", "Filter {constraint}."},
    {"filter", "Filter {constraint} ({type})."},
    {"filter verifies", "Everything is fixed, so check {constraint} ({type}) classically."},
    {"remove", "{because}, so {variable} cannot {verb} {value}."},
    {"bound", "{because}, so {variable} loses {} to {}."},
    {"fail", "{because}, so {constraint} fails."},
    {"filtered nothing", "Filtering {constraint} removed nothing."},
    {"filtered", "Filtering {constraint} removed {removed}{woken}."},
    {"skipped", "This node has too many steps to show; the rest of its propagation is passed over."},
    {"branch", "Propagation is done. Branch on {variable} ({choices}), trying {next} first."},
    {"branch chosen", "Propagation is done. You branch on {variable} ({choices}), trying {next} first."},
    {"branch run", "Propagation is done. Every run of the search starts from here."},
    {"branch tree", "Node {node} is not a leaf, so go on to its children."},
    {"solution", "Every variable is fixed and every constraint holds: a solution."},
    {"solution objective", "A solution with {} = {}, which beats {}."},
    {"failure root", "{because}, so the model has no solution."},
    {"failure", "{because}, so this branch is a dead end."},
    {"mistake", "A search erred: {} had support but was removed, and a solution is lost."},
    {"mistake", "A search erred: {} has no support but was kept, which loses no solution."},
    {"backtrack failed", "Backtrack: {decision} failed on {}. Return to {target}, undo {undone}, give {} back {} values, and try {next}."},
    {"backtrack objective", "Backtrack: a better solution may remain. Return to {target}, undo {undone}, give {} back {} values, and try {next}."},
    {"backtrack", "Backtrack: more solutions may remain. Return to {target}, undo {undone}, give {} back {} values, and try {next}."},
    {"graph", "Build the value graph: {} variables, {} values and {} edges, leaving out the fixed variables."},
    {"graph", "Build the graph: {} edges between variables."},
    {"graph upper", "Upper bounds: every variable needs a value, and a value has room for at most its bound."},
    {"graph lower", "Lower bounds: every value needs as many variables as its bound."},
    {"graph general", "Build the graph of possible pairs: {} edges."},
    {"graph successors", "Look for subtours among the {} arcs to possible successors."},
    {"graph tour", "Adjust a price on each city, so that the cheapest 1-tree comes close to a tour."},
    {"augment direct", "Match {first} with {second}, which is free."},
    {"augment", "An augmenting path: {first} takes {second}, as {} moves to {}."},
    {"matching general", "The matching is perfect, with {number} pairs."},
    {"matching short", "No further augmenting path is found, and the matching has only {number} of the {} edges it needs."},
    {"matching", "The matching is maximum, with {number} edges: every {left} has what it needs."},
    {"direct", "Point each matched edge from {left} to {right}, and every other edge from {right} to {left}."},
    {"paths none", "No {right} is free, so no alternating path starts anywhere."},
    {"paths empty", "Although {vertex} {state}, no path leads on from it."},
    {"paths", "Since {vertex} {state}, the {edges} on paths from it can stay."},
    {"visit start", "Start Tarjan's search at {vertex}, with index {number}."},
    {"visit", "Go from {other} to {vertex}, which gets index {number}."},
    {"low_link", "The low link of {vertex} falls to {number}, by way of {other}."},
    {"scc alone", "No path leads back from {vertex}, so it is an SCC by itself."},
    {"scc", "Pop an SCC off the stack: {vertices}."},
    {"sccs", "Tarjan's search is done, with {} SCCs. Edges inside an SCC can stay."},
    {"sccs", "Tarjan's search is done, and has found no cycle."},
    {"forbidden empty", "Every edge is matched, on a path or inside an SCC, so they all stay."},
    {"forbidden", "{edges} {are} neither matched, on a path nor inside an SCC, and must go."},
    {"blossom", "The odd cycle through {} is a blossom; shrink it into {vertex}."},
    {"gallai_edmonds none", "No augmenting path is left; alternating paths reach only {}."},
    {"gallai_edmonds", "Set {vertex} aside. The rest can be matched so as to leave over {}: the partners open to {vertex}."},
    {"relaxation", "Solve the assignment problem: no solution from here costs less than this matching."},
    {"relaxation tour", "The cheapest 1-tree gives every city two edges."},
    {"relaxation short", "The cheapest 1-tree is no tour, since {} cities do not have two edges, but no tour is cheaper."},
    {"grover", "Grover search among the {count} neighbours of {vertex} for {wanted}: {result}, after {queries}."},
    {"set_aside", "Set {vertex} aside, and grow a tree from its partner {other} until it reaches all of {vertex}'s neighbours, or stops."},
    {"cover", "A vertex cover of size {number} matches the matching's {number}, which proves it maximum."},
    {"cover short", "The vertex cover has size {number} but the matching only {}, so a search missed something."},
    {"cover general", "The matching leaves nobody out, so it is its own certificate."},
    {"cover general", "Reading their lists confirms {} odd groups with {} outside partners in all, which proves that no matching is perfect."},
    {"fallback", "Fall back: drop the quantum matching, and match classically."}};

/// What could stand for "{because}", by the kind of the reason.
const ReleasedPatterns reasonPatterns{
    {"hall one", "{variables} is {values}"},
    {"hall", "{variables} need {values} between them"},
    {"too_few_values one", "{variables} has no value left"},
    {"too_few_values", "{variables} have only {values} between them"},
    {"overlap", "{} must run from {} until {}, using {} of {}, and {} needs {} and lasts {}"},
    {"overload", "{} must run from {} until {}, using {} where there is only {}"},
    {"overload", "{} must do {} of work from {} until {}, where there is room for {}"},
    {"precedence", "{} must do {} of work from {} until {}, where there is room for {}; that leaves {} at most {} time steps there"}};

const ReleasedPatterns walkPatterns{
    {"walk", "The walk starts with all its amplitude on node {}."},
    {"walk-a", "Walk step {}: W_A reflects about each unmarked star at even depth. The root has {}."},
    {"walk-b", "Walk step {}: W_B reflects about each unmarked star at odd depth. The root has {}."},
    {"part", "Build the path u({}), which ends after about {} of the nodes that classical search would visit."},
    {"part", "Chunk {} starts at node {}. Find a path that ends about {} nodes on."},
    {"part", "From node {}, find the solutions within {} levels, and the open nodes at that depth."},
    {"estimate", "With nothing marked, the median outcome below node {} is ±{}, which means about {} nodes."},
    {"path", "The path u({}) ends at node {}. Search everything up to it."},
    {"path", "Chunk {} is the nodes {} to {}, with their ancestors."},
    {"grover", "Grover search over the {} children of node {} finds {} that do not fail, in {} queries."},
    {"detect", "Below node {}, {} of {} estimations with {} bits give 0, and a yes takes {} of {}."},
    {"resistance", "Below node {}, with α = {}, amplitude estimation puts P(0) at {}."},
    {"measure", "With {} bits, phase estimation gives 0 with probability {}."},
    {"measure", "After {} tries, outcome 0 leaves these amplitudes below node {}, and measuring them gives node {}."},
    {"descend", "Below node {}, {} of {} estimations with {} bits give 0, and a yes takes {} of {}."},
    {"descend", "Node {} is a leaf here, so check it classically."},
    {"double", "The descent ended on nothing, so the tree may be larger than assumed. Try T ≤ {}."},
    {"report", "Node {} is a solution."},
    {"report", "{} solutions, after {} walk calls. Classical search gives the same answer in {} nodes."},
    {"tighten", "It has {} = {}. Halve the gap: search again, on the tree for {}."}};

/// The paper's blocks, in the order of Block::Kind, each forwards and backwards.
const std::vector<std::array<const char*, 2>> paperBlockPatterns{
    {"Move the edges that were removed below each star's centre from R into r. Only a child has any.", "Move r back into R."},
    {"Move the branch below each star's centre from b into c, so that a whole star agrees on b and R.", "Move c back into b."},
    {"U_F filters each star's centre, keeps what it removes in r, and sets the flag p: {} failures and {} solutions.", "U_F⁻¹ gives each centre its removed edges back, and clears the flag."},
    {"Flip the sign of each open or failed centre, but not of a solution. This is the reflection itself.", ""},
    {"U_hnu adds the number of children of the filtered domains to n.", "U_hnu⁻¹ subtracts the number of children, which leaves n blank."},
    {"Rotate l towards the children's level where c is blank, by θ = arctan √n, or arctan √(αn) at the root.", "Rotate l back by θ, which gathers each star's own state onto its centre."},
    {"At the level of the children, U_unif spreads c evenly over the n branches.", "U_unif⁻¹ gathers the even part of the branches into c = *."},
    {"U_unif spreads c evenly over n branches, starting from the first that belongs to the chunk.", "U_unif⁻¹ gathers the even part of the branches into c = *."},
    {"U_ch applies branch c to the domains, and adds what it removes to r.", "U_ch⁻¹ undoes branch c, so each child holds its parent's filtered domains."},
    {"Flip the bit u where the centre lies on the path that ends the part.", "Flip the bit u where the centre lies on the path that ends the part."},
    {"Flip the bit v where the centre lies on the path to the chunk's first node.", "Flip the bit v where the centre lies on the path to the chunk's first node."},
    {"On the last path, add its next branch to n: no later child belongs to the part.", "On the last path, subtract its next branch from n."},
    {"Off the last path, every child counts, so U_hnu adds them all to n.", "Off the last path, subtract the number of children from n."},
    {"On the first path, take from n the children that belong to earlier chunks.", "On the first path, give n back the children of earlier chunks."},
    {"W_A comes next, for the stars at even depth.", ""},
    {"W_B comes next, for the stars at odd depth.", ""},
    {"U_br spreads each centre over its star again, now with the flipped sign.", "U_br⁻¹ folds each star: the state to reflect about ends on the centre's level, the rest below."},
    {"U_h̃ adds to n the number of children that lie within the part.", "U_h̃⁻¹ subtracts the number of children within the part, which leaves n blank."}};

/// The blocks of real gates, by their names in OpenQASM.
const ReleasedPatterns gateBlockPatterns{
    {"branch", "“Branch” spreads a node's amplitude over itself and its children"},
    {"check", "“Check {}” tells whether the value of {} breaks a constraint"},
    {"checks", "“Check” tells whether the fixed variables break a constraint"},
    {"checks", "“Check” tells for each of these depths whether the node there fails"},
    {"child", "“Child” applies the branch to the domains in hand, and filters them"},
    {"choose", "“Choose” picks the variable to branch on, and finds its values"},
    {"compute", "“Compute” works the result out on work qubits"},
    {"down", "“W_A, going down” works out the domains level by level, and reflects about the stars at even depth"},
    {"down", "“W_A, going down” finds the path's nodes level by level, and reflects about the stars at even depth"},
    {"fixed", "“Fixed” tells which variables have one value left, or none"},
    {"fourier", "“QFT†” is the inverse Fourier transform, which turns the phase into a number"},
    {"identify", "“Node at {}” tells which node the path has at this depth, and what it is like"},
    {"keep", "“Keep” copies the result, so that the work qubits can be cleared"},
    {"load", "“Load” copies that node's domains into the register in hand"},
    {"locate", "“Locate” tells whether the node is in an open star at this depth"},
    {"power", "“Walk × {}” walks on by {} steps where qubit {} of the phase is 1"},
    {"reflect", "“Reflect {}” reflects about the stars at depth {}, as part of {}"},
    {"root", "“Root” marks every level of the path as blank, which is the root"},
    {"round", "“Round {}” runs each constraint's filter once"},
    {"sign", "“Sign” changes the sign of a failed leaf, and of the centre of an open star"},
    {"spread", "“H” puts the phase register into an equal superposition"},
    {"stars", "“Reflect” reflects about the stars at all these depths at once"},
    {"step", "“Walk step” is one step of the walk: W_A and then W_B"},
    {"store", "“Store” copies the filtered domains, and whether they failed, into this depth's register"},
    {"verdict", "“Verdict” tells whether the node fails, and then empties its domains"}};
// clang-format on

QStringList patternsOfKind(const ReleasedPatterns& table, const QString& kind) {
    QStringList found;
    for (const ReleasedPattern& pattern : table)
        if (kind == QLatin1String(pattern.kind))
            found << QString::fromUtf8(pattern.text);
    return found;
}

/// The names and numbers of a step, under the words by which the patterns ask for them.
using StepFacts = std::map<QString, std::string>;

QString filledIn(const QString& pattern, const StepFacts& facts) {
    static const QRegularExpression gap(QStringLiteral(R"(\{(\w+)\})"));
    QString sentence;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : gap.globalMatch(pattern)) {
        const auto fact = facts.find(match.captured(1));
        sentence += pattern.mid(done, match.capturedStart() - done) + qtText(fact == facts.end() ? "{}" : fact->second);
        done = match.capturedEnd();
    }
    return sentence + pattern.mid(done);
}

const char* shapeVariant(const GraphStory& graph) {
    if (graph.hasCapacities)
        return graph.valuesFirst ? " lower" : " upper";
    return std::array{"", " general", " successors", " tour"}[static_cast<std::size_t>(graph.shape)];
}

bool isShortOfEdges(const GraphStory& graph, const GraphEvent& event) {
    int needed = 0;
    for (int vertex = 0; vertex < graph.leftCount; ++vertex)
        needed += graph.vertices[vertex].capacity;
    return event.number < needed;
}

const char* tourVariant(const GraphStory& graph) {
    std::vector<int> degree(graph.vertices.size(), 0);
    for (const StoryEdge& edge : graph.edges) {
        ++degree[edge.from];
        ++degree[edge.to];
    }
    return std::ranges::count(degree, 2) == countOf(degree) ? " tour" : " short";
}

/// The word of the first case that holds, which tells apart the sentences of one kind of step.
const char* firstThatHolds(std::initializer_list<std::pair<bool, const char*>> cases) {
    const auto* const found = std::ranges::find(cases, true, &std::pair<bool, const char*>::first);
    return found == cases.end() ? "" : found->second;
}

const char* variantOf(const GraphStory& graph, const GraphEvent& event) {
    using enum GraphEvent::Kind;
    const bool isGeneral = graph.shape == GraphStory::Shape::General;
    switch (event.kind) {
    case Built: return shapeVariant(graph);
    case Augmented: return firstThatHolds({{event.vertices.size() == 2, " direct"}});
    case Matched: return firstThatHolds({{isGeneral, " general"}, {isShortOfEdges(graph, event), " short"}});
    case Reached: return firstThatHolds({{event.vertex == none, " none"}, {event.edges.empty(), " empty"}});
    case Visited: return firstThatHolds({{event.other == none, " start"}});
    case Component: return firstThatHolds({{event.vertices.size() == 1, " alone"}});
    case Forbidden: return firstThatHolds({{event.edges.empty(), " empty"}});
    case GallaiEdmonds: return firstThatHolds({{event.vertex == none, " none"}});
    case Relaxed: return graph.shape == GraphStory::Shape::Tour ? tourVariant(graph) : "";
    case Covered: return firstThatHolds({{isGeneral, " general"}, {event.number != event.other, " short"}});
    default: return "";
    }
}

const char* variantOf(const Model& model, const NodeStory& story, const Step& step) {
    const bool isRoot = story.node == 0;
    const bool optimises = model.objective.has_value();
    switch (step.type) {
    case StepType::Graph:
        return variantOf(story.graphs[step.graph], story.graphs[step.graph].events[step.eventCount - 1]);
    case StepType::Node: return firstThatHolds({{isRoot, " root"}, {!isRoot && story.decision.startsRun(), " run"}});
    case StepType::Filter: return firstThatHolds({{story.calls[step.call].verifies, " verifies"}});
    case StepType::Filtered: return firstThatHolds({{story.calls[step.call].removed == 0, " nothing"}});
    case StepType::Branch:
        return firstThatHolds({{std::holds_alternative<BareTree>(model.family), " tree"},
                               {story.nextDecision.startsRun(), " run"},
                               {story.branchChosenByUser, " chosen"}});
    case StepType::Solution: return firstThatHolds({{optimises, " objective"}});
    case StepType::Failure: return firstThatHolds({{isRoot, " root"}});
    case StepType::Backtrack:
        return firstThatHolds({{story.outcome == Outcome::Failed, " failed"}, {optimises, " objective"}});
    default: return "";
    }
}

void addGraphFacts(StepFacts& facts, const GraphStory& graph, const GraphEvent& event) {
    const auto name = [&](int vertex) {
        return vertex >= 0 && vertex < countOf(graph.vertices) ? graph.vertices[vertex].name : "{}";
    };
    std::vector<int> sorted = event.vertices;
    std::ranges::sort(sorted);
    std::vector<std::string> names;
    std::ranges::transform(sorted, std::back_inserter(names), name);
    const bool hasRoom =
        event.kind == GraphEvent::Kind::Reached && event.vertex != none && graph.vertices[event.vertex].capacity > 1;
    facts.insert({{"vertex", name(event.vertex)},
                  {"other", name(event.other)},
                  {"vertices", listText(names)},
                  {"number", std::to_string(event.number)},
                  {"left", graph.leftNoun},
                  {"right", graph.rightNoun},
                  {"count", std::to_string(event.edges.size())},
                  {"edges", countText(countOf(event.edges), "edge")},
                  {"are", event.edges.size() == 1 ? "is" : "are"},
                  {"state", hasRoom ? "has room to spare" : "is free"}});
    if (event.vertices.size() >= 2)
        facts.insert({{"first", name(event.vertices[0])}, {"second", name(event.vertices[1])}});
    if (!event.search)
        return;
    // These are in the order of NeighbourSearch::Purpose.
    static constexpr std::array wanted{"one that no layer has yet",
                                       "one that an augmenting path can go on to",
                                       "an undiscovered one",
                                       "a lower index on the stack",
                                       "an edge to remove",
                                       "one that is free, grows the tree or closes a blossom",
                                       "one that grows the tree or closes a blossom"};
    const NeighbourSearch& search = *event.search;
    const int outcome = search.rounds.back().outcome;
    facts["wanted"] = wanted[static_cast<std::size_t>(search.purpose)];
    facts["queries"] = countText(queriesOf(search), "query", "queries");
    facts["result"] = hasMissed(search) ? "it misses, and answers none" : "none";
    if (search.isMarked[outcome] != 0)
        facts["result"] = name(event.vertices[outcome]);
}

void addCallFacts(StepFacts& facts, const Model& model, const Call& call) {
    facts["constraint"] = model.constraints[call.constraint].label;
    facts["type"] = typeName(model.constraints[call.constraint].rule);
    facts["removed"] = countText(call.removed, "value");
    facts["woken"] = "";
    if (call.woken.size() == 1)
        facts["woken"] = ", and " + model.constraints[call.woken.front()].label + " joins the queue";
    else if (!call.woken.empty())
        facts["woken"] = ", and " + countText(countOf(call.woken), "constraint") + " join the queue";
}

StepFacts factsOf(const Model& model, const NodeStory& story, int index) {
    const Step& step = story.steps[index];
    StepFacts facts{{"node", std::to_string(story.node)}};
    if (story.node != 0)
        facts["decision"] = decisionText(model, story.decision);
    if (step.call != none && story.calls[step.call].constraint != none)
        addCallFacts(facts, model, story.calls[step.call]);
    if (step.type == StepType::Graph)
        addGraphFacts(facts, story.graphs[step.graph], story.graphs[step.graph].events[step.eventCount - 1]);
    if (step.type == StepType::Remove || step.type == StepType::Bound) {
        const Removal& removal = story.removalsIn(index, index).front();
        const Variable& variable = model.variables[removal.variable];
        facts.insert({{"variable", variable.label},
                      {"verb", variable.derived ? "be" : std::string(model.verb)},
                      {"value", valueText(model, removal.variable, removal.gone.min)}});
    }
    if (const VarId x = story.nextDecision.variable; step.type == StepType::Branch && x != none) {
        const Value size = story.after.size(x);
        facts.insert(
            {{"variable", model.variables[x].label},
             {"next", decisionText(model, story.nextDecision)},
             {"choices", size <= 4 ? valuesText(model, x, story.after.values(x), "or") : countText(size, "value")}});
    }
    if (const std::optional<Backtrack>& way = story.backtrack; way && step.type == StepType::Backtrack)
        facts.insert({{"target", way->to == 0 ? "the root" : "node " + groupedText(way->to)},
                      {"undone", decisionText(model, way->undone)},
                      {"next", decisionText(model, way->next)}});
    return facts;
}

/// The clauses that the step's reason may have had. Each filter words its own and only the commonest are listed, so
/// today's clause is always among them.
QStringList releasedReasons(const Model& model, const Reason* reason) {
    if (reason == nullptr)
        return {QStringLiteral("A constraint failed")};
    const QString kind = qtText(nameOf(reason->kind));
    const bool isAboutValues = reason->kind == Reason::Kind::Hall || reason->kind == Reason::Kind::TooFewValues;
    StepFacts facts;
    if (isAboutValues && !reason->variables.empty())
        facts = {{"variables", variablesText(model, reason->variables)},
                 {"values", valuesText(model, reason->variables.front(), reason->values)}};
    QStringList clauses{qtText(reason->because)};
    for (const QString& pattern :
         patternsOfKind(reasonPatterns, isAboutValues && reason->variables.size() == 1 ? kind + " one" : kind))
        clauses << filledIn(pattern, facts);
    return clauses;
}

} // namespace

QStringList releasedSentencesOf(const Model& model, const NodeStory& story, int step) {
    if (!abilitiesOf(model).followsStrategy)
        return {qtText(sentenceAt(model, story, step))};
    StepFacts facts = factsOf(model, story, step);
    const QString kind = qtText(typeNameAt(story, step)) + variantOf(model, story, story.steps[step]);
    QStringList sentences;
    for (const QString& because : releasedReasons(model, story.reasonAt(step))) {
        facts["because"] = because.toStdString();
        for (const QString& pattern : patternsOfKind(searchPatterns, kind))
            sentences << filledIn(pattern, facts);
    }
    return sentences;
}

QStringList releasedWalkSentences(const QString& kind) {
    return patternsOfKind(walkPatterns, kind);
}

QStringList releasedSentencesOf(const CircuitRun& run, const CircuitFrame& frame) {
    const Block& block = run.circuitOf(frame).at(frame.path);
    return {QString::fromUtf8(paperBlockPatterns[static_cast<std::size_t>(block.kind)][block.isInverse ? 1 : 0])};
}

QStringList releasedSentencesOf(const gates::GateRun& run, int step) {
    static const QRegularExpression firstWord(QStringLiteral("[a-z]+"));
    const gates::Block& block = run.program().blocks[run.framesAt(step).back().block];
    return patternsOfKind(gateBlockPatterns, firstWord.match(qtText(block.name)).captured());
}

QStringList allReleasedPatterns() {
    QStringList all;
    for (const ReleasedPatterns* table : {&searchPatterns, &reasonPatterns, &walkPatterns, &gateBlockPatterns})
        for (const ReleasedPattern& pattern : *table)
            all << QString::fromUtf8(pattern.text);
    for (const auto& [forwards, backwards] : paperBlockPatterns)
        all << QString::fromUtf8(forwards) << QString::fromUtf8(backwards);
    return all;
}

} // namespace quarbor
