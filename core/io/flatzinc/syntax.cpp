#include "io/flatzinc/syntax.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "base/platform.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <set>

namespace quarbor::flatzinc {
namespace {

using Kind = Expression::Kind;

bool isDigit(char c) {
    return c >= '0' && c <= '9';
}

bool isWordCharacter(char c) {
    return isDigit(c) || c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
           static_cast<unsigned char>(c) > 127;
}

/// A recursive-descent parser with one token of look-ahead, which is `token_`.
class Parser {
public:
    explicit Parser(std::string_view text) : rest_(text) { advance(); }

    Program run() {
        Program program;
        // Moving the items of a large file would take longer than parsing them, and room that stays unused is free.
        const auto items = std::min<std::size_t>(std::ranges::count(rest_, ';'), limits::constraints);
        platform::reserveInLargePages(program.declarations, items);
        platform::reserveInLargePages(program.constraints, items);
        while (!token_.empty()) {
            if (program.solveLine > 0)
                fail("nothing may follow the solve item");
            if (accept("predicate"))
                skipItem();
            else if (accept("constraint"))
                program.constraints.push_back({line_, call(), annotations()});
            else if (accept("solve"))
                solve(program);
            else
                declare(program);
            if (program.solveLine == 0 || !token_.empty())
                expect(";");
            if (countOf(program.constraints) > limits::constraints ||
                countOf(program.declarations) > 2 * limits::variables)
                fail(fmt::format("a model may have at most {} variables, and as many constraints",
                                 groupedText(limits::variables)));
        }
        if (program.solveLine == 0)
            fail("the file ends without a solve item");
        return program;
    }

private:
    [[noreturn]] void fail(const std::string& cause) const { throw InputError(line_, cause); }
    [[noreturn]] void failExpecting(std::string_view wanted) const {
        fail(fmt::format("expected {}, but found {}", wanted,
                         token_.empty() ? "the end of the file" : inQuotes(token_)));
    }

    void skipBlanks() {
        while (!rest_.empty()) {
            if (rest_.front() > '/')
                return;
            std::size_t length = 1;
            if (rest_.front() == '%')
                length = std::min(rest_.find('\n'), rest_.size());
            else if (rest_.starts_with("/*"))
                length = std::min(rest_.find("*/", 2), rest_.size() - 2) + 2;
            else if (std::string_view(" \t\n\r\f\v").find(rest_.front()) == std::string_view::npos)
                return;
            line_ += static_cast<int>(std::ranges::count(rest_.substr(0, length), '\n'));
            rest_.remove_prefix(length);
        }
    }

    std::size_t tokenLength() const {
        const auto at = [&](std::size_t i) { return i < rest_.size() ? rest_[i] : '\0'; };
        std::size_t length = 1;
        if (at(0) == '"' || at(0) == '\'') {
            while (length < rest_.size() && at(length) != at(0) && at(length) != '\n')
                length += at(length) == '\\' ? 2 : 1;
            if (at(length) != at(0))
                fail("a string is not closed");
            return length + 1;
        }
        if (rest_.starts_with("::") || rest_.starts_with(".."))
            return 2;
        const bool isNumber = isDigit(at(0)) || (at(0) == '-' && isDigit(at(1)));
        if (!isNumber && !isWordCharacter(at(0)))
            return 1;
        const auto continuesFloat = [&](std::size_t i) {
            return isDigit(at(i + 1)) &&
                   (at(i) == '.' || ((at(i) == '-' || at(i) == '+') && (at(i - 1) == 'e' || at(i - 1) == 'E')));
        };
        while (isWordCharacter(at(length)) || (isNumber && continuesFloat(length)))
            ++length;
        return length;
    }

    void advance() {
        skipBlanks();
        token_ = rest_.substr(0, rest_.empty() ? 0 : tokenLength());
        rest_.remove_prefix(token_.size());
    }

    bool accept(std::string_view token) {
        if (token_.size() != token.size() || token_.front() != token.front() || (token.size() > 1 && token_ != token))
            return false;
        advance();
        return true;
    }

    void expect(std::string_view token) {
        if (!accept(token))
            failExpecting(inQuotes(token));
    }

    void skipItem() {
        while (!token_.empty() && token_ != ";")
            advance();
    }

