#include "constraints/arithmetic/arithmetic_bounds.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/replay.h"
#include "trace/sentences.h"
#include "walk/quantum_search.h"

#include <fmt/core.h>

#include <set>

using namespace quarbor;
using namespace quarbor::test;

namespace {

/// Exact up to 10³⁰ in size, which is far enough beyond the cap.
std::optional<WideValue> exactResult(Arithmetic::Operation operation, WideValue a, WideValue b) {
    using enum Arithmetic::Operation;
    switch (operation) {
    case Times: return a * b;
    case Divide: return b == 0 ? std::nullopt : std::optional(a / b);
    case Remainder: return b == 0 ? std::nullopt : std::optional(a % b);
    case Minimum: return std::min(a, b);
    case Maximum: return std::max(a, b);
    case Absolute: return std::max(a, -a);
    case Power: break;
    }
    if (a == 0)
        return b < 0 ? std::nullopt : std::optional<WideValue>(b == 0 ? 1 : 0);
    const WideValue base = std::max(a, -a);
    WideValue size = b < 0 && base > 1 ? 0 : 1;
    for (WideValue step = 0; step < b && base > 1 && size <= maxValue; ++step)
        size *= base;
    return a < 0 && b % 2 != 0 ? -size : size;
}

Value cutAtCap(WideValue number) {
    return static_cast<Value>(std::clamp<WideValue>(number, -maxValue - 1, maxValue + 1));
}

/// Of any size from 0 to far beyond the cap, and often tiny.
Value anyNumber(Random& random) {
    const Value size = random.below(Value{2} << random.below(random.chance(0.6) ? 4 : 62));
    return random.chance(0.4) ? -size : size;
}

Interval rangeAround(WideValue number, Random& random) {
    const auto margin = [&] { return random.chance(0.3) ? 0 : std::abs(anyNumber(random)); };
    return {std::min(cutAtCap(number - margin()), maxValue), std::max(cutAtCap(number + margin()), -maxValue)};
}

ModelPointer flatModel(const std::string& text) {
    return parsed(text, "case.fzn");
}

/// Three integers with the domain, which constraints confine to -6..6, and some random constraints among them.
std::string randomProgram(const std::string& domain, Random random) {
    std::string text = fmt::format("var {0}: a; var {0}: b; var {0}: c; var bool: p;\n", domain);
    for (const char name : {'a', 'b', 'c'})
        text += fmt::format("constraint int_le({0},6); constraint int_le(-6,{0});\n", name);
    const auto any = [&] { return "abc"[random.below(3)]; };
    for (int count = 1 + random.below(3); count > 0; --count) {
        const std::array names{any(), any(), any()};
        const std::array numbers{random.below(7) - 3, random.below(7) - 3, random.below(13) - 6};
        const std::array calls{"int_times({0},{1},{2})",
                               "int_div({0},{1},{2})",
                               "int_mod({0},{1},{2})",
                               "int_pow({0},{1},{2})",
                               "int_max({0},{1},{2})",
                               "int_abs({0},{1})",
                               "int_lin_eq([{3},{4}],[{0},{1}],{5})",
                               "int_lin_le_reif([{3},{4}],[{0},{1}],{5},p)",
                               "int_eq_reif({0},{1},p)"};
        text += "constraint " +
                fmt::format(fmt::runtime(calls[random.below(calls.size())]), names[0], names[1], names[2], numbers[0],
                            numbers[1], numbers[2]) +
                ";\n";
    }
    return text + std::array{"solve satisfy;", "solve minimize a;", "solve maximize b;"}[random.below(3)];
}

} // namespace

