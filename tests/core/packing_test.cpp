#include "filter/descriptor.h"
#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/replay.h"

using namespace quarbor;
using namespace quarbor::test;

/// The harness keeps to seven variables, which seldom sets off the rules about sets. These models are larger and tight.
class PackingTest : public QObject {
    Q_OBJECT

    struct Maker {
        Random& random;
        /// Makes some variables wide, with constraints that cut them back.
        bool hasWide = false;
        Model model = {};

        Value between(Value least, Value most) const { return least + random.below(most - least + 1); }
        Operand variable(Value least, Value most) {
            const bool isWide = hasWide && random.chance(0.3);
            const VarId x = model.addVariable(fmt::format("v{}", model.variables.size()),
                                              ValueSet::range(least, isWide ? maxValue : most));
            if (isWide)
                model.addConstraint(Linear{{{1, x}}, Relation::LessOrEqual, most});
            return {x};
        }
        std::vector<Operand> places(int count, Value horizon, Value slack) {
            std::vector<Operand> all(count);
            for (Operand& each : all) {
                const Value least = between(0, horizon);
                each = random.chance(0.1) ? Operand{none, least}
                                          : variable(std::max<Value>(0, least - slack), least + slack);
            }
            return all;
        }
        std::vector<Operand> sizes(int count, Value most) {
            std::vector<Operand> all(count);
            for (Operand& each : all) {
                const Value size = between(1, most);
                each = random.chance(0.15) ? variable(size - 1, size + 1) : Operand{none, size};
            }
            return all;
        }
        Rule rule(std::string_view type, int count, Value slack) {
            if (type == Cumulative::name)
                return Cumulative{places(count, count, slack), sizes(count, 4), sizes(count, 3),
                                  random.chance(0.2) ? variable(3, 5) : Operand{none, between(3, 5)}};
            if (type == Disjunctive::name)
                return Disjunctive{places(count, Value{2} * count, slack + 1), sizes(count, 4), random.chance(0.5)};
            if (type == Diffn::name)
                return Diffn{places(count, count / 2, slack / 2), places(count, count / 2, slack / 2), sizes(count, 3),
                             sizes(count, 3), random.chance(0.5)};
            BinPackingLoad packing{.loads = {}, .bins = {}, .weights = {}, .firstBin = 0};
            const int bins = 2 + random.below(count / 2);
            Value total = 0;
            for (int item = 0; item < count; ++item) {
                packing.bins.push_back(variable(0, bins - 1));
                total += packing.weights.emplace_back(between(3, 12));
            }
            for (int bin = 0; bin < bins; ++bin)
                packing.loads.push_back(variable(between(0, total / bins), (total / bins) + between(0, slack)));
            return packing;
        }
    };

    static void addTypes() {
        QTest::addColumn<QByteArray>("type");
        for (const std::string_view name : {Cumulative::name, Disjunctive::name, Diffn::name, BinPackingLoad::name})
            QTest::newRow(name.data()) << QByteArray(name.data());
    }

    static std::shared_ptr<const NodeStory> rootOf(const ModelPointer& model) {
        const Solved solved(model, {}, {.nodes = 1});
        return Replayer(solved.search, solved.stop).narrate(0);
    }

    static ModelPointer flat(const std::string& text) { return parsed(text + "\nsolve satisfy;", "case.fzn"); }

    /// The loads follow from the bins, which spares trying them all.
    static std::vector<std::vector<Value>> allSolutions(const Model& model) {
        const auto* packing = std::get_if<BinPackingLoad>(&model.constraints.back().rule);
        ValueLists lists = listsOf(model);
        if (packing == nullptr)
            return solutionsWithin(model, lists);
        std::vector<std::vector<Value>> solutions;
        lists.resize(packing->bins.size());
        forEachAssignment(lists, [&](std::vector<Value> values) {
            values.resize(model.variables.size());
            for (int item = 0; item < countOf(lists); ++item)
                values[lists.size() + values[item]] += packing->weights[item];
            const auto isAllowed = [&](const Operand& load) {
                return model.variables[load.variable].domain.reach().contains(values[load.variable]);
            };
            if (std::ranges::all_of(packing->loads, isAllowed))
                solutions.push_back(values);
        });
        return solutions;
    }

