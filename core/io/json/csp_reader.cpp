#include "base/limits.h"
#include "constraints/tables/layered_graph.h"
#include "filter/descriptor.h"
#include "io/json/kind_readers.h"
#include "io/text/text.h"

#include <unordered_map>

namespace quarbor {
namespace {

/// Reads a general constraint problem. It knows no kind of constraint itself: each kind's descriptor asks for its own
/// fields through the RuleFields interface, which this class answers from the JSON.
class CspReader final : RuleFields {
public:
    Model read(const JsonField& root) && {
        root.allowKeys({"kind", "name", "description", "variables", "constraints", "minimize", "maximize"});
        for (const JsonField& variable : limitedItems(root["variables"], limits::variables))
            readVariable(variable);
        if (const std::optional<JsonField> constraints = root.find("constraints"))
            for (const JsonField& constraint : limitedItems(*constraints, limits::constraints))
                readConstraint(constraint);
        const std::optional<JsonField> minimize = root.find("minimize");
        const std::optional<JsonField> maximize = root.find("maximize");
        if (minimize && maximize)
            root.fail(R"(give "minimize" or "maximize", not both)");
        if (minimize)
            model_.objective = {variableIn(*minimize), Sense::Minimize};
        if (maximize)
            model_.objective = {variableIn(*maximize), Sense::Maximize};
        return std::move(model_);
    }

private:
    static std::vector<JsonField> limitedItems(const JsonField& list, int limit) {
        std::vector<JsonField> items = list.items();
        if (countOf(items) > limit)
            list.fail(fmt::format("there may be at most {}", groupedText(limit)));
        return items;
    }

    template <class Read>
    static auto readEach(const JsonField& list, ListLength length, Read read) {
        std::vector<std::invoke_result_t<Read, JsonField>> results;
        for (const JsonField& item : length.count == none ? list.items() : list.items(length.count, length.why))
            results.push_back(std::invoke(read, item));
        return results;
    }

    static std::vector<Value> integersIn(const JsonField& list, ListLength length = {}) {
        return readEach(list, length, [](const JsonField& item) { return item.integer(); });
    }

    static ValueSet readDomain(const JsonField& field) {
        if (!field.isObject()) {
            std::vector<Value> values = integersIn(field);
            if (values.empty())
                field.fail("a domain needs at least one value");
            return ValueSet::of(std::move(values));
        }
        field.allowKeys({"min", "max"});
        const Value min = field["min"].integer();
        return ValueSet::range(min, field["max"].integer({min, maxValue}));
    }

    void readVariable(const JsonField& field) {
        field.allowKeys({"name", "domain"});
        const std::string name = field["name"].name();
        if (!idOf_.try_emplace(name, countOf(model_.variables)).second)
            field["name"].fail(fmt::format("there is already a variable {}", inQuotes(name)));
        ValueSet domain = readDomain(field["domain"]);
        listedValues_ += domain.isWide() ? 0 : domain.size();
        if (listedValues_ > limits::totalListedValues)
            field["domain"].fail(
                fmt::format("the domains hold more than {} values in all", groupedText(limits::totalListedValues)));
        model_.addVariable(name, std::move(domain));
    }

    VarId variableIn(const JsonField& field) const {
        const std::string name = field.name();
        if (const auto found = idOf_.find(name); found != idOf_.end())
            return found->second;
        std::vector<std::string_view> known;
        known.reserve(model_.variables.size());
        for (const Variable& other : model_.variables)
            known.emplace_back(other.name);
        field.fail(fmt::format("unknown variable {}{}", inQuotes(name), suggestion(name, known)));
    }

    Operand operandIn(const JsonField& field) const {
        return field.isText() ? Operand{variableIn(field)} : Operand{none, field.integer()};
    }

    void readConstraint(const JsonField& field) {
        std::vector<std::string_view> types;
        for (const Descriptor& descriptor : descriptors())
            if (descriptor.read != nullptr)
                types.push_back(descriptor.name);
        const std::string_view type = types[field["type"].choice(types, "constraint type")];
        constraint_ = &field;
        Rule rule = std::ranges::find(descriptors(), type, &Descriptor::name)->read(*this);
        const std::optional<JsonField> name = field.find("name");
        model_.addConstraint(std::move(rule), name ? name->name() : "");
    }

