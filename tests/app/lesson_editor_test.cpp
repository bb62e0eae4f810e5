#include "cli/command_line.h"
#include "window/lesson_editor.h"
#include "window_fixture.h"

#include <QJsonArray>
#include <QJsonDocument>

#include <sstream>

using namespace quarbor;

class LessonEditorTest : public test::WindowFixture {
    Q_OBJECT

    LessonPlayer& player() { return window_->lessons(); }
    const Lesson& draft() { return window_->lessonEditor().draft().lesson(); }
    QString feedback() { return find<QLabel>("lessonFeedback")->text(); }

    void open(const QString& path) {
        window_->documents().openFiles({path});
        settle();
    }

    QString lessonWith(int version, const QByteArray& pages) {
        return write("own.lesson", R"({"format": "quarbor-lesson", "title": "Own", "version": )" +
                                       QByteArray::number(version) + R"(, "pages": [)" + pages + "]}");
    }

    QString titles() {
        QStringList all;
        for (const LessonPage& page : draft().pages)
            all << page.title;
        return all.join(u' ');
    }

    void addPage(const QString& title) {
        press("Ctrl+I");
        type(title);
        press("Esc");
    }

    void saveAs(const QString& name) {
        press("Ctrl+Alt+S");
        chooseFile(name);
    }

    static QString printed(const QString& path) {
        std::ostringstream out;
        runCommandLine({"lesson", path}, out, out);
        return QString::fromStdString(out.str());
    }

private slots:
    void aPageKeepsItsWholeViewInOneFile() {
        window_->resize(1024, 768);
        open(write("teams.json", R"({"kind": "tournament", "teams": 6})"));
        press("Ctrl+1");
        window_->bench().set("valueOrder=max");
        window_->bench().set("treeColours=variable");
        settle();
        press("N");
        const VarId last = countOf(session().model().variables) - 1;
        window_->debugger().branchOn({last, session().moment().domains().min(last)});
        settle();
        press("N, Right, Right");
        const Place place = session().place();
        const SearchOptions options = session().options();
        QVERIFY(!options.steering.empty());
        addPage("Search");
        openExample("Tree: 40 nodes, five chunks");
        press("Ctrl+3");
        window_->bench().set("walkChoice=chunky");
        settle();
        press("Right, Right, Right");
        const QString ofWalk = sentence();
        addPage("Walk");
        addPage("Again");
        saveAs("mine");
        QCOMPARE(QJsonDocument::fromJson(contentOf("mine.lesson"))["models"].toArray().size(), 2);

        QVERIFY(QFile::remove(folder_.filePath("teams.json")));
        restart();
        open(folder_.filePath("mine.lesson"));
        QCOMPARE(player().lesson().path, folder_.filePath("mine.lesson").toStdString());
        QVERIFY(session().place() == place && session().options() == options);
        QCOMPARE(window_->bench().view().treeColouring, TreeColouring::Variable);
        QCOMPARE(window_->workspaces().layoutOnShow().names(), (QStringList{"board", "tree"}));
        press("PgDown");
        QCOMPARE(sentence(), ofWalk);
    }

    void aPageKeepsASecondRunACircuitAndTheInsideOfAGroverSearch() {
        const auto shown = [this] {
            return sentence() + window_->workspaces().layoutOnShow().names().filter("compare").join(u' ') +
                   QString::number(session().tree().size());
        };
        QStringList expected;
        const auto keep = [&](const char* keys) {
            settle();
            press(keys);
            expected << shown();
            addPage("p");
        };
        openExample("Three variables");
        window_->workspaces().reveal("compare");
        window_->bench().set("secondValueOrder=max");
        keep("N, N");
        const QString verdict = window_->bench().comparison.verdict();
        keep("Ctrl+5, Right, Right");
        window_->bench().set("circuitLevel=gates");
        keep("Right, F11");
        keep("Ctrl+1, A, Home, Right");
        openExample("Sudoku: a naked pair");
        window_->bench().set("filtering=exact");
        keep("Ctrl+2, Q, F11, F11");
        saveAs("mine");
        restart();
        open(folder_.filePath("mine.lesson"));
        QCOMPARE(window_->bench().comparison.verdict(), verdict);
        for (const QString& page : expected) {
            QCOMPARE(shown(), page);
            press("PgDown");
        }
    }

