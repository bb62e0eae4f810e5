#include "families/builders.h"
#include "support/models.h"
#include "support/suite.h"

using namespace quarbor;
using namespace quarbor::test;

class StoppingTest : public QObject {
    Q_OBJECT

    /// One constraint over variables that all have the values 1 to `size`.
    static std::shared_ptr<const Model> wide(int size, const std::function<Rule(Scope, Scope)>& make) {
        Model model;
        std::array<Scope, 2> sides;
        for (int x = 0; x < 2 * size; ++x)
            sides[x / size].push_back(model.addVariable("x" + std::to_string(x), ValueSet::range(1, size)));
        model.addConstraint(make(sides[0], sides[1]));
        return std::make_shared<Model>(std::move(model));
    }

private slots:
    void aLongFilterLooksAtTheSignalOftenAndCanRunAgain() {
        constexpr int size = 300;
        const std::vector<std::function<Rule(Scope, Scope)>> kinds{
            [](const Scope& x, const Scope&) { return AllDifferent{x}; },
            [](const Scope& x, const Scope&) { return AllDifferentExcept0{x}; },
            [](const Scope& x, const Scope&) { return Circuit{x}; },
            [](const Scope& x, const Scope&) { return SymmetricAllDifferent{x}; },
            [](const Scope& x, const Scope& y) {
                return Inverse{x, y};
            },
            [](const Scope& x, const Scope& y) {
                return UsedBy{x, y};
            }};
        for (std::size_t round = 0; round < 2 * kinds.size(); ++round) {
            const std::shared_ptr<const Model> model = wide(size, kinds[round / 2]);
            // The kernels have far less to do.
            const Scheduling scheduling = round % 2 == 0 ? Scheduling::Free : Scheduling::AsInStories;
            StopSignal stop;
            int looks = 0;
            stop.setHeartbeat([&] {
                if (++looks == (scheduling == Scheduling::Free ? 1 : 20))
                    stop.request();
            });
            Search search(model, {}, stop, scheduling);
            QVERIFY2(!search.expandNext(), model->constraints[0].label.c_str());
            QCOMPARE(search.counts().nodes, 0);
            stop.clear();
            search.run({.nodes = 3});
            QVERIFY(search.counts() == Solved(model, {}, {.nodes = 3}).search.counts());
        }
    }

    void stoppingAnywhereChangesNoTree() {
        for (const char* name : {"optimisation/tour-10.tsp", "optimisation/facilities-6.dat", "roster/week.json",
                                 "tournament/teams-6.json"}) {
            const SearchOptions options{.variableOrder = VariableOrder::DomWdeg};
            const Solved whole(bundled(name), options, {.nodes = 400});
            StopSignal stop;
            Search search(bundled(name), options, stop);
            // Each try gets further than the last, so that even the longest node is finished.
            for (int patience = 1; search.counts() != whole.search.counts(); ++patience) {
                stop.clear();
                stop.setHeartbeat([&stop, left = patience]() mutable {
                    if (--left == 0)
                        stop.request();
                });
                search.run({.nodes = 400});
                QVERIFY2(stop.isRaised() || search.counts() == whole.search.counts(), name);
            }
            QCOMPARE(search.solution(), whole.search.solution());
        }
    }
};

QUARBOR_SUITE(StoppingTest)
#include "stopping_test.moc"
