#include "io/model_writer.h"
#include "session/edits.h"
#include "storage/showcase.h"
#include "window/start_bar.h"
#include "window_fixture.h"

using namespace quarbor;

class WelcomeTest : public test::WindowFixture {
    Q_OBJECT

    QString visits() const { return folder_.filePath(QTest::currentTestFunction()); }
    Welcome& welcome() { return window_->startBar().welcome(); }
    QString focusedTile() { return static_cast<QAbstractButton*>(window_->focusWidget())->text(); }

    void launch() {
        restart();
        window_->lastVisit().start(visits());
        window_->lastVisit().resume();
        settle();
    }

    void quitAndLaunch(bool discards = false) {
        window_->close();
        if (discards)
            clickButton("Discard");
        QVERIFY(!window_->isVisible());
        launch();
    }

private slots:
    void everyExampleAndCourseHasALine() {
        for (const Example& example : examples())
            QVERIFY2(!showcaseOf(example).about.isEmpty(), qPrintable(example.title));
        for (const Course& course : courses())
            QVERIFY2(!aboutCourse(course.title).isEmpty(), qPrintable(course.title));
        QCOMPARE(countOf(featuredExamples()), 4);
    }

    void anyKeyGoesOnAndOnlyTheFirstLaunchGreets() {
        launch();
        QVERIFY(welcome().isVisible());
        press("N");
        QVERIFY(!welcome().isVisible() && window_->startBar().isVisible());
        QVERIFY(position() == Position{});
        press("Ctrl+H");
        QVERIFY(welcome().isVisible());
        press("Ctrl+6");
        QVERIFY(!welcome().isVisible() && window_->workspaces().current() == Workspace::Debug);
        quitAndLaunch();
        QVERIFY(!welcome().isVisible() && window_->workspaces().current() == Workspace::Debug);
    }

    void theCourseThatWasChosenGoesOnAfterASharedLesson() {
        press("Ctrl+H, Right, Return, Return");
        window_->lessons().turnTo(countOf(window_->lessons().lesson().pages));
        settle();
        press("PgDown");
        QTRY_COMPARE(window_->lessons().lesson().title, courses()[1].lessons[1].title);
    }

    void theKeysLeadToALessonAndToAnExample() {
        press("Ctrl+H, Right, Return, Right, Return");
        settle();
        QCOMPARE(window_->lessons().lesson().title, courses()[1].lessons[1].title);
        press("Ctrl+H, Down, Right");
        QCOMPARE(focusedTile(), "8 queens");
        QTRY_VERIFY_WITH_TIMEOUT(static_cast<Tile*>(window_->focusWidget())->hasPicture(), 60'000);
        press("Return");
        settle();
        QCOMPARE(session().model().name, "8 queens");
        QVERIFY(!welcome().isVisible() && !window_->lessons().isOpen());
    }

    void theGalleryDrawsEveryExampleThatCanBeRead() {
        press("Ctrl+Shift+H");
        const QList<QAbstractButton*> tiles = find<QWidget>("tiles")->findChildren<QAbstractButton*>();
        QCOMPARE(tiles.size(), countOf(examples()));
        for (int number = 0; number < tiles.size(); ++number)
            if (!examples()[number].path.endsWith(".mzn"))
                QTRY_VERIFY2_WITH_TIMEOUT(static_cast<Tile*>(tiles[number])->hasPicture(),
                                          qPrintable(tiles[number]->text()), 120'000);
    }

    void aLaunchReturnsToTheExampleTheStrategyAndTheStep() {
        launch();
        openExample("4 queens");
        window_->bench().set("inference", "forward");
        press("N, N, Right");
        const Position left = position();
        const SearchOptions options = session().options();
        quitAndLaunch();
        QCOMPARE(session().model().name, "4 queens");
        QVERIFY(left.node > 0 && position() == left && session().options() == options);
    }

    void aLaunchReturnsToTheLessonAndItsPage() {
        launch();
        window_->documents().openFiles({courses()[0].lessons[0].path});
        settle();
        window_->lessons().turnTo(2);
        settle();
        quitAndLaunch();
        QVERIFY(window_->lessons().isOpen());
        QCOMPARE(window_->lessons().pageNumber(), 2);
    }

    void discardedWorkDoesNotComeBack() {
        for (const bool hasFile : {true, false}) {
            launch();
            if (hasFile)
                drop(write("s.txt", "1...\n....\n....\n....\n"));
            else
                openExample("Sudoku: 4 × 4");
            const std::string original = writeModel(session().model());
            session().changeModel(withGiven(session().model(), 1, 2), "add a clue");
            session().marks().setAnnotations({{0, Annotation::Kind::Note, "the root"}});
            settle();
            quitAndLaunch(true);
            QCOMPARE(writeModel(session().model()), original);
            QVERIFY(session().marks().entries().empty() && !window_->documents().hasUnsavedEdits());
        }
    }

    void aFileIsReadAfreshOrReportedAsGone() {
        launch();
        const QString path = write("changing.txt", "1...\n....\n....\n....\n");
        drop(path);
        press("N");
        const std::string before = writeModel(session().model());
        write("changing.txt", "2...\n....\n....\n....\n");
        quitAndLaunch();
        QCOMPARE(window_->documents().draft().onDisk(), QStringList{path});
        QVERIFY(writeModel(session().model()) != before);
        window_->close();
        QFile::remove(path);
        launch();
        QVERIFY(welcome().isVisible() && find<QLabel>("welcomeLine")->text().contains("changing.txt"));
    }

    void aCrashWhileReturningIsNotRepeated() {
        launch();
        openExample("4 queens");
        window_->close();
        // This window goes before it has come to rest, and without being closed.
        restart();
        window_->lastVisit().start(visits());
        window_->lastVisit().resume();
        launch();
        QVERIFY(welcome().isVisible() && session().model().name != "4 queens");
    }

    void aDamagedVisitLeadsToTheWelcome() {
        QDir().mkpath(visits());
        write(QString(QTest::currentTestFunction()) + "/visit.json", R"({"format": "quarbor-visit", "version": 1})");
        launch();
        QVERIFY(welcome().isVisible() && find<QLabel>("welcomeLine")->text().contains("visit.json"));
    }
};

QUARBOR_SUITE(WelcomeTest)
#include "welcome_test.moc"
