#include "constraints/cardinality/gcc_subsets.h"
#include "constraints/cardinality/value_flow.h"
#include "constraints/matching/matching_filter.h"
#include "constraints/operands.h"

#include <map>

namespace quarbor {
namespace {

/// The filter of `gcc`, after Quimper et al., "Improved algorithms for the global cardinality constraint" (2004). It is
/// domain consistent.
///
/// The first pass matches every variable to a value, where a value has room for as many variables as its upper bound.
/// The second swaps the sides, and matches every value to as many variables as its lower bound. Each pass removes the
/// edges that belong to no such matching. The paper shows that the two passes together leave only values that have
/// support under both kinds of bound at once. All the values that the rule does not list share one vertex.
///
/// A classical run that records no story uses SubsetGcc or ValueFlow instead, which reach the same domains faster.
class GccFilter final : public MatchingFilter {
public:
    GccFilter(const Gcc& rule, const Domains& domains) : vars_(rule.vars) {
        // A value that is listed more than once must satisfy all of its bounds.
        std::map<Value, Interval> merged;
        for (const auto& [value, times] : rule.counts) {
            Interval& known = merged.try_emplace(value, times).first->second;
            known = {std::max(known.min, times.min), std::min(known.max, times.max)};
        }
        for (const auto& [value, times] : merged) {
            values_.push_back(value);
            times_.push_back(times);
        }
        prepareFlow(domains);
        if (!flow_ || countOf(values_) <= mostValuesForSubsets)
            subsets_ = SubsetGcc::create(vars_, values_, times_, domains);
    }

    CostClass costClass() const override { return subsets_ ? CostClass::Linear : CostClass::Quadratic; }

    bool run(Pruner& pruner) override {
        for (int place = 0; place < countOf(values_); ++place)
            if (times_[place].min > times_[place].max)
                return pruner.fail([&] {
                    return Reason{Reason::Kind::Definition,
                                  fmt::format("The bounds on {} contradict each other", valueName(pruner, place))};
                });
        if (subsets_ && pruner.isClassicalAndUnwatched())
            return subsets_->run(pruner.rawDomains());
        if (flow_ && pruner.isClassicalAndUnwatched()) {
            rows_->read(pruner.domains());
            return flow_->filter(pruner.rawDomains());
        }
        return runPass(pruner, Pass::Upper) && runPass(pruner, Pass::Lower);
    }

private:
    /// With more listed values than this, the flow is faster than trying every set of values.
    static constexpr int mostValuesForSubsets = 4;

    enum class Pass : std::uint8_t { Upper, Lower };

    /// The flow is not used with a repeated or a wide variable, because one run of it might then leave other domains
    /// than one run of the matchings, and search would disagree with replay.
    void prepareFlow(const Domains& domains) {
        if (countOf(values_) > ValueFlow::mostValues || firstRepeated(vars_) != none ||
            std::ranges::any_of(vars_, [&](VarId x) { return domains.isWide(x); }))
            return;
        std::vector<Operand> entries;
        for (const VarId x : vars_)
            entries.push_back({x});
        rows_ = std::make_unique<ValueRows>(std::move(entries), values_);
        flow_ = std::make_unique<ValueFlow>(*rows_);
        for (int place = 0; place < countOf(values_); ++place)
            flow_->setBounds(place, times_[place]);
    }

    // A position is an index into the scope, and a place is an index into `values_`. The side that must be matched in
    // full comes first among the vertices: the variables in the upper pass, and the values in the lower one.
    bool isUnlisted(int place) const { return place == countOf(values_); }
    int variableVertexOf(int position) const { return pass_ == Pass::Upper ? position : valueCount_ + position; }
    int valueVertexOf(int place) const { return pass_ == Pass::Upper ? countOf(vars_) + place : place; }
    VarId variableAt(int vertex) const { return vars_[vertex - variableVertexOf(0)]; }
    int placeAt(int vertex) const { return vertex - valueVertexOf(0); }

    bool runPass(Pruner& pruner, Pass pass) {
        const auto isRestrictive = [&](Interval times) {
            return pass == Pass::Upper ? times.max < countOf(vars_) : times.min > 0;
        };
        if (std::ranges::none_of(times_, isRestrictive))
            return true;
        pass_ = pass;
        buildGraph(pruner.domains());
        return prune(pruner);
    }

