#include "lessons/typed_answers.h"
#include "support/skipping.h"
#include "window_fixture.h"

#include <QFileDialog>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLineEdit>
#include <QProcess>

using namespace quarbor;

namespace {

/// Headless Chromium with a phone's screen, driven by the DevTools protocol over a pipe.
class Browser {
public:
    Browser(const QString& page, const QString& profile) {
        process_.setStandardErrorFile(QProcess::nullDevice());
        process_.start("sh", {"-c",
                              "exec chromium --headless --no-sandbox --disable-gpu --disable-background-networking "
                              "--remote-debugging-pipe "
                              "--user-data-dir=\"$0\" about:blank 3<&0 4>&1 >&2",
                              profile});
        const QJsonValue target = call("Target.createTarget", {{"url", "about:blank"}})["targetId"];
        session_ = call("Target.attachToTarget", {{"targetId", target}, {"flatten", true}})["sessionId"].toString();
        call("Emulation.setDeviceMetricsOverride",
             {{"width", 360}, {"height", 740}, {"deviceScaleFactor", 1}, {"mobile", true}});
        call("Emulation.setTouchEmulationEnabled", {{"enabled", true}});
        call("Page.enable", {});
        open(page);
    }
    Browser(const Browser&) = delete;
    Browser& operator=(const Browser&) = delete;
    ~Browser() {
        session_.clear();
        call("Browser.close", {});
        process_.waitForFinished();
    }

    /// Loads the page afresh, even if it is the one on show.
    void open(const QString& page) {
        valueOf("document.querySelector('#place')?.remove()");
        call("Page.navigate", {{"url", QUrl::fromLocalFile(page).toString()}});
        for (int tries = 0; tries < 600 && valueOf("document.querySelector('#place').textContent").toString().isEmpty();
             ++tries)
            QTest::qWait(100);
    }
    void refuseStorage() {
        call("Page.addScriptToEvaluateOnNewDocument",
             {{"source", "Object.defineProperty(window, 'localStorage', {get() { throw new Error('refused'); }})"}});
    }

    QJsonValue valueOf(const QString& expression) {
        return call("Runtime.evaluate", {{"expression", expression}, {"returnByValue", true}})["result"]
            .toObject()["value"];
    }
    /// What can be seen.
    QString text() { return valueOf("document.body.innerText").toString(); }

    void press(const QString& key, int code, const QString& text = {}) {
        for (const char* type : {"keyDown", "keyUp"})
            call("Input.dispatchKeyEvent",
                 {{"type", type}, {"key", key}, {"windowsVirtualKeyCode", code}, {"text", text}});
    }
    void enter(const QString& text) {
        valueOf("ui.typed.select()");
        call("Input.insertText", {{"text", text}});
        press("Enter", 13, "\r");
    }
    /// Taps where the script's expression says, as a list of x and y.
    void tapAt(const QString& expression) {
        const QJsonValue point = valueOf(expression);
        for (const char* type : {"mousePressed", "mouseReleased"})
            call("Input.dispatchMouseEvent",
                 {{"type", type}, {"x", point[0]}, {"y", point[1]}, {"button", "left"}, {"clickCount", 1}});
    }
    void tapButton(const QString& text) {
        tapAt(QStringLiteral(R"({
            const button = [...document.querySelectorAll("button")].find((each) => each.offsetWidth && each.innerText === "%1");
            button.scrollIntoView({block: "nearest"});
            const box = button.getBoundingClientRect();
            box.height >= 44 ? [box.x + 9, box.y + 9] : [0, 0];
        })")
                  .arg(text));
    }

private:
    QJsonObject call(const QString& method, const QJsonObject& parameters) {
        QJsonObject request{{"id", ++lastId_}, {"method", method}, {"params", parameters}};
        if (!session_.isEmpty())
            request["sessionId"] = session_;
        process_.write(QJsonDocument(request).toJson(QJsonDocument::Compact) + '\0');
        while (unread_.contains('\0') || process_.waitForReadyRead(120'000)) {
            unread_ += process_.readAll();
            const qsizetype end = unread_.indexOf('\0');
            const QJsonDocument reply = QJsonDocument::fromJson(unread_.left(std::max<qsizetype>(0, end)));
            unread_.remove(0, end + 1);
            if (reply["id"] == lastId_)
                return reply["result"].toObject();
        }
        return {};
    }

    QProcess process_;
    QByteArray unread_;
    QString session_;
    int lastId_ = 0;
};

} // namespace

