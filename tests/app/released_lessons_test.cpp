#include "lessons/lesson_player.h"
#include "lessons/released_moves.h"
#include "support/suite.h"

#include <QTemporaryDir>

using namespace quarbor;

/// The moves quote sentences that no longer exist, and the expected steps are those at which the releases stopped.
class ReleasedLessonsTest : public QObject {
    Q_OBJECT

private slots:
    void aFindGoesToTheStepThatOnceSaidSo_data() {
        QTest::addColumn<QString>("example");
        QTest::addColumn<QString>("options");
        QTest::addColumn<QStringList>("moves");
        QTest::addColumn<QString>("expected");
        const auto row = [](const char* example, const char* options, const QStringList& moves, const char* expected) {
            QTest::newRow(qPrintable(moves.back())) << example << options << moves << expected;
        };
        row("Three variables", "", {"find matching is maximum"}, "matching 0.6");
        row("Three variables", "", {"find Point each matched"}, "direct 0.7");
        row("Three variables", "", {"find is free, the"}, "paths 0.8");
        row("Three variables", "", {"find low link of x2"}, "low_link 0.18");
        row("Three variables", "", {"find search is done"}, "sccs 0.23");
        row("Three variables", "", {"find search is done", "find cannot be"}, "remove 0.25");
        row("Three variables", "", {"find x1 and x2 need 1 and 2 between"}, "remove 0.25");
        row("Three variables", "", {"find Branch on x1"}, "branch 0.27");
        row("Three variables", "", {"find every constraint holds"}, "solution 2.3");
        row("Roster: a week", "", {"find Lower bounds"}, "graph 0.35");
        row("Roster: a week", "", {"find Lower bounds", "find matching is maximum, with"}, "matching 0.39");
        row("Tournament: 6 teams", "", {"find round 3"}, "remove 0.2");
        row("Tournament: 6 teams", "", {"find round 3", "find matching is perfect"}, "matching 0.201");
        row("Sudoku: a naked pair", "--filter exact", {"find r3c1 for one that no layer has yet: value 6"},
            "grover 0.145");
        row("Salesman: 10 cities", "", {"find 1-tree is no tour"}, "relaxation 0.62");
        row("cumulative: a crew", "", {"find must do"}, "remove 0.5");
        row("cumulative: a crew", "", {"find dig must run from 1 until 4, using 3 of 4, and paint"}, "remove 0.3");
        row("Tree: 40 nodes, five chunks", "--search chunky --chunk 8", {"find Chunk 3 is the nodes"}, "path 16");
        row("One alldifferent fails at once", "--inference none --branch nary --var input",
            {"set circuitLevel=Real gates", "find Branch"}, "step 21");
    }

    void aFindGoesToTheStepThatOnceSaidSo() {
        QFETCH(QString, example);
        QFETCH(QString, options);
        QFETCH(QStringList, moves);
        QFETCH(QString, expected);
        QString pane = options.contains("--search") ? "quantumTree" : "board";
        if (moves.front().startsWith("set circuitLevel"))
            pane = "circuit";
        const QTemporaryDir folder;
        const std::string path = folder.filePath("old.lesson").toStdString();
        writeFile(path,
                  QStringLiteral(R"({"format": "quarbor-lesson", "version": 2, "title": "Old", "pages": [{"title": "T",
            "text": "", "example": "%1", "options": "%2", "panes": ["%3"], "go": ["%4"]}]})")
                      .arg(example, options, pane, moves.join(R"(", ")"))
                      .toStdString());
        const Lesson lesson = readLesson(path);
        Workbench bench(lesson.pages.front().setup);
        LessonPlayer player(bench);
        player.start(lesson);
        bench.waitUntilAtRest([&] { return player.isBusy(); });
        QCOMPARE(player.problem(), "");
        QCOMPARE(eventOnShow(bench), expected);
    }

    void aNumberIsTakenOutOfItsOldLabel() {
        QCOMPARE(migratedAssignment("scalingSize=n to 2,048"), "scalingSize=2048");
        QCOMPARE(migratedAssignment("theoryDensity=|E| = n^1.25"), "theoryDensity=1.25");
        QCOMPARE(migratedAssignment("diagnosisSeconds=limit 30 s"), "diagnosisSeconds=30");
        for (const char* plain : {"scalingSize=512", "scalingFamily=Two blocks", "boardArray=row 2", "nothing"})
            QCOMPARE(migratedAssignment(plain), plain);
    }

private:
    static QString eventOnShow(const Workbench& bench) {
        if (bench.session.track() == &bench.walkLab)
            return QStringLiteral("%1 %2")
                .arg(bench.walkLab.kindAt(bench.walkLab.currentStep()))
                .arg(bench.walkLab.current()->part.first);
        if (bench.session.track() != nullptr)
            return QStringLiteral("step %1").arg(bench.session.track()->currentStep());
        const Position position = bench.session.moment().position();
        return QStringLiteral("%1 %2.%3")
            .arg(qtText(bench.session.place().event.value_or(NamedEvent()).kind))
            .arg(position.node)
            .arg(position.step);
    }
};

QUARBOR_SUITE(ReleasedLessonsTest)
#include "released_lessons_test.moc"
