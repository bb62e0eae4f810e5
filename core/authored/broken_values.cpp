#include "authored/broken_values.h"

#include "authored/cells.h"
#include "authored/statements.h"
#include "authored/wording.h"
#include "zinc/operators.h"

#include <fmt/format.h>

#include <algorithm>

namespace quarbor {
namespace {

using zinc::Bindings;
using zinc::Datum;
using zinc::Expr;

/// What is true of two values that fail a comparison.
std::string_view oppositeOf(std::string_view comparison) {
    static const std::map<std::string_view, std::string_view> opposites{{"=", "≠"},
                                                                        {"~=", "≠"},
                                                                        {"<", "≥"},
                                                                        {"<=", ">"},
                                                                        {">", "≤"},
                                                                        {">=", "<"},
                                                                        {"in", "is not in"},
                                                                        {"subset", "is not a subset of"},
                                                                        {"superset", "is not a superset of"}};
    const auto found = opposites.find(comparison);
    return found == opposites.end() ? "=" : found->second;
}

bool isVariableOrEntry(const Expr& expression) {
    return expression.is(Expr::Kind::Name) || expression.is(Expr::Kind::Access) || expression.is(Expr::Kind::Field);
}

} // namespace

BrokenValues::BrokenValues(const Model& model, const Answer& answer)
    : model_(model), answer_(answer),
      valued_(model.program ? *model.program : noProgram_,
              {[this](const std::string& name) {
                   const DeclaredVariable* declared = findDeclared(model_, name);
                   if (declared == nullptr)
                       return Datum{};
                   // A defined variable that the answer leaves out is worked out from its definition.
                   const Datum value = assembled(declared->shape, [this](int cell) { return valueOfCell(cell); });
                   return declared->isDefined && !value.isKnown() ? Datum{} : value;
               },
               [this](int cell) { return valueOfCell(cell); }}),
      unvalued_(valued_.program(), unvaluedDecisionsOf(model)),
      quoter_(unvalued_, [&model](int cell) { return model.cells[cell].name; }) {}

Datum BrokenValues::valueOfCell(int number) const {
    // The cell is rebuilt from constants, so that merged variables can have the different values that the answer gives.
    Cell cell = model_.cells[number];
    bool isKnown = true;
    const auto fill = [&](Operand& operand, const Entry& entry) {
        if (const auto given = answer_.find(entry); given != answer_.end())
            operand = {none, given->second};
        else if (operand.variable != none && model_.variables[operand.variable].domain.size() == 1)
            operand = {none, model_.variables[operand.variable].domain.min()};
        isKnown = isKnown && operand.variable == none;
    };
    fill(cell.value, {cell.name});
    if (cell.occurs)
        fill(*cell.occurs, {cell.name, Entry::Part::Presence});
    for (Cell::Member& member : cell.members)
        fill(member.isIn, {cell.name, Entry::Part::Membership, member.value});
    return isKnown ? valueIn({}, cell) : Datum{};
}

std::string BrokenValues::quote(const Expr& expression, const Bindings& bindings) {
    constexpr int width = 60;
    return quoter_.phrase(expression, bindings).text(width);
}

std::string BrokenValues::ofInstance(ConstraintId first, const std::vector<ConstraintId>& broken) {
    const WrittenInstance* instance = instanceOf(model_, first);
    std::string clause;
    if (instance != nullptr && instance->definedName.empty()) {
        clause = whyFalse(*instance->expression, instance->bindings);
    } else if (instance != nullptr) {
        if (const Datum value = valued_.evaluate(*instance->expression, instance->bindings); value.isKnown())
            clause = "its right-hand side comes to " + textOf(value);
    }
    clause = withNotedVariables(clause);
    return clause.empty() ? valuesOfVariablesIn(broken) : clause;
}

std::string BrokenValues::ofStatement(const Statement& statement) {
    if (statement.item == none || statement.kind != Statement::Kind::Constraint)
        return {};
    return withNotedVariables(whyFalse(model_.program->items()[statement.item].declared.value, {}));
}

std::string BrokenValues::whyFalse(const Expr& test, const Bindings& bindings) {
    if (const Datum truth = valued_.evaluate(test, bindings); !truth.isFalse() && !truth.is(Datum::Kind::Undefined))
        return {};
    std::string clause;
    if (test.is(Expr::Kind::Binary))
        clause = zinc::isComparison(test.text) ? whyComparisonFails(test, bindings) : whyLogicFails(test, bindings);
    else if (test.is(Expr::Kind::Call))
        clause = whyCallFails(test, bindings);
    if (clause.empty())
        noteVariablesIn(test, bindings);
    return clause;
}

const Expr* BrokenValues::undefinedPartOf(const Expr& expression, const Bindings& bindings) {
    if (!valued_.evaluate(expression, bindings).is(Datum::Kind::Undefined))
        return nullptr;
    for (const Expr& part : expression.items)
        if (const Expr* inner = undefinedPartOf(part, bindings))
            return inner;
    return &expression;
}

std::string BrokenValues::whyComparisonFails(const Expr& comparison, const Bindings& bindings) {
    for (const Expr& side : comparison.items) {
        if (const Expr* undefined = undefinedPartOf(side, bindings)) {
            noteVariablesIn(*undefined, bindings);
            return quote(*undefined, bindings) +
                   (undefined->is(Expr::Kind::Access) ? " lies outside the array" : " has no value");
        }
    }
    // The value of a side that is just one variable is in the clause already, so only its indices are noted.
    for (const Expr& side : comparison.items)
        for (const Expr& part : side.is(Expr::Kind::Access) ? std::span(side.items).subspan(1) : std::span(&side, 1))
            if (&part != &side || !isVariableOrEntry(side))
                noteVariablesIn(part, bindings);
    const std::string left = textOf(valued_.evaluate(comparison.items[0], bindings));
    const std::string right = textOf(valued_.evaluate(comparison.items[1], bindings));
    if (left == right && comparison.text != "<" && comparison.text != ">")
        return "both are " + left;
    return fmt::format("{} {} {}", left, oppositeOf(comparison.text), right);
}

std::string BrokenValues::whyLogicFails(const Expr& joined, const Bindings& bindings) {
    const Expr& left = joined.items[0];
    const Expr& right = joined.items[1];
    if (joined.text == "->" || joined.text == "<-") {
        std::string clause = whyFalse(joined.text == "->" ? right : left, bindings);
        noteVariablesIn(joined.text == "->" ? left : right, bindings);
        return clause;
    }
    if (joined.text != "/\\" && joined.text != "\\/")
        return {};
    std::vector<std::string> clauses{whyFalse(left, bindings)};
    if (joined.text == "\\/" || valued_.evaluate(left, bindings).isTrue())
        clauses.push_back(whyFalse(right, bindings));
    std::erase(clauses, "");
    return fmt::format("{}", fmt::join(clauses, " and "));
}

std::string BrokenValues::whyCallFails(const Expr& call, const Bindings& bindings) {
    if (call.items.size() != 1 || functionCalledBy(valued_.program(), call) != nullptr)
        return {};
    const Expr& argument = call.items.front();
    if (call.text == "alldifferent" || call.text == "all_different")
        return whyNotAllDifferent(argument, bindings);
    if (call.text != "forall" || !argument.is(Expr::Kind::Comprehension))
        return {};
    const Expr& body = argument.items.front();
    std::optional<Bindings> firstFalse;
    valued_.forEachRound(argument, bindings, [&](const Bindings& round) {
        if (!firstFalse && valued_.evaluate(body, round).isFalse())
            firstFalse = round;
    });
    if (!firstFalse)
        return {};
    const std::string clause = whyFalse(body, *firstFalse);
    return quote(body, *firstFalse) + " fails" + (clause.empty() ? "" : ": " + clause);
}

std::string BrokenValues::whyNotAllDifferent(const Expr& array, const Bindings& bindings) {
    const Datum values = valued_.evaluate(array, bindings);
    const Datum cells = unvalued_.evaluate(array, bindings);
    const auto nameAt = [&](int place) {
        const bool isCell = place < countOf(cells.items()) && cells.items()[place].is(Datum::Kind::Variable);
        return isCell ? model_.cells[cells.items()[place].number].name : fmt::format("entry {}", place + 1);
    };
    std::map<Value, int> placeOfValue;
    for (int place = 0; place < countOf(values.items()); ++place)
        if (const auto [earlier, isNew] = placeOfValue.try_emplace(values.items()[place].number, place); !isNew)
            return fmt::format("{} and {} are both {}", nameAt(earlier->second), nameAt(place),
                               textOf(values.items()[place]));
    return {};
}

void BrokenValues::noteVariablesIn(const Expr& expression, const Bindings& bindings) {
    if (expression.is(Expr::Kind::Comprehension) || expression.is(Expr::Kind::Let))
        return;
    if (isVariableOrEntry(expression) && !unvalued_.evaluate(expression, bindings).isKnown()) {
        const Datum value = valued_.evaluate(expression, bindings);
        const std::string note = quote(expression, bindings) + " = " + textOf(value);
        if (value.isKnown() && !value.is(Datum::Kind::Array) && std::ranges::count(noted_, note) == 0)
            noted_.push_back(note);
    }
    const bool startsWithWhole = expression.is(Expr::Kind::Access) || expression.is(Expr::Kind::Field);
    for (const Expr& part : std::span(expression.items).subspan(startsWithWhole ? 1 : 0))
        noteVariablesIn(part, bindings);
}

std::string BrokenValues::withNotedVariables(const std::string& clause) {
    const std::vector<std::string> noted = std::exchange(noted_, {});
    if (noted.empty())
        return clause;
    return clause.empty() ? listText(noted) : clause + ", where " + listText(noted);
}

std::string BrokenValues::valuesOfVariablesIn(const std::vector<ConstraintId>& constraints) const {
    const auto givenValue = [&](VarId x) {
        const auto found = answer_.find({model_.variables[x].name});
        return found == answer_.end() ? std::nullopt : std::optional(found->second);
    };
    const bool asksAllDifferent =
        constraints.size() == 1 && std::holds_alternative<AllDifferent>(model_.constraints[constraints.front()].rule);
    std::map<Value, VarId> variableWithValue;
    std::vector<std::string> values;
    for (const VarId x : userVariablesOf(model_, constraints)) {
        const Variable& variable = model_.variables[x];
        std::string text;
        if (variable.cell != none) {
            if (const Datum value = valueOfCell(variable.cell); value.isKnown())
                text = model_.cells[variable.cell].name + " = " + textOf(value);
        } else if (const std::optional<Value> value = variable.given ? variable.domain.min() : givenValue(x)) {
            if (const auto [other, isNew] = variableWithValue.try_emplace(*value, x); asksAllDifferent && !isNew)
                return fmt::format("{} and {} are both {}", model_.variables[other->second].label, variable.label,
                                   valueText(model_, x, *value));
            text = comparisonText(model_, x, Relation::Equal, *value);
        }
        if (!text.empty() && (values.empty() || values.back() != text))
            values.push_back(std::move(text));
    }
    return values.empty() ? std::string() : listText(values);
}

} // namespace quarbor