    bool isAtNumber() const {
        return !token_.empty() && (isDigit(token_.front()) || (token_.front() == '-' && token_.size() > 1));
    }

    std::string_view name() {
        if (token_.empty() || isAtNumber() || (!isWordCharacter(token_.front()) && token_.front() != '\''))
            failExpecting("a name");
        if (countOf(token_) > limits::nameLength)
            fail(fmt::format("a name may have at most {} characters", limits::nameLength));
        const std::string_view word = token_;
        advance();
        return word;
    }

    Expression number() {
        if (!isAtNumber())
            failExpecting("a number");
        const bool isNegative = token_.front() == '-';
        std::string_view digits = token_.substr(isNegative ? 1 : 0);
        int base = digits.starts_with("0x") ? 16 : 10;
        base = digits.starts_with("0o") ? 8 : base;
        digits.remove_prefix(base == 10 ? 0 : 2);
        Expression result;
        if (base == 10 && digits.find_first_of(".eE") != std::string_view::npos) {
            result.kind = Kind::Float;
            result.name = token_;
        } else if (const auto [end, error] = std::from_chars(digits.begin(), digits.end(), result.number, base);
                   end != digits.end() || error == std::errc::invalid_argument) {
            fail(inQuotes(token_) + " is not a whole number");
        } else if (error != std::errc() || result.number > maxValue) {
            result.number = maxValue + 1;
        }
        result.number *= isNegative ? -1 : 1;
        advance();
        return result;
    }

    std::vector<Expression> list(std::string_view closer) {
        if (++depth_ > limits::flatZincNesting)
            fail(fmt::format("lists may be nested at most {} deep", limits::flatZincNesting));
        const std::size_t first = pending_.size();
        while (!accept(closer)) {
            pending_.push_back(expression());
            if (!accept(",") && token_ != closer)
                expect(",");
        }
        --depth_;
        return takePending(first);
    }

    /// The items of all open lists are gathered on one stack, `pending_`, so that each finished list needs only one
    /// allocation.
    std::vector<Expression> takePending(std::size_t first) {
        std::vector<Expression> items(std::move_iterator(pending_.begin() + static_cast<std::ptrdiff_t>(first)),
                                      std::move_iterator(pending_.end()));
        pending_.resize(first);
        return items;
    }

    Expression text() {
        Expression result{.kind = Kind::Text, .name = token_.substr(1, token_.size() - 2)};
        advance();
        return result;
    }

    Expression expression() {
        if (accept("["))
            return {.kind = Kind::Array, .items = list("]")};
        if (accept("{"))
            return {.kind = Kind::Set, .items = list("}")};
        if (token_.starts_with('"'))
            return text();
        if (const bool isTrue = token_ == "true"; accept("true") || accept("false"))
            return {Kind::Integer, isTrue ? 1 : 0};
        if (isAtNumber()) {
            Expression first = number();
            if (!accept(".."))
                return first;
            return {first.kind == Kind::Float ? Kind::Float : Kind::Range, first.number, number().number};
        }
        Expression result{.kind = Kind::Name, .name = name()};
        if (accept("(")) {
            result.kind = Kind::Call;
            result.items = list(")");
        } else if (accept("[")) {
            result.kind = Kind::Access;
            result.number = number().number;
            expect("]");
        }
        return result;
    }

    Expression call() {
        Expression result{.kind = Kind::Call, .name = name()};
        expect("(");
        result.items = list(")");
        return result;
    }

    Annotations annotations() {
        // Most variables carry this one, and it says nothing that is needed.
        while (accept("::"))
            if (!accept("is_defined_var"))
                pending_.push_back(expression());
        return takePending(0);
    }

    void type(Declaration& declared) {
        using Type = Declaration::Type;
        const bool isSet = accept("set");
        if (isSet)
            expect("of");
        if (accept("bool"))
            declared.type = Type::Bool;
        else if (accept("float"))
            declared.type = Type::Float;
        else if (isAtNumber() || token_ == "{")
            declared.domain = expression();
        else if (!accept("int"))
            failExpecting("a type, a constraint or a solve item");
        if (declared.domain && declared.domain->kind == Kind::Float)
            declared.type = Type::Float;
        declared.type = isSet ? Type::Set : declared.type;
    }

