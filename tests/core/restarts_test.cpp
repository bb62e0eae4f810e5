#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/pseudocode.h"
#include "trace/replay.h"
#include "trace/sentences.h"

using namespace quarbor;
using namespace quarbor::test;

class RestartsTest : public QObject {
    Q_OBJECT

    static SearchOptions anyOptions(Random& random) {
        return {.branching = static_cast<Branching>(random.below(3)),
                .variableOrder = random.chance(0.5) ? VariableOrder::Random : VariableOrder::DomWdeg,
                .valueOrder = ValueOrder::Random,
                .consistency = Consistency::ValueOnly,
                .filterOrder = random.chance(0.7) ? FilterOrder::Queue : FilterOrder::RoundRobin,
                .seed = random.next(),
                .restarts = {static_cast<Restarts::Kind>(1 + random.below(4)), 1 + random.below(2)}};
    }

    /// Weak filters, so that there are failures to restart after.
    static Model anyModel(Random& random) {
        Model model;
        for (int i = 0; i < 6; ++i)
            model.addVariable("v" + std::to_string(i), ValueSet::range(1, 4));
        for (int i = 0; i < 7; ++i) {
            Linear sum{{}, i == 0 ? Relation::Equal : Relation::NotEqual, random.below(5)};
            for (int term = 0; term < (i == 0 ? 5 : 2); ++term)
                sum.terms.push_back({random.below(9) - 4, random.below(6)});
            model.addConstraint(sum);
        }
        return model;
    }

    static std::vector<std::int64_t> cutoffs(Restarts restarts, int count) {
        std::vector<std::int64_t> all(count);
        for (int run = 0; run < count; ++run)
            all[run] = cutoffOf(restarts, run);
        return all;
    }

private slots:
    void theSchedulesAreMiniZincs() {
        using enum Restarts::Kind;
        using List = std::vector<std::int64_t>;
        QCOMPARE(cutoffs({Luby, 10}, 15), (List{10, 10, 20, 10, 10, 20, 40, 10, 10, 20, 10, 10, 20, 40, 80}));
        QCOMPARE(cutoffs({Geometric, 8, 1.5}, 5), (List{8, 12, 18, 27, 40}));
        QCOMPARE(cutoffs({Linear, 3}, 3), (List{3, 6, 9}));
        QCOMPARE(cutoffs({Constant, 3}, 3), (List{3, 3, 3}));
        QVERIFY(cutoffOf({Geometric, 8, 1000}, 5000) > 1e17);
    }

    void everySolutionComesOnce() {
        Random random(1);
        int restarts = 0;
        for (int instance = 0; instance < 300; ++instance) {
            const auto model = std::make_shared<Model>(anyModel(random));
            const StopSignal stop;
            Search search(model, anyOptions(random), stop);
            std::vector<std::vector<Value>> found;
            while (search.expandNext())
                if (search.counts().solutions > std::ssize(found))
                    found.push_back(search.newestSolution());
            std::ranges::sort(found);
            std::vector<std::vector<Value>> expected = solutionsWithin(*model, listsOf(*model));
            std::ranges::sort(expected);
            QCOMPARE(found, expected);
            QVERIFY(search.isProved());
            int runs = 0;
            for (NodeId node = 1; node < search.tree().size(); ++node) {
                QCOMPARE(search.tree().parent(node) == 0, search.tree().decision(node).startsRun());
                runs += search.tree().parent(node) == 0 ? 1 : 0;
            }
            QCOMPARE(runs, search.tree().size() > 1 ? search.counts().restarts + 1 : 0);
            restarts += search.counts().restarts;
        }
        QVERIFY(restarts > 1000);
    }

    void aBareTreeKeepsItsShapeAndARootKeepsTheUsersBranch() {
        SearchOptions options{.restarts = {Restarts::Kind::Constant, 1}};
        const ModelPointer tree = bundled("trees/forty.json");
        QCOMPARE(Solved(tree, options).search.counts(), Solved(tree).search.counts());
        options.steering[{}].branch = {2, 4};
        const Solved steered(bundled("paper/three-variables.json"), options);
        QCOMPARE(steered.search.tree().decision(2), (Decision{2, Relation::Equal, 4}));
    }

    void theOptimumIsProvedEvenWithAWideVariable() {
        Random random(2);
        for (int instance = 0; instance < 150; ++instance) {
            Model model = anyModel(random);
            const VarId total = model.addVariable("total", ValueSet::range(-1'000'000, 1'000'000));
            model.addConstraint(Linear{{{-1, total}, {900, 0}, {-70, 1}, {31, 2}, {5, 3}}, Relation::Equal, 0});
            model.objective = {total, instance % 2 == 0 ? Sense::Minimize : Sense::Maximize};
            const Solved plain(std::make_shared<Model>(model));
            const Solved restarted(std::make_shared<Model>(model), anyOptions(random));
            QCOMPARE(restarted.search.status(), plain.search.status());
            if (plain.search.status() == SearchStatus::Optimal)
                QCOMPARE(restarted.search.solution()[total], plain.search.solution()[total]);
        }
    }

    void aStoryTellsWhatTheNogoodsRemove() {
        Random random(3);
        int removals = 0;
        for (int instance = 0; instance < 250; ++instance) {
            const auto model = std::make_shared<Model>(anyModel(random));
            const SearchOptions options = anyOptions(random);
            const Solved solved(model, options, {.nodes = 150});
            Replayer narrator(solved.search, solved.stop);
            Replayer silent(solved.search, solved.stop);
            for (NodeId node = 0; node < solved.search.tree().size(); ++node) {
                const auto story = narrator.narrate(node);
                QCOMPARE(story->steps[story->outcomeStep() - 1].type == StepType::Fail,
                         story->outcome == Outcome::Failed);
                if (story->outcome != Outcome::Failed)
                    QCOMPARE(listsOf(story->after), listsOf(*silent.domainsAt(node)));
                for (const Call& call : story->calls)
                    QCOMPARE(story->queueAfter(*model, call.firstStep - 1).front(), call.constraint);
                for (int step = 0; step <= story->lastStep(); ++step) {
                    QVERIFY(pseudocodeAt(*model, options, *story, step).current != none);
                    const std::string sentence = sentenceAt(*model, *story, step);
                    const Reason* reason = story->reasonAt(step);
                    if (reason == nullptr || reason->kind != Reason::Kind::Nogood)
                        continue;
                    ++removals;
                    QVERIFY(sentence.starts_with("Run "));
                    for (const Premise& premise : reason->premises)
                        QVERIFY(story->domainsAfter(step - 1)
                                    .atLeast(premise.variable, premise.gone.min)
                                    .value_or(maxValue + 2) > premise.gone.max);
                }
            }
        }
        QVERIFY(removals > 200);
    }
};

QUARBOR_SUITE(RestartsTest)
#include "restarts_test.moc"
