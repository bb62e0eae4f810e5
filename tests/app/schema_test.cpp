#include "cli/command_line.h"
#include "io/input_error.h"
#include "options/schema.h"
#include "paint/notation.h"
#include "window_fixture.h"

#include <sstream>

using namespace quarbor;

class SchemaTest : public QObject {
    Q_OBJECT

    /// Any value but the one that it has.
    static QString anotherValue(const Setting& setting, const Settings& settings) {
        if (!setting.field.choices.empty())
            return setting.word((setting.choiceIn(settings) + 1) % countOf(setting.field.choices));
        if (setting.field.type == Field::Type::Name)
            return "shift";
        if (setting.field.type == Field::Type::Digits)
            return "18446744073709551611";
        const double now = setting.get(settings).toDouble();
        return QString::number(
            setting.field.most <= 1 ? now / 2 : (now + 1 <= setting.field.most ? now + 1 : setting.field.least));
    }

private slots:
    void everyOptionIsSetReadAndSaved() {
        SavedRun run{defaultExample().load()};
        for (const Setting& setting : schema()) {
            const QString value = anotherValue(setting, run.settings);
            setting.set(run.settings, value);
            QCOMPARE(setting.get(run.settings), value);
            QVERIFY_THROWS_EXCEPTION(InputError, setting.set(run.settings, "-7x"));
            Settings read = parseRun(writeRun(run)).settings;
            read.view = run.settings.view;
            QVERIFY2(read == run.settings, qPrintable(setting.key));
        }
    }

    void releasedControlsKeepTheirNamesAndValues() {
        Workbench bench({defaultExample().load(), {}});
        for (const char* assignment : {"branching=N-ary",
                                       "variableOrder=Dom / wdeg",
                                       "valueOrder=Largest",
                                       "consistency=Range",
                                       "filterOrder=Round robin",
                                       "seed=4",
                                       "firstFiltering=exact",
                                       "secondValueOrder=Value: median",
                                       "algorithmPages=Queue",
                                       "ledgerSpan=Call",
                                       "error=ε 0.1",
                                       "rounds=3",
                                       "budget=7",
                                       "filterSeed=5",
                                       "errorSeeds=2",
                                       "scalingRoutine=Edge removal",
                                       "scalingDensity=0.5",
                                       "scalingSize=n to 2,048",
                                       "scalingSeeds=1",
                                       "scalingRatio=off",
                                       "theoryPage=Which wins",
                                       "theoryDensity=|E| = n^1.25",
                                       "theoryValues=9",
                                       "theoryLogs=on",
                                       "walkChoice=Jarret–Wan",
                                       "walkBits=3",
                                       "chunkSize=5",
                                       "depthLimit=3",
                                       "walkSeed=6",
                                       "walkSeeds=2",
                                       "walkPage=Ledger",
                                       "chunkMeasure=Precision",
                                       "circuitBounds=One chunk",
                                       "circuitChunk=2",
                                       "circuitChunkSize=3",
                                       "circuitSteps=1",
                                       "maxDepth=9",
                                       "maxChildren=4",
                                       "phaseBits=12",
                                       "walkFilteringPage=Worst case",
                                       "propagationRounds=2",
                                       "worstCaseChunk=4",
                                       "listLength=30"}) {
            const Settings before = bench.settings();
            bench.set(QString::fromUtf8(assignment));
            QVERIFY2(bench.settings() != before, assignment);
        }
        QCOMPARE(bench.settings().secondOptions().valueOrder, ValueOrder::Median);
        QCOMPARE(bench.view().scalingSize, 2048);
        bench.waitUntilAtRest();
        bench.set("stages=Remove");
        bench.waitUntilAtRest();
        QVERIFY(bench.session.moment().index() > 0);
    }

    void everyFigureExportsWithoutAWidget() {
        const QTemporaryDir folder;
        for (const PaneRow& row : paneTable()) {
            const FigureEntry* figure = findFigure(row.name);
            if (figure == nullptr || row.name == u"conflict")
                continue;
            QStringList words{"export",
                              row.name == u"objective" ? QUARBOR_PUZZLES "optimisation/facilities-6.dat"
                                                       : QUARBOR_PUZZLES "sudoku/four.txt",
                              "--pane",
                              row.name,
                              "--filter",
                              "exact",
                              "--set",
                              "scalingSize=16",
                              "--set",
                              "errorSeeds=1",
                              "-o",
                              folder.filePath("f.svg")};
            std::ostringstream out;
            // Only some steps have a Grover search to draw, or a removal to explain.
            for (int step = 1;
                 QStringList{"grover", "why"}.contains(row.name) && step < 999 && runCommandLine(words, out, out) != 0;
                 ++step)
                words << "--node"
                      << "0"
                      << "--step" << QString::number(step);
            if (figure->study) {
                QCOMPARE(runCommandLine(words, out, out), 2);
                QVERIFY2(out.str().find("nothing to draw") != std::string::npos, out.str().c_str());
                words << "--measure"
                      << "--time-limit" << (row.name == u"growth" ? "2" : "600");
            }
            QVERIFY2(runCommandLine(words, out, out) == 0, qPrintable(row.name + qtText(out.str())));
            QVERIFY(QApplication::allWidgets().isEmpty());
        }
    }

    void onlyOurOwnOperatorsGetSubscripts() {
        QCOMPARE(notationHtml("W_B · U_br⁻¹ <x_A> W_Ab"), "W<sub>B</sub> · U<sub>br</sub>⁻¹ &lt;x_A&gt; W_Ab");
    }
};

QUARBOR_SUITE(SchemaTest)
#include "schema_test.moc"
