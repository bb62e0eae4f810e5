#include "authored/wording.h"
#include "dialogs/place_dialogs.h"
#include "window_fixture.h"

#include <QComboBox>
#include <QDialog>
#include <QLabel>
#include <QSlider>
#include <QTextBrowser>

using namespace quarbor;
using namespace quarbor::test;

class QuantumSearchWindowTest : public WindowFixture {
    Q_OBJECT

    WalkLab& lab() { return window_->bench().walkLab; }
    Canvas* canvas() { return find<Canvas>("quantumTreeCanvas"); }
    QString note(const QByteArray& pane) { return find<QLabel>((pane + "Note").constData())->text(); }
    void openTree() {
        drop(QUARBOR_PUZZLES "trees/forty.json");
        press("Ctrl+3");
    }

    QString textOf(const char* pane) {
        const Exportable figure = find<Pane>(pane)->row().exportables(window_->bench()).front();
        return QString(exportFigure(*figure.make({}), FigureFormat::Svg, {}));
    }

private slots:
    void theWalkStepsBothWaysAndFollowsItsControls() {
        openTree();
        press("Right");
        QVERIFY(sentence().contains(u"W_A"));
        const auto amplitudes = lab().current()->amplitudes;
        press("Right");
        QVERIFY(sentence().contains(u"W_B"));
        press("Left");
        QCOMPARE(lab().current()->amplitudes, amplitudes);
        enter("walkAlpha", "1.5");
        QCOMPARE(lab().currentStep(), 1);
        QVERIFY(lab().current()->amplitudes != amplitudes);
        enter("walkBits", "3");
        QCOMPARE(plotOf("phases").series[1].points.size(), 7U);
        QVERIFY(!plotOf("spectrum").isEmpty());
    }

    void theStarAndTheArrowsFollowTheWalk() {
        drop(QUARBOR_PUZZLES "trees/eleven.json");
        press("Ctrl+3");
        enter("walkAlpha", "1");
        clickButton("One star");
        QVERIFY(find<Canvas>("starCanvas")->isVisible());
        press("Right, Right");
        QVERIFY(textOf("star").contains(u"The star of node 1") && textOf("star").contains(u"−2 × mean = +0.44"));
        QVERIFY(textOf("arrows").contains(u"After 1 walk step") && textOf("arrows").contains(u"share 25%"));
        press("End");
        QVERIFY(textOf("arrows").contains(u"average"));
    }

    void theStillPatternIsTheSameAtEveryStep() {
        drop(QUARBOR_PUZZLES "trees/eleven.json");
        press("Ctrl+3");
        enter("walkAlpha", "1");
        const QString atStart = textOf("pattern");
        QVERIFY(atStart.contains(u"+0.25") && atStart.contains(u"−0.25"));
        press("Right, Right, Right");
        QCOMPARE(textOf("pattern"), atStart);
    }

    void theLegendListsOnlyWhatIsDrawn() {
        const auto drawn = [&] {
            return QString(exportFigure(*makeQuantumTreeFigure(lab().scene()), FigureFormat::Svg, {}));
        };
        openTree();
        clickButton("Chunky");
        QVERIFY(drawn().contains(u"this chunk") && !drawn().contains(u"shared") && !drawn().contains(u"previous"));
        press("N");
        QVERIFY(drawn().contains(u"shared") && drawn().contains(u"already searched"));
    }

    void theChunkyLessonQuotesTheRealCosts() {
        window_->documents().openFiles({":/lessons/09-chunky-search.lesson"});
        settle();
        LessonPlayer& player = window_->lessons();
        for (const int page : {7, 8}) {
            player.turnTo(page);
            settle();
            QVERIFY(player.page().text.contains(qtText(countText(lab().run().ledger.walkCalls(), "walk call"))));
        }
    }

    void theCostsLessonQuotesTheRealCostOfATunedTest() {
        window_->documents().openFiles({":/lessons/10-costs.lesson"});
        settle();
        window_->lessons().turnTo(2);
        settle();
        QVERIFY(window_->lessons().page().text.contains(
            qtText(countText(lab().current()->ledger.walkCalls(), "walk call"))));
    }

