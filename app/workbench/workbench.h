#pragma once

#include "labs/answer_lab.h"
#include "labs/circuit_lab.h"
#include "labs/comparison.h"
#include "labs/conflict_lab.h"
#include "labs/cost_lab.h"
#include "labs/gate_lab.h"
#include "labs/grover_lab.h"
#include "labs/join_lab.h"
#include "labs/output_lab.h"
#include "labs/repeat_lab.h"
#include "labs/walk_lab.h"
#include "network/listener.h"
#include "session/player.h"
#include "storage/open_files.h"
#include "storage/saved_run.h"

namespace quarbor {

/// Which steps the step controls move through. If the panes on show ask for several kinds, the last in this list wins.
enum class Steps : std::uint8_t { None, OfSearch, OfWalk, OfCircuit, OfGrover };

/// The whole state of the program, without a widget. The window shows one; commands and lessons drive one.
///
/// The session holds the model, its classical search and the position in it. The store holds the other settings. Each
/// lab reads those two and works out something more, on a thread of its own. The workbench only connects them.
class Workbench final : public QObject {
    Q_OBJECT

public:
    explicit Workbench(Setup setup);

    Appearance appearance;
    Session session;
    SettingsStore store;
    Debugger debugger;
    Player player;
    WalkLab walkLab;
    CircuitLab circuitLab;
    GateLab gateLab;
    GroverLab groverLab;
    CostLab costLab;
    Comparison comparison;
    ConflictLab conflictLab;
    AnswerLab answerLab;
    JoinLab joinLab;
    RepeatLab repeatLab;
    OutputLab outputLab;
    Listener listener;
    OpenFiles openFiles;
    /// The window keeps it up to date, so that it is saved with the run.
    Arrangement arrangement;

    const ViewOptions& view() const { return store.view(); }
    Settings settings() const { return store.all(); }
    /// Sets a control, by its name in the schema. It also takes three controls that are not settings: formulation,
    /// stages and sourceFile. Throws InputError.
    void set(const QString& control, const QString& value);
    /// The same, written as "CONTROL=VALUE".
    void set(const QString& assignment) { set(assignment.section(u'=', 0, 0), assignment.section(u'=', 1)); }
    /// The titles of our formulation of the model and of the paper's. Empty if the model has only one.
    QStringList formulations() const;
    /// The steps of the circuit on show, which is made either of real gates or of the paper's blocks.
    Track& circuitTrack() { return store.gates().isShown ? static_cast<Track&>(gateLab) : circuitLab; }
    /// Tells the workbench what is on show, so that only the labs whose results can be seen do any work.
    void follow(Steps steps, bool comparesRuns);
    /// For a model that has just been opened: takes over the settings of the walk and of both kinds of circuit, and
    /// chooses the steps at which their simulations open.
    void setUpSimulations(const Settings& chosen, int walkStep = 0, int circuitStep = 0);

    SavedRun savedRun() const;
    void restore(const SavedRun& run);

    bool isBusy() const {
        return session.isBusy() || costLab.isBusy() || comparison.isBusy() || outputLab.isRunning() || isDiagnosing();
    }
    bool isDiagnosing() const;
    /// For a command: serves events until no work is left, here or in `isAlsoBusy`.
    void waitUntilAtRest(const std::function<bool()>& isAlsoBusy = {}) const;

signals:
    void settingsChanged();
    /// Something has changed that a figure may show.
    void changed();
    /// Asks the Source pane to show a file, and a line of it unless that is 0.
    void sourceFileChosen(const QString& name, int line = 0);

private:
    void chooseFormulation(const QString& title);
    void goToStage(const QString& title);
    void followCircuitLevel();
    void followListener();
};

} // namespace quarbor
