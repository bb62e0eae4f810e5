#include "dialogs/place_dialogs.h"

#include "dialogs/form_dialog.h"
#include "panes/target_menu.h"

namespace quarbor {

void openVariableDialog(QWidget* parent, Session& session, Debugger& debugger) {
    auto* dialog = new FormDialog(parent, QObject::tr("Ask about a variable"));
    QComboBox* variable = dialog->addLabelChooser(QObject::tr("Variable"), "variable", session.model().variables);
    dialog->addNote(QObject::tr("Type the start of its name."));
    QObject::connect(&session, &Session::setupChanged, dialog, &QDialog::reject);
    QObject::connect(dialog, &QDialog::accepted, parent, [=, &session, &debugger] {
        if (variable->currentIndex() < 0)
            return;
        const Target target{variable->currentIndex()};
        session.point(target);
        QMenu* menu = makePopup(parent, session);
        addDebugActions(*menu, session, debugger, target);
        menu->popup(parent->mapToGlobal(parent->rect().center()));
    });
    dialog->open();
}

void openNodeDialog(QWidget* parent, Session& session) {
    auto* dialog = new FormDialog(parent, QObject::tr("Go to a node"), QObject::tr("Go"));
    QSpinBox* node =
        dialog->addNumber(QObject::tr("Node"), "node", session.moment().story().node, 0, SearchTree::capacity - 1);
    node->selectAll();
    dialog->addNote(QObject::tr("The search goes on as far as it must."));
    dialog->onAccept([node, &session] { session.goTo({node->value(), Position::end}); });
    dialog->open();
}

} // namespace quarbor