class WideDomainsTest : public QObject {
    Q_OBJECT

private slots:
    void aTakenValueInsideAWideDomainStillCountsInAHallSet() {
        Model model;
        const VarId wide = model.addVariable("wide", ValueSet::range(-maxValue, maxValue));
        model.addConstraint(Linear{{{1, wide}}, Relation::GreaterOrEqual, 4});
        model.addConstraint(Linear{{{1, wide}}, Relation::LessOrEqual, 7});
        const VarId last = model.addVariable("last", ValueSet::range(7, 8));
        model.addConstraint(AllDifferent{{wide, last, model.addVariable("taken", ValueSet::single(6)),
                                          model.addVariable("a", ValueSet::range(4, 5)),
                                          model.addVariable("b", ValueSet::of({4, 5, 7}))}});
        const Solved solved(std::make_shared<Model>(model));
        Replayer replayer(solved.search, solved.stop);
        QCOMPARE(replayer.domainsAt(0)->min(last), 8);
    }

    void narrowingNeverLosesASolution() {
        Random random(1);
        for (int trial = 0; trial < 60'000; ++trial) {
            const auto operation = static_cast<Arithmetic::Operation>(trial % 7);
            const bool isSame = operation == Arithmetic::Operation::Absolute || random.chance(0.2);
            const Value a = anyNumber(random);
            const Value b = isSame ? a : anyNumber(random);
            const std::optional<WideValue> result = exactResult(operation, a, b);
            if (!result)
                continue;
            OperationBounds bounds{rangeAround(a, random), rangeAround(b, random), rangeAround(*result, random)};
            bounds.b = isSame ? bounds.a : bounds.b;
            const std::optional<OperationBounds> kept = narrowOperation(operation, bounds, isSame);
            QVERIFY2(kept && kept->a.contains(cutAtCap(a)) && kept->b.contains(cutAtCap(b)) &&
                         kept->result.contains(cutAtCap(*result)),
                     fmt::format("trial {}: operation {} of {} and {}", trial, trial % 7, a, b).c_str());
        }
    }

    void operationsNarrowInEveryDirection() {
        const std::vector<std::pair<std::string, Interval>> cases{
            {"int_div(x,2,5)", {10, 11}},
            {"int_div(x,-2,5)", {-11, -10}},
            {"int_div(1000000,x,7)", {125'001, 142'857}},
            {"int_mod(x,7,3)", {3, maxValue}},
            {"int_mod(x,7,-3)", {-maxValue, -3}},
            {"int_mod(100,x,2)", {-98, 98}},
            {"int_pow(2,x,1024)", {10, 10}},
            {"int_pow(x,3,-27)", {-3, -3}},
            {"int_pow(-2,x,-8)", {3, 3}},
            {"int_times(x,y,1800000000)", {600'000'000, 900'000'000}},
            {"int_times(x,x,49)", {-7, 7}},
            {"int_abs(x,y)", {-3, 3}},
            {"int_min(x,5,y)", {2, 3}},
            {"int_max(x,y,9)", {9, 9}}};
        for (const auto& [call, wanted] : cases) {
            const ModelPointer model = flatModel("var int: x; var 2..3: y; constraint " + call + "; solve satisfy;");
            const Solved root(model, {}, {.nodes = 1});
            Replayer replayer(root.search, root.stop);
            const Domains& domains = *replayer.domainsAt(0);
            QVERIFY2((Interval{domains.min(0), domains.max(0)}) == wanted, call.c_str());
        }
    }

    void openDomainsGiveTheAnswersOfNarrowOnes() {
        Random random(2);
        for (int trial = 0; trial < 600; ++trial) {
            const Random source(random.next());
            const Solved narrow(flatModel(randomProgram("-6..6", source)));
            const std::string text = randomProgram("int", source);
            const SearchOptions options{.branching = static_cast<Branching>(trial % 3),
                                        .valueOrder = static_cast<ValueOrder>(trial % 4)};
            const Solved wide(flatModel(text), options);
            QVERIFY2(wide.search.isProved() && wide.search.status() == narrow.search.status(), text.c_str());
            if (narrow.search.improvements().empty())
                QCOMPARE(wide.search.counts().solutions, narrow.search.counts().solutions);
            else
                QCOMPARE(wide.search.improvements().back().objective, narrow.search.improvements().back().objective);
            Replayer replayer(wide.search, wide.stop);
            for (NodeId node = 0; node < std::min<NodeId>(wide.search.tree().size(), 6); ++node)
                QCOMPARE(replayer.narrate(node)->outcome, wide.search.tree().outcome(node));
        }
    }

