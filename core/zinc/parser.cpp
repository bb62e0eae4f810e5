// A recursive-descent parser for MiniZinc's items and expressions. It is more lenient than the compiler, which has
// checked the text already, and it skips the annotations of expressions.

#include "zinc/parser.h"

#include "zinc/token_reader.h"

#include <charconv>
#include <map>

namespace quarbor::zinc {
namespace {

using Kind = Expr::Kind;

/// Every function that walks an expression recurses, so a deeper one could overflow the stack.
constexpr int deepestExpression = 1000;

Expr numberExpression(std::string_view digits) {
    const int base = digits.starts_with("0x") ? 16 : (digits.starts_with("0o") ? 8 : 10);
    const std::string_view rest = digits.substr(base == 10 ? 0 : 2);
    Value number = 0;
    const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), number, base);
    if (error != std::errc() || end != rest.data() + rest.size())
        return {Kind::OtherLiteral, std::string(digits)};
    return {.kind = Kind::Integer, .number = number};
}

/// Builds the list of an expression's parts without copying them, which an initialiser list would do.
template <class... Parts>
std::vector<Expr> partsOf(Parts... parts) {
    std::vector<Expr> all;
    all.reserve(sizeof...(parts));
    (all.push_back(std::move(parts)), ...);
    return all;
}

Expr keyedExpression(Expr key, Expr value) {
    const Span span = value.span;
    return {Kind::Keyed, {}, partsOf(std::move(key), std::move(value)), 0, span};
}

class Parser {
public:
    explicit Parser(Tokens tokens) : in_(tokens) {}

    Expr wholeExpression() {
        Expr whole = expression();
        if (!in_.isAtEnd())
            throw SyntaxError();
        return whole;
    }

    Item item() {
        if (in_.symbol() == "include" || in_.symbol() == "output" || in_.symbol() == "annotation")
            return {};
        if (in_.take("constraint")) {
            skipConstraintName();
            return {Item::Kind::Constraint, {.name = {}, .value = wholeExpression()}};
        }
        if (in_.take("solve"))
            return objective();
        if (in_.take("enum")) {
            Item item{Item::Kind::Enum, {in_.takeName()}};
            annotationsAndValue(item.declared);
            return item;
        }
        if (in_.take("type")) {
            Item item{Item::Kind::TypeAlias, {in_.takeName()}};
            annotations();
            in_.expect("=");
            item.declared.type = type();
            return item;
        }
        if (in_.token().kind == Token::Kind::Word && in_.token(1).is("=")) {
            Item item{Item::Kind::Assignment, {in_.takeName()}};
            annotationsAndValue(item.declared);
            return item;
        }
        return declarationOrFunction();
    }

private:
    /// Counts one level of nesting for as long as it lives.
    class Deeper {
    public:
        explicit Deeper(int& depth) : depth_(depth), before_(depth) { again(); }
        Deeper(const Deeper&) = delete;
        Deeper& operator=(const Deeper&) = delete;
        ~Deeper() { depth_ = before_; }

        void again() {
            if (++depth_ > deepestExpression)
                throw SyntaxError();
        }

    private:
        int& depth_;
        int before_;
    };

    void skipConstraintName() {
        if (in_.take("::"))
            in_.advance();
    }

    Item objective() {
        while (!in_.isAtEnd() && in_.symbol() != "minimize" && in_.symbol() != "maximize")
            in_.advance();
        if (in_.isAtEnd())
            return {};
        in_.advance();
        return {Item::Kind::Objective, {.name = {}, .value = wholeExpression()}};
    }

    Item declarationOrFunction() {
        Item item{Item::Kind::Declaration};
        if (in_.take("predicate") || in_.take("test")) {
            item.kind = Item::Kind::Function;
            item.declared.type.base = Type::Base::Bool;
        } else {
            item.kind = in_.take("function") ? Item::Kind::Function : item.kind;
            item.declared.type = type();
            in_.expect(":");
        }
        item.declared.name = in_.takeName();
        if (in_.take("(")) {
            item.kind = Item::Kind::Function;
            commaSeparated(")", [&] { item.parameters.push_back(declaration()); });
        }
        annotationsAndValue(item.declared);
        return item;
    }

    Declaration declaration() {
        Declaration declared{{}, type()};
        if (in_.take(":"))
            declared.name = in_.takeName();
        annotationsAndValue(declared);
        return declared;
    }

    void annotationsAndValue(Declaration& declared) {
        declared.annotations = annotations();
        if (in_.take("="))
            declared.value = expression();
    }

