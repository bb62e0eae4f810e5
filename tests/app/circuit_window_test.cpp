#include "window_fixture.h"

#include <QFileDialog>
#include <QLabel>
#include <QTextBrowser>
#include <QTreeWidget>

using namespace quarbor;
using namespace quarbor::test;

class CircuitWindowTest : public WindowFixture {
    Q_OBJECT

    Canvas* canvas() { return find<Canvas>("circuitCanvas"); }
    QTreeWidget* terms() { return find<QTreeWidget>("terms"); }
    void openCircuit() {
        openExample("Three variables");
        clickButton("Circuit");
    }

private slots:
    void aBlockOpensDownToGatesAndTheRunIsSavedThere() {
        drop(QUARBOR_PUZZLES "roster/small.json");
        press("Ctrl+5");
        clickButton("Real gates");
        QVERIFY(sentence().contains(u"(gcc) cannot be compiled"));
        clickButton("Use plain backtracking");
        QVERIFY(sentence().contains(u"Every qubit starts at 0"));
        const GateLab& gates = window_->bench().gateLab;
        auto* circuit = find<Canvas>("circuitCanvas");
        for (const int block : {1, 0, 1, 0, 2})
            click(circuit, pointOn(*circuit, {.block = block}));
        QVERIFY(sentence().startsWith(u"The block “Branch” spreads"));
        const int terms = gates.state().size();
        press("Right");
        QVERIFY(sentence().startsWith(u"An H gate mixes") && gates.state().size() != terms);
        const QString there = sentence();
        const SavedRun saved = parseRun(writeRun(window_->bench().savedRun()));
        press("Left");
        QCOMPARE(gates.state().size(), terms);
        press("End");
        QVERIFY(sentence().contains(u"every work qubit back at 0"));
        clickButton("Resources");
        QVERIFY(find<QTextBrowser>("resourceTable")->toPlainText().contains(u"Toffoli gates"));
        QCOMPARE(find<Pane>("litTree")->row().exportables(window_->bench()).size(), 1U);
        window_->bench().restore(saved);
        settle();
        QCOMPARE(sentence(), there);

        clickButton("Save QASM…");
        auto* chooser = window_->findChild<QFileDialog*>();
        chooser->selectFile(folder_.filePath("walk.qasm"));
        QTest::keyClick(chooser, Qt::Key_Return);
        QTRY_VERIFY(QFile::exists(folder_.filePath("walk.qasm")));
    }

    void theEstimateFollowsTheUsersOwnMachine() {
        press("Ctrl+4, Esc");
        clickButton("Would it pay?");
        click(find<QAbstractButton>("estimateRun"));
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("estimateNote")->text().startsWith(u"It would not pay"), 60'000);
        const double before = plotOf("estimate").series.back().points.front().y;
        enter("cycleTime", "500");
        QCOMPARE(plotOf("estimate").series.back().points.front().y, before / 2);
        QVERIFY(find<QTextBrowser>("estimateTable")->toPlainText().contains(u"A cycle takes 500 ns"));
    }

    void oneReflectionCanBeFollowedBlockByBlock() {
        openCircuit();
        QCOMPARE(terms()->topLevelItem(0)->text(5).trimmed(), "x1=1,2; x2=1,2; x3=2,3,4");
        press("Right, Right, Right");
        QVERIFY(sentence().startsWith(u"U_F runs the filters"));
        QCOMPARE(terms()->topLevelItem(0)->text(6).trimmed(), "x3=2");
        press("Right");
        QVERIFY(sentence().startsWith(u"U_br⁻¹ gathers"));
        QCOMPARE(terms()->topLevelItemCount(), 2);
        press("Right, Right, Right, Right, Right");
        QVERIFY(sentence().endsWith(u"equal those that W_A gives on the tree."));
        QCOMPARE(terms()->topLevelItemCount(), 3);
        QCOMPARE(terms()->topLevelItem(0)->text(0), "+0.600");
        press("Left");
        QCOMPARE(sentence(), "Each child moves its last branch from c back to b.");
    }

    void aBlockOpensAndCloses() {
        openCircuit();
        click(canvas(), pointOn(*canvas(), {.block = 5}));
        QVERIFY(sentence().startsWith(u"U_hnu counts"));
        press("Right");
        QVERIFY(sentence().startsWith(u"Rotate the level l, which"));
        clickButton("Step out");
        QVERIFY(sentence().startsWith(u"U_br spreads"));
        press("Left, F11");
        QVERIFY(sentence().startsWith(u"U_hnu counts"));
    }

    void aChunkOpensDownToTheModifiedCount() {
        openCircuit();
        clickButton("One chunk");
        enter("circuitChunk", "2");
        click(canvas(), pointOn(*canvas(), {.block = 5}));
        QVERIFY(sentence().startsWith(u"U_h̃ counts"));
        click(canvas(), pointOn(*canvas(), {.block = 0}));
        QVERIFY(sentence().startsWith(u"The bit u notes"));
        press("End");
        QVERIFY(sentence().endsWith(u"equal those that W_B gives on the tree."));
        QCOMPARE(find<Pane>("circuit")->row().exportables(window_->bench()).size(), 2U);
    }

    void aLargeModelIsRefusedInWords() {
        drop(write("empty.txt", QByteArray(81, '.')));
        press("Ctrl+5");
        QVERIFY(sentence().contains(u"more than 500 nodes"));
    }

    void fewerRoundsGrowTheTreeEverywhere() {
        openExample("Sudoku: a hundred nodes");
        press("Ctrl+4, Esc");
        clickButton("Filtering in the walk");
        click(find<QAbstractButton>("walkFilteringRun"));
        QTRY_COMPARE_WITH_TIMEOUT(plotOf("walkFiltering").series[0].points.size(), 7U, 60'000);
        const double withOneRound = plotOf("walkFiltering").series[0].points[1].y;
        choose("walkFilteringPage", "Worst case");
        QCOMPARE(plotOf("walkFiltering").series[0].points.size(), 111U);
        choose("walkFilteringPage", "Fixed point");
        QVERIFY(find<QLabel>("walkFilteringNote")->text().startsWith(u"Each search may miss"));
        enter("propagationRounds", "1");
        press("Ctrl+1, A");
        QCOMPARE(session().progress().counts.nodes, withOneRound);
        QVERIFY(withOneRound > 111);
    }

    void resourcesFollowTheBoundsAndRecommendAChunk() {
        openCircuit();
        press("Ctrl+4");
        clickButton("Resources");
        enter("maxDepth", "3");
        QVERIFY(find<QTextBrowser>("resourceTable")->toPlainText().contains(u"One node in all\n79"));
        enter("phaseBits", "4");
        QVERIFY(find<QLabel>("chunkAdvice")->text().endsWith(u"χ = 19 nodes."));
        clickButton("Search in such chunks");
        QCOMPARE(window_->bench().walkLab.settings().search.chunkSize, 19);
        clickButton("Schemes");
        QVERIFY(find<QTextBrowser>("resourceTable")->toPlainText().contains(u"Fully quantum"));
    }
};

QUARBOR_SUITE(CircuitWindowTest)
#include "circuit_window_test.moc"
