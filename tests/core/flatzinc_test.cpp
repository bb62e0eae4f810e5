#include "authored/wording.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "io/minizinc/minizinc.h"
#include "io/model_file.h"
#include "io/model_writer.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/replay.h"

#include <fmt/core.h>

#include <cmath>

using namespace quarbor;
using namespace quarbor::test;

namespace {

using Holds = std::function<bool(Value a, Value b, Value c)>;

/// Over integers a, b and c, and Booleans p, q and r.
const std::vector<std::pair<std::string, Holds>>& builtins() {
    static const std::vector<std::pair<std::string, Holds>> all{
        {"int_times(a,b,c)", [](Value a, Value b, Value c) { return a * b == c; }},
        {"int_times(a,a,c)", [](Value a, Value, Value c) { return a * a == c; }},
        {"int_div(a,b,c)", [](Value a, Value b, Value c) { return b != 0 && a / b == c; }},
        {"int_mod(a,b,c)", [](Value a, Value b, Value c) { return b != 0 && a % b == c; }},
        {"int_pow(a,3,c)", [](Value a, Value, Value c) { return a * a * a == c; }},
        {"int_min(a,b,c)", [](Value a, Value b, Value c) { return std::min(a, b) == c; }},
        {"array_int_maximum(c,[a,1,b])",
         [](Value a, Value b, Value c) {
             return std::max({a, b, Value{1}}) == c;
         }},
        {"int_abs(a,b)", [](Value a, Value b, Value) { return std::abs(a) == b; }},
        {"int_plus(a,b,c)", [](Value a, Value b, Value c) { return a + b == c; }},
        {"array_var_int_element(a,[b,2],c)",
         [](Value a, Value b, Value c) { return (a == 1 && b == c) || (a == 2 && c == 2); }},
        {"int_eq_reif(a,1,r)", [](Value a, Value, Value r) { return (a == 1) == (r == 1); }},
        {"int_ne_reif(a,b,r)", [](Value a, Value b, Value r) { return (a != b) == (r == 1); }},
        {"int_lt_imp(a,b,r)", [](Value a, Value b, Value r) { return r == 0 || a < b; }},
        {"int_le_reif(a,b,false)", [](Value a, Value b, Value) { return a > b; }},
        {"int_lin_eq_reif([2,-3],[a,b],1,r)",
         [](Value a, Value b, Value r) { return ((2 * a) - (3 * b) == 1) == (r == 1); }},
        {"int_lin_eq([2,-1],[a,b],1) :: domain", [](Value a, Value b, Value) { return (2 * a) - b == 1; }},
        {"set_in_reif(a,{-1,0,2},r)",
         [](Value a, Value, Value r) { return (a == -1 || a == 0 || a == 2) == (r == 1); }},
        {"bool_clause([p,q],[r])", [](Value p, Value q, Value r) { return p + q >= r; }},
        {"bool_clause_reif([p],[q],r)", [](Value p, Value q, Value r) { return (p >= q) == (r == 1); }},
        {"bool_and(p,q,r)", [](Value p, Value q, Value r) { return p * q == r; }},
        {"array_bool_or([p,q],r)", [](Value p, Value q, Value r) { return std::max(p, q) == r; }},
        {"bool_xor(p,q,r)", [](Value p, Value q, Value r) { return (p + q) % 2 == r; }},
        {"array_bool_xor([p,q,r])", [](Value p, Value q, Value r) { return (p + q + r) % 2 == 1; }},
        {"bool_not(p,q)", [](Value p, Value q, Value) { return p != q; }},
        {"bool_lin_eq([1,2],[p,q],c)", [](Value p, Value q, Value c) { return p + (2 * q) == c; }}};
    return all;
}

/// Each of the three places holds a Boolean if the call names it, and else an integer of about that many values.
ModelPointer modelAround(const std::string& call, Random& random, Value width) {
    const QString arguments =
        QString::fromStdString(call).section(u'(', 1).section(u')', 0, 0).remove(QStringLiteral("false"));
    std::string text;
    for (int place = 0; place < 3; ++place) {
        const Value least = -random.below(width);
        text += arguments.contains(QLatin1Char("pqr"[place]))
                    ? fmt::format("var bool: {};\n", "pqr"[place])
                    : fmt::format("var {}..{}: {};\n", least, least + (place == 2 ? 9 : width), "abc"[place]);
    }
    return parsed(text + "constraint " + call + ";\nsolve satisfy;", "case.fzn");
}

std::string refusalOf(const std::vector<SourceFile>& sources) {
    try {
        ModelFile::fromSources(sources);
    } catch (const InputError& error) {
        return error.what();
    }
    return "it was read";
}

std::int64_t solutionsOf(const std::string& miniZinc) {
    return Solved(parsed("include \"globals.mzn\";\n" + miniZinc, "case.mzn")).search.counts().solutions;
}

} // namespace

