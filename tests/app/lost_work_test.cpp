#include "families/builders.h"
#include "window_fixture.h"

#include <QMessageBox>
#include <QPlainTextEdit>
#include <QProcess>
#include <QTextBrowser>

#include <QFileDialog>
#include <QLineEdit>
#include <csignal>
#include <sys/resource.h>

using namespace quarbor;

/// While one lives, no file can grow past that size.
class FileSizeLimit {
public:
    explicit FileSizeLimit(rlim_t bytes) {
        std::signal(SIGXFSZ, SIG_IGN);
        getrlimit(RLIMIT_FSIZE, &before_);
        const rlimit limit{bytes, before_.rlim_max};
        setrlimit(RLIMIT_FSIZE, &limit);
    }
    ~FileSizeLimit() { setrlimit(RLIMIT_FSIZE, &before_); }

private:
    rlimit before_{};
};

class LostWorkTest : public test::WindowFixture {
    Q_OBJECT

    void bookmark() {
        press("Ctrl+B");
        type("note");
        press("Return");
    }

private slots:
    void aFailedSaveKeepsTheOldFileAndNamesTheCause() {
        for (const auto& [keys, name] : {std::pair("Ctrl+S", "old.txt"), {"Ctrl+Shift+S", "old.quarbor"}}) {
            const QString path = write(name, "old");
            press(keys);
            QString said;
            {
                const FileSizeLimit limit(20);
                emit static_cast<QFileDialog*>(dialog())->fileSelected(path);
                dialog()->close();
                settle();
                said = message();
            }
            QVERIFY2(said.contains(name) && said.contains("too large"), qPrintable(said));
            QCOMPARE(contentOf(name), "old");
            press("Return");
        }
    }

    void aFigureIsNotReplacedIfItsCompanionCannotBe() {
        write("f.svg", "old");
        QVERIFY(QDir(folder_.path()).mkdir("f.svg.quarbor"));
        press("Ctrl+E");
        find<QLineEdit>("file")->setText(folder_.filePath("f.svg"));
        clickButton("Save");
        QVERIFY(message().contains("f.svg.quarbor"));
        QCOMPARE(contentOf("f.svg"), "old");
    }

    void theSourceKeepsItsFileWhenTheDiskIsFullAndItsBookmarksWhenReloaded() {
        const QByteArray source = "var 1..3: x :: output_var;\nsolve satisfy;\n";
        drop(write("m.fzn", source));
        bookmark();
        press("Ctrl+6");
        find<QPlainTextEdit>("sourceEditor")->appendPlainText("% more");
        {
            const FileSizeLimit limit(5);
            clickButton("Save and reload");
        }
        QVERIFY(message().contains("too large"));
        QCOMPARE(contentOf("m.fzn"), source);
        press("Return");
        clickButton("Save and reload");
        QVERIFY(contentOf("m.fzn").contains("% more"));
        QCOMPARE(session().marks().entries().size(), 1U);
    }

    void turningALessonsPageAsksFirst() {
        window_->documents().openFiles({bundledLessons().front().path});
        settle();
        // The answer of this page is shown at another step, so showing it sets the page up again.
        window_->lessons().turnTo(2);
        settle();
        bookmark();
        for (const char* button : {"Set up again", "Next ›", "Show the answer"}) {
            press("Right");
            if (buttonNamed(button) != nullptr) {
                clickButton(button);
                QVERIFY2(message().startsWith("Save your edits"), button);
                clickButton("Cancel");
            }
        }
        QCOMPARE(session().marks().entries().size(), 1U);
        window_->lessons().turnTo(1);
        QCOMPARE(window_->lessons().pageNumber(), 2);
        dialog()->done(QMessageBox::Discard);
        settle();
        QCOMPARE(window_->lessons().pageNumber(), 1);
    }

    void theSecondOfTwoRunsIsSaved() {
        openExample("Sudoku: a hundred nodes");
        press("Ctrl+7, N, N");
        choose("secondValueOrder", "Value: largest");
        window_->bench().comparison.second().goTo({9, 3});
        settle();
        const QString counts = find<QLabel>("secondCounts")->text();
        const QString path = write("two.quarbor", QByteArray::fromStdString(writeRun(window_->bench().savedRun())));
        const Position first = position();
        init();
        drop(path);
        QCOMPARE(window_->workspaces().current(), Workspace::TwoRuns);
        QCOMPARE(find<QLabel>("secondCounts")->text(), counts);
        QCOMPARE(position(), first);
        QCOMPARE(window_->bench().comparison.second().moment().position(), (Position{9, 3}));
        QVERIFY(!window_->documents().hasUnsavedEdits());
        choose("secondBranching", "Branching: split");
        QVERIFY(window_->documents().hasUnsavedEdits());
    }

    void aTerminatedSolveStillPrintsItsBestSolution() {
        // The first solution comes at once, and the search then has 10^14 more to count.
        QProcess program;
        program.start(QUARBOR_SOLVERS "../../../bin/quarbor",
                      {"solve", write("two.txt", "# boxes: 2x2\n1" + QByteArray(15, '.') + '\n' + QByteArray(81, '.')),
                       "--all", "--json"});
        QVERIFY(program.waitForReadyRead(60'000));
        QTest::qWait(500);
        program.terminate();
        QVERIFY(program.waitForFinished(60'000));
        const QByteArray last = program.readAll().trimmed().split('\n').back();
        QVERIFY2(last.contains(R"("complete":false)") && last.contains("r9c9"), last);
    }

    void aClickOnAFailureShowsWhatSteppingThereShows() {
        press("Ctrl+6, N, N, N");
        QCOMPARE(session().moment().step().type, StepType::Failure);
        const Position stepped = position();
        const QImage seen = board().grab().toImage();
        const QString why = find<QTextBrowser>("whyPage")->toPlainText();
        QVERIFY(why.startsWith("Why did node 2 fail?"));
        press("Home");
        click(&tree(), tree().positionOf(2).toPoint());
        session().selection().point({});
        QCOMPARE(position(), stepped);
        QCOMPARE(board().grab().toImage(), seen);
        QCOMPARE(find<QTextBrowser>("whyPage")->toPlainText(), why);
    }

    void aSudokuIsTypedInOneGo_data() {
        QTest::addColumn<int>("side");
        QTest::addColumn<QString>("keys");
        QTest::addColumn<QList<int>>("clues");
        QTest::newRow("blanks") << 4 << "1.0 23" << QList{1, 0, 0, 0, 2, 3};
        QTest::newRow("rows") << 4 << "1234\r3\r2" << QList{1, 2, 3, 4, 3, 0, 0, 0, 2};
        QTest::newRow("mistakes") << 4 << "12\b39 4" << QList{1, 3, 0, 4};
        QTest::newRow("two digits") << 16 << "12 1 2,0 1716" << QList{12, 1, 2, 0, 1, 7, 16};
    }

    void aSudokuIsTypedInOneGo() {
        QFETCH(int, side);
        QFETCH(QString, keys);
        QFETCH(QList<int>, clues);
        window_->documents().openNew(buildModel(blankSudoku(side)));
        type(keys);
        for (VarId x = 0; x < side * side; ++x) {
            const Variable& cell = session().model().variables[x];
            QCOMPARE(cell.given ? cell.domain.min() : 0, clues.value(x));
        }
    }
};

QUARBOR_SUITE(LostWorkTest)
#include "lost_work_test.moc"
