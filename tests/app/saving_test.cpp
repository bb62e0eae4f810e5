#include "session/edits.h"
#include "window_fixture.h"

#include <QLineEdit>

using namespace quarbor;

/// Saving among other files and other programs.
class SavingTest : public test::WindowFixture {
    Q_OBJECT

    static inline const QByteArray original = "var 1..3: x :: output_var;\nsolve satisfy;\n";
    static inline const QByteArray theirs = "var 1..5: x :: output_var;\nsolve satisfy;\n";
    static inline const QByteArray sudoku = "1...\n....\n....\n....\n";

    Value largestValue() { return session().model().variables.front().domain.max(); }
    void addClue() { session().changeModel(withGiven(session().model(), 1, 2), "add a clue"); }

    void editAndLetAnotherProgramChangeTheFile() {
        drop(write("m.fzn", original));
        typeInSource("% mine");
        write("m.fzn", theirs);
        QTRY_VERIFY_WITH_TIMEOUT(message().startsWith("Another program has changed m.fzn"), 30'000);
    }

    void expectOfferToReload(Value largest) {
        QTRY_COMPARE_WITH_TIMEOUT(message(), "m.fzn has changed on disk. Open it again?", 30'000);
        press("Return");
        settle();
        QCOMPARE(largestValue(), largest);
    }

private slots:
    void returnEscapeAndTypingKeepBothVersions() {
        editAndLetAnotherProgramChangeTheFile();
        type("mtb");
        for (const char* key : {"Return", "Esc"}) {
            dismissWith(key);
            QCOMPARE(contentOf("m.fzn"), theirs);
            QCOMPARE(sourceText(), original + "% mine");
            clickButton("Save and reload");
            QVERIFY(message().startsWith("Another program"));
        }
        dismissWith("Return");
        press("Ctrl+Q, Return");
        QVERIFY(message().startsWith("Another program"));
        dismissWith("Return");
        QVERIFY(window_->isVisible());
        QCOMPARE(contentOf("m.fzn"), theirs);
    }

    void theUserChoosesWhichVersionStays_data() {
        QTest::addColumn<QString>("button");
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QByteArray>("copy");
        const QByteArray mine = original + "% mine";
        QTest::newRow("both") << "Keep both" << theirs << mine;
        QTest::newRow("mine") << "Keep only mine" << mine << QByteArray();
        QTest::newRow("theirs") << "Keep only theirs" << theirs << QByteArray();
    }

    void theUserChoosesWhichVersionStays() {
        QFETCH(QString, button);
        QFETCH(QByteArray, file);
        QFETCH(QByteArray, copy);
        QFile::remove(folder_.filePath("m-mine-2.fzn"));
        write("m-mine.fzn", "an earlier copy");
        editAndLetAnotherProgramChangeTheFile();
        clickButton(button);
        settle();
        QCOMPARE(contentOf("m.fzn"), file);
        QCOMPARE(sourceText(), file);
        QCOMPARE(largestValue(), file == theirs ? 5 : 3);
        QCOMPARE(contentOf("m-mine-2.fzn"), copy);
        QCOMPARE(contentOf("m-mine.fzn"), "an earlier copy");
        QVERIFY(!window_->documents().hasUnsavedEdits());
    }

    void editsToOneFileAndAnOutsideChangeToAnotherAreBothKept() {
        write("n.mzn", "int: n = 3;\n");
        drop(write("m.mzn", "include \"n.mzn\"; var 1..n: x;\n"));
        typeInSource("% mine");
        write("n.mzn", "int: n = 7;\n");
        QTRY_VERIFY_WITH_TIMEOUT(message().startsWith("n.mzn has changed"), 30'000);
        press("Return");
        QTRY_VERIFY_WITH_TIMEOUT(message().startsWith("Save your edits"), 30'000);
        press("Return");
        QTRY_COMPARE_WITH_TIMEOUT(largestValue(), 7, 30'000);
        QVERIFY(contentOf("m.mzn").endsWith("% mine") && sourceText().endsWith("% mine"));
    }

    void theWatchOutlastsRemovingAndRenaming() {
        QDir folder(folder_.path());
        QVERIFY(folder.mkdir("in"));
        drop(write("in/m.fzn", original));
        QVERIFY(QDir(folder.filePath("in")).removeRecursively());
        QTest::qWait(1000);
        QVERIFY(dialog() == nullptr && folder.mkdir("in"));
        write("in/m.fzn", theirs);
        expectOfferToReload(5);
        write("next", original);
        QVERIFY(folder.rename("in/m.fzn", "backup") && folder.rename("next", "in/m.fzn"));
        expectOfferToReload(3);
        write("in/m.fzn", original);
        QTest::qWait(1000);
        QVERIFY(dialog() == nullptr);
    }

    void savingKeepsTheMarkAndTheLineEndings() {
        const QByteArray windows = "\xef\xbb\xbf" + QByteArray(original).replace("\n", "\r\n");
        drop(write("m.fzn", windows));
        typeInSource("% one\r% two");
        clickButton("Save and reload");
        QCOMPARE(contentOf("m.fzn"), windows + "% one\r\n% two");
        drop(write("s.txt", QByteArray(sudoku).replace("\n", "\r\n")));
        addClue();
        press("Ctrl+S");
        chooseFile("s.txt");
        QVERIFY(contentOf("s.txt").contains('2') && contentOf("s.txt").endsWith("\r\n"));
    }

    void aRunThatChangedOutsideIsNotSavedOverUnasked() {
        press("Ctrl+Shift+S");
        chooseFile("r.quarbor");
        press("Ctrl+Shift+S");
        chooseFile("r.quarbor");
        QVERIFY(dialog() == nullptr);
        write("r.quarbor", "theirs");
        press("Ctrl+Shift+S");
        chooseFile("r.quarbor");
        clickButton("Keep both");
        QCOMPARE(contentOf("r.quarbor"), "theirs");
        QVERIFY(contentOf("r-mine.quarbor").contains("quarbor-run"));
    }

    void aModelThatChangedOutsideIsNotSavedOverUnasked() {
        drop(write("s.txt", sudoku));
        addClue();
        write("s.txt", "4" + sudoku.mid(1));
        QTRY_VERIFY_WITH_TIMEOUT(dialog() != nullptr, 30'000);
        clickButton("No");
        press("Ctrl+S");
        chooseFile("s.txt");
        QVERIFY(message().startsWith("Another program has changed s.txt"));
        dismissWith("Return");
        QVERIFY(contentOf("s.txt").startsWith('4') && window_->documents().hasUnsavedEdits());
    }

    void reloadingTheSourceAsksBeforeDroppingEditsOnTheBoard() {
        drop(write("t.json", R"({"kind": "tournament", "teams": 4})"));
        session().changeModel(withGiven(session().model(), 0, givableValues(session().model(), 0).back()), "fix");
        window_->workspaces().reveal("source");
        settle();
        clickButton("Save and reload");
        QVERIFY(message().startsWith("Your edits on the board"));
        dismissWith("Return");
        QVERIFY(window_->documents().hasUnsavedEdits());
    }

    void nothingElseIsWrittenOverAnOpenFile() {
        const QByteArray two = "1" + QByteArray(15, '.') + "\n2" + QByteArray(15, '.') + '\n';
        drop(write("two.txt", two));
        press("Return");
        QVERIFY(QFile::link("two.txt", folder_.filePath("link.svg")));
        for (const char* keys : {"Ctrl+S", "Ctrl+Shift+S"}) {
            press(keys);
            chooseFile("two.txt");
            QVERIFY2(message().contains("would replace the input"), keys);
            press("Return");
        }
        press("Ctrl+E");
        find<QLineEdit>("file")->setText(folder_.filePath("link.svg"));
        clickButton("Save");
        QVERIFY(message().contains("would replace the input"));
        QCOMPARE(contentOf("two.txt"), two);
    }

    void anExistingKeyIsReplacedOnlyAfterAsking() {
        write("sheet.pdf", "old sheet");
        write("sheet-key.pdf", "old key");
        press("Ctrl+Shift+E");
        clickButton("Save sheet and key…");
        chooseFile("sheet.pdf");
        QCOMPARE(message(), "sheet.pdf and sheet-key.pdf exist. Replace them?");
        press("Return");
        QCOMPARE(contentOf("sheet-key.pdf"), "old key");
        clickButton("Save sheet and key…");
        chooseFile("sheet.pdf");
        clickButton("Yes");
        QVERIFY(contentOf("sheet-key.pdf").startsWith("%PDF"));
    }
};

QUARBOR_SUITE(SavingTest)
#include "saving_test.moc"
