#include "circuit/compiled/alldifferent_gates.h"
#include "circuit/compiled/gate_run.h"
#include "circuit/compiled/qasm.h"
#include "circuit/estimate.h"
#include "filter/descriptor.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "support/trees.h"
#include "trace/sentences.h"
#include "trace/timeline.h"

using namespace quarbor;
using namespace quarbor::test;

class GatesTest : public QObject {
    Q_OBJECT

    StopSignal stop_;
    const SearchOptions plain_ = gates::asPlainBacktracking({});

    gates::GateRun run(const Model& model, const SearchOptions& options, const gates::Request& request) const {
        return {gates::compileWalk(model, options, request, stop_), request, stop_};
    }

    static Model pigeons(int count) {
        Model model;
        Scope all;
        for (int pigeon = 0; pigeon < count; ++pigeon)
            all.push_back(model.addVariable("p" + std::to_string(pigeon), ValueSet::range(1, count - 1)));
        model.addConstraint(AllDifferent{all});
        return model;
    }

    static Model overlappingAllDifferents(Random& random) {
        Model model;
        Scope all;
        for (int x = 0; x < 5; ++x) {
            std::vector<Value> values{1, 2, 3, 4};
            random.shuffle(values);
            values.resize(random.chance(0.1) ? 1 : 2 + random.below(3));
            std::ranges::sort(values);
            all.push_back(model.addVariable("v" + std::to_string(x), ValueSet::of(values)));
        }
        for (int constraint = 0; constraint < 3; ++constraint) {
            random.shuffle(all);
            model.addConstraint(AllDifferent{{all.begin(), all.begin() + 2 + random.below(3)}});
        }
        return model;
    }

    QString refusalOf(const Model& model, const SearchOptions& options) const {
        try {
            gates::compileWalk(model, options, {}, stop_);
            return {};
        } catch (const gates::NotCompilable& error) {
            return error.what();
        }
    }