    /// An array of variables that has no value declares its entries too.
    void declareEntries(Declaration& array, Value length, Program& program) const {
        std::vector<Declaration>& declarations = program.declarations;
        if (length + countOf(declarations) > 2 * Value{limits::variables} ||
            (array.domain && length > limits::graphEdges / (1 + countOf(array.domain->items))))
            fail(inQuotes(array.name) + " has too many entries");
        Declaration entry{array.line, false, true, array.type, array.domain, {}, {}, {}};
        // An array that is shown names its entries itself.
        if (array.output() != nullptr || findAnnotation(array.annotations, "var_is_introduced") != nullptr)
            entry.annotations = {{.kind = Kind::Name, .name = "var_is_introduced"}};
        array.value = {Kind::Array};
        for (Value index = 1; index <= length; ++index) {
            entry.name = program.ownedTexts.emplace_back(fmt::format("{}[{}]", array.name, index));
            array.value->items.push_back({.kind = Kind::Name, .name = entry.name});
            declarations.push_back(entry);
        }
    }

    void declare(Program& program) {
        Declaration declared;
        std::optional<Value> length;
        declared.line = line_;
        declared.isArray = accept("array");
        if (declared.isArray) {
            expect("[");
            if (const std::vector<Expression> indices = list("]");
                indices.size() == 1 && indices[0].kind == Kind::Range)
                length = std::max<Value>(0, indices[0].end - indices[0].number + 1);
            expect("of");
        }
        declared.isVariable = accept("var");
        type(declared);
        expect(":");
        declared.name = name();
        declared.annotations = annotations();
        if (accept("="))
            declared.value = expression();
        else if (length && declared.isVariable)
            declareEntries(declared, *length, program);
        if (length && declared.value && declared.value->kind == Kind::Array &&
            countOf(declared.value->items) != *length)
            fail(fmt::format("{} is declared with {}, but is given {}", inQuotes(declared.name),
                             countText(*length, "entry", "entries"), declared.value->items.size()));
        program.declarations.push_back(std::move(declared));
    }

    void solve(Program& program) {
        program.solveLine = line_;
        program.searchAnnotations = annotations();
        program.isMaximising = accept("maximize");
        if (program.isMaximising || accept("minimize"))
            program.objective = expression();
        else
            expect("satisfy");
    }

    std::string_view rest_, token_;
    std::vector<Expression> pending_;
    int line_ = 1;
    int depth_ = 0;
};

bool mentions(const Expression& expression, std::string_view name) {
    return expression.name == name ||
           std::ranges::any_of(expression.items, [&](const Expression& item) { return mentions(item, name); });
}

/// When a set in a defined record or tuple has been turned into Booleans, the compiler may leave its declaration
/// behind. Nothing refers to it any more, so it is no reason to refuse the model.
void dropUnusedHelperSets(Program& program) {
    std::set<std::string_view> unused;
    for (const Declaration& declared : program.declarations) {
        const auto inDeclaration = [&](const Declaration& other) {
            return other.value && mentions(*other.value, declared.name);
        };
        const auto inConstraint = [&](const ConstraintItem& item) { return mentions(item.call, declared.name); };
        if (declared.isVariable && declared.type == Declaration::Type::Set && declared.isIntroduced()) {
            // A set that is in use gets the model refused, so the others need not be looked at.
            if (std::ranges::any_of(program.declarations, inDeclaration) ||
                std::ranges::any_of(program.constraints, inConstraint))
                return;
            unused.insert(declared.name);
        }
    }
    if (!unused.empty())
        std::erase_if(program.declarations, [&](const Declaration& each) { return unused.contains(each.name); });
}

} // namespace

std::string unescaped(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool isEscaped = text[i] == '\\' && i + 1 < text.size();
        i += isEscaped ? 1 : 0;
        plain += isEscaped && (text[i] == 'n' || text[i] == 't') ? ' ' : text[i];
    }
    return plain;
}

const Expression* findAnnotation(const Annotations& annotations, std::string_view name) {
    const auto found = std::ranges::find(annotations, name, &Expression::name);
    return found == annotations.end() ? nullptr : &*found;
}

Program parse(std::string_view text) {
    Program program = Parser(text).run();
    dropUnusedHelperSets(program);
    return program;
}

} // namespace quarbor::flatzinc