    void buildGraph(const Domains& domains) {
        edges_.clear();
        valueCount_ = countOf(values_);
        for (int position = 0; position < countOf(vars_); ++position) {
            stopPoint(countOf(values_));
            const std::size_t before = edges_.size();
            for (int place = 0; place < countOf(values_); ++place)
                if (domains.contains(vars_[position], values_[place]))
                    edges_.emplace_back(position, place);
            if (static_cast<Value>(edges_.size() - before) < domains.size(vars_[position])) {
                edges_.emplace_back(position, countOf(values_));
                valueCount_ = countOf(values_) + 1;
            }
        }
        const bool upper = pass_ == Pass::Upper;
        resetGraph(upper ? countOf(vars_) : valueCount_, upper ? valueCount_ : countOf(vars_));
        for (int place = 0; place < valueCount_; ++place) {
            const Interval times = isUnlisted(place) ? Interval{0, countOf(vars_)} : times_[place];
            const Value bound = upper ? times.max : times.min;
            bipartite_.capacity[valueVertexOf(place)] = static_cast<int>(std::min<Value>(bound, countOf(vars_) + 1));
        }
        for (const auto& [position, place] : edges_) {
            const auto [left, right] = std::minmax({variableVertexOf(position), valueVertexOf(place)});
            bipartite_.graph.addEdge(left, right);
        }
    }

    std::array<Literal, 2> literalsOf(const Edge& edge) const override {
        const int place = placeAt(pass_ == Pass::Upper ? edge.to : edge.from);
        if (isUnlisted(place))
            return {};
        return {Literal{variableAt(pass_ == Pass::Upper ? edge.from : edge.to), values_[place]}};
    }

    bool forbid(Pruner& pruner, const Edge& edge, const std::function<Reason()>& why) override {
        if (pass_ == Pass::Lower && isUnlisted(placeAt(edge.from)))
            return pruner.keepOnly(variableAt(edge.to), values_, why);
        return MatchingFilter::forbid(pruner, edge, why);
    }

    std::string valueName(const Pruner& pruner, int place) const {
        return vars_.empty() ? std::to_string(values_[place]) : pruner.text(vars_.front(), values_[place]);
    }

    /// The model's own word for the unlisted values, if it has one.
    std::string unlistedName(const Pruner& pruner) const {
        const auto* roster = std::get_if<Roster>(&pruner.model().family);
        if (roster == nullptr)
            return "other";
        return values_.front() == 0 ? "work" : "off";
    }

    GraphStory describe(const Pruner& pruner) const override {
        GraphStory story;
        story.vertices.resize(bipartite_.graph.vertexCount());
        for (int position = 0; position < countOf(vars_); ++position)
            story.vertices[variableVertexOf(position)] = variableVertex(pruner.model(), vars_[position]);
        for (int place = 0; place < valueCount_; ++place) {
            StoryVertex& vertex = story.vertices[valueVertexOf(place)];
            if (isUnlisted(place))
                vertex = {unlistedName(pruner), "“" + unlistedName(pruner) + "”"};
            else if (vars_.empty())
                vertex = {valueName(pruner, place), "value " + valueName(pruner, place)};
            else
                vertex = valueVertex(pruner.model(), vars_.front(), values_[place]);
        }
        story.hasCapacities = true;
        story.subtitle = "upper bounds";
        story.introduction =
            "Upper bounds: match each variable with a value. No value may be matched more often than it may occur";
        if (pass_ == Pass::Lower) {
            story.valuesFirst = true;
            std::swap(story.leftNoun, story.rightNoun);
            story.subtitle = "lower bounds";
            story.introduction = "Lower bounds: match each value with variables, as often as it must occur";
        }
        return story;
    }

    /// Words a Hall set. In the upper pass that is variables that use up all the room of their values. In the lower
    /// pass it is values that need all the variables that can take them. If it is `deficient`, even that is not enough.
    Reason explain(const Pruner& pruner, const HallSet& set, bool deficient) const override {
        const bool upper = pass_ == Pass::Upper;
        Reason reason;
        std::vector<std::string> names;
        Value total = 0;
        for (const int vertex : upper ? set.left : set.right)
            reason.variables.push_back(variableAt(vertex));
        for (const int vertex : upper ? set.right : set.left) {
            const int place = placeAt(vertex);
            reason.values.push_back(values_[place]);
            names.push_back(valueName(pruner, place));
            total = std::min(total + (upper ? times_[place].max : times_[place].min), maxValue);
        }
        const bool isOne = names.size() == 1;
        const std::string amount = timesText(total) + (isOne ? "" : " in all");
        reason.because = (isOne ? "The value " : "The values ") + listText(names);
        if (upper) {
            reason.because += total == 0 ? " may not occur" : " may occur at most " + amount;
            explainUpper(pruner, reason, deficient);
        } else {
            reason.because += " must occur at least " + amount;
            explainLower(pruner, reason, deficient);
        }
        return reason;
    }

