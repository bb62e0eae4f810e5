#include "labs/comparison.h"

#include "io/model_file.h"
#include "io/profiler/profiler_stream.h"
#include "model/wording.h"
#include "options/schema.h"
#include "session/inquiry.h"

#include <algorithm>

namespace quarbor {

Comparison::Comparison(Session& first) : first_(first), second_({std::make_shared<Model>(), {}}) {
    chooseAContrast();
    second_.setTheme(first.theme());
    connect(&first, &Session::opened, this, [this] {
        version_ = earlier_ = nullptr;
        reading_.stop();
        chooseAContrast();
    });
    connect(&first, &Session::reloading, this, &Comparison::noteReload);
    connect(&first, &Session::stopRequested, &reading_, &Experiment::stop);
    connect(&reading_, &Experiment::refused, this, &Comparison::refused);
    connect(&first, &Session::setupChanged, this, &Comparison::restartSecond);
    connect(&first, &Session::themeChanged, this, [this] { second_.setTheme(first_.theme()); });
    connect(&first, &Session::stagingChanged, this, [this] { second_.setStaging(first_.staging()); });
    connect(&first, &Session::stopRequested, &second_, &Session::stop);
    connect(&first, &Session::momentChanged, this, &Comparison::followFirst);
    for (Session* run : {&first_, &second_}) {
        connect(run, &Session::progressChanged, this, &Comparison::compare);
        connect(run, &Session::highlightChanged, this, [this, run] { passOnPointer(*run); });
    }
}

/// Nodes have their own numbers in each run, but variables and constraints have their like.
void Comparison::passOnPointer(const Session& from) {
    Target target = from.highlight().target;
    if (!isCurrent() || target.node != none || std::exchange(isPointing_, true))
        return;
    if (const std::optional<Correspondence>& way = &from == &first_ ? forwards_ : backwards_) {
        target.variable = way->variable(target.variable);
        target.constraint = way->constraint(target.constraint);
    }
    (&from == &first_ ? second_ : first_).point(target);
    isPointing_ = false;
}

void Comparison::noteReload(const Setup& setup) {
    const auto& before = first_.model().sources;
    const auto& after = setup.model->sources;
    if (before && after && std::ranges::equal(*before, *after, {}, &SourceFile::text, &SourceFile::text))
        return;
    // Unless the user is comparing with some other file, the edit is what they want to see.
    if (std::exchange(earlier_, first_.setup().model) == version_ || !version_) {
        version_ = earlier_;
        differences_.clear();
    }
}

void Comparison::setVersion(std::shared_ptr<const Model> model) {
    version_ = std::move(model);
    differences_.clear();
    if (!version_)
        chooseAContrast();
    restartSecond();
    emit changed();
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
        if (paths.size() == 1 && open && endingOf(open->front().path) == "mzn" && (ending == "mzn" || ending == "dzn"))
            std::ranges::copy_if(*open, std::back_inserter(sources), [&](const SourceFile& source) {
                return source.includedAs.empty() && (endingOf(source.path) == "mzn") != (ending == "mzn");
            });
        return [this, model = ModelFile::fromSources(std::move(sources)).model(0)] { setVersion(model); };
    }});
}

/// So that the two differ at first sight: in the strength of alldifferent if there is one, and else in their branching.
void Comparison::chooseAContrast() {
    const bool hasAllDifferent = std::ranges::any_of(first_.model().constraints, [](const Constraint& constraint) {
        return std::holds_alternative<AllDifferent>(constraint.rule);
    });
    const Setting& option = settingNamed(hasAllDifferent ? "consistency" : "branch");
    const int last = countOf(option.field.choices) - 1;
    differences_ = {{option.name, option.word(option.choiceIn({first_.options()}) == last ? 0 : last)}};
    wanted_ = {};
}

void Comparison::setAwake(bool isAwake) {
    isAwake_ = isAwake;
    if (isStale_)
        restartSecond();
}

void Comparison::setDifferences(const QMap<QString, QString>& differences, const std::optional<Extent>& extent) {
    differences_ = differences;
    wanted_ = extent.value_or(Extent{});
    restartSecond();
}

std::optional<Comparison::Extent> Comparison::extent() const {
    return isAwake_ ? std::optional(Extent{first_.tree().size(), second_.tree().size(), second_.place()})
                    : std::nullopt;
}

void Comparison::restartSecond() {
    shared_ = 0;
    isStale_ = !isAwake_;
    if (!isAwake_) {
        second_.stop();
        return;
    }
    const Extent extent = std::exchange(wanted_, {});
    isHeld_ = extent.secondPosition && !first_.moment().story().isComplete;
    compared_ = nullptr;
    forwards_.reset();
    backwards_.reset();
    if (version_) {
        forwards_.emplace(first_.model(), *version_);
        backwards_.emplace(*version_, first_.model());
    }
    const SearchOptions options = version_ ? carriedOptions(first_.setup(), *version_) : first_.options();
    second_.open({version_ ? version_ : first_.setup().model,
                  Settings{.search = options, .second = differences_}.secondOptions()},
                 extent.secondPosition.value_or(Place{}));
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
    if (recordingOf(first_.model()) != nullptr || recordingOf(second_.model()) != nullptr)
        return first_.tree().tree().label(node, true) == second_.tree().tree().label(node, true);
    Decision decision = first_.tree().tree().decision(node);
    const VarId x = decision.variable;
    decision.variable = forwards_ ? forwards_->variable(x) : x;
    return (x == none) == (decision.variable == none) && decision == second_.tree().tree().decision(node);
}

/// Counts the nodes that the two share before they first differ, in a decision or in an outcome.
void Comparison::compare() {
    if (!isCurrent())
        return;
    const SearchTree& first = first_.tree().tree();
    const SearchTree& second = second_.tree().tree();
    while (shared_ < std::min(first_.tree().size(), second_.tree().size()) &&
           first.parent(shared_) == second.parent(shared_) && first.outcome(shared_) == second.outcome(shared_) &&
           haveSameDecision(shared_))
        ++shared_;
    emit changed();
}

NodeId Comparison::partingNode() const {
    const auto endsThere = [&](const Session& run) {
        return run.progress().isComplete && run.tree().size() == shared_;
    };
    const bool firstGoesOn = first_.tree().size() > shared_;
    const bool secondGoesOn = second_.tree().size() > shared_;
    const bool part = (firstGoesOn && (secondGoesOn || endsThere(second_))) || (secondGoesOn && endsThere(first_));
    return part && !isStale_ ? shared_ : none;
}

/// Up to the parting, a node of one run is a node of the other.
void Comparison::followFirst() {
    const NodeId node = first_.moment().story().node;
    if (!std::exchange(isHeld_, false) && isAwake_ && node <= shared_ && node < second_.tree().size())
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
            .arg(qtText(countText(shared_, "node")));
    const bool bothHaveIt = node < std::min(first_.tree().size(), second_.tree().size());
    const bool decisionsDiffer = !bothHaveIt || !haveSameDecision(node);
    const QString where = node == 0 ? tr("the root") : tr("node %1").arg(qtText(groupedText(node)));
    return tr("They part at %1: the first %2, and the second %3.")
        .arg(where, whatHappensAt(first_, node, decisionsDiffer), whatHappensAt(second_, node, decisionsDiffer));
}

} // namespace quarbor
