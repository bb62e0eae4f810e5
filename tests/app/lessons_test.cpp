#include "cli/command_line.h"
#include "window_fixture.h"

#include <QComboBox>
#include <QMessageBox>

#include <sstream>

using namespace quarbor;

class LessonsTest : public test::WindowFixture {
    Q_OBJECT

    LessonPlayer& player() { return window_->lessons(); }
    QString feedback() { return find<QLabel>("lessonFeedback")->text(); }

    void open(const QString& path) {
        window_->documents().openFiles({path});
        settle();
    }

    QString lessonWith(const QByteArray& pages) {
        return write("own.lesson",
                     R"({"format": "quarbor-lesson", "version": 1, "title": "Own", "pages": [)" + pages + "]}");
    }

private slots:
    void aLessonOfVersionOneKeepsItsConstants() {
        const QString first = lessonWith(R"({"title": "T", "text": "", "example": "Knapsack", "panes": ["tree"]},
            {"title": "T", "text": "", "options": "--constants tuned"})");
        const Lesson old = readLesson(first.toStdString());
        QVERIFY(old.pages[0].walk.search.usesTextbookConstants && !old.pages[1].walk.search.usesTextbookConstants);
        const QString second = write("new.lesson", contentOf("own.lesson").replace("\"version\": 1", "\"version\": 2"));
        QVERIFY(!readLesson(second.toStdString()).pages[0].walk.search.usesTextbookConstants);
    }

    void everyLessonPlaysThrough_data() {
        QTest::addColumn<QString>("path");
        QVERIFY(bundledLessons().size() >= 16);
        for (const BundledLesson& lesson : bundledLessons())
            QTest::newRow(qPrintable(lesson.title)) << lesson.path;
    }

    void everyLessonPlaysThrough() {
        QFETCH(QString, path);
        open(path);
        QVERIFY(player().isOpen());
        // Large type needs the most room. The test screen is too small to go full screen on.
        emit window_->presenter().toggled(true);
        int questions = 0;
        for (int page = 0; page < countOf(player().lesson().pages); ++page) {
            QCOMPARE(player().pageNumber(), page);
            qInfo() << page + 1 << sentence();
            for (const QString& name : player().page().panes.front())
                QVERIFY(!window_->workspaces().pane(name).visibleRegion().isEmpty());
            QCOMPARE(window_->centralWidget()->minimumSizeHint().expandedTo({1280, 720}), QSize(1280, 720));
            if (player().awaitsPrediction()) {
                press("PgDown");
                qInfo() << "   " << sentence() << feedback();
                questions += player().verdict() ? 1 : 0;
            }
            QCOMPARE(player().problem(), "");
            press("PgDown");
        }
        QVERIFY(questions > 0);
        QVERIFY(player().isAtSummary());
        clickButton("Close");
        QVERIFY(!player().isOpen() &&
                find<Pane>(session().options().inference == Inference::Filters ? "graph" : "network")->isVisible());
    }

    void theEngineMarksAClickOnTheBoard() {
        open(lessonWith(
            R"({"title": "<b>T", "text": "x", "example": "Three variables", "panes": ["board"], "go": ["step"],
                            "ask": {"prompt": "?", "about": "removed", "then": ["constraint"]}})"));
        QCOMPARE(find<QLabel>("lessonTitle")->text(), "&lt;b&gt;T");
        click(&board(), pointOn(board(), {2, 3}));
        QVERIFY2(feedback().startsWith("✗") && feedback().contains("2 from x3"), qPrintable(feedback()));
        clickButton("Set up again");
        // Wandering off first must not change what is asked.
        press("S, Ctrl+L, Down, Down, Down, Down, Down");
        QCOMPARE(find<QComboBox>("lessonList")->currentText(), "2 from x3");
        press("Return");
        QVERIFY(feedback().startsWith("✓"));
        QCOMPARE(position().node, 0);
    }