class FlatZincTest : public QObject {
    Q_OBJECT

private slots:
    void everyBuiltinHasTheSolutionsOfItsDefinition() {
        Random random(1);
        for (const auto& [call, holds] : builtins()) {
            for (const Value width : {2, 3, 5, 6, 70}) {
                const ModelPointer model = modelAround(call, random, width);
                std::int64_t wanted = 0;
                for (const Value a : model->variables[0].domain.values())
                    for (const Value b : model->variables[1].domain.values())
                        for (const Value c : model->variables[2].domain.values())
                            wanted += holds(a, b, c) ? 1 : 0;
                QVERIFY2(Solved(model).search.counts().solutions == wanted, call.c_str());
            }
        }
    }

    void consistencyAnnotationsAreFollowed() {
        const auto valuesOfC = [](const std::string& constraint, Consistency option = Consistency::Domain) {
            const Solved solved(
                parsed("var {1,3}: a; var {1,3}: b; var 1..6: c; constraint " + constraint + "; solve satisfy;",
                       "case.fzn"),
                {.consistency = option}, {.nodes = 1});
            return Replayer(solved.search, solved.stop).domainsAt(0)->values(2);
        };
        using Values = std::vector<Value>;
        QCOMPARE(valuesOfC("all_different_int([a,b,c])"), (Values{2, 4, 5, 6}));
        QCOMPARE(valuesOfC("all_different_int([a,b,c]) :: bounds"), (Values{1, 2, 3, 4, 5, 6}));
        QCOMPARE(valuesOfC("all_different_int([a,b,c]) :: domain", Consistency::ValueOnly), (Values{2, 4, 5, 6}));
        QCOMPARE(valuesOfC("int_plus(a,b,c)"), (Values{2, 3, 4, 5, 6}));
        QCOMPARE(valuesOfC("int_lin_eq([1,1,-1],[a,b,c],0) :: domain"), (Values{2, 4, 6}));
        QCOMPARE(valuesOfC("int_eq(a,c)"), (Values{1, 3}));
        QCOMPARE(valuesOfC("int_eq(a,c) :: bounds"), (Values{1, 2, 3}));
        QCOMPARE(valuesOfC("int_max(a,b,c)"), (Values{1, 2, 3}));
        QCOMPARE(valuesOfC("int_max(a,b,c) :: domain"), (Values{1, 3}));
    }

    void anAnnotationThatIsNotFollowedGetsAWarning() {
        const auto read = [](const std::string& constraint, const std::string& search) {
            return parsed("var 1..6: a; var 1..6: b; constraint " + constraint + "; solve " + search + " satisfy;",
                          "case.fzn");
        };
        const ModelPointer followed =
            read("int_le(a,b) :: domain",
                 ":: int_search([a],first_fail,indomain_split,complete) :: restart_geometric(1.25,40)");
        QVERIFY(followed->warnings.empty());
        QVERIFY(defaultOptions(*followed).restarts == (Restarts{Restarts::Kind::Geometric, 40, 1.25}));
        for (const auto& [constraint, search, named] : std::vector<std::array<std::string, 3>>{
                 {"int_le(a,b)", ":: int_search([a],impact,indomain_min,complete)", "impact"},
                 {"int_le(a,b)", ":: seq_search([int_search([a],smallest,outdomain_max,complete)])", "outdomain_max"},
                 {"int_le(a,b)", ":: warm_start([a],[2])", "warm_start"},
                 {"int_le(a,b)", ":: restart_luby(0)", "restart_luby"},
                 {"array_int_element(a,[3,1,2],b) :: bounds", "", "array_int_element"}}) {
            const ModelPointer model = read(constraint, search);
            QCOMPARE(model->warnings.size(), 1U);
            QVERIFY2(model->warnings[0].find(named) != std::string::npos, model->warnings[0].c_str());
            QVERIFY(model->restarts.kind == Restarts::Kind::None);
        }
    }

