#pragma once

#include "labs/answer_lab.h"
#include "labs/circuit_lab.h"
#include "labs/comparison.h"
#include "labs/conflict_lab.h"
#include "labs/cost_lab.h"
#include "labs/gate_lab.h"
#include "labs/repeat_lab.h"
#include "labs/walk_lab.h"
#include "network/listener.h"
#include "session/player.h"
#include "storage/open_files.h"
#include "storage/saved_run.h"

namespace quarbor {

/// Which steps the transport moves through, from the least special to the most.
enum class Steps : std::uint8_t { None, OfSearch, OfWalk, OfCircuit };

/// The whole state of the program, without a widget. The window shows one; commands and lessons drive one.
class Workbench final : public QObject {
    Q_OBJECT

public:
    explicit Workbench(Setup setup);

    Session session;
    Debugger debugger;
    Player player;
    WalkLab walkLab;
    CircuitLab circuitLab;
    GateLab gateLab;
    CostLab costLab;
    Comparison comparison;
    ConflictLab conflictLab;
    AnswerLab answerLab;
    RepeatLab repeatLab;
    Listener listener;
    OpenFiles openFiles;
    /// The window keeps it up to date, so that it is saved with the run.
    Arrangement arrangement;

    const ViewOptions& view() const { return view_; }
    Settings settings() const;
    /// Throws InputError. Besides the schema's controls there are formulation, stages and sourceFile.
    void set(const QString& control, const QString& value);
    /// The same, written as "CONTROL=VALUE".
    void set(const QString& assignment) { set(assignment.section(u'=', 0, 0), assignment.section(u'=', 1)); }
    /// Ours and the paper's. Empty if the model has only one.
    QStringList formulations() const;
    /// That of the circuit on show.
    Track& circuitTrack() { return gateLab.options().isShown ? static_cast<Track&>(gateLab) : circuitLab; }
    void follow(Steps steps, bool comparesRuns);

    SavedRun savedRun() const;
    void restore(const SavedRun& run);

    bool isBusy() const { return session.isBusy() || costLab.isBusy() || comparison.isBusy() || isDiagnosing(); }
    bool isDiagnosing() const;
    /// For a command: serves events until no work is left, here or in `isAlsoBusy`.
    void waitUntilAtRest(const std::function<bool()>& isAlsoBusy = {}) const;

signals:
    void settingsChanged();
    /// Anything that a figure may show.
    void changed();
    /// The line is 0 for none.
    void sourceFileChosen(const QString& name, int line = 0);

private:
    void apply(const Settings& chosen, const QString& description);
    void chooseFormulation(const QString& title);
    void goToStage(const QString& title);
    void announce();
    void passOnView();
    void followListener();

    ViewOptions view_;
    Settings announced_;
};

} // namespace quarbor
