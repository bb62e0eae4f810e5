#include "cli/command_line.h"
#include "figures/textbook_entries.h"
#include "network/network_notes.h"
#include "panes/filtering/network_canvas.h"
#include "support/models.h"
#include "window_fixture.h"

#include <QComboBox>

#include <sstream>

using namespace quarbor;

class NetworkWindowTest : public test::WindowFixture {
    Q_OBJECT

    static constexpr VarId a = 0, b = 1, c = 2;

    /// a < b < c, each from 1 to 4.
    QString openChain(const char* inference) {
        const QString path = write("chain.json", R"({"kind": "csp", "variables": [
            {"name": "a", "domain": [1, 2, 3, 4]}, {"name": "b", "domain": [1, 2, 3, 4]},
            {"name": "c", "domain": [1, 2, 3, 4]}], "constraints": [
            {"type": "linear", "vars": ["a", "b"], "coefficients": [1, -1], "op": "<", "rhs": 0},
            {"type": "linear", "vars": ["b", "c"], "coefficients": [1, -1], "op": "<", "rhs": 0}]})");
        drop(path);
        window_->bench().set("inference", inference);
        settle();
        return path;
    }

    NetworkCanvas& canvas() { return *static_cast<NetworkCanvas*>(find<Canvas>("networkCanvas")); }
    const NetworkFigure& network() { return *canvas().network(); }
    QPoint positionOf(QPointF point) { return ((point - canvas().figurePointAt({})) * canvas().scale()).toPoint(); }
    const NetworkFigure::Arm& armOf(NetworkArc arc) {
        return *std::ranges::find_if(
            network().arms(), [&](const NetworkFigure::Arm& arm) { return network().arcAt(arm.line.center()) == arc; });
    }
    QStringList supports() {
        QStringList found;
        for (const SupportTable::Column& column : network().supports().columns())
            found << column.value + u':' + column.support;
        return found;
    }

    /// Tries every pair of values against the constraint that the smaller variable of a chain is less than the other.
    static bool isConsistent(NetworkArc arc, const Domains& domains) {
        return std::ranges::all_of(domains.values(arc.from), [&](Value own) {
            return std::ranges::any_of(domains.values(arc.to),
                                       [&](Value other) { return arc.from < arc.to ? own < other : other < own; });
        });
    }