    void aNumberIsTypedAndMayBeALittleOff() {
        write("four.json", R"({"kind": "tournament", "teams": 4})");
        const QString path = lessonWith(R"({"title": "T", "text": "x", "files": ["four.json"], "panes": [["tree"]],
            "ask": {"prompt": "?", "about": "solutions", "then": ["all"], "within": 1}})");
        for (const auto& [typed, isRight] : {std::pair("7", true), {"8", false}}) {
            open(path);
            press("Ctrl+L");
            type(typed);
            press("Return");
            QCOMPARE(feedback().startsWith("✓"), isRight);
            QVERIFY(feedback().contains("6"));
        }
        openExample("Knapsack");
        QVERIFY(!player().isOpen());
    }

    void aChanceIsTakenInAnySpellingAndStaysHiddenTillThen() {
        open(":/lessons/19-phase-estimation.lesson");
        for (const char* typed : {"0.5", "50 %", "1/2", "about a half", "0,5", "80"}) {
            player().turnTo(5);
            settle();
            QVERIFY(!find<Canvas>("phasesCanvas")->isVisible() && !find<QLabel>("status")->isVisible());
            QVERIFY(!window_->windowTitle().contains(u"11 nodes"));
            press("Ctrl+L");
            type(typed);
            press("Return");
            QVERIFY2(feedback().startsWith(typed == QByteArray("80") ? "✗ Not quite. 80% is too high." : "✓"), typed);
            QVERIFY(find<Canvas>("phasesCanvas")->isVisible() && find<QLabel>("status")->isVisible());
        }
    }

    void everyLessonIsOnACourse() {
        std::set<QString> paths;
        for (const Course& course : courses())
            for (const BundledLesson& lesson : course.lessons)
                paths.insert(lesson.path);
        QCOMPARE(paths.size(), bundledLessons().size());
    }

    void backtrackingIsAStep() {
        openExample("Pairwise ≠ sees nothing");
        press("N, N");
        const Position leaf = position();
        press("Right");
        QCOMPARE(sentence(), "Backtrack to the root, because x1 = 1 failed. Undo x1 = 1, and try x1 ≠ 1.");
        QVERIFY(session().moment().isRestored(1, 1) && position() == (Position{leaf.node, leaf.step + 1}));
        press("Right, Left, Left");
        QCOMPARE(position(), leaf);
    }

    void presentingZoomsToWhatTheStepSpeaksOf() {
        window_->resize(1024, 768);
        emit window_->presenter().toggled(true);
        window_->setAnimates(false);
        press("Ctrl+2");
        for (const char* keys : {"H", "H", "N", "N", "Right"}) {
            press(keys);
            const auto& canvas = static_cast<FigureCanvas&>(board());
            // A board that can be read whole is not zoomed.
            const bool isWhole = canvas.figure().size().width() * canvas.scale() <= canvas.width() &&
                                 canvas.figure().size().height() * canvas.scale() <= canvas.height();
            QVERIFY2(canvas.spoken().leastSize * canvas.scale() >= (isWhole ? 14 : 17.99), qPrintable(sentence()));
            const Removal* removal = session().moment().removal();
            QVERIFY(removal == nullptr || !pointOn(canvas, {removal->variable, removal->gone.min}).isNull());
        }
    }

    void theCommandPrintsTheAnswersOrTheMistake() {
        std::ostringstream out;
        QCOMPARE(runCommandLine({"lesson", ":/lessons/04-matchings.lesson"}, out, out), 0);
        QVERIFY(out.str().find("The solver removes 2 from x3.") != std::string::npos);
        QCOMPARE(runCommandLine({"lesson", ":/lessons/07-quantum-filtering.lesson"}, out, out), 0);
        QVERIFY(out.str().find("Classical is cheaper here.") != std::string::npos);
        const QString path = lessonWith(R"({"title": "T", "text": "x", "example": "gcc", "panes": ["bord"]})");
        QCOMPARE(runCommandLine({"lesson", path}, out, out), 2);
        QVERIFY(out.str().find("own.lesson: Page 1") != std::string::npos);
    }

    void aBadLessonNamesItsMistakeAndKeepsTheModel() {
        for (const auto& [page, words] :
             {std::pair(R"("example": "Three variable", "panes": ["board"])", "pages[0].example"),
              {R"("panes": ["board"])", "needs an"},
              {R"("example": "gcc", "panes": ["board"], "go": ["nod"])", "node"},
              {R"("example": "gcc", "panes": ["board"], "go": ["999999 step"])", "5000 moves"},
              {R"("example": "gcc", "panes": ["board", "board"])", "twice"},
              {R"("example": "gcc", "panes": ["board"], "options": "--branch x")", "--branch"},
              {R"("files": ["none.json"], "panes": ["board"])", "none.json"}}) {
            open(lessonWith(QByteArray(R"({"title": "T", "text": "x", )") + page + "}"));
            const QString message = find<QMessageBox>()->text();
            QVERIFY2(message.contains("own.lesson") && message.contains(words), qPrintable(message));
            press("Return");
            QCOMPARE(session().model().name, "Sudoku: a naked pair");
        }
        open(lessonWith(R"({"title": "T", "text": "x", "example": "gcc", "panes": ["bord"]},
                           {"title": "T", "text": "x", "panes": ["board"], "go": ["find no such words"]})"));
        QVERIFY(feedback().contains("board"));
        press("PgDown");
        QVERIFY(feedback().contains("finds nowhere to go"));
    }
};

QUARBOR_SUITE(LessonsTest)
#include "lessons_test.moc"