    static void checkReason(const NodeStory& story, int step, const std::vector<std::vector<Value>>& solutions) {
        const Reason& reason = *story.reasonAt(step);
        const Domains before = story.domainsAfter(step - 1);
        for (const Premise& premise : reason.premises)
            QVERIFY2(before.atLeast(premise.variable, premise.gone.min).value_or(maxValue + 2) > premise.gone.max,
                     reason.because.c_str());
        for (const std::vector<Value>& values : solutions) {
            const auto isHit = [&](const auto& each) { return each.gone.contains(values[each.variable]); };
            QVERIFY2(std::ranges::any_of(reason.premises, isHit) ||
                         (story.steps[step].type != StepType::Fail &&
                          std::ranges::none_of(story.removalsIn(step, step), isHit)),
                     reason.because.c_str());
        }
    }

private slots:
    void everyRuleFiresAndIsSound_data() { addTypes(); }
    void everyRuleFiresAndIsSound() {
        QFETCH(QByteArray, type);
        Random random(1);
        std::set<Stage> fired;
        for (int instance = 0; instance < 400 && !QTest::currentTestFailed();) {
            Maker maker{random};
            const int count = type == "diffn" ? 3 : (type == "bin_packing_load" ? 6 : 4) + random.below(2);
            maker.model.addConstraint(maker.rule(type.toStdString(), count, 2 + random.below(3)));
            double assignments = 1;
            for (const Variable& variable : maker.model.variables)
                assignments *= static_cast<double>(variable.domain.size());
            if (assignments > 40'000 && type != "bin_packing_load")
                continue;
            ++instance;
            const auto solutions = allSolutions(maker.model);
            const Solved solved(std::make_shared<Model>(maker.model),
                                {.branching = Branching::Split, .variableOrder = VariableOrder::Random});
            QCOMPARE(solved.search.counts().solutions, std::ssize(solutions));
            Replayer replayer(solved.search, solved.stop);
            for (NodeId node = 0; node < solved.search.tree().size(); node += 1 + (node / 8)) {
                const auto story = replayer.narrate(node);
                for (int step = 1; step < story->lastStep(); ++step) {
                    if (story->reasonAt(step) != nullptr) {
                        checkReason(*story, step, solutions);
                        fired.insert(story->steps[step].stage);
                    }
                }
            }
        }
        // The lines that diffn borrows from cumulative are seldom reached with so few rectangles.
        for (const CodeLine& line : std::ranges::find(descriptors(), type.toStdString(), &Descriptor::name)->code)
            QVERIFY2(!line.stage || line.stage == Stage::Prepare || (type == "diffn" && line.stage != Stage::Remove) ||
                         fired.contains(*line.stage),
                     line.text.data());
    }

    void anyOrderOfTheFiltersGivesTheSameTree_data() { addTypes(); }
    void anyOrderOfTheFiltersGivesTheSameTree() {
        QFETCH(QByteArray, type);
        Random random(2);
        std::int64_t nodes = 0;
        for (int instance = 0; instance < 600; ++instance) {
            Maker maker{random, instance % 4 == 0};
            Model& model = maker.model;
            model.addConstraint(maker.rule(type.toStdString(), 6 + random.below(8), 4 + random.below(6)));
            const auto any = [&] { return random.below(countOf(model.variables)); };
            for (int link = 0; link < 4; ++link)
                model.addConstraint(Linear{{{1, any()}, {-1, any()}}, Relation::LessOrEqual, maker.between(0, 6)});
            model.addConstraint(Disjunctive{{{any()}, {any()}, {any()}}, {{none, 1}, {none, 1}, {none, 0}}});
            SearchOptions options{.branching = instance % 2 == 0 ? Branching::Split : Branching::Binary,
                                  .variableOrder = VariableOrder::Random,
                                  .valueOrder = ValueOrder::Random};
            const Solved scheduled(std::make_shared<Model>(model), options, {.nodes = 150});
            const Solved queued(std::make_shared<Model>(model), options, {.nodes = 150}, Scheduling::AsInStories);
            QCOMPARE(queued.search.tree().size(), scheduled.search.tree().size());
            Replayer silent(scheduled.search, scheduled.stop);
            Replayer narrator(queued.search, queued.stop);
            for (NodeId node = 0; node < queued.search.tree().size(); ++node, ++nodes) {
                QCOMPARE(queued.search.tree().outcome(node), scheduled.search.tree().outcome(node));
                if (node % 5 == 0 && queued.search.tree().outcome(node) != Outcome::Failed)
                    QCOMPARE(listsOf(narrator.narrate(node)->after), listsOf(*silent.domainsAt(node)));
            }
        }
        QVERIFY(nodes > 10'000);
    }

    void smallerDomainsNeverEndUpLarger_data() { addTypes(); }
    void smallerDomainsNeverEndUpLarger() {
        QFETCH(QByteArray, type);
        Random random(3);
        for (int instance = 0; instance < 3000; ++instance) {
            Maker maker{random};
            const Rule rule = maker.rule(type.toStdString(), 5 + random.below(8), 3 + random.below(6));
            const auto filtered = [&](Domains& domains) {
                Pruner pruner(maker.model, domains, nullptr);
                return descriptorOf(rule).makeFilter(rule, domains)->run(pruner);
            };
            // Filtering on the way down must give what filtering once at the bottom gives.
            Domains stepwise(maker.model);
            Domains cut(maker.model);
            for (bool holds = filtered(stepwise); holds && random.chance(0.9);) {
                const VarId x = random.below(cut.variableCount());
                const Value middle = maker.between(stepwise.min(x), stepwise.max(x));
                const Interval kept = random.chance(0.5) ? Interval{middle, maxValue} : Interval{-maxValue, middle};
                holds = cut.keepWithin(x, kept) && stepwise.keepWithin(x, kept) && filtered(stepwise);
                Domains atOnce = cut.snapshot();
                QCOMPARE(filtered(atOnce), holds);
                QVERIFY(!holds || listsOf(atOnce) == listsOf(stepwise));
            }
        }
    }

    void theLargestValuesDoNotOverflow() {
        const std::string starts = "var 0..1000000000000000: a; var 0..1000000000000000: b; var 0..999999999999999: c;";
        const auto fails = [&](const std::string& call) {
            const std::string text = QString::fromStdString(call).replace("M", "1000000000000000").toStdString();
            return rootOf(flat(starts + "constraint " + text + ";"))->outcome == Outcome::Failed;
        };
        QVERIFY(fails("fzn_disjunctive([a,b,c], [M,M,M])"));
        QVERIFY(!fails("fzn_disjunctive([a,c], [M,M])"));
        QVERIFY(fails("fzn_cumulative([a,b,c,a,b], [M,M,M,M,M], [M,M,M,1,1], M)"));
        QVERIFY(!fails("fzn_cumulative([a,b,c], [M,M,M], [M,1,1], M)"));
        QVERIFY(!fails("fzn_diffn([a,c], [0,0], [M,M], [M,M])"));
        QVERIFY(!fails("fzn_bin_packing_load([a,c], [b], [M])"));
    }

    void anOpenEndIsNoArgument() {
        const auto root =
            rootOf(flat("var int: a; var int: b; var int: d; var int: most; constraint int_le(0, a);"
                        "constraint int_le(3, d); constraint fzn_cumulative([a,b,0], [d,2,4], [2,1,2], most);"
                        "constraint fzn_disjunctive([a,b,0], [d,2,4]);"));
        QCOMPARE(root->after.reach(0), (Interval{4, maxValue + 1}));
        QCOMPARE(root->after.reach(1), (Interval{-maxValue - 1, maxValue + 1}));
        QCOMPARE(root->after.reach(2), (Interval{3, maxValue + 1}));
        QCOMPARE(root->after.reach(3), (Interval{2, maxValue + 1}));
        QVERIFY(!root->after.bestLostToCap());
    }
};

QUARBOR_SUITE(PackingTest)
#include "packing_test.moc"
