#include "lessons/moves.h"

#include "widgets/controls.h"
#include "window/main_window.h"

namespace quarbor {
namespace {

void findOnTrack(Track& track, const QString& text) {
    const int start = track.place();
    for (int place = start + 1; place < track.count(); ++place) {
        track.goTo(place);
        if (track.sentence().contains(text, Qt::CaseInsensitive))
            return;
    }
    track.goTo(start);
}

void showSideBySide(Workspaces& workspaces, QStringList names) {
    names.removeDuplicates();
    Workspaces::Columns columns;
    for (const QString& name : names)
        columns.append({&workspaces.paneNamed(name)});
    workspaces.stage(columns);
}

} // namespace

void perform(const Move& move, MainWindow& window) {
    using enum Move::Kind;
    Session& session = window.session();
    Debugger& debugger = window.debugger();
    const auto stepOn = [&](StepSize size) { session.step(size, Direction::Forwards); };
    switch (move.kind) {
    case Step: stepOn(StepSize::Algorithm); break;
    case Back: session.step(StepSize::Algorithm, Direction::Backwards); break;
    case Iteration: stepOn(StepSize::Iteration); break;
    case Constraint: stepOn(StepSize::Constraint); break;
    case Node: stepOn(StepSize::Node); break;
    case Solution: stepOn(StepSize::Solution); break;
    case HallSet: debugger.findHallSet(Direction::Forwards); break;
    case GroverSearch: debugger.findGroverSearch(Direction::Forwards); break;
    case Error: debugger.findMistake(Direction::Forwards); break;
    case Find:
        session.track() != nullptr ? findOnTrack(*session.track(), move.argument) : debugger.findText(move.argument);
        break;
    case All: session.searchAll(); break;
    case End: session.goToNewest(); break;
    case Parting: window.workspaces().comparison().goToParting(); break;
    case Set: applySetting(window.workspaces(), move.argument); break;
    case Show: showSideBySide(window.workspaces(), move.argument.split(u' ')); break;
    case Run: window.workspaces().paneNamed(move.argument).measure(); break;
    }
}

} // namespace quarbor
