#include "io/profiler/recording_builder.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <QString>
#include <fmt/core.h>

namespace quarbor {
namespace {

using Status = Recording::Status;

/// Makes a solver's bytes safe to show: valid UTF-8 of limited length, with no control characters.
std::string oneLine(std::string_view bytes, qsizetype longest) {
    QString text = QString::fromUtf8(bytes.substr(0, 4 * longest)).left(longest);
    std::ranges::replace_if(
        text, [](QChar each) { return each.category() == QChar::Other_Control; }, u' ');
    return text.trimmed().toStdString();
}

/// Splits a label such as "x<=5" into the variable "x" and the choice "≤5". Gecode and Chuffed both write the variable
/// first.
std::pair<std::string_view, std::string> splitLabel(std::string_view label) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 10> signs{{{"==", ""},
                                                                                          {"!=", "≠"},
                                                                                          {"<=", "≤"},
                                                                                          {">=", "≥"},
                                                                                          {"=", ""},
                                                                                          {"<", "<"},
                                                                                          {">", ">"},
                                                                                          {"≠", "≠"},
                                                                                          {"≤", "≤"},
                                                                                          {"≥", "≥"}}};
    for (std::size_t at = 1; at < label.size(); ++at)
        for (const auto& [written, shown] : signs)
            if (label.substr(at).starts_with(written))
                return {trimmed(label.substr(0, at), " "),
                        std::string(shown).append(trimmed(label.substr(at + written.size()), " "))};
    return {};
}

} // namespace

void RecordingBuilder::setName(std::string_view name) {
    const std::scoped_lock lock(recording_->mutex_);
    recording_->name_ = oneLine(name, limits::nameLength);
}

NodeId RecordingBuilder::find(Name name) const {
    const auto known = numbers_.find(name.thread);
    if (known == numbers_.end() || name.id < 0)
        return none;
    const auto& [dense, sparse] = known->second;
    if (name.id < countOf(dense) && dense[name.id] != none)
        return dense[name.id];
    const auto found = sparse.find(name.id);
    return found == sparse.end() ? none : found->second;
}

void RecordingBuilder::remember(Name name, NodeId node) {
    constexpr int widestGap = 8;
    if (name.id < 0)
        return;
    auto& [dense, sparse] = numbers_[name.thread];
    if (name.id > countOf(dense) + widestGap) {
        sparse[name.id] = node;
        return;
    }
    while (countOf(dense) <= name.id)
        dense.push_back(none);
    dense[name.id] = node;
}

NodeId RecordingBuilder::parentOf(const Report& report) const {
    if (report.parent.id < 0)
        return none;
    const NodeId parent = find(report.parent);
    if (parent == none || recording_->nodes_[parent].status != Status::Branch)
        throw InputError(fmt::format("node {} names {} as its parent, which {}", report.name.id, report.parent.id,
                                     parent == none ? "has not been sent" : "is a leaf"));
    return parent;
}

int RecordingBuilder::labelOf(std::string_view text) {
    if (text.empty())
        return 0;
    text = text.substr(0, 4UL * limits::nameLength);
    if (const auto known = labels_.find(text); known != labels_.end())
        return known->second;
    textBytes_ += std::ssize(text);
    Recording::Label label{oneLine(text, limits::nameLength)};
    const std::scoped_lock lock(recording_->mutex_);
    if (const auto [variable, choice] = splitLabel(label.text); !variable.empty()) {
        const auto [place, isNew] = variables_.emplace(variable, countOf(variables_));
        if (isNew)
            recording_->variables_.emplace_back(variable);
        label.variable = place->second;
        label.choice = choice;
    }
    recording_->labels_.push_back(std::move(label));
    return labels_.emplace(text, countOf(recording_->labels_) - 1).first->second;
}

void RecordingBuilder::addDetails(Recording::Node& node, const Report& report) {
    const std::string_view info = report.info == "{}" ? "" : report.info;
    if (report.nogood.empty() && info.empty())
        return;
    textBytes_ += std::ssize(report.nogood) + std::ssize(info);
    const std::scoped_lock lock(recording_->mutex_);
    if (node.details == none) {
        node.details = countOf(recording_->details_);
        recording_->details_.emplace_back();
    }
    Recording::Details& details = recording_->details_[node.details];
    details.nogood = trimmed(report.nogood, " ");
    if (details.info.empty())
        details.info = info;
}

