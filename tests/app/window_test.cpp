#include "window_fixture.h"

#include "io/model_writer.h"
#include "support/models.h"

#include <QFileDialog>
#include <QMenuBar>
#include <QMessageBox>
#include <QSlider>

using namespace quarbor;
using namespace quarbor::test;

class WindowTest : public WindowFixture {
    Q_OBJECT

    QString codeLine() { return find<QWidget>("pseudocode")->accessibleDescription(); }

private slots:
    void restartsAreAChoiceAndEachRunHangsUnderTheRoot() {
        drop(write("pigeons.fzn", "var 1..3: a; var 1..3: b; var 1..3: c; var 1..3: d;"
                                  "constraint all_different_int([a,b,c,d]) :: value_propagation;"
                                  "solve :: warm_start([a],[1]) satisfy;"));
        window_->workspaces().reveal("strategy");
        settle();
        QVERIFY(onShow<QLabel>("warnings")->text().contains(u"warm_start"));
        choose("restarts", "Constant");
        enter("restartScale", "2");
        board().setFocus();
        press("S");
        QVERIFY(session().progress().isComplete);
        QCOMPARE(session().progress().counts.restarts, 2);
        const std::vector<NodeId> runs = session().tree().children(0);
        QCOMPARE(runs.size(), 3U);
        click(&tree(), pointOn(tree(), {.node = runs[1]}));
        QCOMPARE(position().node, runs[1]);
        session().navigator().goTo({runs[1], 0});
        settle();
        QVERIFY(sentence().contains(u"restarts from the root"));
        press("Right");
        QCOMPARE(sentence(), "Run 1 has already searched every branch with a = 1, so a cannot be 1.");
    }

    void opensOnASudokuAndSaysWhatToPress() {
        QVERIFY(std::holds_alternative<Sudoku>(session().model().family));
        QVERIFY(sentence().contains("Press →"));
        QVERIFY(window_->minimumSizeHint().width() <= 1280 && window_->minimumSizeHint().height() <= 720);
    }

    void stepsOnAndBackAtEverySize() {
        press("Right, Right");
        QCOMPARE(sentence(), "r1c1 is 9, so r1c5 cannot be 9.");
        QCOMPARE(codeLine(), "remove fixed values from the others");
        click(find<QWidget>("back"));
        QCOMPARE(position(), (Position{0, 1}));
        choose("stepSize", "Step: constraint");
        click(find<QWidget>("forward"));
        QVERIFY(sentence().startsWith("Filtering row 1 removed"));
        press("3, Right, Right");
        QCOMPARE(position().node, 1);
        QCOMPARE(session().tree().size(), 2);
        press("4, Right");
        QCOMPARE(session().moment().step().type, StepType::Solution);
        press("Right");
        QVERIFY(notice().contains("The whole tree has 15 nodes: 1 solution."));
        press("Home");
        QCOMPARE(position(), Position{});
    }

    void theStagesLeadThroughAHallSet() {
        press("H");
        QCOMPARE(sentence(), "r1c5 and r5c5 need 5 and 6 between them, so r3c5 cannot be 5.");
        for (const auto& [stage, line] : {std::pair("Graph", "value graph"),
                                          {"Match", "is unmatched: fail"},
                                          {"Direct", "point M's edges"},
                                          {"Paths", "free values"},
                                          {"SCCs", "an SCC is found"}}) {
            clickButton(stage);
            QVERIFY2(codeLine().contains(line), stage);
        }
    }

    void playsPausesAndScrubs() {
        press("], ], ], ], ], ], ], Space");
        QTRY_VERIFY(position().step >= 5);
        click(find<QWidget>("play"));
        QVERIFY(!window_->player().isPlaying());
        auto* steps = find<QSlider>("stepScrubber");
        click(steps, {steps->width() - 1, 5});
        QVERIFY(session().moment().isEndOfNode());
        press("A");
        auto* nodes = find<QSlider>("nodeScrubber");
        click(nodes, {nodes->width() / 2, 5});
        QCOMPARE(position().node, 7);
    }

    void theTreeIsClickedWalkedCollapsedAndZoomed() {
        press("Ctrl+1, A");
        click(&tree(), tree().positionOf(1).toPoint());
        QCOMPARE(position().node, 1);
        press("Ctrl+Right");
        QCOMPARE(position().node, session().tree().end(1));
        press("Up, Down, X");
        QCOMPARE(position().node, 1);
        QVERIFY(tree().isCollapsed(1));
        QTest::mouseDClick(&tree(), Qt::LeftButton, {}, pointOn(tree(), {.node = 1}));
        QVERIFY(!tree().isCollapsed(1));

        const QPointF fitted = tree().positionOf(0);
        QTest::mousePress(&tree(), Qt::LeftButton, {}, {5, 5});
        QTest::mouseMove(&tree(), {45, 25});
        QTest::mouseRelease(&tree(), Qt::LeftButton, {}, {45, 25});
        QCOMPARE(tree().positionOf(0), fitted + QPointF(40, 20));
        const double apart = tree().positionOf(0).x() - tree().positionOf(1).x();
        press("+");
        QVERIFY(tree().positionOf(0).x() - tree().positionOf(1).x() > 1.3 * apart);
        press("F");
        QCOMPARE(tree().positionOf(0), fitted);
    }

