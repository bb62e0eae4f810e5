#include "io/minizinc/flat_program.h"

#include "authored/answer.h"
#include "io/flatzinc/cell_names.h"
#include "io/flatzinc/declared_domains.h"
#include "search/root_domains.h"

namespace quarbor::flatzinc {
namespace {

Program parseWithFixedVariables(std::string_view text, const OutputModel& output) {
    Program program = parse(text);
    declareFixedVariables(program, output);
    moveBoundsIntoDeclarations(program);
    return program;
}

} // namespace

FlatProgram::FlatProgram(std::string_view text, const std::string& outputModel)
    : output_(outputModel), program_(parseWithFixedVariables(text, output_)), defined_(takeDefinedParts(program_)),
      symbols_(program_, model_) {
    declarations_.resize(model_.variables.size());
    for (const Declaration& declared : program_.declarations)
        if (declared.isVariable && !declared.isArray && !declared.value)
            if (const VarId x = symbols_.operand({.kind = Expression::Kind::Name, .name = declared.name}).variable;
                declarations_[x] == nullptr)
                declarations_[x] = &declared;
    readDeclaredVariables(output_, {}, nullptr, symbols_, model_);
    nameVariablesAfterCells(model_);
    model_.family = FlatModel{};
    entries_ = entriesOf(model_);

    Builtins builtins(symbols_, model_);
    items_.reserve(program_.constraints.size());
    for (ConstraintItem& item : std::exchange(program_.constraints, {}))
        addItem(std::move(item), false, builtins);
    for (const Declaration& declared : program_.declarations)
        for (ConstraintItem& item : domainConstraints(declared, symbols_, true))
            addItem(std::move(item), true, builtins);
    declared_ = declaredDomains(model_);
}

std::optional<Operand> FlatProgram::findEntry(const Entry& entry) {
    if (const auto found = entries_.find(entry); found != entries_.end())
        return found->second;
    for (const DefinedPart::Kind kind : {DefinedPart::Kind::Integers, DefinedPart::Kind::Booleans})
        if (const auto part = defined_.find({entry.name, kind, 0}); entry.part == Entry::Part::Number &&
                                                                    part != defined_.end() &&
                                                                    symbols_.items(part->second.entries()).size() == 1)
            return symbols_.operand(symbols_.items(part->second.entries()).front());
    return std::nullopt;
}

void FlatProgram::addItem(ConstraintItem source, bool comesFromDeclaration, Builtins& builtins) {
    Item item{std::move(source), countOf(model_.constraints)};
    builtins.post(item.source);
    declarations_.resize(model_.variables.size());
    item.end = countOf(model_.constraints);
    item.comesFromDeclaration = comesFromDeclaration;
    // The variables are taken from the rules if there are any. Taking them from the text would go through a long table
    // of numbers once for each constraint that names it.
    item.variables = item.first == item.end ? variablesIn(item.source.call) : Scope();
    for (ConstraintId id = item.first; id < item.end; ++id)
        std::ranges::copy_if(mentionedVariables(model_.constraints[id].rule), std::back_inserter(item.variables),
                             [&](VarId x) { return declarations_[x] != nullptr; });
    std::ranges::sort(item.variables);
    item.variables.erase(std::ranges::unique(item.variables).begin(), item.variables.end());
    items_.push_back(std::move(item));
}

Scope FlatProgram::variablesIn(const Expression& expression) {
    const bool isName = expression.kind == Expression::Kind::Name || expression.kind == Expression::Kind::Access;
    if (isName && !symbols_.isDeclared(expression))
        return {};
    const Expression& value = symbols_.resolve(expression);
    if (value.kind == Expression::Kind::Name)
        return {symbols_.operand(value).variable};
    Scope variables;
    for (const Expression& part : value.items)
        std::ranges::copy(variablesIn(part), std::back_inserter(variables));
    return variables;
}

void FlatProgram::resetDomains() {
    for (VarId x = 0; x < countOf(declared_); ++x)
        setDomain(x, declared_[x]);
}

bool FlatProgram::propagate(std::set<ConstraintId> disabled) {
    // Propagation may take for ever, as with x < y and y < x over wide domains. The work is counted and not timed, so
    // that a model compiles to the same text on every machine.
    std::int64_t checksLeft = 20'000 + std::ssize(model_.constraints);
    StopSignal stop;
    stop.setHeartbeat([&] {
        if (--checksLeft < 0)
            stop.request();
    });
    std::optional<std::vector<ValueSet>> narrowed = domainsAtRoot(model_, std::move(disabled), stop);
    if (StopScope::isRaised())
        throw Stopped();
    for (VarId x = 0; narrowed && x < countOf(*narrowed); ++x)
        setDomain(x, std::move((*narrowed)[x]));
    return narrowed.has_value();
}

bool isSubset(const ValueSet& inner, const ValueSet& outer) {
    if (!outer.reach().contains(inner.reach().min) || !outer.reach().contains(inner.reach().max))
        return false;
    return outer.isRange() || (inner.size() <= outer.size() &&
                               std::ranges::all_of(inner.values(), [&](Value value) { return outer.contains(value); }));
}

} // namespace quarbor::flatzinc