    void theTextIsFormattedByKeys() {
        press("Ctrl+I, Return, Ctrl+B");
        type("bold");
        press("Ctrl+B");
        type(" x");
        press("Ctrl+=");
        type("1");
        press("Ctrl+=, Return, Ctrl+L");
        type("one");
        press("Return");
        type("two");
        press("Ctrl+Shift+Left, Ctrl+B");
        QCOMPARE(draft().pages[0].text, "**bold** x_{1}\n- one\n- **two**");
        press("Ctrl+B, Ctrl+Alt+P");
        QVERIFY(session().marks().entries().empty());
        QCOMPARE(find<QLabel>("lessonText")->text(),
                 "<p><b>bold</b> x<sub>1</sub></p><ul><li>one</li><li>two</li></ul>");
        clickButton("Edit");
        QVERIFY(!player().isOpen() && window_->lessonEditor().isVisible());
    }

    void pagesAreMovedDeletedAndBroughtBack() {
        for (const char* title : {"a", "b", "c"})
            addPage(title);
        clickButton("Up");
        QCOMPARE(titles(), "a c b");
        find<QListWidget>("pageList")->setFocus();
        press("Del");
        QCOMPARE(titles(), "a b");
        press("Ctrl+Z, Ctrl+Shift+Up");
        QCOMPARE(titles(), "c a b");
        press("Esc, N, N, Ctrl+Shift+I");
        QVERIFY(draft().pages[0].run().position == session().place());
        QVERIFY(draft().pages[1].run().position != session().place());
    }

