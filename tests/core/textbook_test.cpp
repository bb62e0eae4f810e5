#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/sentences.h"
#include "trace/timeline.h"

using namespace quarbor;
using namespace quarbor::test;

class TextbookTest : public QObject {
    Q_OBJECT

    static constexpr std::array inferences{Inference::None, Inference::Forward, Inference::Arc};

    static SearchOptions inOrder(Inference inference) {
        return {.branching = Branching::Nary, .variableOrder = VariableOrder::Input, .inference = inference};
    }

    /// a < b < c, each from 1 to 3.
    static ModelPointer chain() {
        Model model;
        for (const char* name : {"a", "b", "c"})
            model.addVariable(name, ValueSet::range(1, 3));
        model.addConstraint(Linear{{{1, 0}, {-1, 1}}, Relation::Less, 0}, "a < b");
        model.addConstraint(Linear{{{1, 1}, {-1, 2}}, Relation::Less, 0}, "b < c");
        return std::make_shared<Model>(std::move(model));
    }

    StopSignal stop_;

private slots:
    void everyInferenceAndHeuristicFindsAllSolutions() {
        Random random(29);
        for (int round = 0; round < 300; ++round) {
            const auto model = std::make_shared<Model>(randomMixedModel(random));
            const SearchOptions options{.branching = static_cast<Branching>(random.below(3)),
                                        .variableOrder = static_cast<VariableOrder>(random.below(6)),
                                        .valueOrder = static_cast<ValueOrder>(random.below(5)),
                                        .inference = static_cast<Inference>(random.below(4))};
            QCOMPARE(Solved(model, options).search.counts().solutions,
                     std::ssize(solutionsWithin(*model, listsOf(*model))));
        }
    }

    void constraintsOnWideVariablesHoldToo() {
        Random random(31);
        for (int round = 0; round < 90; ++round) {
            Model model;
            model.addVariable("wide", ValueSet::range(0, 70'000));
            for (const char* name : {"a", "b"})
                model.addVariable(name, ValueSet::range(0, 2));
            for (int count = 0; count < 2; ++count) {
                Linear sum{{{1, 0}}, random.chance(0.5) ? Relation::Greater : Relation::Equal, 3 + random.below(4)};
                for (const VarId x : {1, 2})
                    if (random.chance(0.4))
                        sum.terms.push_back({random.chance(0.5) ? 1 : -2, x});
                model.addConstraint(sum);
            }
            const auto shared = std::make_shared<Model>(model);
            const Solved solved(shared, {.inference = inferences[round % 3]}, {.solutions = 1});
            QCOMPARE(solved.search.counts().solutions, Solved(shared, {}, {.solutions = 1}).search.counts().solutions);
            for (const Constraint& constraint : model.constraints)
                QVERIFY(solved.search.counts().solutions == 0 || holds(constraint.rule, solved.search.solution()));
        }
    }

    void everyStoryEndsAsTheSearchDidAndCanBeTold() {
        Random random(30);
        for (int round = 0; round < 60; ++round) {
            const auto model = std::make_shared<Model>(randomMixedModel(random));
            Timeline timeline(model, inOrder(inferences[round % 3]), stop_);
            timeline.explore({});
            for (NodeId node = 0; node < std::min<std::int64_t>(timeline.search().counts().nodes, 25); ++node) {
                const std::shared_ptr<const NodeStory> story = timeline.story(node);
                QCOMPARE(story->outcome, timeline.search().tree().outcome(node));
                for (int step = 0; step <= story->lastStep(); ++step) {
                    const QString sentence = QString::fromStdString(sentenceAt(*model, *story, step));
                    QVERIFY2(!sentence.isEmpty() && !sentence.contains(QRegularExpression("[Ff]ilter|[Pp]ropagat")),
                             qPrintable(sentence));
                }
            }
        }
    }

    void theTreeDoesNotDependOnTheSpelling_data() {
        QTest::addColumn<QString>("constraint");
        QTest::newRow("abs") << "forall(i, j in 1..8 where i < j)(q[i] != q[j] /\\ abs(q[i] - q[j]) != j - i)";
        QTest::newRow("logic")
            << "forall(i, j in 1..8 where i < j)(not exists(d in {i - j, 0, j - i})(q[i] = q[j] + d))";
        QTest::newRow("globals") << "forall(d in -1..1)(all_different([q[i] + d * i | i in 1..8]))";
    }

    void theTreeDoesNotDependOnTheSpelling() {
        QFETCH(QString, constraint);
        const ModelPointer queens =
            parsed("include \"globals.mzn\"; array[1..8] of var 1..8: q; constraint " + constraint.toStdString() + ';',
                   "case.mzn");
        std::vector<std::int64_t> nodes;
        nodes.reserve(inferences.size());
        for (const Inference inference : inferences)
            nodes.push_back(Solved(queens, inOrder(inference)).search.counts().nodes);
        QCOMPARE(nodes, std::vector<std::int64_t>({15'721, 1'725, 427}));
    }

    void theOrderOfTheArcsCanBeChosenAndChangesNoResult() {
        SearchOptions options = inOrder(Inference::Arc);
        options.steering[{}].arcs[0] = {2, 1};
        const std::shared_ptr<const NodeStory> root = Timeline(chain(), options, stop_).story(0);
        QVERIFY(root->calls.front().check->arc == (NetworkArc{2, 1}));
        QVERIFY(root->calls.front().chosenByUser);
        QCOMPARE(listsOf(root->after), ValueLists({{1}, {2}, {3}}));
    }

    void aChosenArcThatCannotBeRevisedIsPassedOver() {
        Model model = *chain();
        model.variables[2].domain = ValueSet::range(1, 1'000'000'000);
        SearchOptions options = inOrder(Inference::Arc);
        options.steering[{}].arcs[0] = {2, 1};
        QCOMPARE(Timeline(std::make_shared<Model>(model), options, stop_).story(0)->after.max(0), 2);
    }

    void forwardCheckingDoesNotCascade() {
        Timeline timeline(chain(), inOrder(Inference::Forward), stop_);
        timeline.explore({});
        QCOMPARE(listsOf(timeline.story(1)->after), ValueLists({{1}, {2, 3}, {1, 2, 3}}));
    }

    void aBranchSaysWhyItChose() {
        SearchOptions options = inOrder(Inference::Forward);
        options.variableOrder = VariableOrder::FirstFailDegree;
        options.valueOrder = ValueOrder::LeastConstraining;
        const ModelPointer model = chain();
        const std::shared_ptr<const NodeStory> root = Timeline(model, options, stop_).story(0);
        const std::string sentence = sentenceAt(*model, *root, root->outcomeStep());
        QVERIFY2(sentence.find("Branch on b") != std::string::npos &&
                     sentence.find("having the most unassigned neighbours (2)") != std::string::npos &&
                     sentence.find("takes 4 values") != std::string::npos,
                 sentence.c_str());
    }
};

QUARBOR_SUITE(TextbookTest)
#include "textbook_test.moc"