    void aConstantInAListIsCalledOneAndGoesByItsEnumsName() {
        const Solved solved(
            parsed("include \"globals.mzn\"; enum Shift = {Off, Late, Night}; array[1..2] of var Shift: s;"
                   "constraint alldifferent(s ++ [Night]);",
                   "case.mzn"),
            {}, {.nodes = 1});
        const auto story = Replayer(solved.search, solved.stop).narrate(0);
        QCOMPARE(story->reasons.front().because, "One entry is the constant Night");
    }

    void aBooleanAndItsIntegerAreOneVariable() {
        const std::string text = "var bool: p; var 0..1: n :: var_is_introduced; var 1..2: a;"
                                 "constraint bool2int(p,n); constraint int_lt(n,a); solve satisfy;";
        const auto model = std::make_shared<Model>(readFlatZinc(text));
        QCOMPARE(model->variables.size(), 2U);
        QCOMPARE(Solved(model).search.counts().solutions, 3);
    }

    void narratingABuiltinChangesNothing() {
        Random random(2);
        for (const auto& [call, holds] : builtins()) {
            const ModelPointer model = modelAround(call, random, 4);
            const Solved solved(model);
            Replayer replayer(solved.search, solved.stop);
            for (NodeId node = 0; node < solved.search.tree().size(); ++node)
                QCOMPARE(replayer.narrate(node)->outcome, solved.search.tree().outcome(node));
        }
    }

    void solutionsPrintAsTheSpecificationHasThem() {
        const ModelPointer model = ModelFile::read(QUARBOR_TEST_DATA "builtins.fzn").model(0);
        QCOMPARE(flatZincSolution(std::get<FlatModel>(model->family), Solved(model).search.solution()),
                 "a = 2;\nb = 5;\np = true;\ngrid = array2d(1..2, 0..1, [2, 5, 3, 1]);\n");
    }

    void searchAnnotationsAreFollowed() {
        const auto firstDecision = [](const std::string& annotation) {
            const ModelPointer model =
                parsed("var 1..2: a; var 3..9: b; solve :: " + annotation + " satisfy;", "case.fzn");
            return Solved(model).search.tree().decision(1);
        };
        QCOMPARE(firstDecision("int_search([b,a],input_order,indomain_max,complete)"),
                 (Decision{1, Relation::Equal, 9}));
        QCOMPARE(firstDecision("int_search([b,a],first_fail,indomain_min,complete)"),
                 (Decision{0, Relation::Equal, 1}));
        QCOMPARE(firstDecision("seq_search([int_search([a,b],largest,indomain_reverse_split,complete)])"),
                 (Decision{1, Relation::Greater, 6}));
    }

    void globalsStayWholeAtAnyOffset() {
        QCOMPARE(solutionsOf("array[3..6] of var 0..9: x; constraint circuit(x);"), 6);
        QCOMPARE(solutionsOf("array[0..2] of var int: f; array[7..9] of var int: g; constraint inverse(f, g);"), 6);
        QCOMPARE(solutionsOf("array[0..3] of var 0..3: x; constraint symmetric_all_different(x);"), 10);
        QCOMPARE(solutionsOf("array[1..2] of var 1..3: x; constraint table(x, [|1,2|3,3|4,1|]);"), 2);
        QCOMPARE(solutionsOf("array[1..3] of var 1..3: x; var 0..1: n; var int: m; constraint "
                             "global_cardinality_closed(x, [1,2], [n,m]);"),
                 4);
        QCOMPARE(solutionsOf("array[1..4] of var 1..4: x; constraint subcircuit(x);"), 21);
        QCOMPARE(solutionsOf("var set of 1..4: s; constraint card(s) = 2;"), 6);
    }

