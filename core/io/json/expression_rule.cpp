#include "io/json/expression_rule.h"

#include "authored/wording.h"
#include "io/json/expression_text.h"
#include "io/text/text.h"
#include "zinc/evaluator.h"
#include "zinc/parser.h"

#include <fmt/core.h>

namespace quarbor {

/// The work on one expression. The parser sees each name as a placeholder, so that any name can be used.
class ExpressionCompiler::Compilation {
    using Expr = zinc::Expr;

public:
    Compilation(ExpressionCompiler& owner, const JsonField& field) : owner_(owner), field_(field) {}

    Rule rule() {
        Expr whole = parse();
        prepare(whole);
        if (scope_.empty())
            field_.fail("the expression must mention a variable");
        if (std::optional<Rule> different = asAllDifferent(whole))
            return std::move(*different);
        if (std::optional<Rule> linear = asLinear(whole))
            return std::move(*linear);
        return asTable(whole);
    }

private:
    /// The coefficient of each variable, with the constant under `none`.
    using Sum = std::map<VarId, WideValue>;

    const Variable& variable(VarId x) const { return owner_.model_.variables[x]; }

    Operand meaningOf(const ExpressionPiece& piece) const {
        const std::string name = piece.name.toStdString();
        const auto x = owner_.variables_.find(name);
        const auto value = owner_.values_.find(name);
        if (value != owner_.values_.end() && (piece.prefersValue() || x == owner_.variables_.end()))
            return {none, value->second};
        if (x != owner_.variables_.end())
            return {x->second};
        std::vector<std::string_view> known;
        for (const Variable& each : owner_.model_.variables) {
            if (each.name.starts_with(name) && !nameInExpression(QString::fromStdString(each.name))[0].isLetter())
                field_.fail(fmt::format("write the name {} in quotes", inQuotes(each.name)));
            known.emplace_back(each.name);
        }
        for (const auto& each : owner_.values_)
            known.emplace_back(each.first);
        std::ranges::sort(known);
        field_.fail(fmt::format("there is no variable or value {}{}", inQuotes(name), suggestion(name, known)));
    }

    Expr parse() {
        const QString text = QString::fromStdString(field_.text());
        if (text.size() > longestText)
            field_.fail(fmt::format("an expression may have at most {} characters", groupedText(longestText)));
        std::string source;
        for (const ExpressionPiece& piece : expressionPieces(text)) {
            if (piece.written == u'/')
                field_.fail("all values are whole numbers, so write \"div\" to divide, or multiply the other side");
            if (piece.written == u'|')
                field_.fail("write an absolute value as abs(A - B), and \"or\" as a word");
            if (piece.name.isEmpty()) {
                source += piece.inMiniZinc().toStdString() + ' ';
                continue;
            }
            const std::string placeholder = fmt::format("name{}", meanings_.size());
            meanings_[placeholder] = meaningOf(piece);
            source += placeholder + ' ';
        }
        const std::vector<zinc::Token> tokens = zinc::tokensOf(source);
        if (tokens.empty())
            field_.fail("the expression is empty; an example is A + B = C");
        Expr whole = zinc::parseExpression(tokens);
        if (whole.is(Expr::Kind::Unreadable))
            field_.fail("the expression cannot be read; look for a missing operator, operand or bracket");
        return whole;
    }

    static std::optional<Relation> relationOf(const Expr& expression) {
        // In the order of Relation.
        constexpr std::array<std::string_view, 6> symbols{"=", "!=", "<", "<=", ">", ">="};
        const auto found = std::ranges::find(symbols, expression.text);
        if (!expression.is(Expr::Kind::Binary) || found == symbols.end())
            return std::nullopt;
        return static_cast<Relation>(found - symbols.begin());
    }

    static bool isAllDifferent(const Expr& call) {
        return call.is(Expr::Kind::Call, "alldifferent") || call.is(Expr::Kind::Call, "all_different");
    }

    /// Null unless the expression stands for a name that the user wrote.
    const Operand* nameIn(const Expr& expression) const {
        const auto found = meanings_.find(expression.text);
        return found == meanings_.end() || expression.is(Expr::Kind::Call) ? nullptr : &found->second;
    }

    VarId variableIn(const Expr& expression) const {
        const Operand* name = nameIn(expression);
        return name != nullptr ? name->variable : VarId(none);
    }

    /// The solver holds a name as a number, so `colour = 1` would silently mean the first name.
    void refuseMixing(const std::vector<Expr>& compared) const {
        const auto isNamed = [&](const Expr& each) {
            return nameIn(each) != nullptr && (variableIn(each) == none || variable(variableIn(each)).valueNames);
        };
        const auto isNumber = [&](const Expr& each) { return each.is(Expr::Kind::Integer) && !isNamed(each); };
        if (std::ranges::any_of(compared, isNamed) && std::ranges::any_of(compared, isNumber))
            field_.fail("this compares a name with a number; to relate the two, list the allowed pairs");
    }

