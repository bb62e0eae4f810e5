#include "figures/rendering.h"
#include "lessons/lesson_replay.h"
#include "lessons/take_home_text.h"
#include "panes/pane_table.h"
#include "window_fixture.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QRegularExpression>
#include <QSignalSpy>

using namespace quarbor;

/// What goes into a web page. replay_test tries the page in a browser.
class TakeHomeTest : public test::WindowFixture {
    Q_OBJECT

    static QJsonArray slidesOf(const QByteArray& html) {
        const QByteArray opening = R"(type="application/json">)";
        const QByteArray rest = html.mid(html.indexOf(opening) + opening.size());
        return QJsonDocument::fromJson(rest.left(rest.indexOf("</script>")))["slides"].toArray();
    }

private slots:
    void hintsAboutTheWindowAreLeftOut() {
        QCOMPARE(takeHomeText("One.\n\nIn the window: use any key. Any at all.\n\nTwo."), "One.\n\nTwo.");
        QCOMPARE(takeHomeText("It fails. Press N a few times, e.g. twice. Then it ends.\n- Ctrl+E exports.\n- Kept"),
                 "It fails. Then it ends.\n- Kept");
        const QString innocent = "The press runs first. F1 goes to site 2, and A goes last.\n1. Press Start is a band.";
        QCOMPARE(takeHomeText(innocent), innocent);
        QCOMPARE(takeHomePrompt("Which goes? Click on it. Press W if unsure."), "Which goes? Choose it.");
    }

    void aBundledLessonNamesNoKeyAndCanBeTapped_data() {
        QTest::addColumn<QString>("path");
        for (const BundledLesson& lesson : bundledLessons())
            QTest::newRow(qPrintable(QFileInfo(lesson.path).baseName())) << lesson.path;
    }

    void aBundledLessonNamesNoKeyAndCanBeTapped() {
        QFETCH(const QString, path);
        const LessonReplay replay(readLesson(path.toStdString()));
        QVERIFY(QSignalSpy(&replay, &LessonReplay::done).wait(500'000));
        QCOMPARE(replay.problem(), "");
        const QByteArray html = replay.html();
        QVERIFY(html.size() < 3'000'000);
        const QString words = QString::fromUtf8(QJsonDocument(slidesOf(html)).toJson() +
                                                html.first(html.indexOf("<script")).mid(html.indexOf("<template>")));
        const QRegularExpression control(
            R"(.{0,40}(\b[Pp]ress\b|[Cc]lick|Ctrl|Shift\+|\bF11\b|[Ss]lider|\bmenu\b|In the window).{0,40})");
        QCOMPARE(control.match(words).captured(), "");
        for (const QJsonValue slide : slidesOf(html)) {
            const QJsonValue question = slide["question"];
            const auto isOnRightChoice = [&](const QJsonValue& spot) {
                return spot[5] == spot[6] && question["choices"][spot[5].toInt()]["isRight"].toBool();
            };
            const QJsonArray spots = question["spots"].toArray();
            QVERIFY2(!question["isAboutFigure"].toBool() || std::any_of(spots.begin(), spots.end(), isOnRightChoice),
                     qPrintable(slide["heading"].toString()));
        }
    }

    void theStepsOfABoardShowTheGraphThatTheySpeakOf() {
        openExample("Three variables");
        press("Right");
        const NodeStory& story = session().moment().story();
        const Exportable view = paneNamed("board").exportables(window_->bench()).front();
        const Rendering rendering{.style = {}, .pages = Interval{0, story.lastStep()}};
        const QJsonArray slides = slidesOf(render(view, "steps.html", rendering).bytes);
        std::set<int> graphs;
        for (int step = 0; step <= story.lastStep(); ++step) {
            const QJsonArray figures = slides[step]["views"][0]["figures"].toArray();
            const bool isAboutGraph = story.steps[step].graph != none;
            QCOMPARE(figures.size(), isAboutGraph ? 2 : 1);
            QCOMPARE(makePage(view, step, rendering).figure->size().width() > view.make({})->size().width(),
                     isAboutGraph);
            if (isAboutGraph)
                graphs.insert(figures.last().toInt());
        }
        QVERIFY(graphs.size() > 5);
    }
};

QUARBOR_SUITE(TakeHomeTest)
#include "take_home_test.moc"