    void aModelSpeaksInItsOwnNames() {
        const ModelPointer model = bundled("minizinc/ward.mzn");
        QCOMPARE(comparisonText(*model, model->findVariable("shift[Birch,Wed]"), Relation::Equal, 4),
                 "shift[Birch,Wed] = Night");
        const auto rest = std::ranges::find_if(model->constraints,
                                               [](const Constraint& each) { return each.label.starts_with("rest"); });
        QVERIFY(rest != model->constraints.end() && rest->line == 13 && rest->file == "ward.mzn");
        QCOMPARE(rest->label, "rest, line 13, n=Ash, d=Mon");
        QVERIFY(std::ranges::is_sorted(model->variables, {}, &Variable::isIntroduced));
    }

    void everyFormOfTheSpecificationIsRead() {
        const std::vector<std::pair<std::string, std::int64_t>> forms{
            {"var 1..5: x; array [1..1] of var 3..4: a = [x];", 2},
            {"var 1..5: x; array [1..2] of var {1,3,5}: a = [x,3];", 3},
            {"var 1..5: x; array [1..2] of var 3..4: a = [x,7];", 0},
            {"var int: x; array [1..1] of var -1..1: a = [x];", 3},
            {"array [1..2] of var 1..3: a :: output_array([1..2]); constraint int_lt(a[1],a[2]);", 3},
            {"array [1..0] of var set of int: a :: output_array([1..0]) = []; array [1..0] of var float: b = [];", 1},
            {"var -0x1f..0o17: x;", 47},
            {"var {}: x;", 0},
            {"var 1..3: x; set of int: s = {}; constraint set_in(x,s);", 0},
            {"predicate p(array [int] of var set of int: a, 0.5..1.5: b); float: f = 3.0e-8; bool: t = true; "
             "array [1..2] of set of int: s = [1..2,{4}]; var 1..9: x :: a(\"b\\\";\",[c(1.5),9223372036854775807]); "
             "constraint set_in_reif(x,s[1],t);",
             2},
            {"var 0..9223372036854775807: x; constraint int_le(x,4);", 5},
            {"var 0..3: i; var 1..2: x; constraint array_var_int_element_nonshifted(i,[x,2],2);", 3}};
        for (const auto& [text, solutions] : forms) {
            const Solved solved(parsed(text + "\nsolve satisfy", "case.fzn"));
            QVERIFY2(solved.search.counts().solutions == solutions && solved.search.isProved(), text.c_str());
        }
        QVERIFY(refusalOf({{"a.fzn", "array [1..2] of int: a = [1];\nsolve satisfy;"}})
                    .starts_with("a.fzn:1: \"a\" is declared with 2"));
        QVERIFY(refusalOf({{"a.fzn", "var 2000000000000000..3000000000000000: x;\nsolve satisfy;"}})
                    .starts_with("a.fzn:1: \"x\" needs values beyond"));
        QVERIFY(refusalOf({{"a.fzn", "var int: x;\nconstraint int_le(x,2000000000000000);\nsolve satisfy;"}})
                    .starts_with("a.fzn:2: Quarbor holds only"));
    }

    void namesThatOnlyTheOutputModelHasAreRestored() {
        const auto sources = std::make_shared<std::vector<SourceFile>>(std::vector<SourceFile>{
            {"unnamed.mzn",
             "enum E = {A, B}; var set of 7..7: s; array[E, 0..0] of var E: m; array[0..1] of var int: z;"
             "var E: k;"}});
        const Model model = readFlatZinc(readTextFile(QUARBOR_TEST_DATA "unnamed.fzn"),
                                         {readTextFile(QUARBOR_TEST_DATA "unnamed.ozn"), sources});
        std::vector<std::string> statements;
        for (VarId x = 0; x < countOf(model.variables); ++x)
            statements.push_back(comparisonText(model, x, Relation::Equal, model.variables[x].domain.max()));
        QCOMPARE(statements,
                 (std::vector<std::string>{"7 in s", "m[A,0] = B", "m[B,0] = B", "z[0] = 5", "z[1] = 6", "k = B"}));
    }

    void anExceptionOfZeroStaysWhole() {
        const Model model = compileMiniZinc(
            {{"a.mzn",
              "include \"globals.mzn\"; array[1..3] of var 0..2: x; constraint alldifferent_except(x, {0});"}});
        QCOMPARE(typeName(model.constraints.at(0).rule), "alldifferent_except_0");
        QCOMPARE(solutionsOf("array[1..3] of var 0..2: x; constraint alldifferent_except(x, {1,2});"), 20);
    }

