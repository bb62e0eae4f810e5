#include "io/model_writer.h"
#include "session/edits.h"
#include "support/streams.h"
#include "window_fixture.h"

#include <QDirIterator>
#include <QTcpSocket>

using namespace quarbor;

class RecoveryTest : public test::WindowFixture {
    Q_OBJECT

    QString root() const { return folder_.filePath(QTest::currentTestFunction()); }
    Listener& listener() { return window_->bench().listener; }

    /// The index of each copy.
    QStringList copies() const {
        QStringList found;
        for (QDirIterator files(root(), {"work.json"}, QDir::Files, QDirIterator::Subdirectories); files.hasNext();)
            found << files.next();
        return found;
    }

    /// The old window goes without being closed, as in a crash.
    void crashAndStartAgain() {
        restart();
        window_->recovery().start(root());
        window_->recovery().offerAbandonedWork();
        settle();
    }

    void bookmarkAndAwaitTheCopy(const QString& note) {
        const qsizetype before = copies().size();
        press("Ctrl+B");
        type(note);
        press("Return");
        QTRY_COMPARE_WITH_TIMEOUT(copies().size(), before + 1, 30'000);
    }

    void receiveTree() {
        if (!listener().isListening())
            listener().start(0);
        const std::size_t before = listener().runs().size();
        QTcpSocket solver;
        solver.connectToHost(QHostAddress::LocalHost, static_cast<quint16>(listener().port()));
        solver.write(QByteArray::fromStdString(test::streamWithRestart()));
        QVERIFY(solver.waitForBytesWritten());
        solver.close();
        QTRY_VERIFY(listener().runs().size() > before && listener().runs().rbegin()->second.hasEnded);
        settle();
    }

private slots:
    void cluesBookmarksAndNotesComeBackUnsaved() {
        crashAndStartAgain();
        QVERIFY(dialog() == nullptr && !QFileInfo::exists(root()));
        drop(write("s.txt", "1...\n....\n....\n....\n"));
        session().changeModel(withGiven(session().model(), 1, 2), "add a clue");
        session().marks().setAnnotations({{0, Annotation::Kind::Note, "the root"}});
        press("Ctrl+B");
        type("look");
        press("Return");
        const std::string model = writeModel(session().model());
        window_->recovery().copyNow();
        // The second crash comes before anything else has changed.
        for (int crash = 0; crash < 2; ++crash) {
            crashAndStartAgain();
            QVERIFY2(message().contains("“s.txt”"), qPrintable(message()));
            press("Return");
            settle();
            QCOMPARE(writeModel(session().model()), model);
            QCOMPARE(session().marks().entries().at(0).mark.text, "look");
            QCOMPARE(session().marks().annotations().at(0).text, "the root");
            QVERIFY(window_->windowTitle().contains("(edited)"));
            window_->recovery().copyNow();
            QCOMPARE(copies().size(), 1);
        }
        press("Ctrl+Shift+S");
        chooseFile("kept.quarbor");
        QTRY_VERIFY_WITH_TIMEOUT(copies().isEmpty(), 30'000);
    }

    void aRestoredDraftStillNoticesThatItsFileHasChanged() {
        crashAndStartAgain();
        drop(write("m.fzn", "var 1..3: x; solve satisfy;\n"));
        typeInSource("not a model yet");
        window_->recovery().copyNow();
        write("m.fzn", "var 1..5: x; solve satisfy;\n");
        crashAndStartAgain();
        clickButton("Restore");
        settle();
        QCOMPARE(sourceText(), "var 1..3: x; solve satisfy;\nnot a model yet");
        clickButton("Save and reload");
        QVERIFY(message().startsWith("Another program has changed m.fzn"));
    }

    void onlyDeletingOrDiscardingRemovesACopy() {
        crashAndStartAgain();
        bookmarkAndAwaitTheCopy("first");
        crashAndStartAgain();
        dismissWith("Esc");
        bookmarkAndAwaitTheCopy("second");
        press("Ctrl+Q");
        clickButton("Discard");
        QVERIFY(!window_->isVisible());
        QCOMPARE(copies().size(), 1);
        crashAndStartAgain();
        dismissWith("Esc");
        press("Alt+F");
        pick("Recover unsaved work");
        clickButton("Delete the copy");
        QVERIFY(QDir(root()).isEmpty());
    }

    void theCopyOfARunningWindowIsNotOffered() {
        crashAndStartAgain();
        bookmarkAndAwaitTheCopy("first");
        std::unique_ptr<MainWindow> first = std::move(window_);
        crashAndStartAgain();
        QVERIFY(dialog() == nullptr);
        bookmarkAndAwaitTheCopy("second");
        first.reset();
        crashAndStartAgain();
        clickButton("Decide later");
        clickButton("Restore");
        settle();
        QCOMPARE(session().marks().entries().at(0).mark.text, "first");
    }

    void aDamagedCopyIsReportedAndKept() {
        crashAndStartAgain();
        bookmarkAndAwaitTheCopy("first");
        const QString index = copies().front();
        writeFile(index.toStdString(), "{\"format\": ");
        crashAndStartAgain();
        press("Return");
        settle();
        QVERIFY2(message().startsWith("The copy could not be restored") && message().contains(index),
                 qPrintable(message()));
        QCOMPARE(readRun(QFileInfo(index).dir().filePath("run.quarbor").toStdString()).marks.at(0).text, "first");
    }

    void theUserIsToldIfNoCopyCanBeKept() {
        window_->recovery().start(write("in the way", "") + "/recovery");
        session().marks().setAnnotations({{0, Annotation::Kind::Note, "the root"}});
        QTRY_VERIFY_WITH_TIMEOUT(notice().contains("no recovery copy can be kept"), 30'000);
    }

    void receivedTreesComeBackAndAreAskedAboutBeforeQuitting() {
        crashAndStartAgain();
        receiveTree();
        receiveTree();
        openExample("Three variables");
        window_->recovery().copyNow();
        crashAndStartAgain();
        press("Return");
        settle();
        QCOMPARE(session().tree().size(), 8);
        press("Ctrl+Q");
        QCOMPARE(message(), "2 received trees are not saved. Save them before you quit?");
        press("Return");
        chooseFile("first.cpstream");
        press("Esc");
        QVERIFY(window_->isVisible());
        press("Ctrl+Q");
        QCOMPARE(message(), "Received tree 2 is not saved. Save it before you quit?");
        press("Return");
        chooseFile("second.cpstream");
        QVERIFY(!window_->isVisible() && copies().isEmpty());
        QCOMPARE(recordingOf(*ModelFile::read(folder_.filePath("first.cpstream").toStdString()).model(0))->size(), 8);
    }

    void anUnsavedTreeIsForgottenOnlyAfterAsking() {
        receiveTree();
        press("Ctrl+S");
        chooseFile("saved.cpstream");
        receiveTree();
        openExample("Three variables");
        listener().askToForget(1);
        QVERIFY(dialog() == nullptr && !listener().runs().contains(1));
        listener().askToForget(2);
        dismissWith("Esc");
        QVERIFY(listener().runs().contains(2));
        listener().askToForget(2);
        clickButton("Discard");
        QVERIFY(listener().runs().empty());
    }
};

QUARBOR_SUITE(RecoveryTest)
#include "recovery_test.moc"