    std::vector<std::string> annotations() {
        std::vector<std::string> names;
        while (in_.take("::"))
            names.push_back(withAccesses(primary()).text);
        return names;
    }

    /// Calls `readOne` for each item of a list, and takes the closing bracket. A comma may follow the last item.
    template <class ReadOne>
    void commaSeparated(std::string_view closing, ReadOne readOne) {
        while (!in_.take(closing)) {
            readOne();
            if (in_.symbol() != closing)
                in_.expect(",");
        }
    }

    Type type() {
        const Deeper deeper(depth_);
        std::vector<Type> indexSets;
        if (in_.take("list")) {
            indexSets.push_back({Type::Base::Int});
            in_.expect("of");
        } else if (in_.take("array")) {
            in_.expect("[");
            commaSeparated("]", [&] { indexSets.push_back(type()); });
            in_.expect("of");
        }
        Type read{.indexSets = std::move(indexSets)};
        read.isVariable = in_.take("var");
        in_.take("par");
        read.isOptional = in_.take("opt");
        read.isSet = in_.take("set");
        if (read.isSet && in_.symbol() == "(")
            primary();
        if (read.isSet)
            in_.expect("of");
        baseOfType(read);
        return read;
    }

    void baseOfType(Type& read) {
        using enum Type::Base;
        static const std::map<std::string_view, Type::Base> keywords{
            {"int", Int}, {"bool", Bool}, {"float", Other}, {"string", Other}, {"ann", Other},
            {"any", Any}, {"$", Any},     {"tuple", Tuple}, {"record", Record}};
        const auto keyword = keywords.find(in_.symbol());
        if (keyword == keywords.end()) {
            read.base = Domain;
            read.domain = expression();
            return;
        }
        read.base = keyword->second;
        in_.take("any");
        if (in_.take("$"))
            in_.take("$");
        else if (read.base == Any)
            return;
        in_.advance();
        if (read.base != Tuple && read.base != Record)
            return;
        in_.expect("(");
        commaSeparated(")", [&] {
            read.parts.push_back(type());
            if (read.base == Record) {
                in_.expect(":");
                read.fields.push_back(in_.takeName());
            }
        });
    }

    bool isAtEndOfOperand() const { return in_.isAtEnd() || in_.symbol() == "," || in_.token().nesting() < 0; }

    /// Reads operands and operators for as long as the operators bind at least this tightly.
    Expr expression(int leastPrecedence = 1) {
        Deeper deeper(depth_);
        const LineColumn first = in_.token().place();
        Expr left = precedenceOf(in_.symbol()) == precedenceOf("..") ? Expr{} : unary();
        for (int precedence = precedenceOf(in_.symbol()); precedence >= leastPrecedence;
             precedence = precedenceOf(in_.symbol())) {
            deeper.again();
            Expr joined{Kind::Binary, std::string(in_.symbol())};
            in_.advance();
            // A function's name between backticks is an operator too.
            if (joined.text == "`") {
                joined = {Kind::Call, in_.takeName()};
                in_.expect("`");
            }
            const bool isOpenRange = precedence == precedenceOf("..") && isAtEndOfOperand();
            joined.items = partsOf(std::move(left), isOpenRange ? Expr{} : expression(precedence + 1));
            joined.span = in_.spanFrom(first);
            left = std::move(joined);
        }
        return left;
    }

    Expr unary() {
        const Deeper deeper(depth_);
        const LineColumn first = in_.token().place();
        const std::string_view sign = in_.symbol();
        if (!in_.take("not") && !in_.take("-") && !in_.take("+")) {
            Expr operand = withAccesses(primary());
            annotations();
            return operand;
        }
        Expr operand = unary();
        if (sign == "-" && operand.is(Kind::Integer))
            return {.kind = Kind::Integer, .number = -operand.number, .span = in_.spanFrom(first)};
        return {Kind::Unary, std::string(sign), partsOf(std::move(operand)), 0, in_.spanFrom(first)};
    }

    Expr withAccesses(Expr operand) {
        Deeper deeper(depth_);
        while (in_.symbol() == "[" || in_.symbol() == ".") {
            deeper.again();
            const LineColumn first = operand.span.first;
            Expr access{Kind::Access, {}, partsOf(std::move(operand))};
            if (in_.take("[")) {
                commaSeparated("]", [&] { access.items.push_back(expression()); });
            } else {
                in_.advance();
                access.kind = Kind::Field;
                access.text = in_.token().unquoted();
                in_.advance();
            }
            access.span = in_.spanFrom(first);
            operand = std::move(access);
        }
        return operand;
    }

