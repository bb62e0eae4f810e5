#include "workbench/workbench.h"

#include "io/input_error.h"
#include "io/text/text.h"
#include "options/schema.h"
#include "session/edits.h"
#include "session/filter_stages.h"

#include <QCoreApplication>
#include <QThread>

namespace quarbor {
namespace {

/// Reads the names of controls between spaces or commas, or "all". Throws InputError for an unknown name.
QStringList controlsNamedIn(QString text) {
    const QStringList names = text.replace(u',', u' ').split(u' ', Qt::SkipEmptyParts);
    for (const QString& name : names)
        if (name != u"all")
            settingNamed(name);
    return names;
}

} // namespace

Workbench::Workbench(Setup setup)
    : session(std::move(setup), appearance), store(session), debugger(session), player(session, debugger),
      walkLab(session, store), circuitLab(session, store), gateLab(session, store), groverLab(session, store),
      costLab(session), comparison(session, store), conflictLab(session, store), answerLab(session, store),
      joinLab(session), repeatLab(session), outputLab(session) {
    connect(&session, &Session::opened, this, [this] { openFiles.set(OpenFiles::Role::CheckedAnswer, {}); });
    connect(&store, &SettingsStore::gatesChanged, this, &Workbench::followCircuitLevel);
    // The session needs this setting to pass over the steps of hidden helpers, but it may not depend on the store.
    connect(this, &Workbench::settingsChanged, this, [this] { session.setShowsHelpers(view().showsHelpers); });

    connect(&store, &SettingsStore::changed, this, &Workbench::settingsChanged);
    connect(&session, &Session::setupChanged, this, &Workbench::settingsChanged);
    connect(&store, &SettingsStore::changed, this, &Workbench::changed);
    for (const auto signal : {&Session::momentChanged, &Session::progressChanged})
        connect(&session, signal, this, &Workbench::changed);
    for (const Track* lab : std::initializer_list<const Track*>{&walkLab, &circuitLab, &gateLab})
        connect(lab, &Track::changed, this, &Workbench::changed);
    connect(&costLab, &CostLab::changed, this, &Workbench::changed);
    connect(&comparison, &Comparison::changed, this, &Workbench::changed);
    followListener();
}

/// Keeps both runs up to date with the trees that other solvers send.
void Workbench::followListener() {
    connect(&listener, &Listener::grew, &session, &Session::takeInRecording);
    connect(&listener, &Listener::grew, &comparison.second(), &Session::takeInRecording);
    connect(&listener, &Listener::replaced, this, [this](const auto& before, const auto& now) {
        if (comparison.version() == before)
            comparison.setVersion(now);
        if (session.setup().model == before)
            session.open({now, session.options()});
    });
    connect(&listener, &Listener::ended, this, [this](int number) {
        const Listener::Run& run = listener.runs().at(number);
        // A walk gives up on a tree that is still growing, and tries again now.
        walkLab.retryIfRefused();
        session.tell(run.problem.isEmpty() ? tr("The solver has gone, after %1.").arg(countsText(run.counts))
                                           : tr("A connection was ended, because %1.").arg(run.problem));
    });
}

bool Workbench::isDiagnosing() const {
    return debugger.isSwitching() || conflictLab.isRunning() || conflictLab.isWidening() || answerLab.isRunning() ||
           joinLab.isRunning() || repeatLab.isRunning();
}

/// When the user switches between real gates and the paper's blocks, the step controls switch with them.
void Workbench::followCircuitLevel() {
    const bool showsCircuit = session.track() == &gateLab || session.track() == &circuitLab;
    if (showsCircuit && session.track() != &circuitTrack())
        session.setTrack(&circuitTrack());
}

void Workbench::set(const QString& control, const QString& value) {
    if (control == u"formulation")
        chooseFormulation(value);
    else if (control == u"stages")
        goToStage(value);
    else if (control == u"controls")
        appearance.pinControls(controlsNamedIn(value));
    else if (control == u"sourceFile")
        emit sourceFileChosen(value);
    else
        store.edit([&](Settings& all) { setControl(all, control, value); });
}

void Workbench::setUpSimulations(const Settings& chosen, int walkStep, int circuitStep) {
    store.edit([&](Settings& all) {
        all.walk = chosen.walk;
        all.circuit = chosen.circuit;
        all.gates = chosen.gates;
        all.grover = chosen.grover;
    });
    walkLab.openAtStep(walkStep);
    circuitLab.openAtStep(circuitStep);
    gateLab.openAtStep(circuitStep);
}

QStringList Workbench::formulations() const {
    const Model& model = session.model();
    if (!usesPapersFormulation(model))
        return {};
    if (std::holds_alternative<Tournament>(model.family))
        return {tr("Symmetric alldifferent"), tr("Element (the paper's)")};
    return {tr("With circuit"), tr("No circuit (the paper's)")};
}

void Workbench::chooseFormulation(const QString& title) {
    const qsizetype index = formulations().indexOf(title);
    if (index < 0)
        throw InputError("formulation has no choice " + inQuotes(title.toStdString()));
    const bool wantsPapers = index == 1;
    if (usesPapersFormulation(session.model()) != wantsPapers)
        session.changeModel(withFormulation(session.model(), wantsPapers), tr("change the formulation"));
}

void Workbench::goToStage(const QString& title) {
    const FilterStages stages = filterStagesAt(session);
    const qsizetype index = stages.titles.indexOf(title);
    if (index < 0 || stages.steps[index] == none)
        throw InputError("stages has no choice " + inQuotes(title.toStdString()));
    session.goTo({session.moment().story().node, stages.steps[index]});
}

void Workbench::follow(Steps steps, bool comparesRuns) {
    const std::array<Track*, 5> tracks{nullptr, nullptr, &walkLab, &circuitTrack(), &groverLab};
    session.setTrack(tracks[static_cast<std::size_t>(steps)]);
    comparison.setOnShow(comparesRuns);
}

void Workbench::waitUntilAtRest(const std::function<bool()>& isAlsoBusy) const {
    // One result may lead to another request, so a single look that finds no work is not enough.
    int looksAtRest = 0;
    while (looksAtRest < 2) {
        QThread::msleep(1);
        QCoreApplication::processEvents();
        const bool hasWork = (isAlsoBusy && isAlsoBusy()) || isBusy();
        looksAtRest = hasWork ? 0 : looksAtRest + 1;
    }
}

} // namespace quarbor
