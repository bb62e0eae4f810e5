#include "dialogs/place_dialogs.h"

#include "dialogs/form_dialog.h"
#include "dialogs/target_menu.h"
#include "options/schema.h"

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
        session.selection().point(target);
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
    dialog->addNote(QObject::tr("If the search has not reached that node yet, it goes on until it does."));
    dialog->onAccept([node, &session] { session.goTo({node->value(), Position::end}); });
    dialog->open();
}

void openBoundsDialog(QWidget* parent, Workbench& bench) {
    auto* dialog = new FormDialog(parent, QObject::tr("What the quantum searches know about the tree"));
    QList<QSpinBox*> fields;
    for (const char* control : {"sizeBound", "depthBound"}) {
        const Setting& setting = settingNamed(control);
        fields << dialog->addNumber(setting.title.arg(QString()), control, setting.get(bench.settings()).toInt(), 0,
                                    static_cast<int>(setting.field.most));
        fields.back()->setSpecialValueText(setting.unset);
    }
    fields.front()->selectAll();
    dialog->addNote(QObject::tr(
        "T is the number of nodes, and L is the depth. Without a bound on T, a search guesses the size and keeps "
        "doubling its guess. A bound that is too large makes phase estimation take more walk steps."));
    dialog->onAccept([fields, &bench] {
        for (const QSpinBox* field : fields)
            bench.set(field->objectName(), QString::number(field->value()));
    });
    dialog->open();
}

} // namespace quarbor
