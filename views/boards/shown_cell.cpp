#include "boards/shown_cell.h"

#include "authored/cells.h"
#include "authored/wording.h"
#include "paint/bound_text.h"
#include "paint/surface.h"

#include <set>

namespace quarbor {
namespace {

bool canBe(const Domains& domains, const Operand& operand, Value value) {
    return operand.variable == none ? operand.constant == value : domains.contains(operand.variable, value);
}

} // namespace

ShownCell ShownCell::around(const Model& model, VarId x) {
    return model.variables[x].cell == none ? ofVariable(model, x) : ofCell(model, model.variables[x].cell);
}

QString ShownCell::label() const {
    return qtText(number_ == none ? model_->variables[variable_].label : cell().name);
}

QString ShownCell::shortLabel() const {
    return qtText(number_ == none ? model_->variables[variable_].shortLabel : cell().name);
}

bool ShownCell::hasNamedValues() const {
    return number_ == none ? !valueNamesOf(*model_, variable_).empty()
                           : cell().type || cell().kind == Cell::Kind::Boolean;
}

std::vector<VarId> ShownCell::variables() const {
    return number_ == none ? std::vector{variable_} : variablesOf(cell());
}

VarId ShownCell::firstVariable() const {
    if (value().variable != none)
        return value().variable;
    const std::vector<VarId> all = variables();
    return all.empty() ? VarId(none) : all.front();
}

Operand ShownCell::presence() const {
    return isOptional() && cell().occurs ? *cell().occurs : Operand{none, 1};
}

Operand ShownCell::membershipOf(Value member) const {
    const auto found = std::ranges::lower_bound(cell().members, member, {}, &Cell::Member::value);
    return found == cell().members.end() || found->value != member ? Operand{none, 0} : found->isIn;
}

bool ShownCell::isZeroAValue() const {
    if (!isOptional())
        return true;
    // The reader makes a helper of the Boolean for presence exactly when the number says it all.
    const VarId flag = presence().variable;
    return cell().occurs && !cell().type && (flag == none || model_->variables[flag].cell != none);
}

template <class Has>
bool ShownCell::allowsBy(const Has& has, CellChoice choice) const {
    const auto can = [&](const Operand& each, Value wanted) {
        return each.variable == none ? each.constant == wanted : has(each.variable, wanted);
    };
    if (isSet())
        return choice && can(membershipOf(*choice), 1);
    if (choice)
        return can(value(), *choice) && can(presence(), 1) && (*choice != 0 || isZeroAValue());
    if (!isOptional())
        return false;
    return cell().occurs ? can(presence(), 0) && (can(value(), 0) || !can(presence(), 1)) : can(value(), 0);
}

bool ShownCell::offers(CellChoice choice) const {
    return allowsBy([&](VarId x, Value wanted) { return model_->variables[x].domain.contains(wanted); }, choice);
}

bool ShownCell::allows(const Domains& domains, CellChoice choice) const {
    return allowsBy([&](VarId x, Value wanted) { return domains.contains(x, wanted); }, choice);
}

Value ShownCell::choiceCount() const {
    if (isSet())
        return countOf(cell().members);
    return (value().variable == none ? 1 : model_->variables[value().variable].domain.size()) + (isOptional() ? 1 : 0);
}

std::vector<CellChoice> ShownCell::choices() const {
    std::vector<CellChoice> all{std::nullopt};
    if (isSet())
        std::ranges::transform(cell().members, std::back_inserter(all), &Cell::Member::value);
    else if (value().variable == none)
        all.emplace_back(value().constant);
    else
        std::ranges::copy(model_->variables[value().variable].domain.values(), std::back_inserter(all));
    std::erase_if(all, [&](CellChoice choice) { return !offers(choice); });
    return all;
}

bool ShownCell::hasOnlyChoicesOf(const ShownCell& other) const {
    if (value().variable == none || other.value().variable == none || isOptional() || other.isOptional())
        return false;
    const Variable& own = model_->variables[value().variable];
    const Variable& theirs = model_->variables[other.value().variable];
    return theirs.domain.isRange() && theirs.domain.min() <= own.domain.min() &&
           own.domain.max() <= theirs.domain.max() && own.valueNames == theirs.valueNames &&
           own.derived == theirs.derived;
}

QString ShownCell::nameOf(CellChoice choice) const {
    if (!choice)
        return QStringLiteral("absent");
    if (number_ == none)
        return qtText(valueText(*model_, variable_, *choice));
    if (cell().kind == Cell::Kind::Boolean)
        return *choice == 0 ? QStringLiteral("false") : QStringLiteral("true");
    return qtText(memberText(cell().type, *choice));
}

std::optional<Interval> ShownCell::valueBounds(const Domains& domains) const {
    const VarId x = value().variable;
    if (x == none)
        return allows(domains, value().constant) ? std::optional(Interval{value().constant, value().constant})
                                                 : std::nullopt;
    if (domains.isEmpty(x) || !canBe(domains, presence(), 1))
        return std::nullopt;
    Interval bounds = domains.bounds(x);
    if (isZeroAValue())
        return bounds;
    if (bounds == Interval{0, 0})
        return std::nullopt;
    if (bounds.min == 0)
        bounds.min = domains.nth(x, 1);
    if (bounds.max == 0)
        bounds.max = domains.nth(x, domains.size(x) - 2);
    return bounds;
}

bool ShownCell::isFixed(const Domains& domains) const {
    if (isSet())
        return std::ranges::all_of(cell().members, [&](const Cell::Member& member) {
            return member.isIn.variable == none || domains.isFixed(member.isIn.variable);
        });
    const std::optional<Interval> bounds = valueBounds(domains);
    return allows(domains, std::nullopt) ? !bounds : bounds && bounds->min == bounds->max;
}

bool ShownCell::demands(const Domains& domains, CellChoice choice) const {
    return allows(domains, choice) && (isSet() ? !canBe(domains, membershipOf(*choice), 0) : isFixed(domains));
}

QString ShownCell::setText(const Domains& domains) const {
    constexpr qsizetype mostOpenNamed = 4;
    QStringList sure;
    QStringList open;
    for (const Cell::Member& member : cell().members)
        if (allows(domains, member.value))
            (demands(domains, member.value) ? sure : open) << nameOf(member.value);
    if (open.size() > mostOpenNamed)
        return u'{' + sure.join(", ") + QStringLiteral("} and up to %1 more").arg(open.size());
    for (const QString& name : open)
        sure << name + u'?';
    return u'{' + sure.join(", ") + u'}';
}

QString ShownCell::text(const Domains& domains, const QString& joint) const {
    if (isSet())
        return setText(domains);
    const bool canBeAbsent = allows(domains, std::nullopt);
    const std::optional<Interval> bounds = valueBounds(domains);
    if (!bounds)
        return canBeAbsent ? nameOf(std::nullopt) : QStringLiteral("no value");
    const auto endText = [&](Value end) { return hasNamedValues() ? nameOf(end) : boundText(end); };
    const QString values = endText(bounds->min) + (bounds->min == bounds->max ? "" : joint + endText(bounds->max));
    return canBeAbsent ? values + QStringLiteral(" or absent") : values;
}

Literal ShownCell::literalOf(CellChoice choice) const {
    if (isSet())
        return {choice ? membershipOf(*choice).variable : VarId(none), 1};
    if (choice && value().variable == none)
        return {presence().variable, 1};
    if (choice)
        return {value().variable, *choice};
    return {isZeroAValue() || value().variable == none ? presence().variable : value().variable, 0};
}

CellChoice ShownCell::choiceOf(Literal literal) const {
    if (isOptional() && literal == literalOf(std::nullopt))
        return std::nullopt;
    return literal.variable == value().variable ? literal.value : value().constant;
}

std::vector<Literal> ShownCell::literalsFor(CellChoice choice) const {
    std::vector<Literal> literals{literalOf(choice)};
    if (!isSet())
        literals = {{value().variable, choice.value_or(0)}, {presence().variable, choice ? 1 : 0}};
    std::erase_if(literals, [](const Literal& each) { return each.variable == none; });
    return literals;
}

std::vector<ShownCell> shownCellsOf(const Model& model, bool withHelpers) {
    std::vector<ShownCell> all;
    all.reserve(std::max(model.cells.size(), model.variables.size()));
    for (int number = 0; number < countOf(model.cells); ++number)
        all.push_back(ShownCell::ofCell(model, number));
    const VarId objective = model.objective.value_or(Objective{}).variable;
    for (VarId x = 0; x < countOf(model.variables); ++x)
        if (const Variable& each = model.variables[x];
            each.cell == none && (withHelpers || !each.isIntroduced || x == objective))
            all.push_back(ShownCell::ofVariable(model, x));
    return all;
}

std::vector<CellChoice> choicesOfAll(const std::vector<ShownCell>& cells, int most,
                                     const std::function<bool(const ShownCell&)>& counts) {
    std::set<CellChoice> all;
    // In a large model, most cells add nothing to the one with the most choices so far.
    const ShownCell* fullest = nullptr;
    for (const ShownCell& cell : cells) {
        if ((fullest != nullptr && cell.hasOnlyChoicesOf(*fullest)) || !counts(cell))
            continue;
        if (cell.choiceCount() > most + 1)
            return {};
        std::ranges::copy(cell.choices(), std::inserter(all, all.end()));
        if (countOf(all) > most)
            return {};
        if (fullest == nullptr || cell.choiceCount() >= fullest->choiceCount())
            fullest = &cell;
    }
    return {all.begin(), all.end()};
}

} // namespace quarbor
