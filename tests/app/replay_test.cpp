#include "support/skipping.h"
#include "window_fixture.h"

#include <QFileDialog>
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
        call("Page.navigate", {{"url", QUrl::fromLocalFile(page).toString()}});
        for (int tries = 0; tries < 600 && valueOf("document.querySelector('#place').textContent").toString().isEmpty();
             ++tries)
            QTest::qWait(100);
    }
    Browser(const Browser&) = delete;
    Browser& operator=(const Browser&) = delete;
    ~Browser() {
        session_.clear();
        call("Browser.close", {});
        process_.waitForFinished();
    }

    QJsonValue valueOf(const QString& expression) {
        return call("Runtime.evaluate", {{"expression", expression}})["result"].toObject()["value"];
    }
    /// What can be seen.
    QString text() { return valueOf("document.body.innerText").toString(); }

    void press(const QString& key, int code, const QString& text = {}) {
        for (const char* type : {"keyDown", "keyUp"})
            call("Input.dispatchKeyEvent",
                 {{"type", type}, {"key", key}, {"windowsVirtualKeyCode", code}, {"text", text}});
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

    void aLessonMarksItsQuestionsOnAPhone() {
        window_->documents().openFiles({":/lessons/06-grover.lesson"});
        settle();
        press("Alt+L, W");
        auto* chooser = window_->findChild<QFileDialog*>();
        chooser->selectFile(folder_.filePath("lesson.html"));
        QTest::keyClick(chooser, Qt::Key_Return);
        QTRY_VERIFY_WITH_TIMEOUT(!contentOf("lesson.html").isEmpty(), 120'000);
        QVERIFY(contentOf("lesson.html").size() < 3'000'000 && !contentOf("lesson.html").contains("http"));
        Browser browser(folder_.filePath("lesson.html"), folder_.filePath("second"));
        browser.press("PageDown", 34);
        browser.press("PageDown", 34);
        QVERIFY(browser.text().contains(u"Reflect about the mean") && !browser.text().contains(u"78"));
        browser.press("Tab", 9);
        for (const QChar key : QStringLiteral("0.8"))
            browser.press(key, 0, key);
        browser.press("Enter", 13, "\r");
        QVERIFY2(browser.text().contains(u"✓ Right. The chance is 78%."), qPrintable(browser.text()));
        browser.press("End", 35);
        browser.valueOf("document.querySelector('section:not([hidden]) select').focus()");
        browser.press("Q", 81, "Q");
        browser.press("Tab", 9);
        browser.press("Enter", 13, "\r");
        QVERIFY2(browser.text().contains(u"✗ Not quite.") && browser.text().contains(u"1 of 2 right"),
                 qPrintable(browser.text()));
        QCOMPARE(browser.valueOf("document.documentElement.scrollWidth").toInt(), 360);
    }
};

QUARBOR_SUITE(ReplayTest)
#include "replay_test.moc"
