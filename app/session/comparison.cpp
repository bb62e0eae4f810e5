#include "session/comparison.h"

#include "model/wording.h"
#include "options/schema.h"

#include <algorithm>

namespace quarbor {
namespace {

/// How many nodes two searches of one model share before they first differ, in a decision or in an outcome.
/// It looks no further than `limit`, and takes the first `known` nodes on trust.
NodeId sharedNodes(const SearchTree& first, const SearchTree& second, NodeId limit, NodeId known) {
    limit = std::min({limit, first.size(), second.size()});
    NodeId node = known;
    while (node < limit && first.parent(node) == second.parent(node) && first.decision(node) == second.decision(node) &&
           first.outcome(node) == second.outcome(node))
        ++node;
    return node;
}

} // namespace

Comparison::Comparison(Session& first) : first_(first), second_({std::make_shared<Model>(), {}}) {
    chooseAContrast();
    second_.setTheme(first.theme());
    connect(&first, &Session::opened, this, &Comparison::chooseAContrast);
    connect(&first, &Session::setupChanged, this, &Comparison::restartSecond);
    connect(&first, &Session::themeChanged, this, [this] { second_.setTheme(first_.theme()); });
    connect(&first, &Session::stopRequested, &second_, &Session::stop);
    connect(&first, &Session::momentChanged, this, &Comparison::followFirst);
    for (Session* run : {&first_, &second_}) {
        connect(run, &Session::progressChanged, this, &Comparison::compare);
        connect(run, &Session::highlightChanged, this, [this, run] {
            // Nodes have their own numbers in each run, but variables and constraints are the same.
            if (!isStale_ && run->highlight().target.node == none)
                (run == &first_ ? second_ : first_).point(run->highlight().target);
        });
    }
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
    return isAwake_ ? std::optional(Extent{first_.tree().size(), second_.tree().size(), second_.moment().position()})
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
    second_.open({first_.setup().model, Settings{.search = first_.options(), .second = differences_}.secondOptions()},
                 extent.secondPosition.value_or(Position{}));
    search(extent);
    emit changed();
}

void Comparison::search(const Extent& extent) {
    second_.setMemoryLimit(first_.memoryLimit());
    first_.navigator().explore({.nodes = extent.firstNodes});
    second_.navigator().explore({.nodes = extent.secondNodes});
}

void Comparison::compare() {
    if (isStale_)
        return;
    shared_ = sharedNodes(first_.tree().tree(), second_.tree().tree(),
                          std::min(first_.tree().size(), second_.tree().size()), shared_);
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
            run->goTo({std::min(node, run->tree().size() - 1), Position::end});
}

QString Comparison::whatHappensAt(const Session& run, NodeId node, bool namesDecision) const {
    if (node >= run.tree().size())
        return tr("has finished");
    if (namesDecision)
        return tr("tries %1").arg(qtText(decisionText(first_.model(), run.tree().tree().decision(node))));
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
    const bool decisionsDiffer =
        !bothHaveIt || first_.tree().tree().decision(node) != second_.tree().tree().decision(node);
    const QString where = node == 0 ? tr("the root") : tr("node %1").arg(qtText(groupedText(node)));
    return tr("They part at %1: the first %2, and the second %3.")
        .arg(where, whatHappensAt(first_, node, decisionsDiffer), whatHappensAt(second_, node, decisionsDiffer));
}

} // namespace quarbor