    static void explainUpper(const Pruner& pruner, Reason& reason, bool deficient) {
        reason.kind = deficient ? Reason::Kind::TooFewValues : Reason::Kind::Hall;
        const bool one = reason.variables.size() == 1;
        const std::string who = variablesText(pruner.model(), reason.variables);
        if (deficient)
            reason.because += fmt::format(". But {} {} no other choice", who, one ? "has" : "have");
        else if (!reason.variables.empty())
            reason.because += fmt::format(". That is used up by {}", who);
        for (const VarId x : reason.variables)
            reason.needsWithin(x, reason.values);
    }

    void explainLower(const Pruner& pruner, Reason& reason, bool deficient) const {
        reason.kind = deficient ? Reason::Kind::TooFewVariables : Reason::Kind::Demand;
        const std::string who =
            reason.variables.empty() ? "no variable" : "only " + variablesText(pruner.model(), reason.variables);
        reason.because += fmt::format(", {} {} can take {}", deficient ? "but" : "and", who,
                                      reason.values.size() == 1 ? "it" : "them");
        for (const VarId x : vars_)
            if (std::ranges::find(reason.variables, x) == reason.variables.end())
                for (const Value value : reason.values)
                    reason.needsGone(x, {value, value});
    }

    const Scope& vars_;
    /// The listed values in rising order, and how often each may occur.
    std::vector<Value> values_;
    std::vector<Interval> times_;
    std::optional<SubsetGcc> subsets_;
    std::unique_ptr<ValueRows> rows_;
    std::unique_ptr<ValueFlow> flow_;
    Pass pass_ = Pass::Upper;
    /// The listed values, and one more if any variable can take an unlisted one.
    int valueCount_ = 0;
    /// Pairs of a position in the scope and a place in values_.
    std::vector<std::pair<int, int>> edges_;
};

Rule readGcc(RuleFields& fields) {
    fields.allow({"vars", "values", "bounds"});
    const std::vector<Value> values = fields.integers("values", {});
    const std::vector<Interval> bounds = fields.countRanges("bounds", {countOf(values), "one for each value"});
    Gcc gcc{fields.limitGraph("vars", fields.variables("vars", {}), countOf(values) + 1), {}};
    for (std::size_t i = 0; i < values.size(); ++i)
        gcc.counts.push_back({values[i], bounds[i]});
    return gcc;
}

/// Whether the fixed variables break the constraint already: too many have taken some value, or too few can still take
/// it.
bool missesACount(const Rule& rule, const FixedValues& fixed) {
    const auto& gcc = std::get<Gcc>(rule);
    return std::ranges::any_of(gcc.counts, [&](const Cardinality& each) {
        return std::ranges::count(gcc.vars, std::optional(each.value), fixed) > each.times.max ||
               std::ranges::count_if(gcc.vars, [&](VarId x) { return fixed(x).value_or(each.value) == each.value; }) <
                   each.times.min;
    });
}

} // namespace

Descriptor describe(KindOf<Gcc>) {
    const auto holds = definition<Gcc>([](auto& c, Valuation of) {
        return std::ranges::all_of(
            c.counts, [&](auto& each) { return each.times.contains(std::ranges::count(c.vars, each.value, of)); });
    });
    const CodeLines passes{{"for the upper, then the lower bounds:", Stage::Prepare}};
    return asMatching(
        {.read = readGcc,
         .holds = holds,
         .isBroken = missesACount,
         .makeFilter = construct<Gcc, GccFilter>,
         .strength = Descriptor::Strength::Domain,
         .code = passes + matchingCode("G ← value graph with upper bounds", "mark paths from values with room"),
         .valuesFirstCode = passes + matchingCode("G ← value graph with lower bounds", "mark paths from free variables",
                                                  "if a value gets too few: fail")});
}

} // namespace quarbor
