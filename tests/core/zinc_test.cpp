#include "authored/cells.h"
#include "io/flatzinc/comment_names.h"
#include "io/flatzinc/source_items.h"
#include "support/models.h"
#include "support/suite.h"
#include "zinc/parser.h"
#include "zinc/quotation.h"

#include <fmt/format.h>

using namespace quarbor;
using namespace quarbor::test;

class ZincTest : public QObject {
    Q_OBJECT

    static zinc::Expr expression(const std::string& text) { return zinc::parseExpression(zinc::tokensOf(text)); }

    /// A model and its data, with an evaluator for them.
    struct Source {
        explicit Source(const std::string& model, const std::string& data = {})
            : files{{"case.mzn", model}, {"case.dzn", data}}, items(files), evaluator(*items.program()) {}

        std::string valueOf(const std::string& text) { return textOf(evaluator.evaluate(expression(text))); }

        std::vector<SourceFile> files;
        minizinc::SourceItems items;
        zinc::Evaluator evaluator;
    };

    /// Writes random expressions, with only the brackets that their types need, so that precedence matters.
    struct ExpressionMaker {
        Random& random;

        template <class... Choices>
        std::string oneOf(const Choices&... choices) {
            return std::array<std::string, sizeof...(choices)>{choices...}[random.below(sizeof...(choices))];
        }
        std::string set(int depth) {
            if (depth == 0)
                return oneOf("{1, 3}", "(2..4)", "S", "(1..0)", "index_set(a)");
            return oneOf(
                fmt::format("({} {} {})", set(depth - 1), oneOf("union", "diff", "intersect", "symdiff"), set(0)),
                fmt::format("{{k * 2 | k in {} where k != {}}}", set(0), number(0)));
        }
        std::string truth(int depth) {
            if (depth == 0)
                return fmt::format("{} {} {}", number(0), oneOf("<", "<=", "=", "!=", ">", ">="), number(0));
            return oneOf(
                fmt::format("{} {} {}", truth(depth - 1), oneOf("/\\", "\\/", "->", "<-", "<->", "xor"), truth(0)),
                fmt::format("not ({})", truth(depth - 1)), fmt::format("{} in {}", number(depth - 1), set(1)),
                fmt::format("{}(k in S)(k > {})", oneOf("forall", "exists"), number(0)),
                fmt::format("a[{}] > 0", number(0)));
        }
        std::string number(int depth) {
            if (depth == 0)
                return oneOf("0", "2", "-3", "7", "n", "a[2]", "m[2,1]");
            const std::string inner = number(depth - 1);
            switch (random.below(6)) {
            case 0: return fmt::format("{} {} {}", inner, oneOf("+", "-", "*"), number(depth - 1));
            case 1: return fmt::format("{} {} {}", inner, oneOf("div", "mod"), oneOf("2", "-3", "n"));
            case 2: return fmt::format("if {} then {} else {} endif", truth(depth - 1), inner, number(0));
            case 3: return fmt::format("sum(j, k in {} where j <= k)(j * {})", set(1), number(0));
            case 4: return fmt::format("(let {{int: t = {}}} in twice(t) - card({}))", inner, set(1));
            default:
                return oneOf("abs(" + inner + ")", "max(" + inner + ", min(m[..,2]))", "bool2int(" + truth(1) + ")");
            }
        }
    };

private slots:
    void theEvaluatorAgreesWithMiniZinc() {
        const std::string start =
            "int: n = 4; set of int: S = {1, 2, 5}; array[0..2] of int: a = array1d(0..2, [4, 0, -6]);\n"
            "array[1..2, 1..2] of int: m = [| 1, 8 | -2, 3 |]; function int: twice(int: v) = 2 * v;\n";
        Random random(5);
        std::vector<std::string> texts(400);
        std::ranges::generate(texts, [&] { return ExpressionMaker{random}.number(3); });
        const ModelPointer model =
            parsed(fmt::format("{}array[int] of var int: r = [{}];", start, fmt::join(texts, ",\n")), "case.mzn");
        const std::vector<Value> solution = Solved(model).search.solution();
        QCOMPARE(model->cells.size(), texts.size());
        Source source(start);
        for (std::size_t place = 0; place < texts.size(); ++place) {
            const std::string wanted = textOf(valueIn(solution, model->cells[place]));
            QVERIFY2(source.valueOf(texts[place]) == wanted, texts[place].c_str());
            // What is quoted must mean the same.
            const std::string quoted = zinc::Quoter(source.evaluator).phrase(expression(texts[place]), {}).text(10'000);
            QVERIFY2(source.valueOf(quoted) == wanted, quoted.c_str());
        }
    }

    void enumsOfEveryKindHaveNames() {
        Source source("enum Work; enum Duty = {Off} ++ On(Work) ++ Spare(3..4); enum Seat = anon_enum(2);\n"
                      "array[Work] of int: pay; set of int: plain = Work;",
                      "Work = {Day, 'Late night'}; pay = ['Late night': 9, Day: 5];");
        QCOMPARE(source.valueOf("[d | d in Duty]"), "[Off, On(Day), On(Late night), Spare(3), Spare(4)]");
        QCOMPARE(source.valueOf("enum_next(On('Late night'))"), "Spare(3)");
        QCOMPARE(source.valueOf("On^-1(to_enum(Duty, 2))"), "Day");
        QCOMPARE(source.valueOf("max(Seat)"), "Seat 2");
        QCOMPARE(source.valueOf("(pay[Day], plain)"), "(5, {1, 2})");
        Source json("enum Work; array[Work, 0..1] of Work: next; set of int: odd;",
                    R"({"Work": ["A", {"e": "B"}], "next": [["B", "A"], ["A", "A"]], "odd": {"set": [1, [3, 3]]}})");
        QCOMPARE(json.valueOf("(next[A, 0], odd)"), "(B, {1, 3})");
    }

    void whatCannotBeComputedIsUnknown() {
        Source source(
            "int: loop = loop + 1; function int: deep(int: k) = deep(k + 1); var 1..3: x; float: f = 1.5e-3;");
        for (const char* text : {"loop", "deep(0)", "x + 1", "ceil(f)", "sum(i, j, k in 1..1000)(1)", "10 ^ 30", "1 +"})
            QVERIFY2(source.valueOf(text) == "?", text);
        QCOMPARE(source.valueOf("x > 1 \\/ true"), "true");
        QVERIFY(expression(std::string(5000, '(') + "1" + std::string(5000, ')')).is(zinc::Expr::Kind::Unreadable));
    }

    void shorteningKeepsWhatATextSays() {
        Source source("");
        const auto shortened = [&](const std::string& text, int width) {
            return zinc::Quoter(source.evaluator).phrase(expression(text), {}).text(width);
        };
        const std::string load = "sum(item in Items where chosen[item])(weight[item] * copies[item]) <= capacity";
        QCOMPARE(shortened(load, 100), "sum(item in Items where chosen[item])(weight[item] * copies[item]) ≤ capacity");
        for (const int width : {25, 40, 60}) {
            const std::string text = shortened(load, width);
            QVERIFY2(text.starts_with("sum(") && text.ends_with(" ≤ capacity") && zinc::lengthOf(text) <= width,
                     text.c_str());
        }
        QCOMPARE(shortened("alldifferent([a, b, c, d, e, f, g, h, i, j, k, z])", 30), "alldifferent([a, b, c, …, z])");
        QCOMPARE(zinc::shortenedProse("No nurse works more than five days in a row without a rest", 40),
                 "No nurse works more … row without a rest");
    }

    void aCommentNamesTheLineBelowIt() {
        const std::map<int, std::string> names = minizinc::commentNamesByLine("%-------%\n"
                                                                              "% Each day is\n"
                                                                              "% covered. More on this.\n"
                                                                              "constraint a; % not a name\n"
                                                                              "constraint b;\n"
                                                                              "% far above\n\n"
                                                                              "constraint c;\n"
                                                                              "% The old rule\n"
                                                                              "%constraint x > 1;\n"
                                                                              "constraint d;\n"
                                                                              "/* Rest:\n */\n"
                                                                              "constraint e;");
        QCOMPARE(names, (std::map<int, std::string>{{4, "Each day is covered"}, {14, "Rest"}}));
    }
};

QUARBOR_SUITE(ZincTest)
#include "zinc_test.moc"