class ReplayTest : public test::WindowFixture {
    Q_OBJECT

    /// Opens a lesson with these pages in the window, and saves it as NAME.html.
    QString savePage(const QString& name, const QByteArray& pages) {
        window_->documents().openFiles({write(name + ".lesson", R"({"format": "quarbor-lesson", "version": 3,
            "title": "Own", "summary": "- Filters **remove** values.", "pages": [)" +
                                                                    pages + "]}")});
        settle();
        press("Alt+L, W");
        chooseFile(name + ".html");
        if (!QTest::qWaitFor([&] { return !contentOf(name + ".html").isEmpty(); }, 120'000))
            qWarning("the web page was not written");
        return folder_.filePath(name + ".html");
    }

    static QByteArray chancePage() {
        return R"({"title": "Chance", "example": "Tree: 11 nodes", "panes": ["quantumTree", "phases"], "text": "",
            "ask": {"prompt": "How likely is 0?", "about": "zero-chance", "then": ["end"], "within": 2}})";
    }

private slots:
    void initTestCase() { QUARBOR_NEEDS_PROGRAM("chromium"); }

    void stepsFollowTheKeysAndNamesStayText() {
        drop(write("names.json",
                   QByteArray("{'kind': 'csp', 'variables': [{'name': '</script><b>%1', 'domain': [1, 2]}, {'name': "
                              "'b', 'domain': [1]}], "
                              "'constraints': [{'type': 'alldifferent', 'vars': ['</script><b>%1', 'b']}]}")
                       .replace('\'', '"')));
        press("Ctrl+2, Right, Ctrl+E");
        choose("format", "Web page");
        press("Alt+F, Ctrl+A");
        find<QLineEdit>("file")->insert(folder_.filePath("steps.html"));
        press("Return");
        Browser browser(folder_.filePath("steps.html"), folder_.filePath("first"));
        QVERIFY(browser.text().contains(u"Start at the root"));
        browser.press("ArrowRight", 39);
        browser.press("ArrowRight", 39);
        QVERIFY2(browser.text().contains(u"so </script><b>%1 cannot be 1."), qPrintable(browser.text()));
        browser.press("End", 35);
        QVERIFY(browser.valueOf("slider.value === slider.max && !document.querySelector('b')").toBool());
        browser.press("Home", 36);
        QVERIFY(browser.text().contains(u"Start at the root"));
    }

