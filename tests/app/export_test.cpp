#include "dialogs/export_dialog.h"
#include "figures/latex_text.h"
#include "window_fixture.h"

#include <QClipboard>
#include <QMimeData>
#include <QProcess>
#include <QStandardPaths>

using namespace quarbor;

class ExportTest : public test::WindowFixture {
    Q_OBJECT

    QByteArray contentOf(const QString& name) {
        QFile file(folder_.filePath(name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    /// What it printed if it failed, and else nothing.
    QString failureOf(const QString& line) {
        QProcess shell;
        shell.setWorkingDirectory(folder_.path());
        shell.setProcessChannelMode(QProcess::MergedChannels);
        shell.start("sh", {"-c", "PATH=\"$0:$PATH\"; " + line, QUARBOR_SOLVERS "../../../bin"});
        shell.waitForFinished(300000);
        return shell.exitCode() == 0 ? QString() : line + ": " + shell.readAll().right(900);
    }

    /// With the dialog open. Returns the command that it showed.
    QString saveAs(const QString& name) {
        press("Alt+F, Ctrl+A");
        find<QLineEdit>("file")->insert(folder_.filePath(name));
        QString command = find<QLineEdit>("command")->text();
        press("Return");
        return command;
    }

    void checkTheCommandRemakes(const QString& name) {
        const QString command = saveAs(name);
        const QByteArray saved = contentOf(name);
        QVERIFY2(!saved.isEmpty() && QFile::remove(folder_.filePath(name)), qPrintable(name));
        QCOMPARE(failureOf(command), "");
        QVERIFY2(contentOf(name) == saved, qPrintable(command));
    }

    /// Every figure on offer, with the TikZ ones set in one document.
    void checkEveryView(const QString& prefix, int firstView) {
        press("Ctrl+E");
        const int count = countOf(find<PillBar>("exportView")->findChildren<QAbstractButton*>());
        press("Esc");
        QVERIFY(count > firstView);
        for (int view = firstView; view < count; ++view) {
            for (const char* ending : {".svg", ".tex"}) {
                press("Ctrl+E");
                click(find<PillBar>("exportView")->pill(view));
                checkTheCommandRemakes(prefix + QString::number(view) + ending);
            }
            QVERIFY2(!contentOf(prefix + QString::number(view) + ".tex").contains("quarborchar{"), qPrintable(prefix));
            inputs_ += "\\input{" + prefix + QString::number(view) + "}\\newpage\n";
        }
    }

    QString inputs_;

private slots:
    void theCommandRemakesEveryViewByteForByte() {
        press("Ctrl+F6, S, Home, Q, F11");
        checkEveryView("filtering", 0);
        press("Ctrl+F5, A, Ctrl+Alt+4, N, C");
        checkEveryView("chunky", ExportDialog::FirstOfPanes);
        press("Ctrl+6");
        choose("secondBranching", "Branching: split");
        checkEveryView("compare", ExportDialog::FirstOfPanes);
        openExample("Three variables");
        press("Ctrl+5, Right, Right");
        checkEveryView("circuit", ExportDialog::FirstOfPanes);
        press("Ctrl+2, Ctrl+4");
        choose("scalingSize", "n to 128");
        clickButton("Which wins");
        click(find<QAbstractButton>("scalingRun"));
        QTRY_VERIFY_WITH_TIMEOUT(!window_->workspaces().isBusy(), 120000);
        checkEveryView("costs", ExportDialog::FirstOfPanes);

        if (QStandardPaths::findExecutable("pdflatex").isEmpty())
            QSKIP("pdflatex is not installed");
        write("all.tex",
              "\\documentclass{article}\\usepackage{tikz}\\begin{document}\n" + inputs_.toUtf8() + "\\end{document}");
        QCOMPARE(failureOf("pdflatex -halt-on-error all.tex && pdflatex -halt-on-error filtering0.tex"), "");
    }

    void theCommandCarriesEveryChoiceAndQuotesTheName() {
        openExample("Sudoku: a hundred nodes");
        press("Ctrl+1, A");
        session().goTo({2, Position::end});
        settle();
        tree().toggleCollapsed(session().tree().children(2).back());
        press("Ctrl+E");
        for (const char* option : {"Decision labels", "Legend", "Greyscale", "Mark the current path"})
            clickButton(option);
        choose("part", "Below node 2");
        find<QSpinBox>("mostNodes")->setValue(9);
        checkTheCommandRemakes("-it's $(a) `b`.svg");
    }

    void tikzNamesItsNodesAndKeepsNamesAsText() {
        drop(QUARBOR_TEST_DATA "awkward-names.json");
        press("Right, Right, Ctrl+E");
        saveAs("graph.tex");
        QVERIFY(contentOf("graph.tex").contains("[variable vertex, variable vertex text] (v1) at (v1) {Zo\\\"{e}"));
        press("Ctrl+1, A, Ctrl+E");
        saveAs("tree.tex");
        QVERIFY(contentOf("tree.tex").contains(R"(\node[solution] (n2) at (n2) {};)"));
        QCOMPARE(latexText("a--b  c\n"), R"(a-{-}b \ c )");
        if (!QStandardPaths::findExecutable("pdflatex").isEmpty())
            QCOMPARE(failureOf("pdflatex -halt-on-error graph.tex && pdflatex -halt-on-error tree.tex"), "");
    }

    void aRangeOfStepsBecomesAPageEach() {
        press("H, Ctrl+E");
        clickButton("A page for each step");
        find<QSpinBox>("firstPage")->setValue(position().step - 3);
        const QString command = saveAs("steps.pdf");
        QCOMPARE(contentOf("steps.pdf").count("/Type /Page\n"), 4);
        QCOMPARE(failureOf(command), "");
        QCOMPARE(contentOf("steps.pdf").count("/Type /Page\n"), 4);
        QVERIFY(failureOf("quarbor export steps.pdf.quarbor --view board --pages 0-99999 -o x.pdf")
                    .contains("steps run from"));
        QVERIFY(failureOf("quarbor export steps.pdf.quarbor --pages 0-0 -o x.svg").contains(".pdf"));
        QVERIFY(failureOf("quarbor export steps.pdf.quarbor --pane theory --set theoryPage=x -o x.svg")
                    .contains("cannot be"));
    }

    void aFileIsReplacedOnlyAfterAsking() {
        write("kept.svg", "mine");
        press("Ctrl+E");
        saveAs("kept.svg");
        clickButton("No");
        QCOMPARE(contentOf("kept.svg"), "mine");
        clickButton("Save");
        clickButton("Yes");
        QVERIFY(contentOf("kept.svg").contains("<svg"));
    }

    void theClipboardGetsAPictureOrTikz() {
        press("Ctrl+Shift+C");
        QVERIFY(QGuiApplication::clipboard()->mimeData()->data("image/svg+xml").contains("<svg"));
        QVERIFY(!QGuiApplication::clipboard()->image().isNull());
        press("Ctrl+E");
        choose("format", "TikZ");
        clickButton("Copy the figure");
        QVERIFY(QGuiApplication::clipboard()->text().contains("\\begin{tikzpicture}"));
    }
};

QUARBOR_SUITE(ExportTest)
#include "export_test.moc"
