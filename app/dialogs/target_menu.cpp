#include "dialogs/target_menu.h"

#include "analysis/joins.h"
#include "authored/wording.h"
#include "dialogs/debug_dialogs.h"
#include "widgets/plain_text.h"

namespace quarbor {
namespace {

constexpr Value mostValuesInMenu = 64;

void addBreakpoint(QMenu& menu, const Model& model, Debugger& debugger, const Breakpoint& breakpoint) {
    QAction* action = menu.addAction(QObject::tr("Break when %1").arg(menuText(qtText(breakpoint.text(model)))));
    action->setCheckable(true);
    action->setChecked(debugger.has(breakpoint));
    QObject::connect(action, &QAction::triggered, &debugger, [&debugger, breakpoint] { debugger.toggle(breakpoint); });
}

/// A submenu of the values that `isWanted` admits or, for a large domain, a dialog to type one into.
void addValueChoice(QMenu& menu, const QString& title, const Session& session, VarId x,
                    const std::function<bool(Literal)>& isWanted, const std::function<void(Literal)>& act) {
    const Model& model = session.model();
    if (model.variables[x].domain.size() > mostValuesInMenu) {
        QWidget* parent = menu.parentWidget();
        menu.addAction(menuText(title) + QStringLiteral("…"), parent,
                       [=, &session] { openValueDialog(parent, session, title, x, isWanted, act); });
        return;
    }
    QMenu* choices = menu.addMenu(menuText(title));
    for (const Value value : model.variables[x].domain.values())
        if (isWanted({x, value}))
            choices->addAction(menuText(qtText(valueText(model, x, value))), choices, [=] { act({x, value}); });
    choices->setEnabled(!choices->isEmpty());
}

void addVariableActions(QMenu& menu, const Session& session, Debugger& debugger, const Target& target) {
    using enum Breakpoint::Kind;
    const Model& model = session.model();
    const VarId x = target.variable;
    const QString label = qtText(model.variables[x].label);
    addValueChoice(
        menu, QObject::tr("Why can %1 not %2").arg(label, qtText(model.verb)), session, x,
        [&session](Literal literal) { return !session.moment().domains().contains(literal.variable, literal.value); },
        [&debugger](Literal literal) { debugger.askWhy(literal); });
    addValueChoice(
        menu, QObject::tr("Branch on %1, first trying").arg(label), session, x,
        [&debugger](Literal literal) { return debugger.canBranchOn(literal); },
        [&debugger](Literal literal) { debugger.branchOn(literal); });
    addValueChoice(
        menu, QObject::tr("Split the domain of %1 after").arg(label), session, x,
        [&](Literal literal) {
            return debugger.canBranchOn(literal) &&
                   literal.value < session.moment().story().after.max(literal.variable);
        },
        [&debugger](Literal literal) { debugger.splitAfter(literal); });
    menu.addSeparator();
    addBreakpoint(menu, model, debugger, {VariableChanges, x});
    addBreakpoint(menu, model, debugger, {VariableFixed, x});
    if (target.value && model.variables[x].domain.contains(*target.value))
        addBreakpoint(menu, model, debugger, {ValueRemoved, x, *target.value});
}

void addConstraintActions(QMenu& menu, const Session& session, Debugger& debugger, ConstraintId constraint) {
    const QString label = menuText(qtText(session.model().constraints[constraint].label));
    const bool isOff = session.options().disabled.contains(constraint);
    menu.addAction(QObject::tr("Run %1 next").arg(label), &debugger, [=, &debugger] { debugger.runNext(constraint); })
        ->setEnabled(debugger.canRunNext(constraint));
    menu.addAction(QObject::tr("Go to its next run"), &debugger, [=, &debugger] { debugger.findRun(constraint); })
        ->setEnabled(!isOff);
    menu.addAction(isOff ? QObject::tr("Switch it on") : QObject::tr("Switch it off"), &debugger,
                   [=, &debugger] { debugger.switchConstraint(constraint, isOff); });
    const SearchOptions& options = session.options();
    if (usesQuantumFilters(options) && hasQuantumFilter(session.model().constraints[constraint].rule, options)) {
        const bool isClassical = options.quantum.classical.contains(constraint);
        menu.addAction(isClassical ? QObject::tr("Filter it by quantum search") : QObject::tr("Filter it classically"),
                       &debugger, [=, &debugger] { debugger.setQuantum(constraint, isClassical); });
    }
    menu.addSeparator();
    for (const auto kind : {Breakpoint::Kind::ConstraintRuns, Breakpoint::Kind::ConstraintPrunes})
        addBreakpoint(menu, session.model(), debugger, {.kind = kind, .constraint = constraint});
}

} // namespace

QMenu* makePopup(QWidget* parent, const Session& session) {
    auto* menu = new QMenu(parent);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(&session, &Session::setupChanged, menu, &QMenu::close);
    QObject::connect(&session, &Session::momentChanged, menu, &QMenu::close);
    return menu;
}

void addDebugActions(QMenu& menu, const Session& session, Debugger& debugger, const Target& target) {
    if (target.variable != none)
        addVariableActions(menu, session, debugger, target);
    else if (target.constraint != none)
        addConstraintActions(menu, session, debugger, target.constraint);
}

void addSelectionActions(QMenu& menu, Session& session, const Target& target) {
    Selection& selection = session.selection();
    const std::vector<VarId>& chosen = selection.chosenVariables();
    if (const VarId x = target.variable; x != none) {
        QString title = QObject::tr("Which constraints mention %1?");
        if (selection.isChosen(x))
            title = QObject::tr("Deselect %1");
        else if (!chosen.empty())
            title = QObject::tr("Which constraints join %1 and the selected variables?");
        menu.addAction(title.arg(menuText(qtText(authorsNameOf(session.model(), x)))), &selection,
                       [&selection, x] { selection.toggleVariable(x); });
    }
    if (!chosen.empty())
        menu.addAction(QObject::tr("Deselect all variables"), &selection,
                       [&selection] { selection.chooseVariables({}); });
}

bool askIfRemoved(const Session& session, Debugger& debugger, const Target& target) {
    if (target.variable == none || !target.value || session.moment().domains().contains(target.variable, *target.value))
        return false;
    debugger.askWhy({target.variable, *target.value});
    return true;
}

} // namespace quarbor