    JsonField at(std::string_view key) const { return (*constraint_)[key]; }

    void allow(const std::vector<std::string_view>& keys) override {
        std::vector<std::string_view> all{"type", "name"};
        all.insert(all.end(), keys.begin(), keys.end());
        constraint_->allowKeys(all);
    }

    /// Refuses a constraint whose variable-value graph could have too many edges, and otherwise returns `vars`.
    Scope limitGraph(std::string_view key, Scope vars, Value partners) override {
        Value edges = 0;
        for (const VarId x : vars)
            edges += partners != none ? partners
                                      : std::min(model_.variables[x].domain.size(), std::max<Value>(64, countOf(vars)));
        if (edges > limits::graphEdges)
            at(key).fail(fmt::format("this constraint's graph could have {} edges; the limit is {}", groupedText(edges),
                                     groupedText(limits::graphEdges)));
        return vars;
    }

    VarId variable(std::string_view key) override { return variableIn(at(key)); }
    Operand operand(std::string_view key) override { return operandIn(at(key)); }
    Value integer(std::string_view key) override { return at(key).integer(); }
    std::vector<Value> integers(std::string_view key, ListLength length) override {
        return integersIn(at(key), length);
    }
    Scope variables(std::string_view key, ListLength length) override {
        return readEach(at(key), length, [&](const JsonField& item) { return variableIn(item); });
    }
    std::vector<Operand> operands(std::string_view key) override {
        return readEach(at(key), {}, [&](const JsonField& item) { return operandIn(item); });
    }
    std::vector<Operand> places(std::string_view key, ListLength length) override {
        return readEach(at(key), length, [&](const JsonField& item) { return operandIn(item); });
    }
    std::vector<Operand> amounts(std::string_view key, ListLength length) override {
        return readEach(at(key), length, [&](const JsonField& item) {
            return item.isText() ? operandIn(item) : Operand{none, item.integer({0, maxValue})};
        });
    }
    std::vector<Value> weights(std::string_view key, ListLength length) override {
        Value total = 0;
        return readEach(at(key), length, [&](const JsonField& item) {
            const Value weight = item.integer({0, maxValue});
            total += weight;
            if (total > maxValue)
                at(key).fail(fmt::format("the weights may add up to at most {}", groupedText(maxValue)));
            return weight;
        });
    }
    bool flag(std::string_view key, bool ifMissing) override {
        const std::optional<JsonField> given = constraint_->find(key);
        return given ? given->boolean() : ifMissing;
    }
    std::vector<Interval> countRanges(std::string_view key, ListLength length) override {
        return readEach(at(key), length, &JsonField::countRange);
    }
    Tuples rows(std::string_view key, const Scope& columns) override {
        const ListLength length{countOf(columns), "one for each variable"};
        return readEach(at(key), {}, [&](const JsonField& row) { return integersIn(row, length); });
    }
    Automaton automaton(int length) override {
        const std::vector<JsonField> rows = at("transitions").items();
        if (rows.empty() || rows.front().items().empty())
            at("transitions").fail("an automaton needs at least one state and one symbol");
        Automaton made{countOf(rows), 1, countOf(rows.front().items()), {}, 1, {}};
        const auto stateIn = [&](const JsonField& field, Value least) {
            return static_cast<int>(field.integer({least, made.stateCount}));
        };
        for (const JsonField& row : rows)
            for (const JsonField& next : row.items(made.symbolCount, "one for each symbol"))
                made.next.push_back(stateIn(next, 0));
        made.start = stateIn(at("start"), 1);
        made.accepting = readEach(at("accepting"), {}, [&](const JsonField& item) { return stateIn(item, 1); });
        std::ranges::sort(made.accepting);
        if (!LayeredGraph::fits(made, length))
            at("transitions").fail(LayeredGraph::limitText());
        return made;
    }
    int choice(std::string_view key, const std::vector<std::string_view>& words, std::string_view noun) override {
        return at(key).choice(words, noun);
    }

    /// The constraint that is being read.
    const JsonField* constraint_ = nullptr;
    Model model_;
    std::unordered_map<std::string, VarId> idOf_;
    Value listedValues_ = 0;
};

} // namespace

Model readCsp(const JsonField& root) {
    return CspReader().read(root);
}

} // namespace quarbor
