#include "support/brute_force.h"
#include "support/models.h"
#include "support/suite.h"
#include "trace/breakpoint.h"
#include "trace/explanation.h"
#include "trace/seeks.h"
#include "trace/sentences.h"

using namespace quarbor;
using namespace quarbor::test;

class TimelineTest : public QObject {
    Q_OBJECT

    StopSignal stop_;

    static std::vector<Position> stopsOf(Timeline& timeline, Seek seek, Position from = {}) {
        std::vector<Position> stops;
        for (seek.cursor = from; timeline.pursue(seek) == Timeline::Result::Found;)
            stops.push_back(seek.cursor);
        return stops;
    }

    static Position firstStop(Timeline& timeline, Seek seek, Position from) {
        seek.cursor = from;
        timeline.pursue(seek);
        return seek.cursor;
    }

    /// The model cut down to what the explanation blames: its decisions and its constraints.
    static std::vector<std::vector<Value>> solutionsOfRoots(const Search& search, const Explanation& explanation) {
        Model blamed = search.model();
        blamed.constraints.clear();
        for (const ConstraintId constraint : explanation.roots().constraints)
            blamed.constraints.push_back(search.model().constraints[constraint]);
        for (const int cause : explanation.roots().decisions) {
            const Decision decision = search.tree().decision(explanation.cause(cause).at.node);
            blamed.addConstraint(Linear{{{1, decision.variable}}, decision.relation, decision.value});
        }
        return solutionsWithin(blamed, listsOf(blamed));
    }

    /// Checks that some step of the root says exactly this.
    void expectAtRoot(const ModelPointer& model, const std::string& sentence) {
        const std::shared_ptr<const NodeStory> root = Timeline(model, defaultOptions(*model), stop_).story(0);
        std::string all = "\n";
        for (int step = 0; step <= root->lastStep(); ++step)
            all += sentenceAt(*model, *root, step) + '\n';
        QVERIFY2(all.find('\n' + sentence + '\n') != std::string::npos, all.c_str());
    }

private slots:
    void aFilterSaysWhatItsConstraintDemands() {
        expectAtRoot(bundled("paper/three-variables.json"), "Filter alldifferent 1: its variables must all differ.");
        expectAtRoot(bundled("paper/pairwise.json"), "Check that x1 ≠ x2.");
        expectAtRoot(bundled("textbook/job-shop.jsp"),
                     "Check that makespan ≥ start of job 1, task 3 + 2 (the end of job 1).");
    }

    void aReasonGivesTheNumbersThatMatter() {
        expectAtRoot(bundled("constraints/element.json"),
                     "No entry that supplier can still select is less than 4, so price cannot be 3.");
        expectAtRoot(
            bundled("constraints/gcc.json"),
            "The values 1 and 2 may occur at most 3 times in all. That is used up by a, b and c, so d cannot be 1.");
        expectAtRoot(bundled("constraints/linear.json"),
                     "It must hold that 1000·S + 91·E + D + 10·R = 90·N + 9000·M + 900·O + Y. The other variables "
                     "cannot make up for a small value of S, so S cannot be 1.");
    }
    void aBacktrackRestoresTheNextNodesStartAndCanBeSteppedBothWays() {
        Random random(11);
        const StopSignal never;
        int backtracks = 0;
        for (int round = 0; round < 60; ++round) {
            const auto model = std::make_shared<Model>(randomMixedModel(random));
            Timeline timeline(model, {.branching = round % 2 == 0 ? Branching::Binary : Branching::Nary}, never);
            for (NodeId node = 0; node < 40 && timeline.story(node); ++node) {
                const std::shared_ptr<const NodeStory> story = timeline.story(node);
                const std::shared_ptr<const NodeStory> next = timeline.story(node + 1);
                QCOMPARE(story->backtrack.has_value(), story->outcome != Outcome::Open && next != nullptr);
                const Moment moment(story, story->lastStep());
                if (moment.backtrack() == nullptr)
                    continue;
                ++backtracks;
                QCOMPARE(moment.backtrack()->next, next->decision);
                for (VarId x = 0; x < countOf(model->variables); ++x)
                    QCOMPARE(moment.domains().size(x), next->before.size(x));
                for (const auto& [direction, from] :
                     {std::pair(Direction::Forwards, Position{node, story->outcomeStep()}),
                      {Direction::Backwards, {node + 1, 0}}}) {
                    Seek seek = stepSeek(StepSize::Algorithm, direction);
                    seek.cursor = from;
                    timeline.pursue(seek);
                    QCOMPARE(seek.cursor, moment.position());
                }
            }
        }
        QVERIFY(backtracks > 100);
    }

