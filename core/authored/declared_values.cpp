#include "authored/declared_values.h"

#include "authored/cells.h"
#include "authored/source_domains.h"
#include "authored/statements.h"
#include "authored/wording.h"
#include "zinc/datum.h"
#include "zinc/program.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace quarbor {
namespace {

/// The fields that lead from a variable down to one of its cells. Entries of arrays are passed over.
std::vector<int> fieldsLeadingTo(int cell, const CellShape& whole) {
    std::vector<int> fields;
    for (const CellShape* shape = &whole; !shape->parts.empty();) {
        const auto part = std::prev(std::ranges::upper_bound(shape->parts, cell, {}, &CellShape::firstCell));
        if (shape->kind != CellShape::Kind::Array)
            fields.push_back(static_cast<int>(part - shape->parts.begin()));
        shape = &*part;
    }
    return fields;
}

/// The names of the variables and the functions that the statements mention, directly or through functions and
/// definitions.
std::set<std::string> namesIn(const Model& model, const std::vector<int>& statements) {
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
        zinc::forEachSubexpression(next, [&](const zinc::Expr& each) {
            if (each.is(zinc::Expr::Kind::Call) && functions.insert(each.text).second)
                for (const zinc::Item* function : model.program->functionsNamed(each.text))
                    waiting.push_back(&function->declared.value);
            if (each.is(zinc::Expr::Kind::Name) && names.insert(each.text).second)
                if (const zinc::Expr* definition = model.program->definitionOf(each.text))
                    waiting.push_back(definition);
        });
    }
    names.merge(functions);
    return names;
}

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
        if (isListed[x] != 0 || !values.isRange())
            domain.limitWidening();
        else
            domain.limitWidening(wideningInSums);
        domain.holders = {{domain.name}};
        domains.push_back(std::move(domain));
    }
    return domains;
}

} // namespace

bool DeclaredDomain::appliesTo(const Model& model, const std::string& cellName) const {
    const int cell = findCell(model, cellName);
    const DeclaredVariable* declared = declaredOf(model, cell);
    return std::ranges::count(holders, declared == nullptr
                                           ? Holder{cellName}
                                           : Holder{declared->name, fieldsLeadingTo(cell, declared->shape)}) > 0;
}

std::vector<int> DeclaredDomain::cellsIn(const Model& model) const {
    std::vector<int> cells;
    for (const Holder& holder : holders)
        if (const DeclaredVariable* declared = findDeclared(model, holder.variable))
            for (int cell = declared->shape.firstCell; cell < declared->shape.firstCell + declared->shape.cellCount;
                 ++cell)
                if (fieldsLeadingTo(cell, declared->shape) == holder.fields)
                    cells.push_back(cell);
    std::ranges::sort(cells);
    return cells;
}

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
    wider.setRuns(zinc::Datum::set(std::move(all)).runs());
    return wider;
}

std::string DeclaredDomain::text() const {
    if (!gaps.empty())
        return textOf(zinc::Datum::set(runs(), type));
    const auto endText = [this](Value value, const OpenEnd& end) -> std::string {
        if (std::abs(value) >= infinity)
            return value < 0 ? "-infinity" : "infinity";
        return end.text.empty() ? memberText(type, value) : end.text + offsetText(value);
    };
    return endText(bounds.min, openEnds[0]) + ".." + endText(bounds.max, openEnds[1]);
}

std::string DeclaredDomain::offsetText(Value distance) {
    return distance == 0 ? "" : fmt::format(" {} {}", distance < 0 ? '-' : '+', std::abs(distance));
}

void DeclaredDomain::setRuns(const std::vector<Interval>& runs) {
    bounds = {runs.front().min, runs.back().max};
    gaps.clear();
    for (std::size_t next = 1; next < runs.size(); ++next)
        gaps.push_back({runs[next - 1].max + 1, runs[next].min - 1});
}

void DeclaredDomain::limitTo(Interval reach) {
    limit = {std::min(bounds.min, std::max(limit.min, reach.min)),
             std::max(bounds.max, std::min(limit.max, reach.max))};
}

void DeclaredDomain::limitWidening(Value distance) {
    limitTo({std::max(bounds.min - distance, -maxValue), std::min(bounds.max + distance, maxValue)});
}

std::vector<DeclaredDomain> declaredDomainsOf(const Model& model) {
    if (model.program)
        return domainsInSourceOf(model);
    return std::holds_alternative<std::monostate>(model.family) ? domainsOfVariables(model)
                                                                : std::vector<DeclaredDomain>();
}

std::vector<int> domainsReachedBy(const Model& model, const std::vector<DeclaredDomain>& domains,
                                  std::vector<int> statements) {
    const auto isDefined = [&](const DeclaredDomain::Holder& holder) {
        return model.program && model.program->definitionOf(holder.variable) != nullptr;
    };
    // A definition holds in every part of the model, so its bounds can matter to a conflict that never mentions it.
    std::vector<int> withDefinitions = statements;
    for (int number = 0; number < countOf(model.statements) && model.program; ++number) {
        const Statement& each = model.statements[number];
        if (each.kind != Statement::Kind::Declaration)
            continue;
        withDefinitions.push_back(number);
        if (isDefined({each.name}) && std::ranges::any_of(domains, [&](const DeclaredDomain& domain) {
                return std::ranges::count(domain.holders, each.name, &DeclaredDomain::Holder::variable) > 0;
            }))
            statements.push_back(number);
    }
    const std::set<std::string> variables = namesIn(model, statements);
    const std::set<std::string> functions = namesIn(model, withDefinitions);
    const auto isReached = [&](const DeclaredDomain& domain) {
        if (domain.isLocal())
            return functions.contains(model.program->items()[domain.item].declared.name) ||
                   std::ranges::any_of(withDefinitions,
                                       [&](int number) { return model.statements[number].item == domain.item; });
        return domain.bounds.max < domain.bounds.min ||
               std::ranges::any_of(domain.holders, [&](const DeclaredDomain::Holder& holder) {
                   return isDefined(holder) || variables.contains(holder.variable);
               });
    };
    std::vector<int> reached;
    for (int place = 0; place < countOf(domains); ++place)
        if (isReached(domains[place]))
            reached.push_back(place);
    return reached;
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