    void eachSearchSolvesASudokuAndTheBoardFollows() {
        press("Ctrl+3");
        for (const char* search : {"Montanaro", "Jarret–Wan", "Ambainis–Kokainis", "Chunky", "Bounded depth"}) {
            clickButton(search);
            QCOMPARE(lab().currentStep(), 0);
            press("S");
            QVERIFY(sentence().endsWith(u"is a solution."));
            QCOMPARE(session().moment().story().outcome, Outcome::Solved);
            press("End");
            QVERIFY(sentence().contains(u"Classical search gives the same answer"));
        }
        clickButton("Ledger");
        QVERIFY(find<QTextBrowser>("walkLedger")->toPlainText().contains(u"Classical nodes"));
        press("Ctrl+1");
        QVERIFY(!sentence().contains(u"walk calls"));
    }

    void aDepthBoundThatIsTooLowIsRefusedWithBothDepths() {
        drop(write("chain.json", R"({"kind": "tree", "parents": [-1, 0, 1, 2], "marked": [3]})"));
        press("Ctrl+3");
        clickButton("Montanaro");
        for (const char* bound : {"2", "3"}) {
            openBoundsDialog(window_.get(), window_->bench());
            enter("depthBound", bound);
            if (dialog() != nullptr)
                press("Return");
            settle();
            QCOMPARE(sentence().startsWith(u"The depth bound is 2, but the tree has a depth of 3. Raise"),
                     bound[0] == '2');
            QCOMPARE(lab().isRefused(), bound[0] == '2');
            QVERIFY(!lab().chunksMayHelp());
        }
    }

    void chunkySearchSolvesATreeThatIsTooLargeToBuild() {
        drop(write("free.fzn", "array [1..24] of var 0..1: bits :: output_array([1..24]); solve satisfy;"));
        press("Ctrl+3");
        for (const char* search : {"Chunky", "Bounded depth"}) {
            clickButton(search);
            press("S");
            QVERIFY2(sentence().endsWith(u"is a solution."), qPrintable(sentence()));
        }
    }

    void aShorterRunReplacesALongerOne() {
        openTree();
        press("End");
        clickButton("Montanaro");
        QVERIFY(sentence().startsWith(u"Phase estimation gave 0 in"));
    }

    void clickingALeafMarksItAndUndoTakesThatBack() {
        openTree();
        clickButton("Montanaro");
        click(canvas(), pointOn(*canvas(), {.node = 36}));
        press("End");
        QVERIFY(sentence().startsWith(u"The search found no solution"));
        click(canvas(), pointOn(*canvas(), {.node = 9}));
        press("Home, S");
        QCOMPARE(sentence(), "Node 9 is a solution.");
        press("Ctrl+Z, Ctrl+Z, Home, S");
        QCOMPARE(sentence(), "Node 36 is a solution.");
    }

    void theChunkSliderRedrawsAndChunksExport() {
        openTree();
        clickButton("Chunky");
        press("N, N");
        QVERIFY(sentence().startsWith(u"Chunk 3 is the nodes 16 to 23"));
        QTest::keyClick(find<QSlider>("chunkSlider"), Qt::Key_Up);
        settle();
        QVERIFY(sentence().startsWith(u"Chunk 2 is the nodes 9 to 17"));
        const std::vector<Exportable> figures = find<Pane>("quantumTree")->row().exportables(window_->bench());
        QCOMPARE(figures.size(), 2U);
        QVERIFY(figures[1].make({})->size().height() > 4 * figures[0].make({})->size().height());
        press("Ctrl+E");
        QVERIFY(std::ranges::any_of(dialog()->findChildren<QAbstractButton*>(), [](const QAbstractButton* button) {
            return button->isChecked() && button->text() == u"This chunk";
        }));
    }

    void aSearchStartsFromANodeOfTheClassicalTree() {
        drop(QUARBOR_PUZZLES "trees/forty.json");
        press("Ctrl+1, A");
        rightClick(&tree(), pointOn(tree(), {.node = 5}));
        pick("Quantum search from this node");
        clickButton("Jarret–Wan");
        press("End");
        QVERIFY(sentence().startsWith(u"The search found no solution"));
        clickButton("From node 5  ×");
        press("End");
        QVERIFY(sentence().startsWith(u"The search found 1 solution"));
    }

    void aTreePastTheLimitOffersChunks() {
        drop(write("empty.txt", QByteArray(81, '.')));
        press("Ctrl+3");
        QVERIFY(sentence().contains(u"more than 200,000 nodes"));
        clickButton("Search it in chunks");
        press("S");
        QVERIFY(sentence().endsWith(u"is a solution."));
    }

    void escapeStopsALongRun() {
        drop(write("empty.txt", QByteArray(81, '.')));
        window_->workspaces().switchTo(Workspace::QuantumSearch);
        QVERIFY(lab().isBusy());
        press("Esc");
        QVERIFY(sentence().startsWith(u"Stopped"));
    }