    /// Turns each name into a number, which for a variable is set again for each combination. Also checks comparisons.
    void prepare(Expr& expression) {
        if (isAllDifferent(expression) && expression.items.size() > 1)
            expression.items = {Expr{Expr::Kind::Array, "[", expression.items}};
        for (Expr& part : expression.items)
            prepare(part);
        if (const Operand* name = nameIn(expression)) {
            expression.kind = Expr::Kind::Integer;
            expression.number = name->constant;
        }
        if (const VarId x = variableIn(expression); x != none) {
            const auto column = std::ranges::find(scope_, x) - scope_.begin();
            if (column == std::ssize(scope_))
                scope_.push_back(x);
            slots_.emplace_back(&expression.number, column);
        }
        if (isAllDifferent(expression) && !expression.items.empty())
            refuseMixing(expression.items[0].items);
        if (!relationOf(expression))
            return;
        refuseMixing(expression.items);
        if (relationOf(expression.items[0]) && !relationOf(expression.items[1]))
            field_.fail("compare two things at a time, as in A < B and B < C");
    }

    std::optional<Rule> asAllDifferent(const Expr& whole) const {
        if (!isAllDifferent(whole) || whole.items.size() != 1 || !whole.items[0].is(Expr::Kind::Array))
            return std::nullopt;
        const std::vector<Expr>& members = whole.items[0].items;
        const auto isVariable = [&](const Expr& each) { return variableIn(each) != none; };
        if (members.size() != scope_.size() || !std::ranges::all_of(members, isVariable))
            return std::nullopt;
        return AllDifferent{scope_};
    }

    /// Adds `factor` times the expression to the sum. False if it is not linear, or its numbers grow too large.
    bool addTo(Sum& sum, const Expr& expression, WideValue factor) const {
        const std::vector<Expr>& parts = expression.items;
        if (factor > maxValue || factor < -maxValue)
            return false;
        if (expression.is(Expr::Kind::Integer)) {
            const VarId x = variableIn(expression);
            sum[x] += x == none ? factor * expression.number : factor;
            return sum[x] <= maxValue && sum[x] >= -maxValue;
        }
        if (expression.is(Expr::Kind::Unary, "-"))
            return addTo(sum, parts[0], -factor);
        if (expression.is(Expr::Kind::Binary, "+") || expression.is(Expr::Kind::Binary, "-"))
            return addTo(sum, parts[0], factor) && addTo(sum, parts[1], expression.text == "+" ? factor : -factor);
        if (!expression.is(Expr::Kind::Binary, "*"))
            return false;
        for (const int side : {0, 1})
            if (parts[side].is(Expr::Kind::Integer) && variableIn(parts[side]) == none)
                return addTo(sum, parts[1 - side], factor * parts[side].number);
        return false;
    }

    std::optional<Rule> asLinear(const Expr& whole) const {
        const std::optional<Relation> relation = relationOf(whole);
        Sum sum;
        if (!relation || !addTo(sum, whole.items[0], 1) || !addTo(sum, whole.items[1], -1))
            return std::nullopt;
        Linear linear{{}, *relation, static_cast<Value>(-sum[none])};
        for (const VarId x : scope_)
            linear.terms.push_back({static_cast<Value>(sum[x]), x});
        return linear;
    }

    Value countCombinations() {
        Value count = 1;
        for (const VarId x : scope_) {
            const ValueSet& domain = variable(x).domain;
            if (domain.isWide())
                field_.fail(fmt::format("{} has too many values for an expression that is more than a comparison of "
                                        "sums",
                                        variable(x).name));
            count *= domain.size();
            if (count > mostCombinations)
                field_.fail(fmt::format("the expression's variables have more than {} combinations of values. Only a "
                                        "comparison of sums may have more, so split it, or use fewer values",
                                        groupedText(mostCombinations)));
        }
        owner_.combinationsSoFar_ += count;
        if (owner_.combinationsSoFar_ > mostCombinationsInModel)
            field_.fail(fmt::format("together the expressions have more than {} combinations of values",
                                    groupedText(mostCombinationsInModel)));
        return count;
    }

    Rule asTable(const Expr& whole) {
        const Value count = countCombinations();
        std::vector<std::vector<Value>> domains;
        domains.reserve(scope_.size());
        for (const VarId x : scope_)
            domains.push_back(variable(x).domain.values());
        const zinc::Program noProgram;
        zinc::Evaluator evaluator(noProgram);
        auto allowed = std::make_shared<Tuples>();
        std::vector<Value> row(scope_.size());
        for (Value combination = 0; combination < (owner_.checksOnly_ ? 1 : count); ++combination) {
            Value rest = combination;
            for (std::size_t column = row.size(); column-- > 0; rest /= std::ssize(domains[column]))
                row[column] = domains[column][rest % std::ssize(domains[column])];
            for (const auto& [number, column] : slots_)
                *number = row[column];
            const zinc::Datum result = evaluator.evaluate(whole);
            if (result.is(zinc::Datum::Kind::Unknown))
                field_.fail("the expression cannot be computed; it has an unknown function, a fraction, or a number "
                            "that is too large");
            if (!result.is(zinc::Datum::Kind::Boolean) && !result.is(zinc::Datum::Kind::Undefined))
                field_.fail("the expression must be true or false, so it needs a comparison such as = or <");
            if (result.isTrue())
                allowed->push_back(row);
        }
        return Table{scope_, allowed};
    }

    ExpressionCompiler& owner_;
    const JsonField& field_;
    /// The variable or value that each placeholder stands for.
    std::map<std::string, Operand> meanings_;
    /// In the order of their first mention.
    Scope scope_;
    /// Each mention of a variable: where the expression holds its value, and the variable's place in `scope_`.
    std::vector<std::pair<Value*, std::size_t>> slots_;
};

Rule ExpressionCompiler::compile(const JsonField& text) {
    return Compilation(*this, text).rule();
}

} // namespace quarbor
