#include "panes/target_menu.h"

#include "model/wording.h"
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

template <class Wanted, class Act>
void addValueMenu(QMenu& menu, const QString& title, const Model& model, VarId x, Wanted wanted, Act act) {
    QMenu* choices = menu.addMenu(menuText(title));
    if (model.variables[x].domain.size() <= mostValuesInMenu)
        for (const Value value : model.variables[x].domain.values())
            if (wanted(Literal{x, value}))
                choices->addAction(menuText(qtText(valueText(model, x, value))), choices, [=] {
                    act(Literal{x, value});
                });
    choices->setEnabled(!choices->isEmpty());
}

void addVariableActions(QMenu& menu, const Session& session, Debugger& debugger, const Target& target) {
    using enum Breakpoint::Kind;
    const Model& model = session.model();
    const VarId x = target.variable;
    const QString label = qtText(model.variables[x].label);
    const Domains& domains = session.moment().domains();
    addValueMenu(
        menu, QObject::tr("Why can %1 not %2").arg(label, qtText(model.verb)), model, x,
        [&](Literal literal) { return !domains.contains(x, literal.value); },
        [&debugger](Literal literal) { debugger.askWhy(literal); });
    const Domains& atFixpoint = session.moment().story().after;
    if (model.variables[x].domain.size() <= mostValuesInMenu || atFixpoint.isEmpty(x)) {
        addValueMenu(
            menu, QObject::tr("Branch on %1, first trying").arg(label), model, x,
            [&](Literal literal) { return debugger.canBranchOn(literal); },
            [&debugger](Literal literal) { debugger.branchOn(literal); });
    } else if (const Literal first{x, target.value.value_or(atFixpoint.min(x))}; debugger.canBranchOn(first)) {
        menu.addAction(
            menuText(QObject::tr("Branch on %1").arg(qtText(comparisonText(model, x, Relation::Equal, first.value)))),
            &debugger, [&debugger, first] { debugger.branchOn(first); });
    }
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

bool askIfRemoved(const Session& session, Debugger& debugger, const Target& target) {
    if (target.variable == none || !target.value || session.moment().domains().contains(target.variable, *target.value))
        return false;
    debugger.askWhy({target.variable, *target.value});
    return true;
}

} // namespace quarbor
