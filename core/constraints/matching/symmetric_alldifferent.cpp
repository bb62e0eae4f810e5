#include "constraints/matching/channel.h"
#include "filter/descriptor.h"
#include "quantum/quantum_blossoms.h"

namespace quarbor {
namespace {

/// Régin, "The symmetric alldiff constraint" (1999). A solution is a perfect matching in a general graph, and the
/// edge u–v is in one exactly when a maximum matching of the graph without u can leave v unmatched.
///
/// A variable may be able to pair with itself, which no edge can express. The graph then gets a second copy of itself,
/// its mirror image, and each such variable gets an edge to its own copy.
class SymmetricFilter final : public Filter {
public:
    explicit SymmetricFilter(const SymmetricAllDifferent& rule)
        : vars_(rule.vars), size_(countOf(vars_)), areDistinct_(firstRepeated(vars_) == none) {}

    bool run(Pruner& pruner) override {
        if (size_ == 0)
            return true;
        if (!keepPositions(pruner, vars_, size_) || !removeWithoutInverse(pruner, vars_, vars_))
            return false;
        if (pruner.isClassicalAndUnwatched() && isDense(pruner.domains()))
            return true;
        buildGraph(pruner.domains());
        if (Recorder* recorder = pruner.recorder())
            recorder->beginGraph(describe(pruner.model()));
        if (QuantumFiltering* const quantum = pruner.quantum())
            return prune(pruner, QuantumBlossoms(graph_, *quantum, pruner.recorder()));
        return prune(pruner, ClassicalBlossoms{{graph_, pruner.recorder()}, pruner.recorder() == nullptr});
    }

private:
    /// Gives BlossomMatcher the same interface as QuantumBlossoms.
    struct ClassicalBlossoms : BlossomMatcher {
        bool mayEndEarly;

        void decomposeWithout(int vertex) { BlossomMatcher::decomposeWithout(vertex, mayEndEarly); }
        std::optional<OddGroups> witness(int /*vertex*/) const { return oddGroups(); }
    };

    template <class Matcher>
    bool prune(Pruner& pruner, Matcher matcher) const {
        if (!matcher.findPerfectMatching()) {
            pruner.setStage(Stage::Check);
            return pruner.fail([&] { return explain(pruner, matcher.witness(none), none); });
        }
        for (int u = 0; u < size_; ++u)
            if (!keepMatchableEdges(pruner, matcher, u))
                return false;
        return true;
    }

    /// A shortcut that needs no graph. If each open variable can pair with more than half of the open ones, then
    /// without any one pair each still has at least half of the rest. By Dirac's theorem the rest has a Hamiltonian
    /// cycle, and so a perfect matching. Every edge is therefore in a solution.
    bool isDense(const Domains& domains) const {
        Value open = 0;
        Value fewest = size_;
        for (int i = 0; i < size_; ++i) {
            if (domains.contains(vars_[i], i + 1) || domains.isWide(vars_[i]))
                return false;
            if (domains.isFixed(vars_[i])) {
                if (!domains.isFixed(vars_[domains.min(vars_[i]) - 1]))
                    return false;
                continue;
            }
            ++open;
            fewest = std::min(fewest, domains.size(vars_[i]));
        }
        return areDistinct_ && open % 2 == 0 && fewest > open / 2;
    }

    void buildGraph(const Domains& domains) {
        bool mirrored = false;
        for (int i = 0; i < size_; ++i)
            mirrored = mirrored || canPair(domains, vars_, vars_, i, i);
        graph_.reset(mirrored ? 2 * size_ : size_);
        for (int i = 0; i < size_; ++i) {
            domains.forEach(vars_[i], [&](Value partner) {
                const int j = static_cast<int>(partner) - 1;
                if (j < i || !canPair(domains, vars_, vars_, i, j))
                    return;
                graph_.addEdge(i, i == j ? size_ + i : j);
                if (mirrored && i != j)
                    graph_.addEdge(size_ + i, size_ + j);
            });
        }
        graph_.finish();
    }

    /// Removes the edges of u that are in no perfect matching. Edges to earlier vertices have been decided from their
    /// other end.
    template <class Matcher>
    bool keepMatchableEdges(Pruner& pruner, Matcher& matcher, int u) const {
        const auto isUndecided = [&](const Arc& arc) { return arc.to > u && arc.to != matcher.mate(u); };
        if (std::ranges::none_of(graph_.arcs(u), isUndecided))
            return true;
        matcher.decomposeWithout(u);
        pruner.setStage(Stage::Remove);
        for (const Arc& arc : graph_.arcs(u)) {
            if (!isUndecided(arc) || matcher.canBeUnmatched(arc.to))
                continue;
            const int v = arc.to % size_;
            const auto why = [&] { return explain(pruner, matcher.witness(arc.to), u); };
            if (!pruner.remove(vars_[u], v + 1, why) || !pruner.remove(vars_[v], u + 1, why))
                return false;
        }
        return true;
    }

