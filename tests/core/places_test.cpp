#include "support/models.h"
#include "support/suite.h"
#include "trace/place.h"
#include "trace/sentences.h"

using namespace quarbor;
using namespace quarbor::test;

class PlacesTest : public QObject {
    Q_OBJECT

    StopSignal stop_;

    static SearchOptions randomOptions(Random& random) {
        SearchOptions options{static_cast<Branching>(random.below(3)), static_cast<VariableOrder>(random.below(2)),
                              static_cast<ValueOrder>(random.below(2)), static_cast<Consistency>(random.below(3)),
                              static_cast<FilterOrder>(random.below(2))};
        if (random.chance(0.2))
            options.restarts = {Restarts::Kind::Luby, 1};
        return options;
    }

    Location locate(const ModelPointer& model, const SearchOptions& options, const Place& place) {
        Timeline timeline(model, options, stop_);
        PlaceFinder finder(timeline, place);
        finder.searchOn(SearchTree::capacity);
        return finder.location();
    }

    static Place placeAt(Timeline& timeline, Position position) {
        const std::shared_ptr<const Moment> moment = timeline.moment(position);
        return placeOf(timeline.search().model(), timeline.search().tree(), *moment);
    }

private slots:
    void everyStepIsFoundAgainWithoutItsNumbers() {
        Random random(1);
        int steps = 0;
        for (int round = 0; round < 40; ++round) {
            const ModelPointer model = std::make_shared<Model>(randomMixedModel(random));
            const SearchOptions options = randomOptions(random);
            Timeline timeline(model, options, stop_);
            timeline.explore({.nodes = 12});
            for (NodeId node = 0; node < timeline.search().tree().size(); ++node) {
                for (int step = 0; step <= timeline.story(node)->lastStep(); ++step, ++steps) {
                    Place place = placeAt(timeline, {node, step});
                    place.numbers = {};
                    PlaceFinder finder(timeline, place);
                    finder.look();
                    QVERIFY(finder.location() == (Location{Location::Kind::Found, {node, step}}));
                }
            }
        }
        QVERIFY(steps > 1000);
    }

    void anotherSearchFindsTheNodeWithTheSameDecisionsOrSaysThatItHasNone() {
        Random random(2);
        std::map<bool, int> seen;
        for (int round = 0; round < 300; ++round) {
            const ModelPointer model = std::make_shared<Model>(randomMixedModel(random));
            SearchOptions options = randomOptions(random);
            const Solved first(model, options, {.nodes = 30});
            const NodeId node = random.below(first.search.tree().size());
            const Restarts restarts = options.restarts;
            options = randomOptions(random);
            options.restarts = restarts;
            const Solved second(model, options);
            NodeId same = none;
            for (NodeId each = 0; each < second.search.tree().size(); ++each)
                if (second.search.tree().decisionsTo(each) == first.search.tree().decisionsTo(node))
                    same = each;
            const Location found = locate(model, options, placeOf(*model, first.search.tree(), node));
            QCOMPARE(found.kind, same == none ? Location::Kind::Never : Location::Kind::Found);
            QVERIFY(same == none || found.position.node == same);
            ++seen[same == none];
        }
        QVERIFY(seen[true] > 30 && seen[false] > 30);
    }

    void aRemovalIsFollowedIntoAnotherOrderOfFiltersAndElseEndsItsNode() {
        const ModelPointer model = bundled("sudoku/six.txt");
        Timeline queue(model, {}, stop_);
        Timeline rounds(model, {.filterOrder = FilterOrder::RoundRobin}, stop_);
        Timeline plain(model, {.inference = Inference::None}, stop_);
        const std::shared_ptr<const NodeStory> root = queue.story(0);
        QVERIFY(root->removals.size() > 20);
        for (const Removal& removal : root->removals) {
            PlaceFinder finder(rounds, placeAt(queue, {0, removal.step}));
            finder.searchOn(1);
            const Removal* there = rounds.moment(finder.location().position)->removal();
            QVERIFY(there != nullptr && there->variable == removal.variable && there->gone == removal.gone);
            const bool hasSameCause =
                rounds.moment(finder.location().position)->constraint() == root->constraintAt(removal.step);
            QCOMPARE(finder.location().kind, hasSameCause ? Location::Kind::Found : Location::Kind::OtherCause);
        }
        PlaceFinder finder(plain, placeAt(queue, {0, root->removals.back().step}));
        finder.searchOn(1);
        QVERIFY(finder.location() == (Location{Location::Kind::NodeOnly, {0, plain.story(0)->outcomeStep()}}));
    }

    void aPlaceWithOnlyNumbersGetsItsNames() {
        Timeline timeline(bundled("paper/three-variables.json"), {}, stop_);
        PlaceFinder finder(timeline, {.numbers = {2, Position::end - 1}, .mayBeOff = true});
        finder.look();
        QCOMPARE(finder.location().kind, Location::Kind::NotYet);
        finder.searchOn(SearchTree::capacity);
        QCOMPARE(timeline.search().tree().size(), 3);
        QCOMPARE(finder.place().event.value_or(NamedEvent{}).kind, "solution");
        QCOMPARE(finder.place().path.value_or(NamedPath{}).size(), 2U);
        QVERIFY(finder.place().mayBeOff);
    }

    void aValueGoesByItsNameWhenTheValuesAreReordered() {
        Model model;
        model.addVariable("shift", ValueSet::range(0, 2));
        model.valueNames = {"Day", "Late", "Night"};
        const NamedPath path = namesOf(model, {{0, Relation::Equal, 2}});
        model.valueNames = {"Night", "Day", "Late"};
        QVERIFY(decisionsNamed(model, path) == (DecisionPath{{0, Relation::Equal, 0}}));
        model.valueNames = {"Day", "Late", "Off"};
        QVERIFY(!decisionsNamed(model, path));
    }
};

QUARBOR_SUITE(PlacesTest)
#include "places_test.moc"