    void aResultThatRestsOnTheCapProvesNothing() {
        for (const char* text :
             {"var int: x; constraint int_le(x,5); solve minimize x;",
              "var int: x; var int: y; constraint int_lin_eq([2,-1],[x,y],0); solve maximize x;",
              "var int: x; var int: y; constraint int_le(40000000,x); constraint int_times(x,x,y); solve satisfy;",
              "var 48..52: n; var int: y; constraint int_pow(2,n,y); solve satisfy;",
              "var 1..60: n; var 2..1152921504606846976: y; constraint int_pow(2,n,y); constraint int_mod(y,7,1); "
              "solve maximize n;",
              "var int: x; var int: y; constraint int_lt(1000000000000000,x); solve satisfy;",
              "var int: x; var bool: p; constraint int_le(999999999999999,x); constraint "
              "int_le_reif(x,1000000000000000,p); constraint bool_eq(p,false); solve satisfy;",
              "var int: x; var int: m; constraint int_le(0,x); constraint array_int_maximum(m,[x,1,2]); solve maximize "
              "m;"}) {
            const Solved solved(flatModel(text));
            QVERIFY2(solved.search.isInconclusiveDueToCap() && !solved.search.isProved(), text);
            QCOMPARE(solved.search.status(),
                     solved.search.counts().solutions > 0 ? SearchStatus::Satisfiable : SearchStatus::Unknown);
        }
        QuantumJob job;
        job.model = flatModel("var int: x; constraint int_lt(1000000000000000,x); solve satisfy;");
        const QuantumRun run = runQuantumSearch(job, StopSignal());
        QVERIFY(run.isInconclusiveDueToCap && !run.isComplete && run.status == SearchStatus::Unknown);
    }

