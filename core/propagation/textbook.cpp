#include "propagation/textbook.h"

namespace quarbor {
namespace {

std::int64_t numberOfArc(NetworkArc arc) {
    return (std::int64_t{arc.from} * (std::int64_t{1} << 32)) + arc.to;
}

} // namespace

TextbookInference::TextbookInference(const Model& model, const SearchOptions& options, Domains& domains,
                                     std::vector<ConstraintCounts>& counts)
    : model_(model), inference_(options.inference), domains_(domains), counts_(counts), network_(model, options),
      check_(model, network_, domains, options.inference == Inference::Forward) {}

void TextbookInference::beginNode(VarId decided, Recorder* recorder, const Steering* steering) {
    decided_ = decided;
    recorder_ = recorder;
    steering_ = steering;
    culprit_ = none;
    revisions_ = 0;
}

TextbookInference::News TextbookInference::takeNews(bool isRoot) {
    News news;
    bool hasNewBound = false;
    for (const Domains::Change& change : domains_.sortedChanges()) {
        if (network_.isComputed(change.variable))
            hasNewBound = true;
        else
            news.changed.push_back(change.variable);
    }
    domains_.clearChanges();
    // A decision on a variable's last value changes no domain, but it assigns the variable.
    if (const VarId x = std::exchange(decided_, none); x != none && !network_.isComputed(x) && domains_.isFixed(x)) {
        check_.assign(x);
        if (std::ranges::count(news.changed, x) == 0)
            news.changed.push_back(x);
    }
    std::ranges::copy_if(isRoot ? network_.variables() : news.changed, std::back_inserter(news.assigned),
                         [this](VarId x) { return isAssigned(x); });
    for (int link = 0; isRoot && link < countOf(network_.links()); ++link)
        news.links.push_back(link);
    if (isRoot)
        return news;
    if (hasNewBound)
        news.links = network_.linksOnObjective();
    for (const VarId x : news.assigned)
        std::ranges::copy(network_.linksOn(x), std::back_inserter(news.links));
    std::ranges::sort(news.links);
    news.links.erase(std::ranges::unique(news.links).begin(), news.links.end());
    return news;
}

bool TextbookInference::infer(bool isRoot) {
    const News news = takeNews(isRoot);
    queue_.clear();
    queued_.clear();
    newlyQueued_.clear();
    bool holds = true;
    if (inference_ == Inference::None)
        holds = checkLinks(news.links, true);
    else
        holds = inference_ == Inference::Forward ? checkForward(news, isRoot) : makeArcsConsistent(news, isRoot);
    domains_.clearChanges();
    return holds;
}

/// The plain check of each link that the assigned variables could break. A link that holds is part of the story only if
/// it `tellsOfEach`.
bool TextbookInference::checkLinks(const std::vector<int>& links, bool tellsOfEach) {
    using enum Network::Link::Kind;
    for (const int number : links) {
        const Network::Link& link = network_.links()[number];
        const int unassigned = check_.unassignedCount(link);
        const int leastAssigned = link.kind == Pairwise ? 2 : (link.kind == Partial ? 1 : countOf(link.variables));
        if (unassigned > 0 && countOf(link.variables) - unassigned < leastAssigned)
            continue;
        const std::optional<NetworkArc> clash = link.kind == Pairwise ? check_.clashIn(link) : std::nullopt;
        const bool isBroken = link.kind == Pairwise ? clash.has_value() : check_.isBroken(link, {});
        ++counts_[link.constraint].calls;
        if (watcher() != nullptr && (tellsOfEach || isBroken)) {
            Scope assigned;
            std::ranges::copy_if(link.variables, std::back_inserter(assigned),
                                 [this](VarId x) { return isAssigned(x); });
            recorder_->beginCall(link.constraint, false);
            recorder_->describeCheck(
                {.variables = std::move(assigned), .constraints = linksText(model_, network_, {number})});
            if (isBroken)
                recorder_->fail(whyBroken(number, clash));
            else
                recorder_->endCall(0, {});
        }
        if (isBroken) {
            culprit_ = link.constraint;
            ++counts_[culprit_].failures;
            return false;
        }
    }
    return true;
}

bool TextbookInference::isActive(const Network::Link& link, int unassignedInLink, int open) {
    return link.kind == Network::Link::Kind::Pairwise || link.kind == Network::Link::Kind::Partial ||
           unassignedInLink == open;
}

std::vector<int> TextbookInference::activeLinksOf(NetworkArc arc) const {
    std::vector<int> links = arc.to == none ? network_.linksOn(arc.from) : network_.linksBetween(arc.from, arc.to);
    const int open = (isAssigned(arc.from) ? 0 : 1) + (arc.to == none || isAssigned(arc.to) ? 0 : 1);
    std::erase_if(links, [&](int number) {
        const Network::Link& link = network_.links()[number];
        if (arc.to == none)
            return link.variables.size() > 1;
        return link.variables.size() > 2 && link.members.empty() && !isActive(link, check_.unassignedCount(link), open);
    });
    return links;
}

void TextbookInference::enqueue(NetworkArc arc) {
    stopPoint();
    if (!queued_.insert(numberOfArc(arc)).second)
        return;
    queue_.push_back(arc);
    if (watcher() != nullptr)
        newlyQueued_.push_back(arc);
}

/// Queues the arcs of one link that point to `to`, other than the one from `except`. Forward checking never revises an
/// assigned variable.
void TextbookInference::enqueueArcsOf(const Network::Link& link, VarId to, VarId except) {
    const int unassigned = check_.unassignedCount(link);
    for (const VarId from : link.variables) {
        const int open = (isAssigned(from) ? 0 : 1) + (isAssigned(to) ? 0 : 1);
        if (from != to && from != except && isActive(link, unassigned, open) &&
            (inference_ == Inference::Arc || !isAssigned(from)))
            enqueue({from, to});
    }
}

/// `except` is the variable against which x has just been revised. The values that x lost supported none of its values.
void TextbookInference::enqueueAfterChangeOf(VarId x, VarId except) {
    for (const int number : network_.linksOn(x)) {
        const Network::Link& link = network_.links()[number];
        const bool isOfMany = link.variables.size() > 2 && link.kind != Network::Link::Kind::Pairwise;
        enqueueArcsOf(link, x, isOfMany ? VarId(none) : except);
        // Assigning x also changes what a constraint on many variables says about each pair of the others.
        if (isOfMany && isAssigned(x) &&
            (link.kind == Network::Link::Kind::Partial || check_.unassignedCount(link) == 2))
            for (const VarId to : link.variables)
                if (!isAssigned(to))
                    enqueueArcsOf(link, to, x);
    }
}

bool TextbookInference::checkForward(const News& news, bool isRoot) {
    // The assigned values have mostly passed this check already, but givens and a new bound on the objective have not.
    if (!checkLinks(news.links, false))
        return false;
    for (const int number : news.links) {
        const Network::Link& link = network_.links()[number];
        if (link.variables.size() == 1 && !isAssigned(link.variables.front()))
            enqueue({link.variables.front(), none});
        // An edge is revised against the variable that was assigned last. For a new bound, any assigned one will do.
        bool hasRevised = false;
        for (const VarId to : link.variables) {
            if (isAssigned(to) &&
                (isRoot ? !link.members.empty() || !hasRevised : std::ranges::count(news.assigned, to) > 0)) {
                enqueueArcsOf(link, to, none);
                hasRevised = true;
            }
        }
        const auto assigned = std::ranges::find_if(link.variables, [this](VarId x) { return isAssigned(x); });
        if (!hasRevised && assigned != link.variables.end())
            enqueueArcsOf(link, *assigned, none);
    }
    std::ranges::stable_sort(queue_, {}, [](NetworkArc arc) { return std::pair(arc.to, arc.from); });
    return emptyQueue();
}

bool TextbookInference::makeArcsConsistent(const News& news, bool isRoot) {
    std::vector<int> toCheck;
    for (const int number : news.links) {
        const Network::Link& link = network_.links()[number];
        // Arcs cannot vouch for a link that has none, nor for one whose arcs were passed over for a wide domain.
        if (link.variables.empty() ||
            std::ranges::any_of(link.variables, [this](VarId x) { return domains_.isWide(x); }))
            toCheck.push_back(number);
        // At the root, and after a new bound on the objective, whole links are new.
        if (!isRoot && !std::ranges::binary_search(network_.linksOnObjective(), number))
            continue;
        if (link.variables.size() == 1)
            enqueue({link.variables.front(), none});
        for (const VarId to : link.variables)
            enqueueArcsOf(link, to, none);
    }
    for (const VarId x : news.changed)
        enqueueAfterChangeOf(x, none);
    // The constraints on one variable come first, and the arcs follow in the order of their variables.
    std::ranges::stable_sort(queue_, {}, [](NetworkArc arc) { return std::pair(arc.to != none, arc); });
    return checkLinks(toCheck, false) && emptyQueue();
}

bool TextbookInference::emptyQueue() {
    newlyQueued_.clear();
    if (watcher() != nullptr)
        recorder_->noteQueuedArcs({queue_.begin(), queue_.end()});
    std::map<int, NetworkArc> choices = steering_ != nullptr ? steering_->arcs : std::map<int, NetworkArc>();
    while (!queue_.empty()) {
        // A choice is used up even if its arc is passed over. Forward checking may take its arcs in any order, but it
        // may not revise others.
        const auto chosen = choices.extract(revisions_);
        const bool isChosen = chosen && (queued_.contains(numberOfArc(chosen.mapped())) ||
                                         (inference_ == Inference::Arc && !activeLinksOf(chosen.mapped()).empty()));
        const NetworkArc arc = isChosen ? chosen.mapped() : queue_.front();
        if (queued_.erase(numberOfArc(arc)) > 0)
            queue_.erase(std::ranges::find(queue_, arc));
        if (!revise(arc, isChosen))
            return false;
    }
    return true;
}

/// The first value of the arc's second variable that goes with this value of its first. With no second variable, it is
/// any number if the value is allowed.
std::optional<Value> TextbookInference::supportOf(NetworkArc arc, const std::vector<int>& links, Value value) {
    const auto goesWith = [&](Value other) {
        stopPoint();
        return std::ranges::none_of(links, [&](int link) {
            return check_.isBroken(network_.links()[link], {{arc.from, value}, {arc.to, other}});
        });
    };
    if (arc.to == none)
        return goesWith(0) ? std::optional<Value>(0) : std::nullopt;
    std::optional<Value> other = domains_.min(arc.to);
    while (other && !goesWith(*other))
        other = domains_.atLeast(arc.to, *other + 1);
    return other;
}

int TextbookInference::firstBrokenLink(const std::vector<int>& links, const PlainCheck::Trial& trial) {
    return *std::ranges::find_if(links, [&](int link) { return check_.isBroken(network_.links()[link], trial); });
}

bool TextbookInference::revise(NetworkArc arc, bool isChosenByUser) {
    const VarId x = arc.from;
    const std::vector<int> links = activeLinksOf(arc);
    // A wide domain keeps only its bounds, so it is left alone until it has one value.
    if (links.empty() || (domains_.isWide(x) && !domains_.isFixed(x)) ||
        (arc.to != none && !domains_.isListable(arc.to))) {
        if (watcher() != nullptr)
            recorder_->notePassedArc(arc);
        return true;
    }
    const ConstraintId constraint = network_.links()[links.front()].constraint;
    Check check{.arc = arc, .revision = revisions_++};
    if (watcher() != nullptr) {
        check.constraints = linksText(model_, network_, links, "and");
        recorder_->beginCall(constraint, isChosenByUser);
        recorder_->describeCheck(check);
    }
    Pruner pruner(model_, domains_, recorder_);
    pruner.setStage(Stage::Remove);
    const Value sizeBefore = domains_.size(x);
    ++counts_[constraint].calls;
    for (const Value value : domains_.values(x)) {
        if (const std::optional<Value> support = supportOf(arc, links, value)) {
            if (watcher() != nullptr && arc.to != none)
                recorder_->noteSupport(value, *support);
            continue;
        }
        const int link =
            links.size() == 1
                ? links.front()
                : firstBrokenLink(links, {{x, value}, {arc.to, arc.to == none ? 0 : domains_.min(arc.to)}});
        const ConstraintId broken = network_.links()[link].constraint;
        if (watcher() != nullptr)
            recorder_->noteBroken(broken);
        if (!pruner.remove(x, value, [&] { return whyUnsupported(arc, links, value); })) {
            culprit_ = broken;
            ++counts_[broken].failures;
            return false;
        }
        ++counts_[broken].removals;
    }
    if (inference_ == Inference::Arc && domains_.size(x) < sizeBefore)
        enqueueAfterChangeOf(x, arc.to);
    if (watcher() != nullptr) {
        recorder_->noteQueuedArcs(std::exchange(newlyQueued_, {}));
        recorder_->endCall(sizeBefore - domains_.size(x), {});
    }
    return true;
}

Outcome TextbookInference::finishNode() {
    const Scope& variables = network_.variables();
    Value place = firstUnassigned_;
    while (place < countOf(variables) && isAssigned(variables[place]))
        ++place;
    domains_.set(firstUnassigned_, place);
    if (place < countOf(variables))
        return Outcome::Open;
    const bool isSolved = check_.completeSolution();
    domains_.clearChanges();
    if (!isSolved && watcher() != nullptr) {
        Reason reason{Reason::Kind::Conflict, "Every variable is assigned, but together they break a constraint"};
        for (const VarId x : variables)
            reason.needsDomain(domains_, x);
        recorder_->leaveCall();
        recorder_->fail(std::move(reason));
    }
    return isSolved ? Outcome::Solved : Outcome::Failed;
}

int TextbookInference::unassignedNeighbourCount(VarId x) const {
    return static_cast<int>(
        std::ranges::count_if(network_.neighboursOf(x), [this](VarId y) { return !isAssigned(y); }));
}

std::int64_t TextbookInference::removalsAfter(Literal tried) {
    std::int64_t removals = 0;
    for (const VarId y : network_.neighboursOf(tried.variable)) {
        if (isAssigned(y) || domains_.isWide(y))
            continue;
        const std::vector<int> links = activeLinksOf({y, tried.variable});
        domains_.forEach(y, [&](Value value) {
            const auto isBroken = [&](int link) {
                return check_.isBroken(network_.links()[link], {{y, value}, tried});
            };
            removals += std::ranges::any_of(links, isBroken) ? 1 : 0;
        });
    }
    return removals;
}

} // namespace quarbor
