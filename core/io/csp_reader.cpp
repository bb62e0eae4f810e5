#include "base/limits.h"
#include "io/json_field.h"
#include "io/readers.h"
#include "io/text.h"
#include "model/wording.h"

#include <fmt/core.h>

#include <unordered_map>

namespace quarbor {
namespace {

class CspReader {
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
            model_.objective = {variable(*minimize), Sense::Minimize};
        if (maximize)
            model_.objective = {variable(*maximize), Sense::Maximize};
        return std::move(model_);
    }

private:
    static std::vector<JsonField> limitedItems(const JsonField& list, int limit) {
        std::vector<JsonField> items = list.items();
        if (countOf(items) > limit)
            list.fail(fmt::format("there may be at most {}", groupedText(limit)));
        return items;
    }

    static std::vector<Value> integers(const std::vector<JsonField>& items) {
        std::vector<Value> numbers;
        numbers.reserve(items.size());
        for (const JsonField& item : items)
            numbers.push_back(item.integer());
        return numbers;
    }

    static ValueSet readDomain(const JsonField& field) {
        if (!field.isObject()) {
            std::vector<Value> values = integers(field.items());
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

    VarId variable(const JsonField& field) const {
        const std::string name = field.name();
        if (const auto found = idOf_.find(name); found != idOf_.end())
            return found->second;
        std::vector<std::string_view> known;
        known.reserve(model_.variables.size());
        for (const Variable& other : model_.variables)
            known.emplace_back(other.name);
        field.fail(fmt::format("unknown variable {}{}", inQuotes(name), suggestion(name, known)));
    }

    Scope variables(const JsonField& list) const {
        Scope scope;
        for (const JsonField& item : list.items())
            scope.push_back(variable(item));
        return scope;
    }

    /// For a constraint whose graph joins each variable to up to `partners` vertices; none means to its values.
    Scope graphVariables(const JsonField& list, Value partners = none) const {
        Scope scope = variables(list);
        Value edges = 0;
        for (const VarId x : scope)
            edges += partners != none
                         ? partners
                         : std::min(model_.variables[x].domain.size(), std::max<Value>(64, countOf(scope)));
        if (edges > limits::graphEdges)
            list.fail(fmt::format("this constraint's graph could have {} edges; the limit is {}", groupedText(edges),
                                  groupedText(limits::graphEdges)));
        return scope;
    }

    Operand operand(const JsonField& field) const {
        return field.isText() ? Operand{variable(field)} : Operand{none, field.integer()};
    }

    template <class OverVars>
    Rule readOverVars(const JsonField& field) const {
        field.allowKeys({"type", "name", "vars"});
        return OverVars{graphVariables(field["vars"])};
    }

    template <class OverTwoLists>
    Rule readOverTwoLists(const JsonField& field) const {
        field.allowKeys({"type", "name", "x", "y"});
        Scope x = variables(field["x"]);
        if constexpr (std::is_same_v<OverTwoLists, Inverse>)
            field["y"].items(countOf(x), "as many as x");
        Scope y = graphVariables(field["y"], countOf(x));
        return OverTwoLists{std::move(x), std::move(y)};
    }

    Rule readGcc(const JsonField& field) const {
        field.allowKeys({"type", "name", "vars", "values", "bounds"});
        const std::vector<Value> values = integers(field["values"].items());
        const std::vector<JsonField> bounds = field["bounds"].items(countOf(values), "one for each value");
        Gcc gcc{graphVariables(field["vars"], countOf(values) + 1), {}};
        for (std::size_t i = 0; i < values.size(); ++i)
            gcc.counts.push_back({values[i], bounds[i].countRange()});
        return gcc;
    }

    Rule readElement(const JsonField& field) const {
        field.allowKeys({"type", "name", "index", "array", "value"});
        Element element{variable(field["index"]), {}, operand(field["value"])};
        for (const JsonField& entry : field["array"].items())
            element.array.push_back(operand(entry));
        return element;
    }

    Rule readTable(const JsonField& field) const {
        field.allowKeys({"type", "name", "vars", "tuples"});
        Scope vars = variables(field["vars"]);
        auto tuples = std::make_shared<Tuples>();
        for (const JsonField& row : field["tuples"].items())
            tuples->push_back(integers(row.items(countOf(vars), "one for each variable")));
        return Table{std::move(vars), std::move(tuples)};
    }

    Rule readLinear(const JsonField& field) const {
        field.allowKeys({"type", "name", "vars", "coefficients", "op", "rhs"});
        const Scope vars = variables(field["vars"]);
        const std::vector<Value> coefficients =
            integers(field["coefficients"].items(countOf(vars), "one for each variable"));
        const auto relation = static_cast<Relation>(field["op"].choice({"=", "!=", "<", "<=", ">", ">="}, "operator"));
        Linear linear{{}, relation, field["rhs"].integer()};
        for (std::size_t i = 0; i < vars.size(); ++i)
            linear.terms.push_back({coefficients[i], vars[i]});
        return linear;
    }

    void readConstraint(const JsonField& field) {
        using Read = Rule (CspReader::*)(const JsonField&) const;
        static const std::vector<std::pair<std::string_view, Read>> readers{
            {"alldifferent", &CspReader::readOverVars<AllDifferent>},
            {"alldifferent_except_0", &CspReader::readOverVars<AllDifferentExcept0>},
            {"gcc", &CspReader::readGcc},
            {"inverse", &CspReader::readOverTwoLists<Inverse>},
            {"same", &CspReader::readOverTwoLists<Same>},
            {"used_by", &CspReader::readOverTwoLists<UsedBy>},
            {"symmetric_alldifferent", &CspReader::readOverVars<SymmetricAllDifferent>},
            {"circuit", &CspReader::readOverVars<Circuit>},
            {"element", &CspReader::readElement},
            {"table", &CspReader::readTable},
            {"linear", &CspReader::readLinear}};
        std::vector<std::string_view> types;
        types.reserve(readers.size());
        for (const auto& reader : readers)
            types.push_back(reader.first);
        Rule rule = (this->*readers[field["type"].choice(types, "constraint type")].second)(field);
        const std::optional<JsonField> name = field.find("name");
        model_.addConstraint(std::move(rule), name ? name->name() : "");
    }

    Model model_;
    std::unordered_map<std::string, VarId> idOf_;
    Value listedValues_ = 0;
};

} // namespace

Model readCsp(const JsonField& root) {
    return CspReader().read(root);
}

} // namespace quarbor
