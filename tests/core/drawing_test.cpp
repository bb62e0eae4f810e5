#include "authored/wording.h"
#include "families/builders.h"
#include "filter/descriptor.h"
#include "io/answers/answer_reader.h"
#include "io/input_error.h"
#include "io/json/drawing.h"
#include "io/json/json_field.h"
#include "io/json/json_model.h"
#include "io/json/typed_domain.h"
#include "support/suite.h"

#include <QJsonArray>
#include <fmt/core.h>

#include <random>

using namespace quarbor;

class DrawingTest : public QObject {
    Q_OBJECT

    static std::string withConstraint(const std::string& constraint) {
        return R"({"kind": "csp", "variables": [)"
               R"({"name": "A", "domain": {"min": -3, "max": 3}}, {"name": "B", "domain": [-2, 0, 1, 3]},)"
               R"({"name": "C", "domain": [1, 2]}, {"name": "Zürich", "domain": ["red", "green"], "at": [1.5, 2]},)"
               R"({"name": "New Town", "domain": ["blue", "red"], "outline": [[0, 0], [9, 0], [0, 9]]},)"
               R"({"name": "big", "domain": {"min": 1, "max": 60000}}], "constraints": [)" +
               constraint + "]}";
    }

    static std::string expression(const std::string& text) {
        return withConstraint("{\"type\": \"expression\", \"text\": \"" + text + "\"}");
    }

    static QString errorOf(const std::function<void()>& act) {
        try {
            act();
        } catch (const InputError& error) {
            return error.what();
        }
        return {};
    }

    static bool holds(const std::string& file, const std::vector<Value>& values) {
        return Valuation{values}.satisfies(readJsonModel(file).constraints.front().rule);
    }

private slots:
    void namesAreOrderedByFirstMentionAndStandWhereValuesDo() {
        const Model model = readJsonModel(withConstraint(""));
        QCOMPARE(valuesText(model, 4, model.variables[4].domain.values()), "red and blue");
        QCOMPARE(valueText(model, 2, 1), "1");
        QCOMPARE(model.spots.at(3), (Spot{1.5, 2}));
        QCOMPARE(model.outlines.at(4).size(), 3U);
        QCOMPARE(parseAnswer(R"({"New Town": "blue"})", model).begin()->second, 3);
        for (const char* wantsGreen :
             {R"({"type": "table", "vars": ["C", "Zürich"], "tuples": [[1, "green"]]})",
              R"({"type": "count", "vars": ["Zürich", "New Town"], "value": "green", "op": "=", "count": 1})",
              R"({"type": "gcc", "vars": ["Zürich"], "values": ["green"], "bounds": [[1, 1]]})",
              R"({"type": "element", "index": "C", "array": ["green", "red"], "value": "Zürich"})",
              R"({"type": "linear", "vars": ["Zürich"], "coefficients": [1], "op": "!=", "rhs": "red"})",
              R"({"type": "expression", "text": "Zürich ≠ 'New Town' and Zürich in {green, blue}"})"}) {
            QVERIFY2(holds(withConstraint(wantsGreen), {0, 0, 1, 2, 1, 1}), wantsGreen);
            QVERIFY2(!holds(withConstraint(wantsGreen), {0, 0, 1, 1, 1, 1}), wantsGreen);
        }
    }

    void faultsNameTheirPlaceAndCause() {
        for (const auto& [file, wanted] : std::vector<std::pair<std::string, QString>>{
                 {withConstraint(R"({"type": "table", "vars": ["Zürich"], "tuples": [["gren"]]})"),
                  "constraints[0].tuples[0][0]: no domain has the value"},
                 {withConstraint(R"({"type": "table", "vars": ["Zürich"], "tuples": [[1]]})"), "are names"},
                 {withConstraint(R"({"type": "alldifferent", "vars": ["Zürich", "C"]})"), "vars[1]: this constraint"},
                 {R"({"kind": "csp", "variables": [{"name": "x", "domain": ["a", 1]}]})", "variables[0].domain[1]"},
                 {expression("A + "), "constraints[0].text: the expression cannot be read"},
                 {expression("A + B"), "true or false"},
                 {expression("A = D"), "no variable or value"},
                 {expression("New Town = red"), "in quotes"},
                 {expression("A < B < C"), "two things at a time"},
                 {expression("Zürich = 1"), "a name with a number"},
                 {expression("sine(A) = 1"), "unknown function"},
                 {expression("A / 2 = 1"), "div"},
                 {expression("1 = 1"), "must mention a variable"},
                 {expression("A * big = 6"), "100,000 combinations"}}) {
            const QString error = errorOf([text = file] { readJsonModel(text); });
            QVERIFY2(error.contains(wanted), qPrintable(wanted + " is not in: " + error));
        }
    }

