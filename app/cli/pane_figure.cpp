#include "cli/pane_figure.h"

#include "authored/wording.h"
#include "boards/array_board.h"
#include "boards/shape_boards.h"
#include "cli/export_bench.h"
#include "cli/walk_options.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "panes/pane_table.h"

#include <fmt/format.h>

namespace quarbor {
namespace {

std::vector<std::string_view> viewNames() {
    std::vector<std::string_view> names;
    for (const NamedView& view : namedViews())
        names.push_back(view.name);
    return names;
}

/// The figure that --view names, or the same thing spelled out by --pane, --figure and --measure.
NamedView chosenFigure(const Arguments& arguments) {
    const int view = arguments.choice("view", viewNames()).value_or(0);
    if (arguments.has("view") && arguments.has("pane"))
        throw InputError("--view and --pane both choose the figure; give one");
    if (arguments.has("pane"))
        return {.name = {}, .pane = qtText(arguments.text("pane")), .isMeasured = arguments.has("measure")};
    for (const std::string_view option : {"figure", "set", "measure", "second-nodes", "search", "bits"})
        if (arguments.has(option))
            throw InputError(fmt::format("--{} can only be used with --pane", option));
    return namedViews()[view];
}

/// The board passes over an array or a slice that the model does not have, but a command should refuse it.
void checkArray(const std::shared_ptr<const Model>& shared, const ViewOptions& view) {
    const Model& model = *shared;
    const std::string wanted = view.boardArray.toStdString();
    const std::optional<ShapeChoice> shape = shapeChoiceOf(shared);
    if (shape && shape->word == wanted)
        return;
    const std::optional<CellTable> array = boardArray(model, wanted);
    std::vector<std::string_view> names;
    const std::vector<CellTable> arrays = boardArrays(model);
    names.reserve(arrays.size());
    for (const CellTable& each : arrays)
        names.emplace_back(each.name);
    if (shape)
        names.emplace_back(shape->word);
    if (!wanted.empty() && (!array || array->name != wanted))
        throw InputError(fmt::format("--array: the model has no array {}{}", inQuotes(wanted),
                                     names.empty() ? "" : suggestion(wanted, names)));
    if (const qsizetype slices = !array ? 0 : sliceNames(*array).size(); view.boardSlice > slices)
        throw InputError(
            fmt::format("--slice is {}, but the board has {}", view.boardSlice, countText(slices, "slice")));
}

NodeId nodeNamed(const QString& word, std::string_view option) {
    const std::optional<Value> node = parseInteger(word.toStdString());
    if (!node || *node < 0 || *node >= SearchTree::capacity)
        throw InputError(fmt::format("--{} takes a node's number, not {}", option, inQuotes(word.toStdString())));
    return static_cast<NodeId>(*node);
}

/// A score for how much a filter's run has to show. From highest to lowest: a failure, a Hall set of several variables,
/// a Hall set of one, any other removal, nothing.
int interestOf(const NodeStory& story, const Call& call) {
    if (call.failed)
        return 4;
    const Reason* reason = story.reasonAt(call.lastStep - 1);
    if (reason != nullptr && !reason->vertices.empty())
        return reason->variables.size() > 1 ? 3 : 2;
    return call.removed > 0 ? 1 : 0;
}

/// Does to a workbench what a user would do in the window to bring up the figure: sets the controls, searches, goes to
/// a step and presses Run. The figure itself then comes from the registry.
class FigureRequest {
public:
    explicit FigureRequest(const Arguments& arguments)
        : arguments_(arguments), chosen_(chosenFigure(arguments)), pane_(paneNamed(chosen_.pane)),
          exportBench_(arguments), bench_(exportBench_.bench()) {}

    Exportable make();

private:
    void setControls();
    void passOnToSimulations(Settings& settings) const;
    void search();
    void setUpTree();
    void addAnnotations();
    void goToStepOfSearch();
    int mostTellingStep(const NodeStory& story) const;
    void goToStepOfTrack(Track& track);
    Exportable pickFigure() const;

    FigureSubject subject() const {
        const FigureEntry* entry = findFigure(pane_.name);
        return entry != nullptr ? entry->subject : FigureSubject::Other;
    }
    /// The node that --node names, or else the node of the saved run's position.
    std::optional<NodeId> namedNode() const;
    bool showsSolution() const {
        return subject() == FigureSubject::Solution && !namedNode() && !arguments_.has("step") &&
               !arguments_.has("constraint");
    }
    bool searchesToGoal() const;

