#include "authored/written_cells.h"

#include "authored/cells.h"
#include "zinc/quotation.h"

#include <algorithm>

namespace quarbor {

WrittenCells::WrittenCells(const Model& model)
    : model_(model), evaluator_(*model.program, unvaluedDecisionsOf(model)) {}

std::optional<std::set<int>> WrittenCells::cellsIn(const zinc::Expr& expression, const zinc::Bindings& bindings) {
    std::set<int> cells;
    return collect(expression, bindings, cells) ? std::optional(cells) : std::nullopt;
}

bool WrittenCells::collect(const zinc::Datum& value, std::set<int>& cells) {
    if (value.is(zinc::Datum::Kind::Variable))
        cells.insert(static_cast<int>(value.number));
    return !value.is(zinc::Datum::Kind::Unknown) &&
           std::ranges::all_of(value.items(), [&](const zinc::Datum& part) { return collect(part, cells); });
}

bool WrittenCells::collect(const zinc::Expr& expression, const zinc::Bindings& bindings, std::set<int>& cells) {
    using enum zinc::Expr::Kind;
    if (expression.is(Name) || expression.is(Access) || expression.is(Field))
        return collect(evaluator_.evaluate(expression, bindings), cells);
    if (expression.is(Comprehension)) {
        bool isTold = true;
        const auto collectRound = [&](const zinc::Bindings& round) {
            isTold = isTold && collect(expression.items.front(), round, cells);
        };
        return evaluator_.forEachRound(expression, bindings, collectRound) && isTold;
    }
    if (expression.is(Let) || expression.is(If) || expression.is(Unreadable) ||
        (expression.is(Call) && !model_.program->functionsNamed(expression.text).empty()))
        return false;
    return std::ranges::all_of(expression.items,
                               [&](const zinc::Expr& part) { return collect(part, bindings, cells); });
}

void WrittenCells::forEachInstance(const zinc::Expr& constraint, const zinc::Bindings& bindings, const Visitor& visit) {
    using enum zinc::Expr::Kind;
    if (constraint.is(Binary, "/\\")) {
        for (const zinc::Expr& side : constraint.items)
            forEachInstance(side, bindings, visit);
    } else if (constraint.is(Call, "forall") && constraint.items.size() == 1 && constraint.items[0].is(Comprehension)) {
        const zinc::Expr& loop = constraint.items.front();
        evaluator_.forEachRound(
            loop, bindings, [&](const zinc::Bindings& round) { forEachInstance(loop.items.front(), round, visit); });
    } else {
        visit(constraint, bindings);
    }
}

void WrittenCells::forEachTest(const zinc::Expr& expression, const zinc::Bindings& bindings, const Visitor& visit) {
    using enum zinc::Expr::Kind;
    const std::vector<zinc::Expr>& parts = expression.items;
    if (expression.is(If)) {
        // Its parts are pairs of a condition and a branch, and then the branch after `else`.
        std::size_t place = 0;
        for (; place + 1 < parts.size(); place += 2) {
            const zinc::Datum condition = evaluator_.evaluate(parts[place], bindings);
            if (!condition.isKnown())
                forEachTest(parts[place], bindings, visit);
            if (!condition.isFalse())
                forEachTest(parts[place + 1], bindings, visit);
            if (condition.isTrue())
                return;
        }
        if (place < parts.size())
            forEachTest(parts[place], bindings, visit);
    } else if (expression.is(Binary) && zinc::precedenceOf(expression.text) <= zinc::precedenceOf("/\\")) {
        for (const zinc::Expr& side : parts)
            forEachTest(side, bindings, visit);
    } else {
        forEachInstance(expression, bindings, [&](const zinc::Expr& inner, const zinc::Bindings& round) {
            if (&inner == &expression)
                visit(inner, round);
            else
                forEachTest(inner, round, visit);
        });
    }
}

std::string WrittenCells::quote(const zinc::Expr& expression, const zinc::Bindings& bindings) {
    constexpr int width = 100;
    zinc::Quoter quoter(evaluator_, [this](int cell) { return model_.cells[cell].name; });
    return quoter.phrase(expression, bindings).text(width);
}

} // namespace quarbor