    Expr primary() {
        const LineColumn first = in_.token().place();
        Expr read = primaryWithoutSpan();
        // An expression in round brackets keeps its own place, as it does for the compiler.
        if (read.span == Span{})
            read.span = in_.spanFrom(first);
        // `sum(i in S)(body)` has no brackets of its own around its comprehension.
        if (read.is(Kind::Call) && read.items.size() == 1 && read.items.front().is(Kind::Comprehension, "("))
            read.items.front().span = read.span;
        return read;
    }

    Expr primaryWithoutSpan() {
        const Token& token = in_.token();
        if (token.kind == Token::Kind::Number)
            return number();
        if (in_.take("("))
            return bracketed();
        if (in_.take("{"))
            return listOrComprehension({Kind::Set, "{"}, "}");
        if (in_.take("["))
            return in_.take("|") ? matrix("]") : listOrComprehension({Kind::Array, "["}, "]");
        if (in_.take("if"))
            return conditional();
        if (in_.take("let"))
            return let();
        if (in_.take("<>"))
            return {Kind::Absent};
        if (in_.take("true") || in_.take("false"))
            return {.kind = Kind::Boolean, .number = token.is("true") ? 1 : 0};
        if (token.kind == Token::Kind::Text) {
            in_.advance();
            return {Kind::OtherLiteral, std::string(token.text)};
        }
        return nameOrCall();
    }

    Expr number() {
        std::string text(in_.token().text);
        in_.advance();
        const auto joinsOn = [&](std::string_view symbol) {
            return in_.symbol() == symbol && in_.isJoined(0) && in_.token(1).kind == Token::Kind::Number;
        };
        // The digits of a float such as 1.5e-3 come as several tokens.
        while (joinsOn(".") || ((text.ends_with('e') || text.ends_with('E')) && (joinsOn("-") || joinsOn("+")))) {
            text.append(in_.symbol()).append(in_.token(1).text);
            in_.advance();
            in_.advance();
        }
        return numberExpression(text);
    }

    Expr nameOrCall() {
        const bool isAnonymous = in_.symbol() == "_";
        Expr read{Kind::Name, in_.takeName()};
        if (in_.take("⁻¹"))
            read.text += "⁻¹";
        if (in_.symbol() != "(")
            return isAnonymous ? Expr{Kind::Anonymous} : read;
        read.kind = Kind::Call;
        const bool hasGenerators = in_.tokenAfterBrackets().is("(");
        in_.advance();
        if (!hasGenerators) {
            commaSeparated(")", [&] { read.items.push_back(expression()); });
            return read;
        }
        Expr loops{Kind::Comprehension, "(", partsOf(Expr{})};
        commaSeparated(")", [&] { loops.items.push_back(generator()); });
        loops.items.front() = primary();
        read.items.push_back(std::move(loops));
        return read;
    }

    Expr generator() {
        const LineColumn first = in_.token().place();
        Expr read{Kind::Generator, {}, partsOf(Expr{}, Expr{})};
        do {
            read.items.push_back({Kind::Name, in_.takeName()});
        } while (in_.take(","));
        read.text = in_.symbol();
        if (!in_.take("in"))
            in_.expect("=");
        read.items[0] = expression();
        if (in_.take("where"))
            read.items[1] = expression();
        read.span = in_.spanFrom(first);
        return read;
    }

    /// A value, perhaps with an index or a field's name in front.
    Expr entry() {
        Expr value = expression();
        return in_.take(":") ? keyedExpression(std::move(value), expression()) : value;
    }

    Expr bracketed() {
        Expr first = entry();
        if (!first.is(Kind::Keyed) && in_.take(")"))
            return first;
        Expr whole{first.is(Kind::Keyed) ? Kind::Record : Kind::Tuple};
        whole.items.push_back(std::move(first));
        in_.take(",");
        commaSeparated(")", [&] { whole.items.push_back(entry()); });
        return whole;
    }

    Expr listOrComprehension(Expr list, std::string_view closing) {
        if (in_.take(closing))
            return list;
        list.items.push_back(entry());
        if (in_.take("|")) {
            list.kind = Kind::Comprehension;
            commaSeparated(closing, [&] { list.items.push_back(generator()); });
        } else {
            if (in_.symbol() != closing)
                in_.expect(",");
            commaSeparated(closing, [&] { list.items.push_back(entry()); });
        }
        return list;
    }

