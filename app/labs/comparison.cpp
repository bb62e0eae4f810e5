#include "labs/comparison.h"

#include "authored/wording.h"
#include "io/model_file.h"
#include "io/profiler/profiler_stream.h"
#include "session/inquiry.h"

#include <algorithm>

namespace quarbor {
namespace {

/// It is empty unless the run stands in a node that is a solution.
Answer solutionOnShow(const Session& run) {
    const NodeStory& story = run.moment().story();
    if (story.outcome != Outcome::Solved || !run.abilities().hasDomains)
        return {};
    std::vector<Value> values;
    values.reserve(run.model().variables.size());
    for (VarId x = 0; x < countOf(run.model().variables); ++x)
        values.push_back(story.after.min(x));
    return answerOf(run.model(), values);
}

} // namespace

Comparison::Comparison(Session& first, SettingsStore& store)
    : first_(first), store_(store), second_({std::make_shared<Model>(), {}}, first.appearance()),
      secondAnswerLab_(second_, store) {
    connect(&first, &Session::opened, this, [this] {
        version_ = earlierVersion_ = nullptr;
        reading_.stop();
        nextExtent_ = {};
    });
    connect(&store, &SettingsStore::secondChanged, this, [this] { restoreExtent(std::nullopt); });
    connect(&first, &Session::reloading, this, &Comparison::noteReload);
    connect(&first, &Session::stopRequested, &reading_, &Experiment::stop);
    connect(&first, &Session::stopRequested, &solving_, &Experiment::stop);
    connect(&first, &Session::setupChanged, &solving_, &Experiment::stop);
    connect(&solving_, &Experiment::refused, &first, &Session::tell);
    connect(&reading_, &Experiment::refused, this, &Comparison::refused);
    connect(&first, &Session::setupChanged, this, &Comparison::restartSecond);
    connect(&first, &Session::stopRequested, &second_, &Session::stop);
    connect(&first, &Session::momentChanged, this, &Comparison::followFirst);
    for (Session* run : {&first_, &second_}) {
        connect(run, &Session::progressChanged, this, &Comparison::compare);
        connect(&run->selection(), &Selection::highlightChanged, this, [this, run] { passOnPointer(*run); });
    }
}

/// Highlights in one run the variable or constraint that the user points at in the other. A node is not passed on,
/// because the same number may mean a different node there.
void Comparison::passOnPointer(const Session& from) {
    Target target = from.selection().highlight().target;
    if (!isCurrent() || target.node != none || isPassingOnPointer_)
        return;
    isPassingOnPointer_ = true;
    const bool isFromFirst = &from == &first_;
    if (const std::optional<Correspondence>& mapping = isFromFirst ? forwards_ : backwards_) {
        target.variable = mapping->variable(target.variable);
        target.constraint = mapping->constraint(target.constraint);
    }
    Session& other = isFromFirst ? second_ : first_;
    other.selection().point(target);
    isPassingOnPointer_ = false;
}

void Comparison::noteReload(const Setup& setup) {
    const auto& before = first_.model().sources;
    const auto& after = setup.model->sources;
    if (before && after && std::ranges::equal(*before, *after, {}, &SourceFile::text, &SourceFile::text))
        return;
    // The second run becomes the version before the edit, unless the user is comparing with some other file.
    const bool comparesWithOtherFile = version_ && version_ != earlierVersion_;
    earlierVersion_ = first_.setup().model;
    earlierSolution_ = solutionOnShow(first_);
    if (!comparesWithOtherFile) {
        version_ = earlierVersion_;
        store_.edit([](Settings& all) { all.second.clear(); });
    }
}

void Comparison::setVersion(std::shared_ptr<const Model> model) {
    version_ = std::move(model);
    solving_.stop();
    const OptionDifferences wanted = version_ ? OptionDifferences() : contrastWith(first_.setup());
    // A change of the differences restarts the second run by itself.
    if (wanted == differences())
        restartSecond();
    else
        store_.edit([&](Settings& all) { all.second = wanted; });
    emit changed();
}

void Comparison::useEarlierVersion() {
    if (earlierVersion_ && version_ != earlierVersion_)
        setVersion(earlierVersion_);
}

bool Comparison::requireOtherVersion() {
    if (!version_)
        useEarlierVersion();
    if (!version_)
        first_.tell(tr("There is only one version so far. Edit and reload the model, or choose another file in Two "
                       "runs (Ctrl+7)."));
    return version_ != nullptr;
}

void Comparison::showChanges(bool ofReload) {
    if (ofReload)
        useEarlierVersion();
    if (requireOtherVersion())
        emit changesRequested();
}

void Comparison::checkSolutionOf(Run run) {
    if (!requireOtherVersion())
        return;
    const bool isOfFirst = run == Run::First;
    const bool isSearched = isOfFirst || isCurrent();
    const Session& session = isOfFirst ? first_ : second_;
    Answer shown = isSearched ? solutionOnShow(session) : Answer();
    if (shown.empty() && !isOfFirst && version_ == earlierVersion_)
        shown = earlierSolution_;
    if (!shown.empty()) {
        offerSolution(run, shown);
        return;
    }
    first_.tell(tr("Searching for a solution to check. Esc stops."));
    const std::int64_t mostNodes =
        std::min<std::int64_t>(first_.memoryLimit() * 1'000'000LL / Navigator::bytesPerNode, SearchTree::capacity);
    solving_.start({[=, this, setup = isOfFirst ? first_.setup() : secondSetup(),
                     explored =
                         isSearched ? int{session.tree().size()} : 0](const StopSignal& stop) -> std::function<void()> {
        Search search(setup.model, setup.options, stop);
        if (setup.model->objective)
            search.run({.nodes = explored});
        search.run({1, mostNodes});
        if (stop.isRaised())
            return {};
        if (search.solutionNode() != none && abilitiesOf(*setup.model).hasDomains)
            return [=, this, answer = answerOf(*setup.model, search.solution())] { offerSolution(run, answer); };
        return [=, this] {
            first_.tell(isOfFirst
                            ? tr("The search found no solution of this version, so there is nothing to check.")
                            : tr("The search found no solution of the other version, so there is nothing to check."));
        };
    }});
}

void Comparison::offerSolution(Run run, const Answer& answer) {
    const std::map<Entry, Operand> entries = entriesOf(run == Run::First ? *version_ : first_.model());
    if (std::ranges::none_of(answer, [&](const auto& given) { return entries.contains(given.first); })) {
        first_.tell(tr("The two versions have no variable in common, so the solution cannot be checked."));
        return;
    }
    first_.tell({});
    emit solutionFound(run, answer);
}

Setup Comparison::secondSetup() const {
    const SearchOptions options = version_ ? carriedOptions(first_.setup(), *version_) : first_.options();
    return {version_ ? version_ : first_.setup().model,
            Settings{.search = options, .second = differences()}.secondOptions()};
}

void Comparison::openVersion(const QStringList& paths) {
    reading_.start({[this, paths, open = first_.model().sources](const StopSignal& stop) -> std::function<void()> {
        const StopScope scope(stop);
        if (paths.size() == 1 && endingOf(paths.front().toStdString()) == streamEnding)
            return [this, model = ModelFile::read(paths.front().toStdString()).model(0)] { setVersion(model); };
        std::vector<SourceFile> sources;
        for (const QString& path : paths)
            sources.push_back({path.toStdString(), readTextFile(path.toStdString())});
        const std::string ending = endingOf(sources.front().path);
        // A lone .mzn is completed by the open model's data files, and a lone .dzn by its .mzn.
        if (paths.size() == 1 && open && endingOf(open->front().path) == "mzn" && (ending == "mzn" || ending == "dzn"))
            std::ranges::copy_if(*open, std::back_inserter(sources), [&](const SourceFile& source) {
                return source.includedAs.empty() && (endingOf(source.path) == "mzn") != (ending == "mzn");
            });
        if (open)
            for (SourceFile& source : sources)
                source.includeFolders = open->front().includeFolders;
        return [this, model = ModelFile::fromSources(std::move(sources)).model(0)] { setVersion(model); };
    }});
}

void Comparison::setOnShow(bool isOnShow) {
    isOnShow_ = isOnShow;
    if (isStale_)
        restartSecond();
}

void Comparison::restoreExtent(const std::optional<Extent>& extent) {
    nextExtent_ = extent.value_or(Extent{});
    restartSecond();
}

std::optional<Comparison::Extent> Comparison::extent() const {
    return isOnShow_ ? std::optional(Extent{first_.tree().size(), second_.tree().size(), second_.place()})
                     : std::nullopt;
}

void Comparison::restartSecond() {
    sharedNodes_ = 0;
    isStale_ = !isOnShow_;
    if (!isOnShow_) {
        second_.stop();
        return;
    }
    const Extent extent = std::exchange(nextExtent_, {});
    ignoresNextMove_ = extent.secondPosition && !first_.moment().story().isComplete;
    compared_ = nullptr;
    forwards_.reset();
    backwards_.reset();
    if (version_) {
        forwards_.emplace(first_.model(), *version_);
        backwards_.emplace(*version_, first_.model());
    }
    second_.open(secondSetup(), extent.secondPosition.value_or(Place{}));
    compared_ = first_.setup().model;
    search(extent);
    emit changed();
}

void Comparison::search(const Extent& extent) {
    second_.setMemoryLimit(first_.memoryLimit());
    first_.navigator().explore({.nodes = extent.firstNodes});
    second_.navigator().explore({.nodes = extent.secondNodes});
}

bool Comparison::haveSameDecision(NodeId node) const {
    if (!first_.abilities().hasDomains || !second_.abilities().hasDomains)
        return first_.tree().tree().label(node, true) == second_.tree().tree().label(node, true);
    Decision decision = first_.tree().tree().decision(node);
    const VarId x = decision.variable;
    decision.variable = forwards_ ? forwards_->variable(x) : x;
    // A variable that the second model lacks maps to none, and must not match a decision that has no variable.
    return (x == none) == (decision.variable == none) && decision == second_.tree().tree().decision(node);
}

/// Counts the nodes that the two share before they first differ, in a decision or in an outcome.
void Comparison::compare() {
    if (!isCurrent())
        return;
    const SearchTree& first = first_.tree().tree();
    const SearchTree& second = second_.tree().tree();
    while (sharedNodes_ < std::min(first_.tree().size(), second_.tree().size()) &&
           first.parent(sharedNodes_) == second.parent(sharedNodes_) &&
           first.outcome(sharedNodes_) == second.outcome(sharedNodes_) && haveSameDecision(sharedNodes_))
        ++sharedNodes_;
    emit changed();
}

NodeId Comparison::partingNode() const {
    const auto endsThere = [&](const Session& run) {
        return run.progress().isComplete && run.tree().size() == sharedNodes_;
    };
    const bool firstGoesOn = first_.tree().size() > sharedNodes_;
    const bool secondGoesOn = second_.tree().size() > sharedNodes_;
    const bool differ = (firstGoesOn && (secondGoesOn || endsThere(second_))) || (secondGoesOn && endsThere(first_));
    return differ && !isStale_ ? sharedNodes_ : none;
}

/// Moves the second run to the first run's node, as long as that number means the same node in both.
void Comparison::followFirst() {
    second_.setShowsHelpers(first_.showsHelpers());
    const NodeId node = first_.moment().story().node;
    if (ignoresNextMove_) {
        ignoresNextMove_ = false;
        return;
    }
    if (isOnShow_ && node <= sharedNodes_ && node < second_.tree().size())
        second_.goTo({node, first_.moment().isEndOfNode() ? Position::end : 0});
}

void Comparison::goToParting() {
    if (const NodeId node = partingNode(); node != none)
        for (Session* run : {&first_, &second_})
            run->goTo({std::min<NodeId>(node, run->tree().size() - 1), Position::end});
}

QString Comparison::whatHappensAt(const Session& run, NodeId node, bool namesDecision) const {
    if (node >= run.tree().size())
        return tr("has finished");
    if (run.tree().tree().isSkipped(node))
        return tr("skips it");
    if (namesDecision)
        return tr("tries %1").arg(qtText(decisionText(run.model(), run.tree().tree().decision(node))));
    return std::array{tr("must branch"), tr("fails"),
                      tr("has a solution")}[static_cast<std::size_t>(run.tree().tree().outcome(node))];
}

QString Comparison::verdict() const {
    const NodeId node = partingNode();
    if (node == none)
        return (first_.progress().isComplete && second_.progress().isComplete ? tr("The two trees are the same: %1.")
                                                                              : tr("The runs agree so far, over %1."))
            .arg(qtText(countText(sharedNodes_, "node")));
    const bool bothHaveIt = node < std::min(first_.tree().size(), second_.tree().size());
    const bool decisionsDiffer = !bothHaveIt || !haveSameDecision(node);
    const QString where = node == 0 ? tr("the root") : tr("node %1").arg(qtText(groupedText(node)));
    return tr("They part at %1: the first %2, and the second %3.")
        .arg(where, whatHappensAt(first_, node, decisionsDiffer), whatHappensAt(second_, node, decisionsDiffer));
}

} // namespace quarbor
