#include "cli/command_line.h"
#include "io/input_error.h"
#include "io/model_file.h"
#include "support/suite.h"
#include "workbench/workbench.h"

#include <QSignalSpy>
#include <QTemporaryDir>

#include <sstream>

using namespace quarbor;

/// The flow of settings from the store to the labs, and the one way from a workbench to an exported figure.
class WorkbenchTest : public QObject {
    Q_OBJECT

    static constexpr const char* threeVariables = QUARBOR_PUZZLES "paper/three-variables.json";
    static constexpr const char* fortyNodes = QUARBOR_PUZZLES "trees/forty.json";

    static Setup setupOf(const char* path) {
        const std::shared_ptr<const Model> model = ModelFile::read(path).model(0);
        return {model, defaultOptions(*model)};
    }

    /// The SVG, or else the exit status and the error.
    std::string exported(const QString& model, const QString& options) const {
        const QString path = folder_.filePath("figure.svg");
        std::ostringstream out;
        const int status = runCommandLine(QStringList{"export", model, "-o", path} + options.split(u' '), out, out);
        return status == 0 ? readTextFile(path.toStdString()) : "status " + std::to_string(status) + ": " + out.str();
    }

    QTemporaryDir folder_;

private slots:
    void anEditIsAnnouncedOnceAndOnlyForItsPart() {
        Workbench bench(setupOf(threeVariables));
        const QSignalSpy any(&bench, &Workbench::settingsChanged);
        const QSignalSpy walk(&bench.store, &SettingsStore::walkChanged);
        const QSignalSpy circuit(&bench.store, &SettingsStore::circuitChanged);
        bench.set("chunkSize=5");
        bench.set("chunkSize=5");
        QVERIFY_THROWS_EXCEPTION(InputError, bench.set("chunkSize=none"));
        QCOMPARE(bench.walkLab.settings().search.chunkSize, 5);
        QCOMPARE(any.size(), 1);
        QCOMPARE(walk.size(), 1);
        QCOMPARE(circuit.size(), 0);
    }

    void theSessionOwnsTheSearchOptionsSoUndoRestoresThem() {
        Workbench bench(setupOf(threeVariables));
        const Settings before = bench.settings();
        bench.set("seed=7");
        QCOMPARE(bench.session.options().seed, 7U);
        bench.session.undoStack().undo();
        QVERIFY(bench.settings() == before);
    }

    void aSimulationRunsOnlyOnShowAndAgainAfterAStop() {
        Workbench bench(setupOf(threeVariables));
        for (SimulationLab* lab : std::initializer_list<SimulationLab*>{&bench.circuitLab, &bench.gateLab}) {
            bench.follow(Steps::OfSearch, false);
            bench.set(lab == &bench.gateLab ? "circuitLevel=gates" : "circuitSteps=1");
            QVERIFY(!lab->isBusy());
            bench.follow(Steps::OfCircuit, false);
            bench.session.stop();
            bench.waitUntilAtRest();
            QVERIFY(lab->isRefused() && lab->count() == 0);
            lab->retryIfRefused();
            lab->openAtStep(2);
            bench.waitUntilAtRest();
            QVERIFY2(!lab->isRefused(), qPrintable(lab->sentence()));
            QCOMPARE(lab->currentStep(), 2);
        }
    }

    void aViewIsTheFigureOfItsPane_data() {
        QTest::addColumn<QString>("model");
        QTest::addColumn<QString>("view");
        QTest::addColumn<QString>("pane");
        QTest::addColumn<QString>("options");
        const auto addRow = [](const char* view, const char* pane, const char* model, const char* options) {
            QTest::newRow(view) << model << view << pane << options;
        };
        addRow("tree", "tree", threeVariables, "--all --no-labels --note 1=here");
        addRow("icicle", "tree --figure 2", fortyNodes, "--all --node 1 --subtree");
        addRow("graph", "graph", threeVariables, "--constraint 1");
        addRow("board", "board", threeVariables, "--grid");
        addRow("chunks", "quantumTree --figure 2", fortyNodes, "--chunk 5 --boundaries estimated");
        addRow("walk", "quantumTree --step 2", fortyNodes, "--node 1 --alpha 2");
        addRow("circuit", "resources --figure 4", threeVariables, "--max-depth 40");
        addRow("costs", "searchCosts --measure", fortyNodes, "--boundaries exact");
    }

    void aViewIsTheFigureOfItsPane() {
        QFETCH(const QString, model);
        QFETCH(const QString, view);
        QFETCH(const QString, pane);
        QFETCH(const QString, options);
        const std::string figure = exported(model, "--view " + view + ' ' + options);
        QVERIFY2(figure.find("<svg") != std::string::npos, figure.c_str());
        QVERIFY(figure == exported(model, "--pane " + pane + ' ' + options));
    }

    void aWalkStepIsTheSameWhetherItIsNarratedOrCalculated() {
        // With 2 bits of phase only three walk steps are narrated, and with 5 bits there are 31.
        const std::string calculated = exported(fortyNodes, "--pane quantumTree --bits 2 --steps 9");
        QVERIFY2(calculated.find("<svg") != std::string::npos, calculated.c_str());
        QVERIFY(calculated == exported(fortyNodes, "--pane quantumTree --bits 5 --steps 9"));
        QVERIFY(calculated != exported(fortyNodes, "--pane quantumTree --bits 2 --steps 10"));
    }

    void theViewsOfTheWholeTreeAreRefusedAtALimit() {
        for (const QString view : {"walk", "chunks"}) {
            QVERIFY(exported(fortyNodes, "--view " + view + " --node-limit 9").starts_with("status 1"));
            QVERIFY(exported(fortyNodes, "--view " + view + " --node-limit 99") ==
                    exported(fortyNodes, "--view " + view));
        }
    }
};

QUARBOR_SUITE(WorkbenchTest)
#include "workbench_test.moc"