    /// Reads `a, b | c, d |` and the closing symbol. A first row such as `Mon: Tue: |` gives the columns their keys,
    /// and a row may start with a key of its own.
    Expr matrix(std::string_view closing) {
        if (in_.symbol() == "|" && !in_.token(1).is("]"))
            return matrices();
        Expr rows{Kind::Array, "["};
        std::vector<Expr> columnKeys;
        while (in_.symbol() != "]" && (closing == "]" || (in_.symbol() != "," && in_.symbol() != "|"))) {
            std::vector<Expr> keys;
            Expr row = matrixRow(keys);
            if (row.items.empty()) {
                columnKeys = std::move(keys);
                continue;
            }
            for (std::size_t column = 0; column < std::min(row.items.size(), columnKeys.size()); ++column)
                row.items[column] = keyedExpression(columnKeys[column], std::move(row.items[column]));
            rows.items.push_back(keys.empty() ? std::move(row) : keyedExpression(keys.front(), std::move(row)));
        }
        in_.take(closing);
        return rows;
    }

    Expr matrixRow(std::vector<Expr>& keys) {
        const LineColumn first = in_.token().place();
        Expr row{Kind::Array, "["};
        while (!in_.take("|")) {
            Expr value = expression();
            if (in_.take(":"))
                keys.push_back(std::move(value));
            else
                row.items.push_back(std::move(value));
            in_.take(",");
        }
        row.span = in_.spanFrom(first);
        return row;
    }

    /// The three-dimensional form `[| |1, 2|3, 4|, |5, 6|7, 8| |]`.
    Expr matrices() {
        Expr tables{Kind::Array, "["};
        while (in_.take("|") && !in_.take("]"))
            tables.items.push_back(matrix(","));
        return tables;
    }

    Expr conditional() {
        Expr read{Kind::If};
        do {
            read.items.push_back(expression());
            in_.expect("then");
            read.items.push_back(expression());
        } while (in_.take("elseif"));
        read.items.push_back(in_.take("else") ? expression() : Expr{});
        in_.expect("endif");
        return read;
    }

    Expr let() {
        Expr read{Kind::Let};
        in_.expect("{");
        while (!in_.take("}")) {
            const LineColumn first = in_.token().place();
            if (in_.take("constraint")) {
                skipConstraintName();
                read.items.push_back(expression());
            } else {
                auto local = std::make_shared<Declaration>(declaration());
                read.items.push_back({Kind::Local, {}, {}, 0, in_.spanFrom(first), std::move(local)});
            }
            if (!in_.take(";"))
                in_.take(",");
        }
        in_.expect("in");
        read.items.push_back(expression());
        return read;
    }

    TokenReader in_;
    int depth_ = 0;
};

} // namespace

int precedenceOf(std::string_view symbol) {
    static const std::map<std::string_view, int> precedences = [] {
        const std::vector<std::vector<std::string_view>> fromLoosest{{"<->"},
                                                                     {"->", "<-"},
                                                                     {"\\/", "xor"},
                                                                     {"/\\"},
                                                                     {"<", ">", "<=", ">=", "=", "!=", "~=", "~!="},
                                                                     {"in", "subset", "superset"},
                                                                     {"union", "diff", "symdiff"},
                                                                     {"intersect"},
                                                                     {"..", "<..", "..<", "<..<"},
                                                                     {"+", "-", "~+", "~-"},
                                                                     {"*", "div", "mod", "/", "~*", "~/"},
                                                                     {"^"},
                                                                     {"++"},
                                                                     {"default"},
                                                                     {"`"}};
        std::map<std::string_view, int> all;
        for (int level = 0; level < countOf(fromLoosest); ++level)
            for (const std::string_view each : fromLoosest[level])
                all[each] = level + 1;
        return all;
    }();
    if (symbol == ",")
        return 0;
    const auto found = precedences.find(symbol);
    return found == precedences.end() ? 0 : found->second;
}

Item parseItem(Tokens tokens) {
    Item item;
    try {
        item = Parser(tokens).item();
    } catch (const SyntaxError&) {
        item = {};
    }
    if (!tokens.empty())
        item.span = {tokens.front().place(), tokens.back().end()};
    return item;
}

Expr parseExpression(Tokens tokens) {
    try {
        return Parser(tokens).wholeExpression();
    } catch (const SyntaxError&) {
        return {Kind::Unreadable};
    }
}

} // namespace quarbor::zinc