    /// A vertex is named after the value that points to it, if the model names its values, as with the teams of a
    /// tournament. Otherwise it is named after its variable.
    std::string nameOf(const Model& model, int vertex) const {
        const int position = vertex % size_;
        const std::string name = model.valueNames.empty() ? model.variables[vars_[position]].label
                                                          : valueText(model, vars_[position], position + 1);
        return vertex < size_ ? name : name + "′";
    }

    std::string namesOf(const Model& model, const std::vector<int>& vertices) const {
        std::vector<std::string> names;
        names.reserve(vertices.size());
        for (const int vertex : vertices)
            names.push_back(nameOf(model, vertex));
        return listText(names);
    }

    GraphStory describe(const Model& model) const {
        GraphStory story;
        story.shape = GraphStory::Shape::General;
        story.leftCount = size_;
        for (int vertex = 0; vertex < graph_.vertexCount(); ++vertex)
            story.vertices.push_back({nameOf(model, vertex), nameOf(model, vertex), vars_[vertex % size_]});
        for (const auto& [from, to] : graph_.edges())
            story.edges.push_back(
                {from,
                 to,
                 {Literal{vars_[from % size_], (to % size_) + 1}, Literal{vars_[to % size_], (from % size_) + 1}}});
        story.introduction =
            fmt::format("Build the graph of possible pairs, with {}", countText(graph_.edgeCount(), "edge"));
        if (graph_.vertexCount() > size_) {
            story.subtitle = "with a mirror image";
            story.introduction += ". Beside it is a mirror image: whoever is paired with their own copy stays single";
        }
        return story;
    }

    Reason explain(const Pruner& pruner, const std::optional<OddGroups>& proof, int removedVertex) const {
        if (!proof)
            return {Reason::Kind::QuantumSearch, removedVertex == none
                                                     ? "The Grover searches found no augmenting path"
                                                     : "The Grover searches found no way to free that partner"};
        const OddGroups& witness = *proof;
        Reason reason{Reason::Kind::OddGroups, {}};
        std::vector<std::string> groups;
        for (const std::vector<int>& group : witness.groups) {
            const std::string names = namesOf(pruner.model(), group);
            groups.push_back(group.size() == 1 ? names : "{" + names + "}");
            for (const int vertex : group) {
                reason.vertices.push_back(vertex);
                reason.variables.push_back(vars_[vertex % size_]);
                reason.needsDomain(pruner.domains(), vars_[vertex % size_]);
            }
        }
        const std::string barrier = namesOf(pruner.model(), witness.barrier);
        const bool onlySingles = reason.vertices.size() == groups.size();
        const bool isOne = groups.size() == 1;
        const std::string who =
            onlySingles
                ? listText(groups)
                : fmt::format(fmt::runtime(isOne
                                               ? "The group {} has an odd size, and needs a partner from outside. It"
                                               : "The groups {} have odd sizes, and need partners from outside. They"),
                              listText(groups));
        if (witness.barrier.empty())
            reason.because = who + (isOne ? " has" : " have") + " nobody to pair with";
        else if (removedVertex == none)
            reason.because = fmt::format("{} have only {} to pair with", who, barrier);
        else if (isOne)
            reason.because = fmt::format("{} has no partner but {}", who, barrier);
        else
            reason.because = fmt::format("{} need {} between them", who, barrier);
        return reason;
    }

    const Scope& vars_;
    int size_;
    bool areDistinct_;
    Graph graph_;
};

} // namespace

Descriptor describe(KindOf<SymmetricAllDifferent>) {
    using enum Stage;
    return {.read = readVars<SymmetricAllDifferent>,
            .holds = definition<SymmetricAllDifferent>([](auto& c, Valuation of) {
                return of.satisfies(Inverse{c.vars, c.vars});
            }),
            .isBroken = brokenIf<SymmetricAllDifferent>(
                [](auto& c, auto& fixed) { return breaksInverse(c.vars, c.vars, fixed); }),
            .makeFilter = construct<SymmetricAllDifferent, SymmetricFilter>,
            .strength = Descriptor::Strength::Domain,
            .code = {{"remove choices that cannot be mutual", Prepare},
                     {"G ← graph of possible pairs", Build},
                     {"M ← maximum matching of G", Match},
                     {"shrink each odd cycle (blossom)", Shrink, 1},
                     {"if M leaves anyone out: fail", Check},
                     {"for each u: pair up all but u", Classify},
                     {"keep u–v only if v can be left over", Remove, 1}},
            .stages = {{"Graph", {Filter, Prepare, Build}},
                       {"Match", {Match, Check, Certify}},
                       {"Blossoms", {Shrink}, false},
                       {"Decompose", {Classify}, false},
                       {"Remove", {Remove, Wake}}},
            .canBeQuantum = true};
}

} // namespace quarbor
