#include "network/network_graph.h"

#include <numeric>

namespace quarbor {
namespace {

/// Whether each `alldifferent` is drawn as an edge for each pair of its variables. That shows its arcs, but only a few
/// such edges can be told apart.
bool drawsEachPair(const Network& network, Inference inference) {
    constexpr std::size_t mostPairs = 70;
    std::set<NetworkArc> pairs;
    for (const Network::Link& link : network.links())
        for (std::size_t a = 0; a < link.members.size() && link.members.size() > 2; ++a)
            for (std::size_t b = 0; b < a && pairs.size() <= mostPairs; ++b)
                pairs.insert({link.variables[a], link.variables[b]});
    return revisesArcs(inference) && pairs.size() <= mostPairs;
}

} // namespace

NetworkGraph::NetworkGraph(const Model& model, const SearchOptions& options)
    : network_(model, options), jointsOn_(model.variables.size()), jointsOf_(model.constraints.size()) {
    std::map<Scope, int> numberOf;
    const auto add = [&](const Scope& variables, int link) {
        const auto [entry, isNew] = numberOf.emplace(variables, countOf(joints_));
        if (isNew) {
            joints_.push_back({variables, {}});
            boxCount_ += joints_.back().isEdge() ? 0 : 1;
            for (const VarId x : variables)
                jointsOn_[x].push_back(entry->second);
        }
        joints_[entry->second].links.push_back(link);
    };
    const bool splitsIntoPairs = drawsEachPair(network_, options.inference);
    for (int number = 0; number < countOf(network_.links()); ++number) {
        const Network::Link& link = network_.links()[number];
        if (splitsIntoPairs && !link.members.empty()) {
            for (int b = 0; b < countOf(link.variables); ++b)
                for (int a = 0; a < b; ++a)
                    add({link.variables[a], link.variables[b]}, number);
        } else if (!link.variables.empty()) {
            add(link.variables, number);
        }
    }
    findJointsOfConstraints();
}

void NetworkGraph::findJointsOfConstraints() {
    const auto note = [this](ConstraintId constraint, int joint) {
        if (std::vector<int>& joints = jointsOf_[constraint]; joints.empty() || joints.back() != joint)
            joints.push_back(joint);
    };
    for (int joint = 0; joint < countOf(joints_); ++joint) {
        for (const int number : joints_[joint].links) {
            const Network::Link& link = network_.links()[number];
            note(link.constraint, joint);
            for (const Network::Definition& definition : link.definitions)
                note(definition.constraint, joint);
            for (const ConstraintId constraint : link.searched)
                note(constraint, joint);
        }
    }
}

std::shared_ptr<const NetworkGraph> NetworkGraph::of(const std::shared_ptr<const Model>& model,
                                                     const SearchOptions& options) {
    static thread_local std::weak_ptr<const Model> lastModel;
    static thread_local SearchOptions lastOptions;
    static thread_local std::shared_ptr<const NetworkGraph> last;
    const SearchOptions relevant{.disabled = options.disabled, .inference = options.inference};
    if (lastModel.lock() != model || lastOptions != relevant) {
        last = std::make_shared<NetworkGraph>(*model, relevant);
        lastModel = model;
        lastOptions = relevant;
    }
    return last;
}

int NetworkGraph::jointOf(NetworkArc arc, ConstraintId constraint) const {
    int found = none;
    for (const int number : jointsOn_[arc.from]) {
        const Joint& joint = joints_[number];
        if (arc.to == none ? joint.variables.size() > 1 : !joint.has(arc.to))
            continue;
        if (joint.isEdge())
            return number;
        if (found == none || (constraint != none && std::ranges::binary_search(jointsOf_[constraint], number)))
            found = number;
    }
    return found;
}

bool NetworkGraph::isLarge() const {
    constexpr int mostOfEach = 64;
    return countOf(network_.variables()) > mostOfEach || boxCount_ > mostOfEach;
}

NetworkPart NetworkGraph::whole() const {
    NetworkPart part{network_.variables(), std::vector<int>(joints_.size())};
    std::iota(part.joints.begin(), part.joints.end(), 0);
    return part;
}

NetworkPart NetworkGraph::around(const Scope& centre, const std::vector<int>& joints, int mostVariables) const {
    constexpr std::size_t mostBoxes = 8;
    std::set<VarId> variables;
    std::set<int> shown;
    Scope inOrder;
    const auto take = [&](const Scope& more) {
        for (auto x = more.begin(); x != more.end() && countOf(variables) < mostVariables; ++x)
            if (variables.insert(*x).second)
                inOrder.push_back(*x);
    };
    const auto follow = [&](const std::vector<int>& numbers) {
        for (const int number : numbers) {
            const bool isBox = !joints_[number].isEdge();
            if (countOf(variables) == mostVariables || (isBox && shown.size() == mostBoxes))
                continue;
            take(joints_[number].variables);
            if (isBox)
                shown.insert(number);
        }
    };
    take(centre);
    follow(joints);
    // The list grows while it is read, as in a breadth-first search.
    for (int next = 0; next < countOf(inOrder); ++next)
        follow(jointsOn_[inOrder[next]]);
    const auto isShown = [&](VarId x) { return variables.contains(x); };
    for (const VarId x : variables)
        for (const int number : jointsOn_[x])
            if (joints_[number].isEdge() && std::ranges::all_of(joints_[number].variables, isShown))
                shown.insert(number);
    return {{variables.begin(), variables.end()}, {shown.begin(), shown.end()}};
}

} // namespace quarbor