    /// On random domains. `table` holds the results of the program.
    void checkFilterCircuit(const gates::Program& program, const gates::BitTable& table, Consistency consistency,
                            Random& random) {
        Model model;
        Scope all;
        gates::SparseState state(program.width());
        for (int x = 0; x < countOf(table); ++x) {
            std::set<Value> domain;
            for (int draws = 1 + random.below(4); draws > 0; --draws)
                domain.insert(random.below(countOf(table[x])));
            all.push_back(model.addVariable("x", ValueSet::of({domain.begin(), domain.end()})));
            for (const Value value : domain)
                state.apply({gates::Kind::X, false, {(x * countOf(table[x])) + static_cast<int>(value)}});
        }
        model.addConstraint(AllDifferent{all, consistency});
        program.forEachGate(program.main(), false, [&](const gates::Op& gate) { state.apply(gate); });
        ValueLists left(table.size());
        for (int x = 0; x < countOf(table); ++x)
            for (int value = 0; const gates::Bit bit : table[x])
                if (++value; (bit.qubit != none && state.bit(0, bit.qubit)) != bit.isNegated)
                    left[x].push_back(value - 1);
        const auto story = Timeline(std::make_shared<Model>(model), {}, stop_).story(0);
        QVERIFY(story->outcome == Outcome::Failed ? std::ranges::any_of(left, &std::vector<Value>::empty)
                                                  : left == listsOf(story->after));
    }

private slots:
    void plainBacktrackingFindsEverySolutionOfEveryKindAndPrunesNothing() {
        Random random(1);
        for (int round = 0; round < 600; ++round) {
            const Descriptor& kind = descriptors()[round % descriptors().size()];
            if (kind.read == nullptr)
                continue;
            const auto model = std::make_shared<Model>(randomModel(kind.name, random, round % 3 == 0));
            const Solved solved(model, plain_, {.nodes = 50'000});
            if (!solved.search.isComplete())
                continue;
            QCOMPARE(solved.search.counts().solutions, Solved(model, {}).search.counts().solutions);
            QCOMPARE(solved.search.constraintCounts().back().removals, 0);
        }
    }

    void aPlainFailureNamesOnlyTheValuesThatClash() {
        const auto model = std::make_shared<Model>(pigeons(4));
        Timeline timeline(model, plain_, stop_);
        const auto story = timeline.story(4);
        QCOMPARE(sentenceAt(*model, *story, story->outcomeStep()),
                 "p0 = 1 and p2 = 1 break alldifferent(p0, p1, p2, p3), so this branch is a dead end.");
    }

    void theCircuitOfABareTreeIsItsWalk() {
        Random random(2);
        for (int size = 1; size < 40; ++size) {
            const ModelPointer model = modelOf(randomTree(random, size, size % 3));
            QVERIFY(run(*model, {}, {2.5, 4}).difference() < 1e-10);
            QVERIFY(run(*model, {}, {.bits = 3}).difference() < 1e-10);
        }
    }

    void theCircuitOfPlainBacktrackingIsItsWalk() {
        Random random(3);
        for (const char* kind : {"alldifferent", "alldifferent_except_0", "gcc", "table", "linear",
                                 "symmetric_alldifferent", "inverse", "element", "same"}) {
            int withChildren = 0;
            for (int round = 0; round < 40; ++round) {
                const Model model = randomModel(kind, random, round % 4 == 0);
                SearchOptions options = plain_;
                options.branching = round % 3 == 0 ? Branching::Binary : Branching::Nary;
                options.variableOrder = round % 2 == 0 ? VariableOrder::Input : VariableOrder::FirstFail;
                options.valueOrder = round % 5 == 0 ? ValueOrder::Max : ValueOrder::Min;
                if (Solved(std::make_shared<Model>(model), options, {.nodes = 500}).search.counts().nodes == 500 ||
                    !refusalOf(model, options).isEmpty())
                    continue;
                const gates::GateRun done =
                    run(model, options, round % 7 == 0 ? gates::Request{.bits = 2} : gates::Request{3, 5});
                QVERIFY2(done.difference() < 1e-10, qPrintable(QString("%1 %2").arg(kind).arg(round)));
                withChildren += done.tree().index()->size() > 3 ? 1 : 0;
            }
            QVERIFY2(withChildren > 3, kind);
        }
    }

    void inferenceRunsInsideTheCircuit() {
        Random random(4);
        int deep = 0;
        for (int round = 0; round < 64; ++round) {
            const SearchOptions options{.branching = (round & 1) == 0 ? Branching::Binary : Branching::Nary,
                                        .variableOrder =
                                            (round & 2) == 0 ? VariableOrder::Input : VariableOrder::FirstFail,
                                        .consistency = (round & 4) == 0 ? Consistency::Domain : Consistency::ValueOnly,
                                        .propagationRounds = (round & 8) == 0 ? 1 : 2};
            const gates::GateRun done = run(overlappingAllDifferents(random), options, {3, 2});
            QVERIFY2(done.difference() < 1e-10, qPrintable(QString::number(round)));
            deep += done.tree().index()->size() > 8 ? 1 : 0;
        }
        QVERIFY(deep > 16);
    }

    void theFilterCircuitsEqualTheFiltersOnEveryKindOfDomain() {
        Random random(5);
        for (const auto& [count, values] : {std::pair(2, 2), {3, 5}, {5, 5}, {6, 7}, {5, 4}}) {
            for (const Consistency consistency : {Consistency::Domain, Consistency::ValueOnly}) {
                gates::Builder builder;
                builder.addRegister({"edges", gates::Register::Role::Domains, 0, count * values});
                gates::BitTable table(count);
                for (int edge = 0; edge < count * values; ++edge)
                    table[edge / values].push_back({edge});
                const gates::Program program = builder.finish({}, [&] {
                    table = consistency == Consistency::Domain ? gates::filterByDomain(builder, table)
                                                               : gates::filterByValue(builder, table);
                });
                for (int trial = 0; trial < 150; ++trial)
                    checkFilterCircuit(program, table, consistency, random);
            }
        }
    }

    void everyPlaceCanBeVisitedInAnyOrder() {
        const gates::GateRun done = run(pigeons(3), plain_, {.bits = 2});
        gates::SparseState state(done.program().width());
        for (int place = 0; place < done.count(); ++place) {
            const std::vector<gates::GateRun::Frame> frames = done.framesAt(place);
            QCOMPARE(countOf(frames), done.nestingAt(place));
            QVERIFY(done.sentenceAt(place).ends_with('.'));
            if (frames.back().done == none)
                continue;
            if (const gates::Op op =
                    done.program().blocks[frames.back().block].opAt(frames.back().done, frames.back().isInverse);
                op.kind != gates::Kind::Call) {
                state.apply(op);
                QCOMPARE(done.placeOfOp(place, frames.back().done), place);
            }
            QCOMPARE(done.stateAt(place).distributionOf(done.program().registers.front()),
                     state.distributionOf(done.program().registers.front()));
        }
    }

    void theNineBlankSudokuIsSmall() {
        const gates::GateRun done = run(*parsed("1..4\n.4..\n2.4.\n..21\n", "nine.txt"), plain_, {9, 1, 3});
        QVERIFY(done.difference() < 1e-10 && done.program().width() < 91);
        QVERIFY(gates::depthsOf(done.program(), done.program().main()).inCxAndU < 3968);
    }

    void whatCannotBeCompiledIsRefusedByName() {
        QVERIFY(refusalOf(*bundled("roster/small.json"), {})
                    .contains(QRegularExpression("filter of .cover on .* .gcc. cannot")));
        QVERIFY(refusalOf(pigeons(4), {.branching = Branching::Split}).contains("splitting"));
        QVERIFY(refusalOf(pigeons(4), {.variableOrder = VariableOrder::DomWdeg}).contains("dom-wdeg"));
        QVERIFY(refusalOf(*bundled("constraints/circuit.json"), plain_).contains("no gates for circuit"));
        QVERIFY(refusalOf(pigeons(400), plain_).contains("would take an estimated"));
    }

    void namesStayInsideTheirComments() {
        Model model = pigeons(3);
        model.name = model.variables[0].shortLabel = "a\n}x level1[0];\r";
        const QString text = QString::fromStdString(gates::qasmText(gates::compileWalk(model, plain_, {}, stop_)));
        QVERIFY(text.split('\n').filter("x level1").filter(QRegularExpression("^[^/]")).isEmpty() &&
                text.contains("x level1"));
    }

    void samplingIsWithinItsSpread() {
        const ModelPointer model = bundled("trees/odd-target.json");
        const SampledSize sampled = sampleTreeSize(*model, {}, 20'000, stop_);
        QVERIFY(!sampled.isExact() && std::abs(sampled.nodes - 184'755) < 4 * sampled.standardError &&
                sampled.standardError < 10'000);
        QCOMPARE(sampleTreeSize(*model, {}, 200'000, stop_).nodes, 184'755);
    }

    void aMachineIsFasterExactlyBeyondItsCrossing() {
        const Estimate estimate = estimateAdvantage(*bundled("roster/small.json"), {}, stop_);
        QVERIFY(estimate.measuredSeconds && estimate.tree.nodes > estimate.classicalTree.nodes &&
                estimate.changes.size() == 1);
        for (const Machine& machine : machinesWith(1e-6, 0.005)) {
            const double crossing = estimate.crossingOn(machine).value_or(0);
            for (const double factor : {0.05, 20.0})
                QCOMPARE(estimate.costOn(machine, factor * crossing / estimate.classicalTree.nodes)
                             .seconds<factor * crossing * estimate.secondsPerNode, factor> 1);
        }
    }
};

QUARBOR_SUITE(GatesTest)
#include "gates_test.moc"