    void aSolutionBeyondTheCapIsNeverDenied() {
        Random random(3);
        int admitted = 0;
        for (int trial = 0; trial < 600; ++trial) {
            // c = a · b lies beyond the cap, and d follows from it.
            const Value a = (random.chance(0.5) ? -1 : 1) * (40'000'000 + random.below(1'000'000'000));
            const Value b = 40'000'000 + random.below(1'000'000'000);
            const Value spread = trial % 2 == 0 ? 2 : 1'000'000;
            const std::vector<std::pair<std::string, Value>> uses{
                {"int_div(c,b,d)", a},
                {"int_mod(c,7,d)", a * b % 7},
                {"int_le_reif(c,0,d)", a < 0 ? 1 : 0},
                {"int_lin_ne_reif([1,2],[c,a],5,d)", 1},
                {a < 0 ? "int_max(c,3,d)" : "int_min(c,3,d)", 3},
                {"int_lin_eq([1,-1,1],[c,e,d],9); constraint array_var_int_element(2,[a,c],e)", 9}};
            const auto& [use, d] = uses[random.below(uses.size())];
            const std::string text = fmt::format("var {}..{}: a; var {}..{}: b; var int: c; var {}..{}: d; var int: e; "
                                                 "constraint int_times(a,b,c); constraint {}; solve satisfy;",
                                                 a - spread, a, b, b + spread, d, d + 1, use);
            StopSignal stop;
            stop.setDeadline(StopSignal::Clock::now() + std::chrono::milliseconds(50));
            Search search(flatModel(text), {.branching = static_cast<Branching>(trial % 3)}, stop);
            search.run({});
            QVERIFY2(!search.isProved(), text.c_str());
            admitted += search.isInconclusiveDueToCap() ? 1 : 0;
        }
        QVERIFY(admitted > 300);
    }

    void aProofThatDoesNotNeedTheCapStands() {
        for (const char* text : {"var int: x; var int: y; constraint int_lin_eq([2,-2],[x,y],1); solve satisfy;",
                                 "var int: x; constraint int_times(x,x,2); solve satisfy;",
                                 "var int: x; array [1..3] of var 1..2: p; constraint int_ne(p[1],p[2]); constraint "
                                 "int_ne(p[1],p[3]); constraint int_ne(p[2],p[3]); solve satisfy;",
                                 "var 0..1000000000000000: x; constraint int_lt(1000000000000000,x); solve satisfy;"})
            QVERIFY2(Solved(flatModel(text)).search.status() == SearchStatus::Unsatisfiable, text);
    }

    void anOptimumIsReachedInFewNodes() {
        const std::vector<std::pair<std::string, Value>> cases{
            {"var 0..1000000000000000: x; solve maximize x;", maxValue},
            {"var 0..1000000000: x; solve :: int_search([x],input_order,indomain_min,complete) maximize x;",
             1'000'000'000},
            {"var 0..1000000000: x; constraint int_mod(x,1000,17); solve maximize x;", 999'999'017},
            {"var int: x; constraint int_mod(x,7,3); solve minimize x;", 3},
            {"var 0..3: a; var 0..3: b; var int: p; constraint int_lin_le([-2,-4,1],[a,b,p],0); solve maximize p;", 18},
            {"var 1..60: n; var int: y; constraint int_pow(2,n,y); constraint int_mod(y,7,1); solve minimize n;", 3},
            {"var int: x; var bool: p; var bool: q; constraint int_eq_reif(x,3,p); constraint int_eq_reif(x,-70,q); "
             "constraint bool_clause([p,q],[]); solve minimize x;",
             -70},
            {"var 0..1000000: x; var 0..1000000: y; var int: z :: var_is_introduced; constraint "
             "int_lin_le([1,1],[x,y],1000000); constraint int_lin_eq([3,2,-1],[x,y,z],0); solve maximize z;",
             3'000'000}};
        for (const auto& [text, optimum] : cases) {
            const ModelPointer model = flatModel(text);
            for (int choice = 0; choice < 15; ++choice) {
                SearchOptions options = defaultOptions(*model);
                options.branching = static_cast<Branching>(choice % 3);
                options.valueOrder = choice < 12 ? static_cast<ValueOrder>(choice % 4) : options.valueOrder;
                const Solved solved(model, options, {.nodes = 5000});
                QVERIFY2(solved.search.status() == SearchStatus::Optimal, fmt::format("{}: {}", choice, text).c_str());
                QCOMPARE(solved.search.improvements().back().objective, optimum);
            }
        }
    }

    void sentencesNameTheDirectionAndTheCap() {
        const auto tells = [](const std::string& text, NodeId node, std::string_view words) {
            const Solved solved(flatModel(text));
            const auto story = Replayer(solved.search, solved.stop).narrate(node);
            std::string told;
            for (int step = 0; step <= story->lastStep(); ++step)
                told += sentenceAt(solved.search.model(), *story, step);
            return told.find(words) != std::string::npos;
        };
        QVERIFY(tells("var 1..3: x; solve minimize x;", 2, "the next one must be lower"));
        QVERIFY(tells("var 1..2: y; var 1..3: x; solve maximize x;", 6, "the next one must be higher"));
        QVERIFY(tells("var int: x; constraint int_lt(1000000000000000,x); solve satisfy;", 0, "no solution within"));
    }

    void innerValuesAreTriedFirst() {
        const ModelPointer model = flatModel("var 0..100000: x; solve satisfy;");
        QCOMPARE(Solved(model, {.valueOrder = ValueOrder::Median}, {.solutions = 1}).search.solution()[0], 50'000);
        std::set<Value> tenths;
        for (std::uint64_t seed = 0; seed < 100; ++seed)
            tenths.insert(
                Solved(model, {.valueOrder = ValueOrder::Random, .seed = seed}, {.solutions = 1}).search.solution()[0] /
                10'001);
        QCOMPARE(tenths.size(), 10);
    }
};

QUARBOR_SUITE(WideDomainsTest)
#include "wide_domains_test.moc"
