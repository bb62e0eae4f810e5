#include "workbench/workbench.h"

#include "io/input_error.h"
#include "io/text/text.h"
#include "options/schema.h"
#include "session/edits.h"
#include "session/filter_stages.h"

#include <QCoreApplication>
#include <QThread>

namespace quarbor {

Workbench::Workbench(Setup setup)
    : session(std::move(setup)), debugger(session), player(session, debugger), walkLab(session), circuitLab(session),
      gateLab(session), costLab(session), comparison(session), conflictLab(session), answerLab(session),
      repeatLab(session), announced_(settings()) {
    connect(&session, &Session::opened, this, [this] {
        view_.boardAsGrid = view_.showsHelpers = false;
        view_.boardArray.clear();
        view_.boardSlice = 0;
        openFiles.set(OpenFiles::Role::CheckedAnswer, {});
    });
    connect(this, &Workbench::settingsChanged, this, &Workbench::passOnView);
    passOnView();
    connect(&session, &Session::setupChanged, this, &Workbench::settingsChanged);
    for (const auto signal : {&Session::momentChanged, &Session::progressChanged})
        connect(&session, signal, this, &Workbench::announce);
    connect(&walkLab, &Track::changed, this, &Workbench::announce);
    connect(&circuitLab, &Track::changed, this, &Workbench::announce);
    connect(&gateLab, &Track::changed, this, &Workbench::announce);
    connect(&costLab, &CostLab::changed, this, &Workbench::announce);
    connect(&comparison, &Comparison::changed, this, &Workbench::announce);
    followListener();
}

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
        walkLab.change(walkLab.settings());
        session.tell(run.problem.isEmpty() ? tr("The solver has gone, after %1.").arg(countsText(run.counts))
                                           : tr("A connection was ended, because %1.").arg(run.problem));
    });
}

void Workbench::passOnView() {
    conflictLab.setTimeLimit(view_.diagnosisSeconds);
    answerLab.setTimeLimit(view_.diagnosisSeconds);
    session.setShowsHelpers(view_.showsHelpers);
}

bool Workbench::isDiagnosing() const {
    return debugger.isSwitching() || conflictLab.isRunning() || answerLab.isRunning() || repeatLab.isRunning();
}

void Workbench::announce() {
    if (session.track() != &circuitTrack() && (session.track() == &gateLab || session.track() == &circuitLab))
        session.setTrack(&circuitTrack());
    if (const Settings now = settings(); std::exchange(announced_, now) != now)
        emit settingsChanged();
    emit changed();
}

Settings Workbench::settings() const {
    return {session.options(), walkLab.settings(), circuitLab.options(), comparison.differences(), view_,
            gateLab.options()};
}

void Workbench::apply(const Settings& chosen, const QString& description) {
    const Settings old = settings();
    view_ = chosen.view;
    if (chosen.search != old.search)
        session.changeOptions(chosen.search, description);
    if (chosen.walk != old.walk)
        walkLab.change(chosen.walk);
    if (chosen.circuit != old.circuit)
        circuitLab.change(chosen.circuit);
    if (chosen.gates != old.gates)
        gateLab.change(chosen.gates);
    if (chosen.second != old.second)
        comparison.setDifferences(chosen.second);
    announce();
}

void Workbench::set(const QString& control, const QString& value) {
    if (control == u"formulation") {
        chooseFormulation(value);
    } else if (control == u"stages") {
        goToStage(value);
    } else if (control == u"sourceFile") {
        emit sourceFileChosen(value);
    } else {
        const Settings old = settings();
        Settings chosen = old;
        setControl(chosen, control, value);
        QString description;
        for (const Setting& row : schema())
            if (row.key.startsWith(u"options/") && row.get(chosen) != row.get(old))
                description = (row.field.choices.empty() ? QString() : row.title + ": ") + row.display(row.get(chosen));
        apply(chosen, description);
    }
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
    const qsizetype place = formulations().indexOf(title);
    if (place < 0)
        throw InputError("formulation has no choice " + inQuotes(title.toStdString()));
    if (usesPapersFormulation(session.model()) != (place == 1))
        session.changeModel(withFormulation(session.model(), place == 1), tr("change the formulation"));
}

void Workbench::goToStage(const QString& title) {
    const FilterStages stages = filterStagesAt(session);
    const qsizetype place = stages.titles.indexOf(title);
    if (place < 0 || stages.steps[place] == none)
        throw InputError("stages has no choice " + inQuotes(title.toStdString()));
    session.goTo({session.moment().story().node, stages.steps[place]});
}

void Workbench::follow(Steps steps, bool comparesRuns) {
    const std::array<Track*, 4> tracks{nullptr, nullptr, &walkLab, &circuitTrack()};
    session.setTrack(tracks[static_cast<std::size_t>(steps)]);
    comparison.setAwake(comparesRuns);
}

void Workbench::waitUntilAtRest(const std::function<bool()>& isAlsoBusy) const {
    // One result may lead to another request, so it has to be at rest twice running.
    for (int atRest = 0; atRest < 2; atRest = (isAlsoBusy && isAlsoBusy()) || isBusy() ? 0 : atRest + 1) {
        QThread::msleep(1);
        QCoreApplication::processEvents();
    }
}

} // namespace quarbor