    void theEngineMarksAtTheAnswersView() {
        openExample("Three variables");
        press("Right, Ctrl+I, Ctrl+T");
        choose("questionKind", "Which value is removed?");
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("questionAnswer")->text().contains("cannot mark"), 60'000);
        press("Esc, C");
        const Position answered = position();
        clickButton("Use this view as the answer");
        QTRY_VERIFY_WITH_TIMEOUT(find<QLabel>("questionAnswer")->text().contains("2 from x3"), 60'000);
        saveAs("asks");
        open(folder_.filePath("asks.lesson"));
        QVERIFY(position() != answered);
        click(&board(), pointOn(board(), {2, 2}));
        QVERIFY2(feedback().startsWith("✓"), qPrintable(feedback()));
        QCOMPARE(position(), answered);
    }

    void aMultipleChoiceQuestionIsAnsweredByItsNumber() {
        press("Ctrl+I, Ctrl+T, Down, Tab");
        type("Why?");
        press("Tab");
        type("This");
        press("Return");
        type("**That** <i>");
        press("Ctrl+Alt+P");
        QVERIFY2(message().contains("cannot be played"), qPrintable(message()));
        dismissWith("Return");
        choose("questionRightChoice", "Right answer: That <i>");
        press("Ctrl+Alt+P");
        QVERIFY(buttonNamed("That <i>") != nullptr && !session().appearance().staging().hidesAnswers);
        press("2");
        QVERIFY2(feedback().startsWith("✓") && feedback().contains("<b>That</b> &lt;i&gt;"), qPrintable(feedback()));
    }

    void unsavedWorkIsAskedAbout() {
        addPage("a");
        for (const char* keys : {"Ctrl+Alt+W", "Ctrl+Alt+I", "Ctrl+Q"}) {
            press(keys);
            QVERIFY2(message().contains("not saved"), keys);
            dismissWith("Esc");
            QVERIFY(window_->isVisible() && titles() == "a");
        }
        open(lessonWith(3, R"({"title": "T", "text": "", "example": "gcc", "panes": ["board"]})"));
        press("Ctrl+Alt+E");
        QCOMPARE(titles(), "a");
        clickButton("Discard");
        QCOMPARE(titles(), "T");
        addPage("b");
        write("own.lesson", "changed elsewhere");
        press("Ctrl+Alt+S");
        QVERIFY(message().contains("Another program"));
        clickButton("Replace it");
        QCOMPARE(readLesson(folder_.filePath("own.lesson").toStdString()).pages.size(), 2U);
    }

    void anOldLessonIsSavedAsVersionThree() {
        write("four.json", R"({"kind": "tournament", "teams": 4})");
        const QString old = lessonWith(2, R"(
            {"title": "A", "text": ["2 * 3 ** 4", "- no list"], "example": "Three variables", "panes": ["board", "graph"],
             "go": ["set algorithmPages=Queue", "find search is done"],
             "ask": {"prompt": "?", "about": "removed", "then": ["find cannot be"], "remark": "r"}},
            {"title": "B", "text": "", "files": ["four.json"], "options": "--branch nary",
             "ask": {"prompt": "?", "about": "nodes", "then": ["all"], "within": 2}},
            {"title": "C", "text": "", "example": "Sudoku: 4 × 4", "options": "--filter exact", "go": ["2 step"]})");
        const auto story = [this] {
            QStringList seen;
            while (!player().isAtSummary()) {
                seen << sentence() << find<QLabel>("lessonText")->text() << feedback() << player().problem()
                     << window_->workspaces().layoutOnShow().names()
                     << controlsOf(window_->bench().settings()).values();
                press("PgDown");
            }
            return seen;
        };
        open(old);
        const QStringList before = story();
        press("Ctrl+Alt+E");
        saveAs("new");
        QVERIFY(!contentOf("new.lesson").contains("\"find ") && QFile::remove(folder_.filePath("four.json")));
        open(folder_.filePath("new.lesson"));
        QCOMPARE(story(), before);
    }

    void aPageMayBeASavedRunWithItsMarks() {
        press("N, N");
        const Place place = session().place();
        SavedRun run = window_->bench().savedRun();
        run.marks.push_back({place, "here", std::nullopt, session().options()});
        write("run.quarbor", QByteArray::fromStdString(writeRun(run)));
        press("Home");
        open(lessonWith(
            3, R"({"title": "A", "text": "", "files": ["run.quarbor"]}, {"title": "B", "text": "", "go": ["back"]})"));
        QVERIFY(session().place() == place && session().marks().entries().size() == 1);
        press("PgDown");
        QCOMPARE(player().pageNumber(), 1);
        QCOMPARE(position(), (Position{place.numbers.node, place.numbers.step - 1}));
    }

    void aPageLooksTheSameFromAnyOther() {
        const Lesson lesson = readLesson(lessonWith(3, R"(
            {"title": "A", "text": "", "example": "gcc", "panes": ["algorithm"]},
            {"title": "B", "text": "", "go": ["set algorithmPages=Log"]}, {"title": "C", "text": ""},
            {"title": "D", "text": "", "controls": ["heat=time"]})")
                                             .toStdString());
        const Controls log{{"algorithmPages", "log"}};
        for (const auto& [page, controls] : {std::pair(2, log), {0, {}}, {3, {{"heat", "time"}}}, {1, log}, {0, {}}}) {
            player().start(lesson, page);
            settle();
            QCOMPARE(player().pageNumber(), page);
            QCOMPARE(controlsOf(window_->bench().settings()), controls);
        }
    }

    void versionThreeNamesItsMistakes() {
        for (const auto& [keys, words] :
             {std::pair(R"("example": "gcc", "go": ["find x"])", "'to KIND'"),
              {R"("example": "gcc", "controls": ["seed=2"])", "controls[0]"},
              {R"("files": ["a.quarbor", "b.dzn"])", "only file"},
              {R"("view": {"format": "quarbor-run", "version": 3, "model": 1})", "view.model"}}) {
            const QString said =
                printed(lessonWith(3, QByteArray(R"({"title": "T", "text": "", "panes": ["board"], )") + keys + "}"));
            QVERIFY2(said.contains("own.lesson") && said.contains(words), qPrintable(said));
        }
    }

    void theSummaryLeadsToTheNextLessonOfTheCourse() {
        const Course& course = courses().back();
        player().goOnTo({course.title, course.lessons.front()});
        settle();
        const int count = countOf(player().lesson().pages);
        player().turnTo(count);
        settle();
        QVERIFY(player().isAtSummary() && find<QLabel>("lessonText")->text().contains("<li>"));
        QCOMPARE(player().nextLessons().size(), 2U);
        press("PgUp");
        QCOMPARE(player().pageNumber(), count - 1);
        while (!player().isAtSummary())
            press("PgDown");
        press("PgDown");
        QCOMPARE(player().lesson().path, course.lessons[1].path.toStdString());
    }

    void anAnswerThatCannotBeReadCostsNoTry() {
        open(lessonWith(3, R"({"title": "T", "text": "", "example": "Three variables", "panes": ["tree"],
                               "ask": {"prompt": "?", "about": "solutions", "then": ["all"]}})"));
        press("Ctrl+L");
        type("dunno");
        press("Return");
        QVERIFY(player().awaitsPrediction() && feedback().contains("does not count"));
        type("4");
        press("Return");
        QVERIFY2(feedback().startsWith("✓"), qPrintable(feedback()));
    }
};

QUARBOR_SUITE(LessonEditorTest)
#include "lesson_editor_test.moc"