    const Arguments& arguments_;
    const NamedView chosen_;
    const PaneRow& pane_;
    ExportBench exportBench_;
    Workbench& bench_;
};

/// The stages of a filter are a control too, but one that moves within a node, so it has to wait until the node is on
/// show.
bool choosesStage(const QString& assignment) {
    return assignment.startsWith(u"stages=");
}

Exportable FigureRequest::make() {
    if (pane_.lacksDomains(bench_.session.model()))
        throw InputError(std::string(noDomainsText));
    // A control may start the search afresh, so the controls come first.
    setControls();
    exportBench_.findSavedPosition();
    // A tree can be drawn without the node that --node names, but no other figure can.
    if (const std::optional<NodeId> node = nodeOption(arguments_); node && subject() != FigureSubject::Tree)
        exportBench_.require(*node);
    bench_.follow(pane_.steps, pane_.name == u"compare");
    if (chosen_.isMeasured)
        pane_.measure(bench_);
    search();
    if (subject() == FigureSubject::Tree)
        setUpTree();
    else if (Track* track = bench_.session.track())
        goToStepOfTrack(*track);
    else if (subject() != FigureSubject::Other)
        goToStepOfSearch();
    return pickFigure();
}

void FigureRequest::setControls() {
    bench_.store.edit([&](Settings& all) {
        all.view = arguments_.applyTo(all).view;
        if (chosen_.preset != nullptr)
            chosen_.preset(all);
    });
    if (arguments_.has("array") || arguments_.has("slice"))
        checkArray(bench_.session.scene().model, bench_.view());
    for (const QString& assignment : arguments_.texts("set"))
        if (!choosesStage(assignment))
            bench_.set(assignment);
    bench_.store.edit([&](Settings& all) { passOnToSimulations(all); });
}

/// Copies the options that concern a quantum simulation into its settings.
void FigureRequest::passOnToSimulations(Settings& settings) const {
    WalkSettings& walk = settings.walk;
    walk.search.start = nodeOption(arguments_).value_or(walk.search.start);
    if (arguments_.has("steps"))
        walk.forExport.walkSteps = walkStepsOption(arguments_);
    if (arguments_.has("boundaries")) {
        walk.forExport.estimatesBoundaries = walk.search.estimatesBoundaries;
        walk.forExport.estimatesChunks = walk.search.estimatesBoundaries;
    }
    if (arguments_.has("depth-from"))
        walk.forExport.takesDepthFromModel = walk.search.takesDepthFromModel;
    // With --pane, the limits apply only to the classical search. The export dialog writes commands that use them to
    // stop that search where the window had stopped, perhaps at the root, and that must not cut a quantum simulation
    // short.
    if (arguments_.has("pane"))
        return;
    const SearchGoal goal = arguments_.goal(bench_.session.model());
    if (arguments_.has("node-limit") || arguments_.has("memory-limit"))
        walk.forExport.nodeLimit = static_cast<NodeId>(goal.nodes);
    if (arguments_.has("solutions"))
        walk.forExport.solutionLimit = goal.solutions;
}

std::optional<NodeId> FigureRequest::namedNode() const {
    if (arguments_.has("node") || !arguments_.savedRun())
        return nodeOption(arguments_);
    return exportBench_.savedPosition().node;
}

bool FigureRequest::searchesToGoal() const {
    const bool isAskedTo = arguments_.has("all") || arguments_.has("solutions");
    switch (subject()) {
    case FigureSubject::Search:
    case FigureSubject::Tree: return true;
    case FigureSubject::Solution: return showsSolution() || isAskedTo;
    case FigureSubject::Other: return isAskedTo;
    default: return false;
    }
}

void FigureRequest::search() {
    if (searchesToGoal())
        bench_.session.navigator().explore(arguments_.goal(bench_.session.model()));
    if (arguments_.has("second-nodes"))
        bench_.comparison.second().navigator().explore({});
    exportBench_.waitWithinTimeLimit();
    if (subject() != FigureSubject::Other && bench_.session.tree().size() == 0)
        throw Stopped();
}

void FigureRequest::setUpTree() {
    TreeFigureSettings tree;
    for (const std::string_view option : {"collapse", "expand"})
        for (const QString& word : arguments_.texts(option))
            tree.foldedByHand[nodeNamed(word, option)] = option == "collapse";
    tree.collapsesFailed = arguments_.has("collapse-failed");
    tree.mostMarks = static_cast<int>(arguments_.integer("max-nodes", {3, 100'000}).value_or(tree.mostMarks));
    tree.showsLabels = !arguments_.has("no-labels");
    addAnnotations();
    const std::optional<NodeId> node = namedNode();
    if (node && arguments_.has("subtree")) {
        exportBench_.require(*node);
        tree.root = *node;
    }
    const bool isReached = !node || exportBench_.reach(*node, "node");
    if (isReached && !arguments_.has("no-path"))
        tree.pathTo = node.value_or(bench_.session.progress().solutionNode);
    bench_.store.edit([&](Settings& all) { all.view.treeFigure = tree; });
}

void FigureRequest::addAnnotations() {
    Annotations all = bench_.session.marks().annotations();
    for (const auto& [option, kind] : {std::pair("note", Annotation::Kind::Note),
                                       {"mark-path", Annotation::Kind::Path},
                                       {"mark-subtree", Annotation::Kind::Subtree}})
        for (const QString& word : arguments_.texts(option))
            if (const NodeId node = nodeNamed(word.section(u'=', 0, 0), option); exportBench_.reach(node, option))
                annotate(all, {node, kind, word.section(u'=', 1)});
    if (all.empty())
        return;
    bench_.session.marks().setAnnotations(all);
    exportBench_.waitWithinTimeLimit();
}

/// The last step of the most interesting run of a filter in the node: of the one that --constraint names, or of any.
int FigureRequest::mostTellingStep(const NodeStory& story) const {
    const Model& model = bench_.session.model();
    const bool isNamed = arguments_.has("constraint");
    const std::vector<ConstraintId> wanted =
        isNamed ? constraintsNamed(model, "constraint", arguments_.text("constraint")).constraints
                : std::vector<ConstraintId>();
    const Call* best = nullptr;
    for (const Call& call : story.calls)
        if ((!isNamed || std::ranges::binary_search(wanted, call.constraint)) &&
            (best == nullptr || interestOf(story, call) > interestOf(story, *best)))
            best = &call;
    if (best == nullptr && isNamed)
        throw InputError(fmt::format(
            "{} does not run at node {}",
            wanted.size() == 1 ? model.constraints[wanted.front()].label : arguments_.text("constraint"), story.node));
    return best == nullptr ? story.outcomeStep() : best->lastStep;
}

void FigureRequest::goToStepOfSearch() {
    const Session& session = bench_.session;
    const NodeId node =
        showsSolution() ? std::max<NodeId>(session.progress().solutionNode, 0) : namedNode().value_or(0);
    const bool showsSavedPosition = arguments_.savedRun() && !arguments_.has("node") && !arguments_.has("constraint");
    // A summary of the search can do without a saved position that lies beyond the limits.
    if (subject() == FigureSubject::Search && node >= session.tree().size())
        return;
    exportBench_.require(node);
    exportBench_.replay({node, Position::end});

    const NodeStory& story = session.moment().story();
    if (const std::optional<Value> step = arguments_.integer("step", {0, story.lastStep()}))
        exportBench_.replay({node, static_cast<int>(*step), frameOption(arguments_)});
    else if (showsSavedPosition)
        exportBench_.replay(exportBench_.savedPosition());
    else if (subject() == FigureSubject::FilterRun || arguments_.has("constraint"))
        exportBench_.replay({node, mostTellingStep(story)});
    else if (subject() != FigureSubject::Solution && !arguments_.has("node"))
        exportBench_.replay({});

    for (const QString& assignment : arguments_.texts("set")) {
        if (choosesStage(assignment)) {
            bench_.set(assignment);
            exportBench_.waitForReplay();
        }
    }
    if (pane_.name == u"why") {
        bench_.debugger.askWhyHere();
        exportBench_.waitForReplay();
    }
    // The board notes an unfinished search only if it could be taken for the result: when the search was run to its
    // goal, or when a node below the root shows a value of the objective.
    const bool claimsResult = searchesToGoal() || (session.model().objective && node > 0);
    bench_.store.edit([&](Settings& all) { all.view.boardHasNote = claimsResult; });
}

void FigureRequest::goToStepOfTrack(Track& track) {
    if (&track == &bench_.walkLab && bench_.walkLab.failure())
        std::rethrow_exception(bench_.walkLab.failure());
    if (track.count() == 0)
        return;
    if (const std::optional<Value> step = arguments_.integer("step", {0, track.count() - 1}))
        track.goTo(static_cast<int>(*step));
}

Exportable FigureRequest::pickFigure() const {
    const std::vector<Exportable> offered = pane_.exportables(bench_);
    if (offered.empty() && exportBench_.ranOutOfTime())
        throw Stopped();
    if (offered.empty())
        throw InputError(fmt::format("the pane {} has no figure for this run", pane_.name.toStdString()));
    Exportable figure = offered[arguments_.integer("figure", {1, countOf(offered)}).value_or(chosen_.figure) - 1];
    for (const NodeId node : exportBench_.unreachedNodes())
        figure.note += QObject::tr(" It did not reach node %1.").arg(qtText(groupedText(node)));
    // A plot is empty through no fault of the command if a limit ended its measurements before the first result.
    const bool wasCutShort = exportBench_.ranOutOfTime() || !bench_.costLab.results().stoppedSearches.empty();
    if (chosen_.isMeasured && wasCutShort && dynamic_cast<const NoticeFigure*>(figure.make({}).get()) != nullptr)
        throw Stopped();
    return figure;
}

} // namespace

Options figureChoiceOptions() {
    const std::vector<std::string_view> names = viewNames();
    return Options{
               {"view", "VIEW", fmt::format("{} or {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back())},
               {"pane", "PANE",
                "Any pane of the window that has a figure, such as grover or scaling, in place of --view"},
               {"figure", "N", "Which figure to write if the pane has several, counting from 1"},
               {"set", "CONTROL=VALUE", "Set one of the pane's controls; may be repeated"},
               {"measure", "", "Run the pane's measurement first, as its Run button does"},
               {"second-nodes", "N", "How many nodes of the second run to search, for the compare pane"}} +
           optionsNamed({"search", "bits"});
}

Exportable figureOfPane(const Arguments& arguments) {
    return FigureRequest(arguments).make();
}

} // namespace quarbor
