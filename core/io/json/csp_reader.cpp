#include "base/limits.h"
#include "constraints/tables/layered_graph.h"
#include "filter/descriptor.h"
#include "io/input_error.h"
#include "io/json/expression_rule.h"
#include "io/json/expression_text.h"
#include "io/json/kind_readers.h"
#include "io/text/text.h"
#include "zinc/phrase.h"

#include <unordered_map>

namespace quarbor {
namespace {

/// Reads a general constraint problem. It knows no kind of constraint itself: each kind's descriptor asks for its own
/// fields through the RuleFields interface, which this class answers from the JSON.
class CspReader final : RuleFields {
public:
    Model read(const JsonField& root) {
        root.allowKeys({"kind", "name", "description", "variables", "constraints", "minimize", "maximize"});
        for (const JsonField& variable : limitedItems(root["variables"], limits::variables))
            readVariable(variable);
        if (const std::optional<JsonField> constraints = root.find("constraints"))
            for (const JsonField& constraint : limitedItems(*constraints, limits::constraints))
                readOrNoteFault(constraint);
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

    CheckedCsp check(const JsonField& root) {
        faults_.emplace();
        expressions_.checkOnly();
        Model model = read(root);
        return {std::move(model), std::move(*faults_)};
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

    static bool listsNames(const JsonField& domain) {
        return domain.isList() && std::ranges::any_of(domain.items(), &JsonField::isText);
    }

    /// Names are numbered from 1 in the order of their first mention, so a name is one value throughout the model.
    Value declareName(const JsonField& field) {
        if (!field.isText())
            field.fail("a domain lists either names or numbers; in quotes, a number counts as a name");
        const auto [entry, isNew] = valueOf_.try_emplace(field.name(), countOf(*valueNames_));
        if (isNew)
            valueNames_->push_back(entry->first);
        if (countOf(valueOf_) > limits::listedValues)
            field.fail(fmt::format("a model may have at most {} named values", groupedText(limits::listedValues)));
        return entry->second;
    }

    ValueSet readDomain(const JsonField& field) {
        if (!field.isObject()) {
            std::vector<Value> values =
                listsNames(field) ? readEach(field, {}, [&](const JsonField& item) { return declareName(item); })
                                  : integersIn(field);
            if (values.empty())
                field.fail("a domain needs at least one value");
            return ValueSet::of(std::move(values));
        }
        field.allowKeys({"min", "max"});
        const Value min = field["min"].integer();
        return ValueSet::range(min, field["max"].integer({min, maxValue}));
    }

    static Spot spotIn(const JsonField& field) {
        const std::vector<JsonField> pair = field.items(2, "x and y");
        return {pair[0].number(-farthestSpot, farthestSpot), pair[1].number(-farthestSpot, farthestSpot)};
    }

    void readVariable(const JsonField& field) {
        field.allowKeys({"name", "domain", "at", "outline"});
        const std::string name = field["name"].name();
        if (!idOf_.try_emplace(name, countOf(model_.variables)).second)
            field["name"].fail(fmt::format("there is already a variable {}", inQuotes(name)));
        ValueSet domain = readDomain(field["domain"]);
        listedValues_ += domain.isWide() ? 0 : domain.size();
        if (listedValues_ > limits::totalListedValues)
            field["domain"].fail(
                fmt::format("the domains hold more than {} values in all", groupedText(limits::totalListedValues)));
        const VarId x = model_.addVariable(name, std::move(domain));
        if (listsNames(field["domain"]))
            model_.variables[x].valueNames = valueNames_;
        if (const std::optional<JsonField> place = field.find("at"))
            model_.spots[x] = spotIn(*place);
        if (const std::optional<JsonField> outline = field.find("outline")) {
            model_.outlines[x] = readEach(*outline, {}, spotIn);
            if (model_.outlines[x].size() < 3)
                outline->fail("an outline needs at least three corners");
        }
    }

    bool takesNames(VarId x) const { return model_.variables[x].valueNames != nullptr; }

    /// A number, or the name of a value.
    Value valueIn(const JsonField& field) const {
        if (!field.isText() || valueOf_.empty())
            return field.integer();
        const std::string name = field.name();
        if (const auto found = valueOf_.find(name); found != valueOf_.end())
            return found->second;
        field.fail(fmt::format("no domain has the value {}{}", inQuotes(name),
                               suggestion(name, {valueNames_->begin() + 1, valueNames_->end()})));
    }

    /// A value for x, which must be a name if x takes names, and a number if it does not.
    Value valueFor(VarId x, const JsonField& field) const {
        const Variable& variable = model_.variables[x];
        if (takesNames(x) && !field.isText())
            field.fail(fmt::format("the values of {} are names, such as {}", variable.name,
                                   inQuotes((*valueNames_)[variable.domain.min()])));
        return takesNames(x) ? valueIn(field) : field.integer();
    }

    /// Notes an entry that its constraint compares with the others. The solver holds a name as a number, so without
    /// this check the first name would silently be equal to 1.
    void noteCompared(const JsonField& field, VarId x) {
        const bool isNamed = x == none ? field.isText() : takesNames(x);
        if (comparesNames_.value_or(isNamed) != isNamed && !mayMixNamesAndNumbers_)
            field.fail("this constraint would compare names with numbers; a table can relate the two");
        comparesNames_ = isNamed;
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
        if (!field.isText())
            return {none, field.integer()};
        const std::string name = field.name();
        if (idOf_.contains(name) || valueOf_.empty())
            return {variableIn(field)};
        if (!valueOf_.contains(name)) {
            std::vector<std::string_view> known(valueNames_->begin() + 1, valueNames_->end());
            for (const Variable& other : model_.variables)
                known.emplace_back(other.name);
            field.fail(fmt::format("unknown variable or value {}{}", inQuotes(name), suggestion(name, known)));
        }
        return {none, valueIn(field)};
    }

    Operand operandUnder(std::string_view key, const JsonField& field) {
        const Operand read = operandIn(field);
        const bool isAmount = key == "count" || key == "counts" || key == "capacity";
        if (!isAmount)
            noteCompared(field, read.variable);
        return read;
    }

    void readOrNoteFault(const JsonField& field) {
        if (!faults_) {
            readConstraint(field);
            return;
        }
        faults_->emplace_back();
        try {
            readConstraint(field);
        } catch (const InputError& error) {
            faults_->back() = error.what();
        }
    }

    /// Unless it has a name, sentences call it by its own text.
    void readExpression(const JsonField& field) {
        field.allowKeys({"type", "name", "text"});
        Rule rule = expressions_.compile(field["text"]);
        const std::optional<JsonField> name = field.find("name");
        const std::string shown = shownExpression(QString::fromStdString(field["text"].text())).toStdString();
        model_.addConstraint(std::move(rule), name ? name->name() : zinc::shortenedProse(shown, limits::nameLength));
    }

    void readConstraint(const JsonField& field) {
        constexpr std::string_view expression = "expression";
        std::vector<std::string_view> types{expression};
        for (const Descriptor& descriptor : descriptors())
            if (descriptor.read != nullptr)
                types.push_back(descriptor.name);
        const std::string_view type = types[field["type"].choice(types, "constraint type")];
        if (type == expression) {
            readExpression(field);
            return;
        }
        constraint_ = &field;
        comparesNames_.reset();
        mayMixNamesAndNumbers_ = type == Table::name || type == Linear::name || type == Inverse::name;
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
            at(key).fail(
                fmt::format("this constraint is too large: its value graph could have {} edges, and the limit is {}",
                            groupedText(edges), groupedText(limits::graphEdges)));
        return vars;
    }

    VarId variable(std::string_view key) override { return variableIn(at(key)); }
    Operand operand(std::string_view key) override { return operandUnder(key, at(key)); }
    Value integer(std::string_view key) override { return valueIn(at(key)); }
    std::vector<Value> integers(std::string_view key, ListLength length) override {
        if (key != "values")
            return integersIn(at(key), length);
        return readEach(at(key), length, [&](const JsonField& item) {
            const Value value = valueIn(item);
            noteCompared(item, none);
            return value;
        });
    }
    Scope variables(std::string_view key, ListLength length) override {
        return readEach(at(key), length, [&](const JsonField& item) {
            const VarId x = variableIn(item);
            noteCompared(item, x);
            return x;
        });
    }
    std::vector<Operand> operands(std::string_view key) override {
        return readEach(at(key), {}, [&](const JsonField& item) { return operandUnder(key, item); });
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
        return readEach(at(key), {}, [&](const JsonField& row) {
            std::vector<Value> values;
            for (const JsonField& item : row.items(countOf(columns), "one for each variable"))
                values.push_back(valueFor(columns[values.size()], item));
            return values;
        });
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
    /// Whether the entries of that constraint that have been read are names. Nothing before the first of them.
    std::optional<bool> comparesNames_;
    bool mayMixNamesAndNumbers_ = false;
    Model model_;
    /// Shared by all the variables that take names. Entry 0 is empty.
    std::shared_ptr<std::vector<std::string>> valueNames_ = std::make_shared<std::vector<std::string>>(1);
    std::unordered_map<std::string, Value> valueOf_;
    std::unordered_map<std::string, VarId> idOf_;
    Value listedValues_ = 0;
    ExpressionCompiler expressions_{model_, idOf_, valueOf_};
    /// Nothing unless the model is only being checked.
    std::optional<std::vector<std::string>> faults_;
};

} // namespace

Model readCsp(const JsonField& root) {
    return CspReader().read(root);
}

CheckedCsp checkCsp(const JsonField& root) {
    return CspReader().check(root);
}

} // namespace quarbor