    void thePapersExampleGoesThroughEveryStage() {
        const ModelPointer model = bundled("paper/three-variables.json");
        const auto story = Timeline(model, {}, stop_).story(0);
        QStringList types;
        for (int step = 0; step <= story->lastStep(); ++step)
            types.append(QString::fromUtf8(typeNameAt(*story, step)));
        types.removeDuplicates();
        QCOMPARE(
            types.join(' '),
            "node filter graph augment matching direct paths visit scc low_link sccs forbidden remove filtered branch");
        QCOMPARE(sentenceAt(*model, *story, story->removals.front().step),
                 "x1 and x2 need 1 and 2 between them, so x3 cannot be 2.");
    }

    void aFailureNamesTheVariablesWithTooFewValues() {
        const ModelPointer model = bundled("paper/global.json");
        const auto story = Timeline(model, {}, stop_).story(0);
        QCOMPARE(sentenceAt(*model, *story, story->outcomeStep()),
                 "x1, x2 and x3 have only 1 and 2 between them, so the model has no solution.");
    }

    void steppingBackRetracesSteppingOn() {
        for (const StepSize size : {StepSize::Algorithm, StepSize::Constraint, StepSize::Node, StepSize::Solution}) {
            Timeline timeline(bundled("roster/small.json"), {}, stop_);
            std::vector<Position> there = stopsOf(timeline, stepSeek(size, Direction::Forwards));
            std::vector<Position> back = stopsOf(timeline, stepSeek(size, Direction::Backwards), there.back());
            QVERIFY(there.size() >= 30);
            there.pop_back();
            std::erase(back, Position{});
            std::ranges::reverse(back);
            QVERIFY(there == back);
        }
    }

    void itExploresOnlyAsFarAsItIsAsked() {
        Timeline timeline(bundled("tournament/teams-10.json"), {}, stop_, 50);
        QCOMPARE(firstStop(timeline, stepSeek(StepSize::Node, Direction::Forwards), {}).node, 0);
        QCOMPARE(timeline.search().tree().size(), 1);
        Seek all = exhaustSeek();
        QCOMPARE(timeline.pursue(all), Timeline::Result::ReachedEnd);
        QVERIFY(timeline.isAtNodeLimit());
        QCOMPARE(timeline.search().tree().size(), 50);
    }

    void theQueueShowsWhatRunsNext() {
        for (const FilterOrder order : {FilterOrder::Queue, FilterOrder::RoundRobin}) {
            SearchOptions options;
            options.filterOrder = order;
            const ModelPointer model = bundled("sudoku/six.txt");
            const auto story = Timeline(model, options, stop_).story(0);
            for (const Call& call : story->calls)
                QCOMPARE(story->queueAfter(*model, call.firstStep - 1).front(), call.constraint);
            QVERIFY(story->queueAfter(*model, story->calls.back().lastStep).empty());
        }
    }

    void storiesAddUpToTheSearchsCounts() {
        Timeline timeline(bundled("sudoku/naked-pair.txt"), {.filterOrder = FilterOrder::RoundRobin}, stop_);
        std::vector<ConstraintCounts> counts(27);
        for (NodeId node = 0; const auto story = timeline.story(node); ++node) {
            for (const Call& call : story->calls) {
                ++counts[call.constraint].calls;
                counts[call.constraint].removals += call.removed;
                counts[call.constraint].failures += call.failed ? 1 : 0;
            }
        }
        std::vector<ConstraintCounts> searched = timeline.search().constraintCounts();
        for (ConstraintCounts& each : searched)
            QVERIFY(std::exchange(each.seconds, 0) > 0);
        QVERIFY(counts == searched);
    }

    void breakpointsStopExactlyWhereTheDomainsSay() {
        using enum Breakpoint::Kind;
        Timeline timeline(bundled("roster/small.json"), {.filterOrder = FilterOrder::RoundRobin}, stop_);
        std::map<Breakpoint::Kind, std::vector<Position>> expected;
        for (const Position at : stopsOf(timeline, stepSeek(StepSize::Algorithm, Direction::Forwards))) {
            const auto story = timeline.story(at.node);
            if (at.step > story->outcomeStep())
                continue;
            const Domains before = at.step == 0 ? story->before.snapshot() : story->domainsAfter(at.step - 1);
            const Domains after = story->domainsAfter(at.step);
            for (const auto& [kind, isHit] : {std::pair(VariableChanges, before.size(4) != after.size(4)),
                                              {VariableFixed, !before.isFixed(4) && after.isFixed(4)},
                                              {ValueRemoved, before.contains(4, 2) && !after.contains(4, 2)},
                                              {Depth, at.step == 0 && timeline.search().tree().depth(at.node) == 3}})
                if (isHit)
                    expected[kind].push_back(at);
        }
        QCOMPARE(expected.size(), 4);
        for (const auto& [kind, stops] : expected)
            QVERIFY(stopsOf(timeline, breakpointSeek({{kind, 4, 2, none, 3}}, Direction::Forwards)) == stops);
        const auto hits = [&](Breakpoint::Kind kind) {
            return countOf(stopsOf(timeline, breakpointSeek({{kind, none, 0, 1}}, Direction::Forwards)));
        };
        QCOMPARE(hits(ConstraintRuns), timeline.search().constraintCounts()[1].calls);
        QVERIFY(hits(ConstraintPrunes) > 0 && hits(ConstraintPrunes) < hits(ConstraintRuns));
        QCOMPARE(hits(Solution), timeline.search().counts().solutions);
    }

