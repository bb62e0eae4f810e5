#include "constraints/matching/matching_filter.h"

namespace quarbor {
namespace {

/// Beldiceanu, Katriel and Thiel, "Filtering algorithms for the same constraint" (2004), as a matching: each y needs
/// an x of its own whose domain meets its domain. `same` is the case with as many y as x.
class UsedByFilter final : public MatchingFilter {
public:
    explicit UsedByFilter(const Same& rule) : x_(rule.x), y_(rule.y), sizesFit_(x_.size() == y_.size()) {}
    explicit UsedByFilter(const UsedBy& rule) : x_(rule.x), y_(rule.y), sizesFit_(x_.size() >= y_.size()) {}

    bool run(Pruner& pruner) override {
        if (!sizesFit_)
            return pruner.fail([&] {
                return Reason{Reason::Kind::Definition,
                              fmt::format("The lists have {} and {} variables", x_.size(), y_.size())};
            });
        if (y_.empty())
            return true;
        resetGraph(countOf(y_), countOf(x_));
        for (int left = 0; left < countOf(y_); ++left)
            for (int right = countOf(y_); right < bipartite_.graph.vertexCount(); ++right) {
                stopPoint();
                if (pruner.domains().meet(variableAt(left), variableAt(right)))
                    bipartite_.graph.addEdge(left, right);
            }
        const std::optional<Analysis> analysis = analyse(pruner);
        if (!analysis)
            return false;
        isForbidden_.assign(bipartite_.graph.edgeCount(), 0);
        for (const int edge : analysis->parts.forbidden)
            isForbidden_[edge] = 1;
        for (int vertex = 0; vertex < bipartite_.graph.vertexCount(); ++vertex) {
            const bool canStayUnmatched = !bipartite_.isLeft(vertex) && analysis->parts.isSpare[vertex] != 0;
            if (!canStayUnmatched && !keepSharedValues(pruner, *analysis, vertex))
                return false;
        }
        return true;
    }

private:
    VarId variableAt(int vertex) const { return bipartite_.isLeft(vertex) ? y_[vertex] : x_[vertex - countOf(y_)]; }

    /// A variable that must be matched keeps only the values that it shares with a possible partner.
    bool keepSharedValues(Pruner& pruner, const Analysis& analysis, int vertex) const {
        const Domains& domains = pruner.domains();
        const VarId variable = variableAt(vertex);
        if (!domains.isListable(variable))
            return true;
        domains.forEach(variable, [&](Value value) {
            const auto shares = [&](const Arc& arc) {
                return isForbidden_[arc.edge] == 0 && domains.contains(variableAt(arc.to), value);
            };
            if (std::ranges::none_of(bipartite_.graph.arcs(vertex), shares))
                pruner.remove(variable, value, [&] { return explainValue(pruner, analysis, vertex, value); });
        });
        return !domains.isEmpty(variable);
    }

    Reason explainValue(const Pruner& pruner, const Analysis& analysis, int vertex, Value value) const {
        const std::string valueName = pruner.text(variableAt(vertex), value);
        if (!bipartite_.isLeft(vertex)) {
            Reason reason = reasonAround(pruner, analysis, vertex);
            reason.because +=
                fmt::format(". No possible partner of {} can be {}", pruner.label(variableAt(vertex)), valueName);
            return reason;
        }
        // This y loses the value because each x that has it is used up by a Hall set of other y.
        stopPoint(countOf(bipartite_.graph.arcs(vertex)));
        std::vector<int> taken;
        for (const Arc& arc : bipartite_.graph.arcs(vertex)) {
            if (!pruner.domains().contains(variableAt(arc.to), value))
                continue;
            const Reason around = reasonAround(pruner, analysis, arc.to);
            if (around.kind == Reason::Kind::QuantumSearch)
                return around;
            const std::vector<int>& more = around.vertices;
            taken.insert(taken.end(), more.begin(), more.end());
        }
        if (taken.empty()) {
            Reason reason{Reason::Kind::Unsupported,
                          fmt::format("None of {} can be {}", variablesText(pruner.model(), x_), valueName), x_};
            for (const VarId x : x_)
                reason.needsGone(x, {value, value});
            return reason;
        }
        std::ranges::sort(taken);
        taken.erase(std::unique(taken.begin(), taken.end()), taken.end());
        const auto firstRight = std::ranges::lower_bound(taken, countOf(y_));
        Reason reason = explain(pruner, {{taken.begin(), firstRight}, {firstRight, taken.end()}}, false);
        reason.because += ". No other partner can be " + valueName;
        reason.vertices = std::move(taken);
        return reason;
    }

    GraphStory describe(const Pruner& pruner) const override {
        GraphStory story;
        for (int vertex = 0; vertex < bipartite_.graph.vertexCount(); ++vertex)
            story.vertices.push_back(variableVertex(pruner.model(), variableAt(vertex)));
        story.rightNoun = "partner";
        story.introduction = fmt::format(
            "Build the graph, with {}. An edge joins two variables that share a value, and so could be partners",
            countText(bipartite_.graph.edgeCount(), "edge"));
        return story;
    }

    Reason explain(const Pruner& pruner, const HallSet& set, bool deficient) const override {
        Reason reason{deficient ? Reason::Kind::TooFewValues : Reason::Kind::Hall, {}};
        Scope partners;
        for (const int left : set.left)
            reason.variables.push_back(variableAt(left));
        for (const int right : set.right)
            partners.push_back(variableAt(right));
        const bool one = set.left.size() == 1;
        const std::string who = variablesText(pruner.model(), reason.variables);
        const std::string whom = variablesText(pruner.model(), partners);
        if (partners.empty())
            reason.because = who + " shares no value with any partner";
        else if (deficient)
            reason.because = fmt::format("{} have only {} to pair with", who, whom);
        else
            reason.because =
                fmt::format("{} {} {} as {}", who, one ? "needs" : "need", whom, one ? "its partner" : "partners");
        reason.variables.insert(reason.variables.end(), partners.begin(), partners.end());
        // Whether two domains meet depends on both, so the argument may use any of them.
        for (int vertex = 0; vertex < bipartite_.graph.vertexCount(); ++vertex)
            reason.needsDomain(pruner.domains(), variableAt(vertex));
        return reason;
    }

    std::array<Literal, 2> literalsOf(const Edge& /*edge*/) const override { return {}; }

    const Scope& x_;
    const Scope& y_;
    bool sizesFit_;
    std::vector<std::uint8_t> isForbidden_;
};

template <class R>
Descriptor describeTwoLists(auto holds) {
    return asMatching({.read = readTwoLists<R>,
                       .holds = definition<R>(holds),
                       .makeFilter = construct<R, UsedByFilter>,
                       .strength = Descriptor::Strength::Domain,
                       .code = CodeLines{{"check the lengths of x and y", Stage::Prepare}} +
                               matchingCode("G ← pairs y–x that share a value", "mark paths from each free x",
                                            "if some y is unmatched: fail", "remove values that no partner shares")});
}

} // namespace

Descriptor describe(KindOf<Same>) {
    return describeTwoLists<Same>([](auto& c, Valuation of) { return std::ranges::is_permutation(of(c.x), of(c.y)); });
}

Descriptor describe(KindOf<UsedBy>) {
    return describeTwoLists<UsedBy>([](auto& c, Valuation of) {
        const auto isUsed = [&](Value v) { return std::ranges::count(c.y, v, of) <= std::ranges::count(c.x, v, of); };
        return std::ranges::all_of(c.y, isUsed, of);
    });
}

} // namespace quarbor