    void pointingInOneViewLightsUpAnother() {
        press("H");
        const QImage before = board().grab().toImage();
        Canvas& graph = *find<Canvas>("graphCanvas");
        const QPoint vertex = pointOn(graph, {4});
        QMouseEvent move(QEvent::MouseMove, vertex, graph.mapToGlobal(vertex), Qt::NoButton, {}, {});
        QCoreApplication::sendEvent(&graph, &move);
        QVERIFY(session().selection().highlight().pointsAt(4));
        QVERIFY(board().grab().toImage() != before);
    }

    void theWindowCountsWhatTheEngineCounts() {
        openExample("Sudoku: a hundred nodes");
        press("Ctrl+1");
        choose("branching", "Split");
        choose("variableOrder", "Dom / wdeg");
        choose("consistency", "Range");
        clickButton("Search all");
        const SearchOptions options{Branching::Split, VariableOrder::DomWdeg, {}, Consistency::Range, {}, 1, {}, {}};
        QVERIFY(session().progress().counts == Solved(bundled("sudoku/hundred.txt"), options).search.counts());
    }

    void aLongSearchCanBeWatchedAndStopped() {
        openExample("Tournament: 10 teams");
        QTest::keyClick(window_.get(), Qt::Key_A);
        QTRY_VERIFY(session().isWorking() && session().progress().counts.nodes > 1000);
        QTest::keyClick(window_.get(), Qt::Key_Right);
        QTRY_COMPARE(position(), (Position{0, 1}));
        QVERIFY(session().isBusy());
        clickButton("Stop");
        QVERIFY(notice().startsWith("Stopped."));
        QVERIFY(!session().progress().isComplete);
        QCOMPARE(position().node, session().progress().counts.nodes - 1);
    }

    void anEndlessPropagationCanBeStopped() {
        const QString path =
            write("creep.json", R"({"kind": "csp", "variables": [{"name": "x", "domain": {"min": 0, "max": 1e15}},
            {"name": "a", "domain": {"min": 0, "max": 1e15}}, {"name": "b", "domain": {"min": 0, "max": 1e15}}],
            "constraints": [{"type": "linear", "vars": ["x", "a"], "coefficients": [1, -2], "op": "=", "rhs": 0},
            {"type": "linear", "vars": ["x", "b"], "coefficients": [1, -2], "op": "=", "rhs": 1}]})");
        window_->documents().openFiles({path});
        QTRY_VERIFY(session().isWorking());
        press("Esc");
        QCOMPARE(session().progress().counts.nodes, 0);
    }

    void aDroppedFileOffersItsPuzzlesAndBecomesRecent() {
        drop(write("two & more.txt", QByteArray::fromStdString(writeModel(*bundled("sudoku/six.txt")) + "Second\n" +
                                                               writeModel(*bundled("sudoku/four.txt")))));
        type("2");
        press("Return");
        QCOMPARE(session().model().name, "two & more.txt, puzzle 2");
        openExample("Three variables");
        press("Alt+F");
        pick("Open recent");
        pick("two & more.txt");
        press("Return");
        QCOMPARE(session().model().variables.size(), 36);
    }

    void everyExampleOpensFromTheMenu() {
        for (const Example& example : examples()) {
            press("Alt+F");
            pick("Examples");
            pick(example.group);
            pick(example.title);
            QCOMPARE(qtText(session().model().name), example.title);
            press("C, S");
            QVERIFY(session().moment().isEndOfNode());
        }
    }

    void aBadFileLeavesTheModelAlone() {
        press("N, N, Ctrl+O");
        const Position before = position();
        type(write("<b>bad.txt", "\n" + QByteArray(80, '.')));
        press("Return");
        QVERIFY(find<QMessageBox>()->text().contains("<b>bad.txt:2: this puzzle has 80 cells"));
        QCOMPARE(find<QMessageBox>()->textFormat(), Qt::PlainText);
        press("Return");
        QCOMPARE(session().model().name, "Sudoku: a naked pair");
        QCOMPARE(position(), before);
    }

    void exportsEachViewInEachFormat() {
        press("H");
        for (const auto& [view, format, mark] : {std::tuple("Search tree", "SVG", "branch</text>"),
                                                 {"Constraint picture", "PDF", "%PDF"},
                                                 {"Board", "PNG", "PNG"}}) {
            press("Ctrl+E");
            clickButton(view);
            choose("format", format);
            press("Alt+F, Ctrl+A");
            type(folder_.filePath("figure"));
            press("Return");
            QFile file(folder_.filePath("figure." + QString(format).toLower()));
            QVERIFY(file.open(QIODevice::ReadOnly) && file.readAll().contains(mark));
            QVERIFY(dialog() == nullptr);
        }
    }

    void theLayoutAndThemeAreRememberedAndCanBeReset() {
        press("Ctrl+1, Alt+1, Ctrl+D");
        QVERIFY(!board().isVisible());
        restart();
        QCOMPARE(window_->workspaces().current(), Workspace::Search);
        QVERIFY(!board().isVisible() && session().appearance().theme().isDark);
        press("Ctrl+0");
        QVERIFY(board().isVisible());
    }

    void aTooltipShowsANameAsText() {
        drop(write("<b>&.txt", QByteArray(16, '.')));
        QVERIFY(find<QWidget>("modelChooser")->toolTip().contains("&lt;b&gt;&amp;.txt"));
    }

    void noKeyHasTwoMeanings() {
        QSet<QKeySequence> taken;
        for (const QAction* action : window_->findChildren<QAction*>())
            for (const QKeySequence& key : action->shortcuts())
                QVERIFY2(!taken.contains(key) && taken.insert(key) != taken.end(), qPrintable(key.toString()));
        QVERIFY(taken.size() > 50);
    }
};

QUARBOR_SUITE(WindowTest)
#include "window_test.moc"
