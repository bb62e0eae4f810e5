#include "dialogs/export_dialog.h"
#include "figures/latex_text.h"
#include "support/skipping.h"
#include "window_fixture.h"

#include <QClipboard>
#include <QMimeData>
#include <QProcess>

using namespace quarbor;

class ExportTest : public test::WindowFixture {
    Q_OBJECT

    /// What it printed if it failed, and else nothing.
    QString failureOf(const QString& line) {
        QProcess shell;
        shell.setWorkingDirectory(folder_.path());
        shell.setProcessChannelMode(QProcess::MergedChannels);
        shell.start("sh", {"-c", "PATH=\"$0:$PATH\"; " + line, QUARBOR_SOLVERS "../../../bin"});
        if (!shell.waitForFinished(300'000) || shell.exitStatus() != QProcess::NormalExit)
            return "it did not finish";
        return shell.exitCode() == 0 ? QString()
                                     : QString("status %1: ").arg(shell.exitCode()) + shell.readAll().right(900);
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
        press("Ctrl+Alt+0, Right");
        checkEveryView("walk", ExportDialog::FirstOfPanes);
        QByteArray walkFigures;
        for (const QString& name : QDir(folder_.path()).entryList({"walk*"}))
            walkFigures += contentOf(name);
        QVERIFY(walkFigures.contains("W\\textsubscript{A}") && !walkFigures.contains("W_A"));
        press("Ctrl+7");
        choose("secondBranching", "Branching: split");
        checkEveryView("compare", ExportDialog::FirstOfPanes);
        openExample("Three variables");
        press("Ctrl+5, Right, Right");
        checkEveryView("circuit", ExportDialog::FirstOfPanes);
        press("Ctrl+2, Ctrl+4");
        press("Esc");
        choose("scalingSize", "n to 128");
        click(find<QAbstractButton>("scalingRun"));
        QTRY_VERIFY_WITH_TIMEOUT(!window_->bench().isBusy(), 120000);
        click(find<QAbstractButton>("searchCostsRun"));
        QTRY_VERIFY_WITH_TIMEOUT(!window_->bench().isBusy(), 120000);
        // What was measured is what the command must measure.
        choose("scalingSize", "n to 512");
        checkEveryView("costs", ExportDialog::FirstOfPanes);
        clickButton("Theory");
        choose("theoryPage", "Which wins");
        checkEveryView("theory", ExportDialog::FirstOfPanes);

        QUARBOR_NEEDS_PROGRAM("pdflatex");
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

    void figuresOfAnUnfinishedSearchSaySoUntilItHasFinished() {
        drop(QUARBOR_PUZZLES "optimisation/facilities-6.dat");
        press("Ctrl+1, S");
        for (const bool isFinished : {false, true}) {
            for (const QString view : {"Search tree", "Icicle", "Board", "Objective"}) {
                const QString name = view + (isFinished ? "-whole.svg" : "-part.svg");
                press("Ctrl+E");
                clickButton(view);
                checkTheCommandRemakes(name);
                QVERIFY2(contentOf(name).contains("stopped") != isFinished, qPrintable(name));
            }
            press("A");
        }
    }

    void annotationsAreSavedAndFitAColumn() {
        openExample("Sudoku: a hundred nodes");
        press("Ctrl+1, A, Y, Ctrl+Up, Ctrl+T");
        type("50% <b>sure");
        press("Return");
        rightClick(&tree(), pointOn(tree(), {.node = 1}));
        pick("Mark its subtree");
        const Annotations made = session().marks().annotations();
        QVERIFY(made.size() == 3 && window_->documents().hasUnsavedEdits());
        press("Ctrl+E");
        QVERIFY(find<QLineEdit>("command")->text().contains(u"--fit column"));
        QVERIFY(std::abs(find<QLabel>("preview")->pixmap().width() -
                         (8.5 / 2.54 * window_->screen()->physicalDotsPerInch())) < 6);
        choose("size", "Slide, 24 × 13 cm");
        checkTheCommandRemakes("noted.svg");
        QVERIFY(contentOf("noted.svg").contains("(1) 50% &lt;b&gt;sure") &&
                contentOf("noted.svg").contains("marked path"));
        QVERIFY(readRun(folder_.filePath("noted.svg.quarbor").toStdString()).marks == session().marks().all());
    }

    void tablesBecomeCsvAndLatex() {
        drop(QUARBOR_TEST_DATA "awkward-names.json");
        press("Ctrl+2, N, N");
        session().goTo({1, session().moment().story().removals.at(1).step});
        settle();
        press("W");
        emit find<Pane>("why")->exportRequested(find<Pane>("why"));
        settle();
        checkTheCommandRemakes("why.tex");
        QVERIFY(contentOf("why.tex").contains("\\begin{tabular}"));
        const QString model = "why.tex.quarbor";
        QCOMPARE(failureOf("for p in profile resources walkSteps; do quarbor export " + model +
                           " --pane $p --figure $([ $p = walkSteps ] && echo 2 || echo 1) -o $p.tex || exit 1; done"),
                 "");
        write("formula.json",
              QByteArray("{'kind': 'csp', 'variables': [{'name': 'a', 'domain': {'min': 1, 'max': 2000}}], "
                         "'constraints': [{'type': 'linear', "
                         "'name': '=a, \\'b\\'', 'vars': ['a'], 'coefficients': [1], 'op': '<=', 'rhs': 1}]}")
                  .replace('\'', '"'));
        QCOMPARE(failureOf("quarbor export formula.json --pane profile -o profile.csv"), "");
        QVERIFY(contentOf("profile.csv").contains("\r\n\"'=a, \"\"b\"\"\",1,1999,0,"));
        write(
            "tables.tex",
            R"(\documentclass[twocolumn]{article}\begin{document}\input{why}\par\input{profile}\par\input{resources}\par\input{walkSteps}\end{document})");
        QUARBOR_NEEDS_PROGRAM("pdflatex");
        QCOMPARE(failureOf("pdflatex -halt-on-error tables.tex"), "");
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
        QUARBOR_NEEDS_PROGRAM("pdflatex");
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
        QVERIFY(failureOf("quarbor export steps.pdf.quarbor --pages 0-0 -o x.svg")
                    .contains("status 2: x.svg: a range of pages needs a name that ends in .pdf"));
        QVERIFY(failureOf("quarbor export steps.pdf.quarbor --pane theory --set theoryPage=x -o x.svg")
                    .contains("theoryPage has no choice"));
    }

    void emptyAndHugeFiguresAreRefused() {
        write("huge.json",
              R"({"kind": "roster", "nurses": 500, "days": 100, "shifts": 2, "days_off": [0, 100], "cover": [)" +
                  QByteArray("[1, 1],").repeated(100) + "]}");
        QVERIFY(
            failureOf("quarbor export huge.json --view board --node 0 -o x.svg").contains("more than 100,000 shapes"));
        QVERIFY(failureOf("quarbor export huge.json --pane growth -o x.csv").contains("nothing to draw yet"));
        QVERIFY(contentOf("x.svg").isEmpty() && contentOf("x.csv").isEmpty());
        press("Ctrl+4");
        clickButton("Tree size");
        press("Ctrl+E");
        clickButton("Tree size");
        QVERIFY(!buttonNamed("Save")->isEnabled());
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