void RecordingBuilder::add(const Report& report) {
    if (counts_.nodes >= limits::recordedNodes || textBytes_ > limits::recordedTextBytes)
        throw InputError(fmt::format("a tree may have at most {} nodes, and {} MB of labels and nogoods",
                                     groupedText(limits::recordedNodes), groupedText(limits::recordedTextBytes >> 20)));
    const bool restarts = parentOf(report) == none && counts_.nodes > 0;
    // Chuffed sends a solution again as a failure, with the nogood that rules it out.
    if (const NodeId same = report.status == Status::Failed && !restarts ? find(report.name) : none;
        same >= runStart_ && recording_->nodes_[same].status == Status::Solved) {
        addDetails(recording_->nodes_[same], report);
        return;
    }
    if (restarts) {
        ++counts_.restarts;
        if (counts_.restarts == 1)
            putRootAboveRuns();
    }
    Recording::Node node{.parent = restarts ? NodeId(0) : parentOf(report),
                         .label = restarts ? -counts_.restarts - 1 : labelOf(report.label),
                         .id = report.name.id,
                         .untried = report.status == Status::Branch ? report.children : 0,
                         .thread = static_cast<std::int16_t>(report.name.thread),
                         .status = report.status};
    addDetails(node, report);
    if (restarts) {
        runStart_ = static_cast<NodeId>(counts_.nodes);
        untriedBranches_ = 0;
    } else if (node.parent != none && recording_->nodes_[node.parent].untried > 0) {
        const std::scoped_lock lock(recording_->mutex_);
        --recording_->nodes_[node.parent].untried;
        node.isLastChild = recording_->nodes_[node.parent].untried == 0;
        untriedBranches_ -= node.parent >= runStart_ ? 1 : 0;
    }
    untriedBranches_ += node.untried;
    remember(report.name, static_cast<NodeId>(counts_.nodes));
    append(node);
}

void RecordingBuilder::append(const Recording::Node& node) {
    while (!path_.empty() && path_.back() != node.parent)
        path_.pop_back();
    isInOrder_ = isInOrder_ && (node.parent == none || !path_.empty());
    path_.push_back(static_cast<NodeId>(counts_.nodes++));
    counts_.solutions += node.status == Status::Solved ? 1 : 0;
    counts_.failures += node.status == Status::Failed ? 1 : 0;
    counts_.skipped += node.status == Status::Skipped ? 1 : 0;
    const std::scoped_lock lock(recording_->mutex_);
    recording_->nodes_.push_back(node);
    recording_->size_ += isInOrder_ ? 1 : 0;
}

/// Starts a new Recording with these nodes, of which the first `shown` are visible. Other threads may still be reading
/// the old one, so its nodes are left as they are and it is only marked as cut off.
void RecordingBuilder::replaceNodes(std::deque<Recording::Node> nodes, NodeId shown) {
    const std::shared_ptr<Recording> old = std::exchange(recording_, std::make_shared<Recording>());
    recording_->name_ = old->name_;
    recording_->labels_ = old->labels_;
    recording_->variables_ = old->variables_;
    recording_->details_ = old->details_;
    recording_->nodes_ = std::move(nodes);
    recording_->size_ = shown;
    const std::scoped_lock lock(old->mutex_);
    old->state_ = Recording::State::Cut;
}

/// Each restart begins a tree of its own. To keep one tree, a new node 0 becomes the parent of all their roots, and
/// every other node moves up by one.
void RecordingBuilder::putRootAboveRuns() {
    std::deque<Recording::Node> nodes = recording_->nodes_;
    for (Recording::Node& node : nodes)
        ++node.parent;
    nodes.front().label = -1;
    nodes.emplace_front();
    replaceNodes(std::move(nodes), recording_->size_ + 1);
    ++counts_.nodes;
    path_ = {0};
    for (auto& [thread, numbers] : numbers_) {
        for (NodeId& node : numbers.dense)
            node += node != none ? 1 : 0;
        for (auto& [id, node] : numbers.sparse)
            ++node;
    }
}

/// Renumbers the nodes in depth-first order. A parent always arrives before its children, so one pass backwards adds up
/// the sizes of the subtrees. One pass forwards then gives each node the next free number below its parent, and
/// reserves as many numbers as its subtree has nodes.
void RecordingBuilder::sortDepthFirst() {
    const std::deque<Recording::Node>& arrived = recording_->nodes_;
    std::vector<NodeId> sizes(arrived.size(), 1);
    for (NodeId node = countOf(arrived) - 1; node > 0; --node)
        sizes[arrived[node].parent] += sizes[node];
    std::vector<NodeId> places(arrived.size(), 0);
    std::vector<NodeId> nextBelow(arrived.size(), 1);
    std::deque<Recording::Node> sorted(arrived.size(), arrived.front());
    for (NodeId node = 1; node < countOf(arrived); ++node) {
        const NodeId parent = arrived[node].parent;
        places[node] = nextBelow[parent];
        nextBelow[parent] += sizes[node];
        nextBelow[node] = places[node] + 1;
        sorted[places[node]] = arrived[node];
        sorted[places[node]].parent = places[parent];
    }
    replaceNodes(std::move(sorted), countOf(places));
}

void RecordingBuilder::finish(Recording::State state) {
    if (!isInOrder_)
        sortDepthFirst();
    isInOrder_ = true;
    numbers_.clear();
    const std::scoped_lock lock(recording_->mutex_);
    recording_->state_ = state;
    // A finished search needed none of the branches that it left, so they must not be drawn as still to come.
    if (state == Recording::State::Exhausted)
        for (NodeId node = recording_->size_ - 1; node != none; node = recording_->nodes_[node].parent)
            recording_->nodes_[node].isLastChild = true;
}

} // namespace quarbor
