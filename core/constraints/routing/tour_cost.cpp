#include "constraints/routing/cost_filter.h"
#include "graph/one_tree.h"

namespace quarbor {
namespace {

// The rounds of subgradient steps. The first run starts without prices and needs many, and later runs only adjust them.
constexpr int mostFirstRunRounds = 1000;
constexpr int laterRunRounds = 30;
/// Limits the rounds of the first run times the square of the number of cities, so that it takes about a second at
/// most.
constexpr int mostFirstRunWork = 200'000'000;

/// The Held–Karp bound, with the reduced-cost filtering of Benchimol et al. (2012).
/// The prices are notes of the domains, so a child starts from its parent's and replay gives the same bound.
class TourCostFilter final : public CostFilter {
public:
    TourCostFilter(const TourCost& rule, Domains& domains)
        : CostFilter(rule.next, rule.total, "Held–Karp"), distance_(*rule.distance), size_(countOf(rule.next)),
          oneTree_(distance_), pricesNote_(domains.addNotes(oneTree_.prices.size())),
          lastArcCountNote_(domains.addNotes(1)), lastCeilingNote_(domains.addNotes(1)) {}

    /// Suggests extending the path that is fixed from the first city. A 1-tree does not say in which direction an edge
    /// is used, but along that path the direction is known.
    VarId suggestVariable(const Domains& domains) override {
        int city = 0;
        for (int length = 0; length < size_ && domains.isFixed(vars_[city]); ++length)
            city = static_cast<int>(domains.min(vars_[city])) - 1;
        return domains.isFixed(vars_[city]) ? none : vars_[city];
    }

    std::optional<Value> suggestValue(const Domains& domains, VarId variable) override {
        const auto from = static_cast<int>(std::ranges::find(vars_, variable) - vars_.begin());
        if (from == size_)
            return std::nullopt;
        loadPrices(domains);
        return std::ranges::min(domains.values(variable), {},
                                [&](Value to) { return oneTree_.pricedCost(from, static_cast<int>(to) - 1); });
    }

private:
    void loadPrices(const Domains& domains) {
        for (std::size_t i = 0; i < oneTree_.prices.size(); ++i)
            oneTree_.prices[i] = domains.note(pricesNote_ + i);
    }

    Value exactCost(const Domains& domains) const override {
        Value total = 0;
        for (int city = 0; city < size_; ++city)
            total += distance_(city, static_cast<int>(domains.min(vars_[city])) - 1);
        return total;
    }

    /// Tells the 1-tree which arcs are forbidden, possible and required, and returns how many are not forbidden.
    int loadArcs(const Domains& domains) {
        using enum OneTreeBound::Use;
        oneTree_.use = SquareMatrix(size_, Forbidden);
        int count = 0;
        for (int from = 0; from < size_; ++from) {
            domains.forEach(vars_[from], [&](Value to) {
                oneTree_.use(from, static_cast<int>(to) - 1) = domains.isFixed(vars_[from]) ? Required : Possible;
                ++count;
            });
        }
        return count;
    }

    bool filterByBound(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        const Value ceiling = domains.max(total_);
        const int arcCount = loadArcs(domains);
        // Run again only if an arc has gone or the allowed total has fallen. Otherwise each run could raise the bound a
        // little and wake the filter once more, for a very long time.
        if (size_ < 3 || (domains.note(lastArcCountNote_) == arcCount &&
                          domains.note(lastCeilingNote_) == static_cast<double>(ceiling)))
            return true;
        const bool isFirstRun = domains.note(lastArcCountNote_) == 0;
        domains.setNote(lastArcCountNote_, arcCount);
        domains.setNote(lastCeilingNote_, static_cast<double>(ceiling));

        loadPrices(domains);
        const int rounds = isFirstRun
                               ? std::clamp(mostFirstRunWork / (size_ * size_), laterRunRounds, mostFirstRunRounds)
                               : laterRunRounds;
        if (!oneTree_.improve(ceiling, rounds, isFirstRun ? 2.0 : 1.0))
            return failRelaxation(pruner, "The edges that are left no longer connect all the cities");
        for (std::size_t i = 0; i < oneTree_.prices.size(); ++i)
            domains.setNote(pricesNote_ + i, oneTree_.prices[i]);
        if (Recorder* recorder = pruner.recorder())
            narrate(*recorder);
        return raiseTotal(pruner, oneTree_.bound()) && removeCostlyArcs(pruner);
    }

    bool removeCostlyArcs(Pruner& pruner) const {
        const CostMatrix bounds = oneTree_.boundsWithArc();
        for (int from = 0; from < size_; ++from)
            for (int to = 0; to < size_; ++to)
                if (!removeIfTooCostly(pruner, {vars_[from], to + 1}, bounds(from, to)))
                    return false;
        return true;
    }

    void narrate(Recorder& recorder) const {
        GraphStory story;
        story.shape = GraphStory::Shape::Tour;
        story.leftCount = size_;
        story.subtitle = "1-tree with tolls";
        story.introduction = "Look for the cheapest 1-tree: edges that connect all the cities, with one cycle through "
                             "city 1. An edge costs its length plus a toll for each end";
        for (int city = 0; city < size_; ++city)
            story.vertices.push_back({std::to_string(city + 1), fmt::format("city {}", city + 1), vars_[city]});
        // The event's number is the bound. A lower bound stays true if it is cut down to fit, and 0 is not told.
        GraphEvent cheapest{
            .kind = GraphEvent::Kind::Relaxed,
            .number = static_cast<int>(std::clamp<Value>(oneTree_.bound(), 0, std::numeric_limits<int>::max()))};
        for (const auto& [from, to] : oneTree_.arcs()) {
            cheapest.edges.push_back(countOf(story.edges));
            story.edges.push_back({from, to});
        }
        recorder.beginGraph(std::move(story));
        recorder.see(std::move(cheapest));
    }

    const CostMatrix& distance_;
    int size_;
    OneTreeBound oneTree_;
    /// The places of this filter's notes in the domains.
    std::size_t pricesNote_, lastArcCountNote_, lastCeilingNote_;
};

} // namespace

Descriptor describe(KindOf<TourCost>) {
    const auto isLength = definition<TourCost>([](auto& c, Valuation of) {
        return of.satisfies(Circuit{c.next}) && of.satisfies(AssignmentCost{c.next, c.distance, c.total});
    });
    return describeCostBound(isLength, construct<TourCost, TourCostFilter>, "adjust the toll on each city",
                             "B ← cheapest 1-tree − the tolls");
}

} // namespace quarbor