private slots:
    void aClickedArcIsRevisedNextAndCanBeUndone() {
        openChain("arc");
        QVERIFY(canvas().isVisible() && !find<Pane>("graph")->isVisible());
        QCOMPARE(std::ranges::count(network().arms(), ArcMark::Waiting, &NetworkFigure::Arm::mark), 4);
        click(&canvas(), positionOf(armOf({c, b}).line.center()));
        QCOMPARE(armOf({c, b}).mark, ArcMark::Active);
        QCOMPARE(supports(), QStringList({"1:none", "2:1", "3:1", "4:1"}));
        click(&canvas(), positionOf(armOf({b, a}).line.center()));
        QCOMPARE(armOf({b, a}).mark, ArcMark::Active);
        QCOMPARE(armOf({c, b}).mark, ArcMark::Waiting);
        click(&canvas(), positionOf(armOf({a, b}).line.center()));
        click(&canvas(), positionOf(armOf({b, a}).line.center()));
        QVERIFY(notice().contains("not waiting"));
        press("Ctrl+Z, Ctrl+Z, Ctrl+Z");
        QVERIFY(session().options().steering.empty());
    }

    void anArcThatIsDrawnAsConsistentIsSo() {
        for (const char* inference : {"arc", "forward"}) {
            openChain(inference);
            int checked = 0;
            for (int step = 0; step < 70; ++step) {
                for (const NetworkArc arc : {NetworkArc{a, b}, {b, a}, {b, c}, {c, b}}) {
                    const bool isMarked = armOf(arc).mark == ArcMark::Consistent;
                    checked += isMarked ? 1 : 0;
                    QVERIFY2(!isMarked || isConsistent(arc, session().moment().domains()), qPrintable(sentence()));
                }
                press("Right");
            }
            QVERIFY(checked > 0);
        }
    }

    void theQueueListsTheArcsForTheKeyboard() {
        openChain("arc");
        press("Shift+A, Down, Down, Return");
        QCOMPARE(session().options().steering.at({}).arcs.size(), 1U);
        QVERIFY(session().moment().story().calls.front().chosenByUser);
    }

    void aClickedVariableIsSplit() {
        openChain("forward");
        click(&canvas(), pointOn(canvas(), {b, 2}));
        pick("{1, 2} and {3, 4}");
        QCOMPARE(position(), (Position{1, 0}));
        QVERIFY(session().moment().story().decision == (Decision{b, Relation::LessOrEqual, 2}));
    }

    void aDraggedVariableIsSavedAndExported() {
        const QString model = openChain("arc");
        const QPoint from = positionOf(network().areaOf(b).center());
        QTest::mousePress(&canvas(), Qt::LeftButton, {}, from);
        QTest::mouseMove(&canvas(), from + QPoint(30, 0));
        QTest::mouseRelease(&canvas(), Qt::LeftButton, {}, from + QPoint(30, 0));
        settle();
        const NamedSpots spots = window_->bench().view().draggedSpots;
        QCOMPARE(spots.size(), 3U);
        QVERIFY(spots.at("b").x - spots.at("a").x > spots.at("c").x - spots.at("b").x + 10);
        const QString dragged =
            write("dragged.quarbor", QByteArray::fromStdString(writeRun(window_->bench().savedRun())));
        clickButton("Tidy");
        QVERIFY(window_->bench().view().draggedSpots.empty());
        const QString tidy = write("tidy.quarbor", QByteArray::fromStdString(writeRun(window_->bench().savedRun())));
        for (const QString& run : {dragged, tidy}) {
            std::ostringstream out;
            QCOMPARE(runCommandLine({"export", run, "--pane", "network", "-o", run + ".svg"}, out, out), 0);
        }
        QVERIFY(contentOf("dragged.quarbor.svg") != contentOf("tidy.quarbor.svg"));
        drop(dragged);
        QVERIFY(window_->bench().view().draggedSpots == spots);
        drop(model);
        QVERIFY(window_->bench().view().draggedSpots.empty());
    }

    void everyKindOfConstraintIsDrawnAndFitsAColumn() {
        Random random(3);
        for (int round = 0; round < 24; ++round) {
            const auto model = std::make_shared<Model>(test::randomMixedModel(random));
            session().open({model, {.inference = comparedInferences[round % 4]}});
            settle();
            press("Right, Right");
            NetworkScene scene = networkScene(window_->bench());
            scene.room = QSizeF(450, 1200);
            const NetworkFigure figure(scene);
            // Print shrinks a figure that is only a little too large.
            QVERIFY(figure.frame().scaleWithin(*scene.room) >= 0.85);
            const Scope variables = Network(*model, {}).variables();
            for (const VarId x : variables)
                for (const VarId y : variables)
                    QVERIFY(x == y || !figure.areaOf(x).intersects(figure.areaOf(y)));
        }
    }

    void aLargeModelShowsTheNeighbourhoodOfTheStep() {
        window_->bench().set("inference=forward");
        settle();
        press("C, C");
        const NetworkArc arc = session().moment().story().checkAt(position().step)->arc;
        QVERIFY(!network().showsWholeNetwork());
        QVERIFY(!network().areaOf(arc.from).isEmpty() && !network().areaOf(arc.to).isEmpty());
    }

    void theBranchingFollowsTheInferenceUntilItIsChosen() {
        press("Ctrl+1");
        choose("treeInference", "Inference: forward checking");
        QCOMPARE(session().options().branching, Branching::Nary);
        QVERIFY(!find<QComboBox>("consistency")->isEnabled() && buttonNamed("Filtering") == nullptr);
        choose("treeInference", "Inference: filters");
        QCOMPARE(session().options().branching, Branching::Binary);
        QVERIFY(find<QComboBox>("consistency")->isEnabled());
        window_->bench().set("branching=split");
        window_->bench().set("branching=binary");
        choose("treeInference", "Inference: arc consistency (AC-3)");
        QCOMPARE(session().options().branching, Branching::Binary);
    }

    void manyVariablesStayReadableAndApart() {
        for (const int count : {23, 36, 60}) {
            QString text = QStringLiteral("p edge %1 %2\n").arg(count).arg(2 * (count - 2));
            for (int x = 3; x <= count; ++x)
                text += QStringLiteral("e %1 %2\ne %1 %3\n").arg(x).arg(x - 1).arg(1 + ((x * 7) % (x - 2)));
            drop(write(QStringLiteral("graph%1.col").arg(count), text.toUtf8()));
            window_->bench().set("inference=arc");
            settle();
            press("C, C, C");
            QVERIFY(network().showsWholeNetwork() && canvas().scale() >= 0.95);
            QVERIFY(find<QWidget>("networkNotes")->isVisible());
            const QRectF step = network().areaOfStep();
            QVERIFY(canvas().rect().contains(positionOf(step.center())));
            for (const VarId x : Scope(Network(session().model(), {}).variables()))
                for (VarId y = 0; y < x; ++y)
                    QVERIFY(!network().areaOf(x).intersects(network().areaOf(y)));
        }
    }

    void theQueueIsListedInItsOrder() {
        openChain("arc");
        const auto graph = NetworkGraph::of(session().setup().model, session().options());
        const NetworkMarks marks(*graph, session().moment());
        QCOMPARE(queueText(session().model(), marks, 500), "Queue: (a, b) (b, a) (b, c) (c, b)");
        QCOMPARE(queueText(session().model(), marks, 20), "Queue: 4 arcs");
    }

    void theBrokenOneOfAnEdgesConstraintsIsNamed() {
        drop(write("two.json", R"({"kind": "csp", "variables": [
            {"name": "a", "domain": [3, 4]}, {"name": "b", "domain": [1, 2]}], "constraints": [
            {"type": "alldifferent", "vars": ["a", "b"]},
            {"type": "linear", "vars": ["a", "b"], "coefficients": [1, -1], "op": "<", "rhs": 0}]})"));
        window_->bench().set("inference=arc");
        settle();
        const NodeStory& story = session().moment().story();
        QCOMPARE(story.outcome, Outcome::Failed);
        QCOMPARE(story.constraintAt(story.removals.front().step), 1);
        QCOMPARE(story.constraintAt(story.outcomeStep()), 1);
    }

    void backtrackingTakesTheVariablesInOrderAndStartsAtTheRoot() {
        openChain("forward");
        press("N, Right");
        window_->bench().set("inference=none");
        settle();
        QCOMPARE(session().options().variableOrder, VariableOrder::Input);
        QCOMPARE(position(), Position{});
        QVERIFY(notice().contains("from the root"));
        window_->bench().set("inference=arc");
        QCOMPARE(session().options().variableOrder, VariableOrder::FirstFail);
        window_->bench().store.edit([](Settings& all) { all.search.variableOrder = VariableOrder::Random; });
        window_->bench().set("inference=none");
        QCOMPARE(session().options().variableOrder, VariableOrder::Random);
    }

    void oneClickComparesTheInferencesAndAnotherChoosesOne() {
        openChain("filters");
        press("Ctrl+1");
        clickButton("Inferences");
        clickButton("All solutions");
        const std::vector<InferenceRun> runs = window_->bench().costLab.results().inferences;
        QCOMPARE(runs.size(), 4U);
        Canvas& panels = *find<Canvas>("inferencesCanvas");
        for (int panel = 0; panel < 4; ++panel) {
            QCOMPARE(runs[panel].counts.solutions, 4);
            click(&panels, pointOn(panels, {.block = panel}));
            QCOMPARE(session().options().inference, comparedInferences[panel]);
            press("A");
            QVERIFY(session().progress().counts == runs[panel].counts);
            QVERIFY(window_->bench().costLab.results().inferences[panel].tree == runs[panel].tree);
        }
        window_->bench().set("comparedNodes=20");
        // The pane notices the change only when it is next drawn.
        const std::vector<InferenceRun>& again = window_->bench().costLab.results().inferences;
        QTRY_VERIFY(!again.empty() && again.front().end == InferenceRun::End::NodeLimit);
        QCOMPARE(again.front().counts.nodes, 20);
    }
};

QUARBOR_SUITE(NetworkWindowTest)
#include "network_window_test.moc"