    void overAndOutSkipWhatTheyShould() {
        Timeline timeline(bundled("sudoku/naked-pair.txt"), {}, stop_);
        const auto root = timeline.story(0);
        const Call& call = root->calls[0];
        const auto over = [&](int step) { return firstStop(timeline, stepOverSeek(*root, step), {0, step}).step; };
        const auto out = [&](int step) { return firstStop(timeline, stepOutSeek(*root, step), {0, step}).step; };
        QCOMPARE(over(0), root->lastStep());
        QCOMPARE(over(call.firstStep), call.lastStep);
        QCOMPARE(root->steps[over(call.firstStep + 1)].stage, Stage::Build);
        QCOMPARE(out(call.firstStep + 3), call.lastStep);
        QCOMPARE(out(call.lastStep), root->lastStep());
    }

    void whatAnExplanationBlamesIsEnough() {
        Random random(1);
        int removals = 0;
        int failures = 0;
        for (int instance = 0; instance < 150; ++instance) {
            SearchOptions options;
            options.branching = static_cast<Branching>(instance % 3);
            options.consistency = static_cast<Consistency>(random.below(3));
            Timeline timeline(std::make_shared<Model>(randomMixedModel(random)), options, stop_);
            for (NodeId node = 0; node < 8 && timeline.story(node); ++node) {
                if (const auto explanation = Explanation::ofFailure(timeline, node)) {
                    QVERIFY(solutionsOfRoots(timeline.search(), *explanation).empty());
                    ++failures;
                }
                const Literal literal{random.below(7), 1 + random.below(4)};
                const auto explanation = Explanation::ofRemoval(timeline, {node, Position::end}, literal);
                QCOMPARE(explanation == nullptr, timeline.story(node)->after.contains(literal.variable, literal.value));
                if (!explanation)
                    continue;
                ++removals;
                for (const std::vector<Value>& solution : solutionsOfRoots(timeline.search(), *explanation))
                    QVERIFY(solution[literal.variable] != literal.value);
            }
        }
        QVERIFY(removals > 100 && failures > 30);
    }

    void aCauseRestsOnlyOnEarlierOnes() {
        Timeline timeline(bundled("sudoku/hundred.txt"), {}, stop_);
        timeline.explore({.nodes = 30});
        int links = 0;
        for (NodeId node = 0; node < timeline.search().tree().size(); ++node) {
            const auto explanation = Explanation::ofFailure(timeline, node);
            for (int cause = 0; explanation && cause <= explanation->answer(); ++cause) {
                const std::vector<int> earlier = explanation->restsOn(cause);
                QVERIFY(std::ranges::all_of(earlier, [&](int other) { return other < cause; }));
                links += countOf(earlier);
            }
        }
        QVERIFY(links > 0);
    }

    void theInfeasibleRosterBlamesOnlyWednesdayAndThursday() {
        const ModelPointer model = bundled("roster/infeasible.json");
        Timeline timeline(model, {}, stop_);
        const auto explanation = Explanation::ofFailure(timeline, 0);
        std::vector<std::string> labels;
        for (const ConstraintId constraint : explanation->roots().constraints)
            labels.push_back(model->constraints[constraint].label);
        QCOMPARE(labels, (std::vector<std::string>{"cover on Wed", "cover on Thu", "rest of Nurse 4, Wed to Thu",
                                                   "rest of Nurse 5, Wed to Thu"}));
        QCOMPARE(explanation->roots().givens.size(), 4);
    }

    void steeringChangesTheOrderButNotTheSolutions() {
        SearchOptions options;
        options.steering[{}] = {Literal{8, 2}, {{0, 5}, {1, 2}}};
        Timeline timeline(bundled("roster/small.json"), options, stop_);
        QCOMPARE(timeline.story(0)->calls[0].constraint, 5);
        QCOMPARE(timeline.story(0)->calls[1].constraint, 2);
        QVERIFY((timeline.story(1)->decision == Decision{8, Relation::Equal, 2}));
        timeline.explore({});
        QCOMPARE(timeline.search().counts().solutions, Solved(bundled("roster/small.json")).search.counts().solutions);
    }

    void aStoryPastItsLimitStillEndsOnTheTruth() {
        const Solved solved(bundled("sudoku/naked-pair.txt"));
        const auto whole = Replayer(solved.search, solved.stop).narrate(0);
        for (int limit = 1; limit < 150; ++limit) {
            const auto cut = Replayer(solved.search, solved.stop, limit).narrate(0);
            QCOMPARE(cut->steps[cut->outcomeStep() - 1].type, StepType::Skipped);
            QCOMPARE(listsOf(cut->after), listsOf(whole->after));
        }
    }
};

QUARBOR_SUITE(TimelineTest)
#include "timeline_test.moc"