    void expressionsMeanWhatTheySay() {
        using Meaning = std::function<bool(Value, Value, Value)>;
        std::vector<std::pair<std::string, Meaning>> cases{
            {"abs(A - B) != 2", [](Value a, Value b, Value) { return std::abs(a - b) != 2; }},
            {"A<-1 || B % 2 == 1", [](Value a, Value b, Value) { return a < -1 || b % 2 == 1; }},
            {"A div B = C", [](Value a, Value b, Value c) { return b != 0 && a / b == c; }},
            {"A - A < C - 1", [](Value, Value, Value c) { return c > 1; }},
            {"alldifferent(A, B, C)", [](Value a, Value b, Value c) { return a != b && b != c && a != c; }},
            {"alldifferent(A + 1, B)", [](Value a, Value b, Value) { return a + 1 != b; }}};
        std::mt19937 random(1);
        for (int round = 0; round < 30; ++round) {
            const auto next = [&] { return static_cast<Value>(random() % 7) - 3; };
            const Value p = next(), q = next(), r = next();
            cases.emplace_back(fmt::format("{} * (A - {}) - B * {} ≤ -C", p, q, r),
                               [=](Value a, Value b, Value c) { return (p * (a - q)) - (b * r) <= -c; });
            cases.emplace_back(
                fmt::format("{} * A + 2 * (B - {}) > C", std::abs(p), std::abs(q)),
                [=](Value a, Value b, Value c) { return (std::abs(p) * a) + (2 * (b - std::abs(q))) > c; });
        }
        for (const auto& [text, meaning] : cases) {
            const Model model = readJsonModel(expression(text));
            for (Value a = -3; a <= 3; ++a)
                for (const Value b : {-2, 0, 1, 3})
                    for (const Value c : {1, 2})
                        QVERIFY2((Valuation{{a, b, c}}.satisfies(model.constraints[0].rule) == meaning(a, b, c)),
                                 text.c_str());
        }
        QCOMPARE(readJsonModel(expression("2*big+A!=B")).constraints[0].label, "2·big+A ≠ B");
    }

    void typedValuesReadBackTheSame() {
        for (const auto& [typed, shown] : {std::pair("red green  blue", "red, green, blue"),
                                           {"1 to 4", "1..4"},
                                           {"{-1, 3..5, 3}", "-1, 3, 4, 5"},
                                           {"off, 1", "off, \"1\""},
                                           {"\"a, b\", light blue,", "\"a, b\", light blue"}}) {
            QCOMPARE(typedTextOf(domainOfTyped(typed)), shown);
            QCOMPARE(domainOfTyped(shown), domainOfTyped(typed));
        }
        for (const char* wrong : {"", "4..1", "1..", "1, 2..9999999", "99999999999999999999"})
            QVERIFY2(!errorOf([&] { domainOfTyped(wrong); }).isEmpty(), wrong);
    }

    void editingKeepsWhatItDoesNotTouch() {
        std::string file = withConstraint(
            "// the first\n"
            "{\"type\": \"count\", \"name\": \"few\", \"vars\": [\"A\", \"B\"], \"value\": 1, \"op\": \"<\", "
            "\"count\": \"C\"}, /* next */"
            R"({"type": "expression", "text": "abs(A) != B"}, {"type": "alldifferent", "vars": ["A", "B", "C"]})");
        file.insert(1, "\"maximize\": \"A\", \"description\": \"a // b\", ");
        Drawing drawing(file);
        QCOMPARE(parseJson(drawing.text()), parseJson(file));
        QCOMPARE(commentsOf(drawing.text()), "  // the first\n  /* next */\n");
        drawing.rename(0, "it's in");
        const Model renamed = readJsonModel(drawing.text());
        QCOMPARE(renamed.constraints[1].label, "abs(it's in) ≠ B");
        QCOMPARE(renamed.objective->variable, 0);
        QVERIFY(errorOf([&] { drawing.rename(0, "B"); }).contains("already"));
        drawing.removeVariable(0);
        QCOMPARE(drawing.constraintCount(), 1);
        QCOMPARE(drawing.wordsOf(0), "B ≠ C");
        QVERIFY(!readJsonModel(drawing.text()).objective);
    }

    void aValueInDoubleQuotesIsNotRenamedWithItsNamesake() {
        Drawing drawing;
        drawing.addVariable({});
        drawing.setValues(0, "A, B");
        drawing.addConstraint("A != \"A\"");
        drawing.rename(0, "grade");
        QCOMPARE(drawing.wordsOf(0), "grade ≠ A");
        QVERIFY(holds(drawing.text(), {2}));
    }

    void aNameThatRepeatsItsConstraintFollowsEdits() {
        Drawing drawing(withConstraint(R"({"type": "alldifferent", "name": "A ≠ B", "vars": ["A", "B"]})"));
        drawing.rename(0, "X");
        QCOMPARE(readJsonModel(drawing.text()).constraints[0].label, "X ≠ B");
        drawing.setExpression(0, "X < B");
        QCOMPARE(readJsonModel(drawing.text()).constraints[0].label, "X < B");
    }

    void pairsStartFromTheRelationAndFollowTheValues() {
        Drawing drawing(expression("'New Town' != Zürich"));
        QCOMPARE(drawing.pairsOf(0).isAllowed, QList({false, true, true, true}));
        drawing.setPairs(0, drawing.pairsOf(0));
        drawing.setValues(3, "red, pink");
        QCOMPARE(drawing.faults(), QStringList{""});
        QCOMPARE(drawing.pairsOf(0).isAllowed, QList({false, false, true, false}));
        Drawing again(drawing.text());
        again.rename(3, "Bern");
        QCOMPARE(readJsonModel(again.text()).constraints[0].label, "the table of New Town and Bern");
    }

    void queensAreWrittenWithTheSameConstraints() {
        const Model built = queensModel(4);
        const Model read = readJsonModel(linearProblemText(built));
        QCOMPARE(read.constraints.size(), built.constraints.size());
        for (std::size_t index = 0; index < built.constraints.size(); ++index)
            QCOMPARE(ruleText(read, read.constraints[index].rule), ruleText(built, built.constraints[index].rule));
    }
};

QUARBOR_SUITE(DrawingTest)
#include "drawing_test.moc"
