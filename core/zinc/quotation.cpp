#include "zinc/quotation.h"

#include "zinc/operators.h"

#include <algorithm>

namespace quarbor::zinc {
namespace {

/// Higher than that of any operator.
constexpr int precedenceOfOperand = 100;

template <class... Parts>
Phrase sequenceOf(Parts... parts) {
    std::vector<Phrase> all;
    all.reserve(sizeof...(parts));
    (all.emplace_back(std::move(parts)), ...);
    return Phrase::sequence(std::move(all));
}

Phrase bracketedIf(bool needsBrackets, Phrase inner) {
    return needsBrackets ? sequenceOf("(", std::move(inner), ")") : std::move(inner);
}

/// Hides any outer meaning of a name that is bound inside the text being written, so that it is written as it is.
Bindings withoutValue(const std::string& name, Bindings outer) {
    return std::make_shared<Binding>(Binding{name, {}, std::move(outer)});
}

/// Whether it is a sum or a product of nothing but numbers and loop variables, as `i + 1` is.
bool isArithmeticOnLoopValues(const Expr& expression, const Bindings& bindings) {
    if (expression.is(Expr::Kind::Name)) {
        const Binding* local = findBinding(bindings, expression.text);
        return local != nullptr && local->value.is(Datum::Kind::Integer);
    }
    const bool isArithmetic = expression.is(Expr::Kind::Binary) && precedenceOf(expression.text) >= precedenceOf("+");
    return expression.is(Expr::Kind::Integer) ||
           (isArithmetic && std::ranges::all_of(expression.items, [&](const Expr& operand) {
                return isArithmeticOnLoopValues(operand, bindings);
            }));
}

} // namespace

std::string plainQuotation(const Expr& expression, int width) {
    const Program nothing;
    Evaluator evaluator(nothing);
    return Quoter(evaluator).phrase(expression, {}).text(width);
}

std::string_view shownSymbol(std::string_view symbol) {
    if (symbol == "!=")
        return "≠";
    if (symbol == "<=")
        return "≤";
    return symbol == ">=" ? "≥" : symbol;
}

std::optional<std::string> Quoter::plainText(const Datum& value) const {
    if (value.is(Datum::Kind::Variable))
        return nameOfCell_(static_cast<int>(value.number));
    return value.isNumber() || value.is(Datum::Kind::Absent) ? std::optional(textOf(value)) : std::nullopt;
}

Phrase Quoter::phrase(const Expr& expression, const Bindings& bindings, int precedence) {
    using enum Expr::Kind;
    constexpr int mostExpressions = 5000;
    constexpr int deepest = 1000;
    if (depth_ == 0)
        workLeft_ = mostExpressions;
    if (--workLeft_ < 0 || depth_ > deepest)
        return Phrase("…");
    const auto byKind = [&] {
        const std::vector<Expr>& parts = expression.items;
        switch (expression.kind) {
        case Missing: return Phrase("");
        case Integer: return Phrase(std::to_string(expression.number));
        case Boolean: return Phrase(expression.number != 0 ? "true" : "false");
        case OtherLiteral: return Phrase(expression.text);
        case Name: return name(expression, bindings, precedence);
        case Anonymous: return Phrase("_");
        case Absent: return Phrase("<>");
        case Set: return listed("{", expression, bindings, "}");
        case Array: return listed("[", expression, bindings, "]");
        case Tuple:
        case Record: return listed("(", expression, bindings, ")");
        case Keyed: return sequenceOf(phrase(parts[0], bindings), ": ", phrase(parts[1], bindings));
        case Comprehension: return comprehension(expression, bindings);
        case Access: return access(expression, bindings);
        case Field: return Phrase(phrase(parts[0], bindings, precedenceOfOperand).text(60) + '.' + expression.text);
        case If: return conditional(expression, bindings, precedence);
        case Let: return let(expression, bindings, precedence);
        case Call: return call(expression, bindings, precedence);
        case Unary:
            return sequenceOf(expression.text == "not" ? "not " : expression.text,
                              phrase(parts[0], bindings, precedenceOfOperand));
        case Binary: return binary(expression, bindings, precedence);
        default: return Phrase("…");
        }
    };
    ++depth_;
    Phrase written = byKind();
    --depth_;
    return written;
}

Phrase Quoter::call(const Expr& expression, const Bindings& bindings, int precedence) {
    const std::string& function = expression.text;
    if (expression.items.size() != 1)
        return listed(function + '(', expression, bindings, ")");
    const Expr& argument = expression.items.front();
    if (argument.is(Expr::Kind::Comprehension, "("))
        return sequenceOf(function, phrase(argument, bindings));
    if (function == "deopt")
        return phrase(argument, bindings, precedence);
    if (function == "occurs" || function == "absent")
        return bracketedIf(precedence > precedenceOf("="),
                           sequenceOf(phrase(argument, bindings, precedenceOfOperand),
                                      function == "occurs" ? " is present" : " is absent"));
    return listed(function + '(', expression, bindings, ")");
}

Phrase Quoter::listed(std::string opening, const Expr& expression, const Bindings& bindings, std::string closing) {
    // No width has room for more, and data may have millions.
    constexpr std::size_t mostItems = 100;
    std::vector<Phrase> items;
    for (std::size_t place = 0; place < expression.items.size(); ++place) {
        if (place == mostItems && place + 1 < expression.items.size()) {
            items.emplace_back("…");
            place = expression.items.size() - 1;
        }
        items.push_back(phrase(expression.items[place], bindings));
    }
    return sequenceOf(std::move(opening), Phrase::list(std::move(items), ", "), std::move(closing));
}

Phrase Quoter::name(const Expr& expression, const Bindings& bindings, int precedence) {
    const Binding* local = findBinding(bindings, expression.text);
    if (local == nullptr)
        return Phrase(expression.text);
    if (std::optional<std::string> plain = plainText(local->value))
        return bracketedIf(plain->starts_with('-') && precedence > precedenceOf("+"), Phrase(std::move(*plain)));
    // A set or a list of numbers is clearer by its value than by the comprehension that made it.
    const bool isNamed = local->expression != nullptr &&
                         (local->expression->is(Expr::Kind::Name) || local->expression->is(Expr::Kind::Access));
    if (!isNamed && local->value.isKnown())
        return Phrase(textOf(local->value));
    return local->expression != nullptr ? phrase(*local->expression, local->home, precedence) : Phrase(expression.text);
}

Phrase Quoter::binary(const Expr& expression, const Bindings& bindings, int precedence) {
    if (isArithmeticOnLoopValues(expression, bindings))
        if (const Datum value = evaluator_.evaluate(expression, bindings); value.isNumber())
            return bracketedIf(value.number < 0 && precedence > precedenceOf("+"), Phrase(textOf(value)));
    const int own = precedenceOf(expression.text);
    // A chain of one operator, such as a + b + c, is written as one list, so that its middle can be left out.
    std::vector<const Expr*> fromLast{&expression.items[1]};
    const Expr* rest = &expression.items[0];
    for (; rest->is(Expr::Kind::Binary, expression.text) && !isComparison(expression.text); rest = &rest->items[0])
        fromLast.push_back(&rest->items[1]);
    // Comparisons do not chain, and people do not agree on whether `/\` binds more tightly than `\/` and `->`.
    const bool isLogic = own < precedenceOf("/\\");
    const int inner = isLogic ? precedenceOf("/\\") + 1 : own + 1;
    std::vector<Phrase> operands;
    operands.push_back(phrase(*rest, bindings, isLogic || isComparison(expression.text) ? inner : own));
    for (; !fromLast.empty(); fromLast.pop_back())
        operands.push_back(phrase(*fromLast.back(), bindings, inner));
    const std::string gap = own == precedenceOf("..") ? "" : " ";
    return bracketedIf(own < precedence,
                       Phrase::list(std::move(operands), gap + std::string(shownSymbol(expression.text)) + gap));
}

Phrase Quoter::access(const Expr& expression, const Bindings& bindings) {
    const Expr& array = expression.items.front();
    const std::span<const Expr> indices = std::span(expression.items).subspan(1);
    // An array that was passed to a function may have been put together for the call, so its entry says more.
    if (array.is(Expr::Kind::Name) && findBinding(bindings, array.text) != nullptr)
        if (std::optional<std::string> entry = plainText(evaluator_.evaluate(expression, bindings)))
            return Phrase(std::move(*entry));
    const Datum whole = evaluator_.evaluate(array, bindings);
    std::vector<Phrase> written;
    bool arePlain = true;
    for (std::size_t dimension = 0; dimension < indices.size(); ++dimension) {
        const Datum index = evaluator_.evaluate(indices[dimension], bindings);
        const bool hasIndexSet = dimension < whole.indexSets().size();
        if (index.isNumber())
            written.emplace_back(
                memberText(hasIndexSet ? whole.indexSets()[dimension].type : index.type, index.number));
        else
            written.push_back(phrase(indices[dimension], bindings));
        arePlain = arePlain && (index.isNumber() || indices[dimension].is(Expr::Kind::Name));
    }
    Phrase entry = sequenceOf(phrase(array, bindings, precedenceOfOperand), "[",
                              Phrase::list(std::move(written), arePlain ? "," : ", "), "]");
    // An entry such as x[2,Tue] is a name, which must not be shortened.
    constexpr int longestName = 60;
    return arePlain ? Phrase(entry.text(longestName)) : entry;
}

Phrase Quoter::comprehension(const Expr& expression, Bindings bindings) {
    std::vector<Phrase> generators;
    for (const Expr& generator : std::span(expression.items).subspan(1)) {
        Phrase source = phrase(generator.items[0], bindings);
        std::string names;
        for (const Expr& bound : std::span(generator.items).subspan(2)) {
            names.append(names.empty() ? "" : ", ").append(bound.text);
            bindings = withoutValue(bound.text, bindings);
        }
        generators.push_back(sequenceOf(names + ' ' + generator.text + ' ', std::move(source)));
        if (!generator.items[1].is(Expr::Kind::Missing))
            generators.back() =
                sequenceOf(std::move(generators.back()), " where ", phrase(generator.items[1], bindings));
    }
    Phrase loops = Phrase::list(std::move(generators), ", ");
    Phrase body = phrase(expression.items.front(), bindings);
    if (expression.text == "(")
        return sequenceOf("(", std::move(loops), ")(", std::move(body), ")");
    return sequenceOf(expression.text, std::move(body), " | ", std::move(loops), expression.text == "[" ? "]" : "}");
}

/// A branch that this instance does not take is left out.
Phrase Quoter::conditional(const Expr& expression, const Bindings& bindings, int precedence) {
    const std::vector<Expr>& parts = expression.items;
    std::vector<Phrase> pieces;
    const Expr* otherwise = &parts.back();
    for (std::size_t place = 0; place + 1 < parts.size(); place += 2) {
        const Datum condition = evaluator_.evaluate(parts[place], bindings);
        if (condition.isTrue()) {
            otherwise = &parts[place + 1];
            break;
        }
        if (condition.isFalse())
            continue;
        pieces.emplace_back(pieces.empty() ? "if " : " elseif ");
        pieces.push_back(phrase(parts[place], bindings));
        pieces.emplace_back(" then ");
        pieces.push_back(phrase(parts[place + 1], bindings));
    }
    const bool hasElse = !otherwise->is(Expr::Kind::Missing);
    if (pieces.empty())
        return hasElse ? phrase(*otherwise, bindings, precedence) : Phrase("true");
    if (hasElse) {
        pieces.emplace_back(" else ");
        pieces.push_back(phrase(*otherwise, bindings));
    }
    pieces.emplace_back(" endif");
    return Phrase::sequence(std::move(pieces));
}

/// Its locals are replaced by their definitions, and its constraints are joined to its body.
Phrase Quoter::let(const Expr& expression, Bindings bindings, int precedence) {
    const int joined = precedenceOf("/\\");
    std::vector<Phrase> conjuncts;
    for (const Expr& part : std::span(expression.items).first(expression.items.size() - 1)) {
        if (!part.is(Expr::Kind::Local)) {
            conjuncts.push_back(phrase(part, bindings, joined));
        } else if (const Declaration& local = *part.declaration; local.value.is(Expr::Kind::Missing)) {
            bindings = withoutValue(local.name, bindings);
        } else {
            bindings = std::make_shared<Binding>(
                Binding{local.name, evaluator_.evaluate(local.value, bindings), bindings, &local.value, bindings});
        }
    }
    if (conjuncts.empty())
        return phrase(expression.items.back(), bindings, precedence);
    return bracketedIf(precedence > 0, sequenceOf("let {constraint ", Phrase::list(std::move(conjuncts), " /\\ "),
                                                  "} in ", phrase(expression.items.back(), bindings)));
}

} // namespace quarbor::zinc
