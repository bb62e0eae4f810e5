#include "authored/declared_values.h"

#include "authored/cells.h"
#include "authored/statements.h"
#include "authored/wording.h"
#include "zinc/quotation.h"

#include <fmt/core.h>

#include <algorithm>

namespace quarbor {
namespace {

/// How far a domain is widened at most, where each of its values costs memory.
constexpr Value listedWidening = 256;

/// Calls `visit` with the expression and with everything inside it.
void forEachSubexpression(const zinc::Expr& expression, const std::function<void(const zinc::Expr&)>& visit) {
    visit(expression);
    for (const zinc::Expr& part : expression.items)
        forEachSubexpression(part, visit);
    if (expression.declaration)
        forEachSubexpression(expression.declaration->value, visit);
}

void setRuns(DeclaredDomain& domain, const std::vector<Interval>& runs) {
    domain.bounds = {runs.front().min, runs.back().max};
    domain.gaps.clear();
    for (std::size_t next = 1; next < runs.size(); ++next)
        domain.gaps.push_back({runs[next - 1].max + 1, runs[next].min - 1});
}

void limitTo(DeclaredDomain& domain, Interval limit) {
    domain.limit = {std::min(domain.bounds.min, std::max(domain.limit.min, limit.min)),
                    std::max(domain.bounds.max, std::min(domain.limit.max, limit.max))};
}

void limitWideningTo(DeclaredDomain& domain, Value distance) {
    limitTo(domain,
            {std::max(domain.bounds.min - distance, -maxValue), std::min(domain.bounds.max + distance, maxValue)});
}

/// Reads the domains of a MiniZinc model from its source.
class SourceDomains {
public:
    explicit SourceDomains(const Model& model)
        : model_(model), program_(*model.program), evaluator_(program_, unvaluedDecisionsOf(model)) {}

    std::vector<DeclaredDomain> read() {
        for (int number = 0; number < countOf(model_.statements); ++number)
            if (const Statement& each = model_.statements[number];
                each.kind == Statement::Kind::Declaration && each.item != none)
                add(number, program_.items()[each.item].declared);
        for (const zinc::Item& item : program_.items())
            forEachSubexpression(item.declared.value, [this](const zinc::Expr& each) { limitIndicesOf(each); });
        return std::move(domains_);
    }

private:
    void add(int statement, const zinc::Declaration& declared) {
        const zinc::Expr& written = declared.type.domain;
        if (declared.type.base != zinc::Type::Base::Domain)
            return;
        const zinc::Datum values = evaluator_.evaluate(written);
        DeclaredDomain domain{declared.name, {}};
        if (!values.runs().empty()) {
            setRuns(domain, values.runs());
        } else if (values.is(zinc::Datum::Kind::Set) && written.is(zinc::Expr::Kind::Binary, "..")) {
            domain.bounds = {evaluator_.evaluate(written.items[0]).number,
                             evaluator_.evaluate(written.items[1]).number};
        } else {
            return;
        }
        domain.type = values.type;
        domain.statement = statement;
        domain.isOfSet = declared.type.isSet;
        domain.written = writtenText(written, domain.text());
        limitTo(domain, domain.type ? Interval{1, countOf(domain.type->spellings) - 1} : domain.limit);
        if (domain.isOfSet || !domain.gaps.empty())
            limitWideningTo(domain, listedWidening);
        domains_.push_back(std::move(domain));
    }

    std::string writtenText(const zinc::Expr& written, const std::string& values) {
        constexpr int width = 60;
        // The quotation is made without the program, so that nothing in it is worked out.
        const zinc::Program nothing;
        zinc::Evaluator blind(nothing);
        const auto quote = [&](const zinc::Expr& each) { return zinc::Quoter(blind).phrase(each, {}).text(width); };
        const zinc::Item* named = written.is(zinc::Expr::Kind::Name) ? program_.declarationOf(written.text) : nullptr;
        const zinc::Expr* definition =
            named != nullptr && named->kind != zinc::Item::Kind::Enum ? program_.definitionOf(written.text) : nullptr;
        const zinc::Expr& shown = definition != nullptr ? *definition : written;
        std::vector<std::string> parameters;
        bool hasNames = false;
        forEachSubexpression(shown, [&](const zinc::Expr& each) {
            if (!each.is(zinc::Expr::Kind::Name) || program_.declarationOf(each.text) == nullptr)
                return;
            hasNames = true;
            const zinc::Datum value = evaluator_.valueOf(each.text);
            if (const std::string text = value.isNumber() ? each.text + " = " + textOf(value) : "";
                !text.empty() && std::ranges::count(parameters, text) == 0)
                parameters.push_back(text);
        });
        if (!hasNames)
            return definition != nullptr && written.text != values ? written.text : "";
        return (definition != nullptr ? written.text + " = " : "") + quote(shown) +
               (parameters.empty() ? "" : ", where " + listText(parameters));
    }