    void aQuestionIsAnsweredByTappingAndSteppedThrough() {
        const QByteArray longText = QByteArray("Many words. ").repeated(60);
        Browser browser(savePage("tap", R"({"title": "Tap", "example": "Three variables", "panes": ["graph", "board"],
            "go": ["2 step"], "text": [")" + longText +
                                            R"(", "In the window: press C."],
            "ask": {"prompt": "Click the value that goes.", "about": "removed", "then": ["constraint"]}},
            {"title": "Next", "text": ")" + longText +
                                            R"("})"),
                        folder_.filePath("tapping"));
        QVERIFY(browser.text().contains(u"Choose the value that goes.") && !browser.text().contains(u"press C"));
        QVERIFY(!contentOf("tap.html").contains("http"));
        const QString asked = browser.valueOf("ui.sentence.innerText").toString();
        browser.tapButton("Step ›");
        QVERIFY(browser.text().contains(u"Step 1 of ") && !browser.text().contains(asked));
        browser.press("ArrowLeft", 37);
        const QString right =
            browser.valueOf("slides[0].question.choices.find((each) => each.isRight).name").toString();
        browser.tapAt(R"({
            const {spots, choices} = slides[0].question;
            const [figure, x, y, width, height] = spots.findLast((spot) => spot[5] === spot[6] && choices[spot[5]].isRight);
            const svg = ui.figures.children[figure].firstChild;
            svg.scrollIntoView({block: "center"});
            const point = new DOMPoint(x + width / 2, y + height / 2).matrixTransform(svg.getScreenCTM());
            [point.x, point.y];
        })");
        if (browser.valueOf("!ui.picker.hidden").toBool())
            browser.tapButton(right);
        QVERIFY2(browser.text().contains(u"✓ Right.") && browser.text().contains(u"1 of 1 right"),
                 qPrintable(browser.text()));
        browser.tapButton("Try again");
        browser.enter("no idea");
        QVERIFY(browser.text().contains(u"not understood") && !browser.text().contains(u"of 1 right"));
        browser.enter(right);
        QVERIFY(browser.text().contains(u"✓ Right."));
        QVERIFY(browser
                    .valueOf("main.scrollTop > 0 && ui.sentence.getBoundingClientRect().bottom <= "
                             "ui.stepper.getBoundingClientRect().top")
                    .toBool());
        browser.tapButton("Next ›");
        QCOMPARE(browser.valueOf("main.scrollTop + scrollY").toInt(-1), 0);
        QCOMPARE(browser.valueOf("document.documentElement.scrollWidth").toInt(), 360);
        browser.press("End", 35);
        QVERIFY2(browser.text().contains(u"Filters remove values.") && browser.text().contains(u"Right at try 2"),
                 qPrintable(browser.text()));
    }

    void eachLessonKeepsItsOwnAnswers() {
        const QByteArray pages =
            R"({"title": "First", "example": "Three variables", "panes": ["board"], "text": "x_{1}"},
            {"title": "Why", "text": "", "ask": {"prompt": "Why?", "choices": ["**This** <i>", "That"], "answer": 1}})";
        const QString page = savePage("one", pages);
        const QString other = savePage("other", pages + R"(, {"title": "Third", "text": ""})");
        Browser browser(page, folder_.filePath("keeping"));
        QCOMPARE(browser.valueOf("ui.text.innerHTML").toString(), "<p>x<sub>1</sub></p>");
        browser.press("PageDown", 34);
        browser.tapButton("This <i>");
        browser.open(other);
        QVERIFY(browser.text().contains(u"Page 1 of 3") && !browser.text().contains(u"of 1 right"));
        browser.open(page);
        QVERIFY(browser.text().contains(u"✓ Right.") && browser.text().contains(u"1 of 1 right"));
        browser.press("End", 35);
        browser.tapButton("Try the whole lesson again");
        QVERIFY(browser.text().contains(u"Page 1 of 2") && !browser.text().contains(u"of 1 right"));
        browser.refuseStorage();
        browser.open(page);
        browser.press("PageDown", 34);
        browser.tapButton("That");
        QVERIFY(browser.text().contains(u"✗ Not quite."));
    }

    void theWindowAndThePageMarkAlike() {
        Browser browser(savePage("chance", chancePage()), folder_.filePath("marking"));
        QFile file(QUARBOR_TEST_DATA "typed_numbers.json");
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QJsonDocument table = QJsonDocument::fromJson(file.readAll());
        for (const QString kind : {"count", "chance"}) {
            QVERIFY(!table[kind].toArray().isEmpty());
            for (const QJsonValue row : table[kind].toArray()) {
                const QString text = row[0].toString();
                const QJsonValue onPage = browser.valueOf(
                    "typedNumber(..." + QJsonDocument(QJsonArray{text, kind}).toJson(QJsonDocument::Compact) + ")");
                const std::optional<double> inWindow = kind == u"count" ? typedNumber(text) : typedChance(text);
                QVERIFY2(onPage == row[1], qPrintable("on the page: " + text));
                QVERIFY2((inWindow ? QJsonValue(*inWindow) : QJsonValue()) == row[1],
                         qPrintable("in the window: " + text));
            }
        }
        const int answer = browser.valueOf("slides[0].question.number").toInt();
        for (const QString& text :
             {QString("no idea"), QString("%1,375%").arg(answer + 2), QString("%1,5%").arg(answer + 2)}) {
            window_->lessons().turnTo(0);
            QTRY_VERIFY_WITH_TIMEOUT(window_->lessons().awaitsPrediction(), 120'000);
            press("Ctrl+L");
            type(text);
            press("Return");
            QTRY_VERIFY_WITH_TIMEOUT(!window_->lessons().isBusy(), 120'000);
            browser.valueOf("tryAgain()");
            browser.enter(text);
            const std::optional<Verdict>& verdict = window_->lessons().verdict();
            const QString expected = text == u"no idea" ? "open" : text.contains(u"375") ? "right" : "wrong";
            QCOMPARE(browser.valueOf("outcomeOf(0)").toString(), expected);
            QCOMPARE(!verdict ? "open" : verdict->isRight ? "right" : "wrong", expected);
        }
    }
};

QUARBOR_SUITE(ReplayTest)
#include "replay_test.moc"