    void aModelCompilesWhateverItsEnding() {
        for (const char* name : {"a.MZN", "a.txt", "a"}) {
            const Model model = compileMiniZinc(
                {{name, "int: n; array[1..2] of var 1..n: x;\nconstraint x[1] < x[2];"}, {"d.DZN", "n = 3;"}});
            QCOMPARE(model.constraints.at(0).file, name);
            QCOMPARE(model.constraints.at(0).line, 2);
        }
    }

    void aCompileCanBeStopped() {
        StopSignal stop;
        stop.setDeadline(StopSignal::Clock::now() + std::chrono::milliseconds(200));
        const StopScope scope(stop);
        QVERIFY_THROWS_EXCEPTION(Stopped,
                                 parsed("constraint forall(i, j in 1..100000 where i + j < 0)(false);", "a.mzn"));
    }

    void badInputNamesItsPlaceAndCause() {
        const auto check = [](const std::vector<SourceFile>& sources, const char* start) {
            QVERIFY2(refusalOf(sources).starts_with(start), refusalOf(sources).c_str());
        };
        check({{"a.mzn", "var 1..3: x;\nconstraint x < y;"}}, "a.mzn:2: undefined identifier");
        check({{"d.dzn", "\nn = ;"}, {"a.mzn", "int: n;"}}, "d.dzn:2: syntax error");
        check({{"a.mzn", "var 0.0..1.0: x;"}}, "a.mzn: \"x\" is a float");
        check({{"d.dzn", "n = 3;"}}, "d.dzn: this is data for a .mzn");
        check({{"a.fzn", "var 1..3: x;\nconstraint int_eq(x,y);\nsolve satisfy;"}},
              "a.fzn:2: \"y\" has not been declared");
        check({{"a.fzn", "constraint int_eq(1);\nsolve satisfy;"}}, "a.fzn:1: int_eq takes 2 arguments");
        check({{"a.fzn", "solve :: " + std::string(5000, '[')}}, "a.fzn:1: lists may be nested");
        check({{"a.nsp", "1 1 2\n1 0\n1"}}, "a.nsp: the file ends after 6 numbers");
        check({{"a.nsp", "1 1 2\n1 0\n1 1"}, {"a.gen", "7 4"}}, "a.gen:1: the number of days");
        const QByteArray path = qgetenv("PATH");
        qputenv("PATH", "/nowhere");
        check({{"a.mzn", "var 1..3: x;"}}, "a.mzn: opening a MiniZinc model needs the program minizinc");
        qputenv("PATH", path);
    }

    void anNsplibRosterKeepsItsRunsAndSurvivesSaving() {
        const ModelPointer model =
            ModelFile::readAll({QUARBOR_TEST_DATA "small.gen", QUARBOR_TEST_DATA "small.nsp"}).model(0);
        const auto& roster = std::get<Roster>(model->family);
        Value best = maxValue;
        for (int code = 0; code < 6561; ++code) {
            const QString duties = QString::number(code, 3).rightJustified(8, u'0');
            bool isValid = true;
            Value cost = 0;
            for (const QString& week : {duties.left(4), duties.mid(4)}) {
                for (const QString& run : week.split(u'0', Qt::SkipEmptyParts))
                    isValid = isValid && run.size() >= 2;
                isValid = isValid && week.count(u'0') >= 1 && week.count(u'0') <= 2 && !week.contains(u"111") &&
                          !week.contains(u"22");
            }
            for (int day = 0; day < 3; ++day)
                isValid =
                    isValid && (duties[day] == QLatin1Char("121"[day]) || duties[day + 4] == QLatin1Char("121"[day]));
            for (int x = 0; x < 8; ++x)
                cost += roster.costs[x][duties[x].digitValue()];
            best = isValid ? std::min(best, cost) : best;
        }
        QCOMPARE(roster.costs[0], (std::vector<Value>{3, 1, 2}));
        QCOMPARE(Solved(model).search.improvements().back().objective, best);
        QCOMPARE(Solved(parsed(writeModel(*model))).search.counts(), Solved(model).search.counts());
    }
};

QUARBOR_SUITE(FlatZincTest)
#include "flatzinc_test.moc"