    /// An index beyond its array makes the test around it false. That can satisfy an implication, and would pass for a
    /// solution. So a bound that keeps an index inside its array is not moved past the end of the array.
    void limitIndicesOf(const zinc::Expr& access) {
        if (!access.is(zinc::Expr::Kind::Access) || !access.items.front().is(zinc::Expr::Kind::Name))
            return;
        for (int place = 1; place < countOf(access.items); ++place) {
            const zinc::Expr& index = access.items[place];
            const zinc::Expr& variable = index.is(zinc::Expr::Kind::Access) ? index.items.front() : index;
            const auto domain = std::ranges::find(domains_, variable.text, &DeclaredDomain::name);
            if (!variable.is(zinc::Expr::Kind::Name) || domain == domains_.end())
                continue;
            const zinc::Datum array = evaluator_.valueOf(access.items.front().text);
            if (place > countOf(array.indexSets()))
                continue;
            const Interval range = array.indexSets()[place - 1].range;
            limitTo(*domain, {domain->bounds.min >= range.min ? range.min : domain->limit.min,
                              domain->bounds.max <= range.max ? range.max : domain->limit.max});
        }
    }

    const Model& model_;
    const zinc::Program& program_;
    zinc::Evaluator evaluator_;
    std::vector<DeclaredDomain> domains_;
};

std::vector<DeclaredDomain> domainsOfVariables(const Model& model) {
    // A sum works on bounds, and copes with any width. Most other constraints look at each value.
    constexpr Value wideningInSums = 1'000'000'000;
    std::vector<std::uint8_t> isListed(model.variables.size());
    for (const Constraint& constraint : model.constraints)
        for (const VarId x : std::holds_alternative<Linear>(constraint.rule) ? Scope() : scopeOf(constraint.rule))
            isListed[x] = 1;
    std::vector<DeclaredDomain> domains;
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        const ValueSet& values = model.variables[x].domain;
        if (model.variables[x].isIntroduced || !valueNamesOf(model, x).empty())
            continue;
        DeclaredDomain domain{model.variables[x].name, {values.min(), values.max()}};
        const std::vector<Value> listed = values.isRange() ? std::vector<Value>() : values.values();
        for (std::size_t next = 1; next < listed.size(); ++next)
            if (listed[next] > listed[next - 1] + 1)
                domain.gaps.push_back({listed[next - 1] + 1, listed[next] - 1});
        limitWideningTo(domain, isListed[x] != 0 || !values.isRange() ? listedWidening : wideningInSums);
        domains.push_back(std::move(domain));
    }
    return domains;
}

} // namespace

bool DeclaredDomain::contains(Value value) const {
    return bounds.contains(value) && std::ranges::none_of(gaps, [&](Interval gap) { return gap.contains(value); });
}

std::vector<Interval> DeclaredDomain::runs() const {
    std::vector<Interval> all{bounds};
    for (const Interval gap : gaps) {
        all.back().max = gap.min - 1;
        all.push_back({gap.max + 1, bounds.max});
    }
    return all;
}

DeclaredDomain DeclaredDomain::including(Value value) const {
    DeclaredDomain wider = *this;
    std::vector<Interval> all = runs();
    // A range stays a range, and a list of values gains only this one.
    all.push_back(gaps.empty() ? Interval{std::min(bounds.min, value), std::max(bounds.max, value)}
                               : Interval{value, value});
    setRuns(wider, zinc::Datum::set(std::move(all)).runs());
    return wider;
}

std::string DeclaredDomain::text() const {
    if (!gaps.empty())
        return textOf(zinc::Datum::set(runs(), type));
    return fmt::format("{}..{}", bounds.min <= -infinity ? "-infinity" : memberText(type, bounds.min),
                       bounds.max >= infinity ? "infinity" : memberText(type, bounds.max));
}

std::vector<DeclaredDomain> declaredDomainsOf(const Model& model) {
    if (model.program)
        return SourceDomains(model).read();
    return std::holds_alternative<std::monostate>(model.family) ? domainsOfVariables(model)
                                                                : std::vector<DeclaredDomain>();
}

std::set<std::string> variableNamesIn(const Model& model, const std::vector<int>& statements) {
    const Statements all(model);
    std::set<std::string> names;
    std::vector<const zinc::Expr*> waiting;
    for (const int number : statements) {
        if (all[number].item != none)
            waiting.push_back(&model.program->items()[all[number].item].declared.value);
        else
            for (const VarId x : userVariablesOf(model, all[number].constraints))
                names.insert(model.variables[x].name);
    }
    std::set<std::string> functions;
    while (!waiting.empty()) {
        const zinc::Expr& next = *waiting.back();
        waiting.pop_back();
        forEachSubexpression(next, [&](const zinc::Expr& each) {
            if (each.is(zinc::Expr::Kind::Call) && functions.insert(each.text).second)
                for (const zinc::Item* function : model.program->functionsNamed(each.text))
                    waiting.push_back(&function->declared.value);
            if (each.is(zinc::Expr::Kind::Name) && names.insert(each.text).second)
                if (const zinc::Expr* definition = model.program->definitionOf(each.text))
                    waiting.push_back(definition);
        });
    }
    return names;
}

Model withDomainsReplaced(Model model, const std::vector<DeclaredDomain>& domains) {
    std::map<std::string_view, const DeclaredDomain*> byName;
    for (const DeclaredDomain& domain : domains)
        byName[domain.name] = &domain;
    for (Variable& variable : model.variables) {
        const auto found = byName.find(variable.name);
        if (found == byName.end())
            continue;
        const DeclaredDomain& domain = *found->second;
        std::vector<Value> listed;
        for (const Interval run : domain.gaps.empty() ? std::vector<Interval>() : domain.runs())
            std::ranges::copy(ValueSet::range(run.min, run.max).values(), std::back_inserter(listed));
        variable.domain = listed.empty() ? ValueSet::range(domain.bounds.min, domain.bounds.max) : ValueSet::of(listed);
    }
    return model;
}

} // namespace quarbor
