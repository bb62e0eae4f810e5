#include "trace/sentences.h"
#include "window_fixture.h"

#include <QSpinBox>
#include <QTextBrowser>
#include <QTreeView>

using namespace quarbor;
using namespace quarbor::test;

class QuantumFilterWindowTest : public WindowFixture {
    Q_OBJECT

private slots:
    void stepsInsideASearchAndFindsTheSameOutcomesAgain() {
        press("Ctrl+F8");
        clickButton("Next search");
        QVERIFY(sentence().startsWith("Grover search looks among the"));
        QStringList there;
        while (!sentence().contains("the search ends")) {
            clickButton("Step inside");
            there.append(sentence());
        }
        QVERIFY(there.front().startsWith("Run 1") && there.filter("about the mean").size() > 0);
        const Position end = position();
        press("N, N, N, N, N");
        session().goTo(end);
        press("5");
        for (; !there.isEmpty(); press("Left"))
            QCOMPARE(sentence(), there.takeLast());
    }

    void anErrorIsNamedAndAFallbackShowsItsCover() {
        press("Ctrl+F8");
        enter("rounds", "9");
        press("M");
        QVERIFY(sentence().startsWith("A Grover search missed") && sentence().contains("solution"));
        clickButton("Exact");
        enter("rounds", "1");
        press("M");
        QVERIFY(sentence().startsWith("Fall back"));
        QCOMPARE(qtText(typeNameAt(session().moment().story(), position().step)), "fallback");
        press("Left");
        QCOMPARE(qtText(typeNameAt(session().moment().story(), position().step)), "cover");
        QVERIFY(sentence().startsWith("A classical check cannot confirm"));
    }

    void aTournamentsBlossomsAreSearchedAndCertified() {
        drop(QUARBOR_PUZZLES "constraints/symmetric.json");
        press("Ctrl+F6");
        enter("rounds", "1");
        for (int seed = 1; seed < 20 && !sentence().startsWith("Fall back"); ++seed) {
            enter("filterSeed", QString::number(seed));
            press("Home, M");
        }
        press("Left");
        QVERIFY(sentence().startsWith("A classical check finds that"));
        enter("rounds", "0");
        press("Ctrl+F8, Home, Q");
        QVERIFY(sentence().contains("closes a blossom"));
    }

    void aConstraintIsKeptClassicalFromItsTable() {
        press("Ctrl+F6, Alt+7");
        auto* table = find<QTreeView>("constraintTable");
        const QRect cell = table->visualRect(table->model()->index(0, 4));
        click(table->viewport(), {cell.left() + 9, cell.center().y()});
        press("C");
        QVERIFY(!sentence().contains("quantum"));
        press("C");
        QVERIFY(sentence().contains("quantum queries against"));
    }

    void theCostsShowQuantumLosingOnASudoku() {
        clickButton("Costs");
        clickButton("This run");
        choose("filtering", "Filtering: heuristic");
        press("A");
        const Plot plot = plotOf("queries");
        QVERIFY(plot.series[0].points.back().y > 5 * plot.series[2].points.back().y);
        QVERIFY(find<QTextBrowser>("ledger")->toPlainText().contains("Wrong: 0."));
    }

    void experimentsRunStopAndExport() {
        openExample("Sudoku: 4 × 4");
        clickButton("Costs");
        clickButton("Failure rate");
        click(find<QWidget>("errorsRun"));
        QTRY_COMPARE_WITH_TIMEOUT(plotOf("errors").series[0].points.size(), 9, 60'000);
        QVERIFY(plotOf("errors").series[0].points.front().y > 0.3 && plotOf("errors").series[0].points.back().y == 0);

        auto* run = find<QAbstractButton>("scalingRun");
        clickButton("Scaling");
        press("Esc");
        click(run);
        QTRY_VERIFY(!plotOf("scaling").isEmpty());
        press("Esc");
        QCOMPARE(run->text(), "Run");
        for (const auto& [format, mark] :
             {std::pair("CSV", "\"quantum, list\",measured,9,"), {"SVG", ">classical, best</text>"}}) {
            press("Ctrl+E");
            clickButton("Scaling");
            choose("format", format);
            press("Alt+F, Ctrl+A");
            type(folder_.filePath("plot"));
            press("Return");
            QFile file(folder_.filePath("plot." + QString(format).toLower()));
            QVERIFY(file.open(QIODevice::ReadOnly) && file.readAll().contains(mark));
        }
    }
};

QUARBOR_SUITE(QuantumFilterWindowTest)
#include "quantum_filter_window_test.moc"