    void costsCompareTheSearches() {
        openTree();
        press("Ctrl+4");
        clickButton("Chunk size");
        click(find<QAbstractButton>("chunkCostsRun"));
        QTRY_COMPARE_WITH_TIMEOUT(plotOf("searchCosts").series[1].points.size(), 5U, 60'000);
        QCOMPARE(plotOf("searchCosts").series[0].points[0].y, 37);
        choose("chunkMeasure", "Precision");
        QTRY_COMPARE_WITH_TIMEOUT(plotOf("chunkCosts").series[0].points.size(), 9U, 60'000);
        QVERIFY(plotOf("chunkCosts").series[0].points.front().y < plotOf("chunkCosts").series[0].points.back().y);
        clickButton("Tree size");
        click(find<QAbstractButton>("growthRun"));
        QTRY_VERIFY_WITH_TIMEOUT(
            note("growth").contains(QRegularExpression("search: Montanaro from .* .calculated.*never do: Chunky")),
            60'000);
        QVERIFY(plotOf("growth").csv().contains("\"Montanaro\",calculated,137438953471,"));
    }

    void aComparisonTakesNoHintsUnlessAskedAndThenSaysSo() {
        press("Ctrl+4, Esc");
        clickButton("Five searches");
        for (const bool hasHints : {false, true}) {
            click(find<QAbstractButton>("searchCostsRun"));
            QTRY_COMPARE_WITH_TIMEOUT(plotOf("searchCosts").series[1].points.size(), 5U, 60'000);
            QCOMPARE(plotOf("searchCosts").series[1].name.contains("given the true depth and exact boundaries"),
                     hasHints);
            QCOMPARE(note("searchCosts").contains("from the model, the cost of finding boundaries"), !hasHints);
            click(find<Pane>("searchCosts")->findChild<QAbstractButton*>("hints"));
        }
    }

    void theNoiseSliderHidesTheSolutionAndShowsABestChunk() {
        openTree();
        clickButton("Montanaro");
        clickButton("More…");
        QVERIFY(find<QWidget>("walkOptions")->isVisible());
        for (int stop = 0; stop < 15; ++stop)
            QTest::keyClick(find<Pane>("quantumTree")->findChild<QSlider*>("noiseSlider"), Qt::Key_Up);
        QTest::keyClick(find<QWidget>("walkOptions"), Qt::Key_Escape);
        settle();
        press("End");
        QVERIFY(sentence().startsWith(u"The search found no solution") && sentence().contains(u"That is wrong"));
        openExample("Sudoku: a hundred nodes");
        press("Ctrl+4, Esc");
        clickButton("Chunk size");
        auto* pane = find<Pane>("chunkCosts");
        for (int stop = 0; stop < 3; ++stop)
            QTest::keyClick(pane->findChild<QSlider*>("noiseSlider"), Qt::Key_Down);
        QCOMPARE(lab().settings().search.noise, 0.005);
        click(pane->findChild<QAbstractButton*>("hints"));
        click(find<QAbstractButton>("chunkCostsRun"));
        choose("chunkMeasure", "Success");
        QTRY_COMPARE_WITH_TIMEOUT(plotOf("chunkCosts").series[0].points.size(), 9U, 60'000);
        QVERIFY(plotOf("chunkCosts").series[0].points.front().y > plotOf("chunkCosts").series[0].points.back().y);
        QVERIFY(note("chunkCosts").startsWith("A right answer costs least with chunks of χ = "));
    }

    void bothLevelsAreCountedAndTheConstantsCanBeTheTextbooks() {
        press("Ctrl+F8, Ctrl+3");
        clickButton("Montanaro");
        QVERIFY(lab().status().join(u' ').contains(u"filter queries"));
        const std::int64_t tuned = lab().run().ledger.walkCalls();
        clickButton("Ledger");
        const QString ledger = find<QTextBrowser>("walkLedger")->toPlainText();
        QVERIFY(ledger.contains(u"Filter queries") && ledger.contains(u"Classical queries") &&
                ledger.contains(u"can be wrong"));
        click(find<Pane>("walkSteps")->findChild<QAbstractButton*>("constants"));
        QVERIFY(lab().run().ledger.walkCalls() > 2 * tuned);
    }
};

QUARBOR_SUITE(QuantumSearchWindowTest)
#include "quantum_search_window_test.moc"
