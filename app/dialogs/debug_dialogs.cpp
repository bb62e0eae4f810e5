#include "dialogs/debug_dialogs.h"

#include "authored/constraint_names.h"
#include "authored/wording.h"
#include "dialogs/form_dialog.h"
#include "io/answers/answer_builder.h"
#include "io/answers/answer_reader.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "widgets/plain_text.h"

#include <QComboBox>
#include <QFileDialog>
#include <QLineEdit>
#include <fmt/core.h>

namespace quarbor {
namespace {

using Kind = Breakpoint::Kind;

/// Throws InputError if the list is empty, which means that the model has no `noun`.
int chosenIndex(const QComboBox& box, std::string_view noun) {
    if (box.currentIndex() < 0)
        throw InputError(fmt::format("The model has no {}.", noun));
    return box.currentIndex();
}

/// Reads a value of the variable's initial domain, given by name or by number. Throws InputError for any other text.
Value typedValue(const Model& model, VarId variable, const QString& typed) {
    const std::string word = typed.trimmed().toStdString();
    const std::optional<Value> value = parseValue(word, valueNamesOf(model, variable));
    if (!value || !model.variables[variable].domain.contains(*value))
        throw InputError(fmt::format("{} is not a value of {}.", inQuotes(word), model.variables[variable].label));
    return *value;
}

} // namespace

void askForAnswerFile(QWidget* parent, Workbench& bench) {
    const auto& sources = bench.session.model().sources;
    const QFileInfo model(sources ? qtText(sources->front().path) : QString());
    auto* chooser = new QFileDialog(parent, QObject::tr("Check an answer"),
                                    model.isNativePath() && model.exists() ? model.absolutePath() : QString(),
                                    QObject::tr("Answers (*.dzn *.json *.txt *.sol);;All files (*)"));
    chooser->setAttribute(Qt::WA_DeleteOnClose);
    chooser->setFileMode(QFileDialog::ExistingFile);
    QObject::connect(chooser, &QFileDialog::fileSelected, parent, [parent, &bench](const QString& path) {
        try {
            bench.answerLab.setAnswer(readAnswer(path.toStdString(), bench.session.model()));
            bench.openFiles.set(OpenFiles::Role::CheckedAnswer, {path.toStdString()});
        } catch (const InputError& error) {
            showProblem(parent, QObject::tr("That answer could not be read."), qtText(error.what()));
        }
    });
    chooser->open();
}

void openBreakpointDialog(QWidget* parent, const Session& session, Debugger& debugger) {
    const std::shared_ptr<const Model> model = session.setup().model;
    auto* dialog = new FormDialog(parent, QObject::tr("Add a breakpoint"), QObject::tr("Add"));
    auto* kind = dialog->add<QComboBox>(QObject::tr("Stop when"), "kind");
    // The entries are in the order of Breakpoint::Kind, whose first three are about a variable.
    kind->addItems({QObject::tr("a variable changes"), QObject::tr("a variable becomes fixed"),
                    QObject::tr("a value is removed"), QObject::tr("a constraint runs"),
                    QObject::tr("a constraint removes a value"), QObject::tr("a node fails"),
                    QObject::tr("a solution is found"), QObject::tr("the search reaches a depth")});
    QComboBox* variable = dialog->addLabelChooser(QObject::tr("Variable"), "variable", model->variables);
    auto* value = dialog->add<QLineEdit>(QObject::tr("Value"), "value");
    std::vector<ConstraintId> listed;
    QStringList labels;
    for (const std::vector<ConstraintId>& pieces : constraintsAsWritten(*model)) {
        for (const ConstraintId id :
             session.showsHelpers() ? pieces : std::vector{demandsAmong(*model, pieces).front()}) {
            listed.push_back(id);
            labels << qtText(instanceOf(*model, id) != nullptr ? constraintTitle(*model, id)
                                                               : model->constraints[id].label);
        }
    }
    QComboBox* constraint = dialog->addList(QObject::tr("Constraint"), "constraint", labels);
    QSpinBox* depth = dialog->addNumber(QObject::tr("Depth"), "depth", 1, 0, std::numeric_limits<int>::max());

    const auto showFields = [=] {
        const auto chosen = static_cast<Kind>(kind->currentIndex());
        dialog->form().setRowVisible(variable, chosen <= Kind::ValueRemoved);
        dialog->form().setRowVisible(value, chosen == Kind::ValueRemoved);
        dialog->form().setRowVisible(constraint, chosen == Kind::ConstraintRuns || chosen == Kind::ConstraintPrunes);
        dialog->form().setRowVisible(depth, chosen == Kind::Depth);
    };
    QObject::connect(kind, &QComboBox::currentIndexChanged, dialog, showFields);
    showFields();
    dialog->onAccept([=, &debugger] {
        Breakpoint breakpoint{static_cast<Kind>(kind->currentIndex())};
        if (variable->isVisible())
            breakpoint.variable = chosenIndex(*variable, "variables");
        if (value->isVisible())
            breakpoint.value = typedValue(*model, breakpoint.variable, value->text());
        if (constraint->isVisible())
            breakpoint.constraint = listed[chosenIndex(*constraint, "constraints")];
        if (depth->isVisible())
            breakpoint.depth = depth->value();
        if (!debugger.has(breakpoint))
            debugger.toggle(breakpoint);
    });
    QObject::connect(&session, &Session::setupChanged, dialog, &QDialog::reject);
    dialog->open();
}

void openValueDialog(QWidget* parent, const Session& session, const QString& title, VarId variable,
                     const std::function<bool(Literal)>& isWanted, const std::function<void(Literal)>& act) {
    auto* dialog = new FormDialog(parent, title + QStringLiteral("…"));
    auto* field = dialog->add<QLineEdit>(QObject::tr("Value"), "value");
    dialog->onAccept([=, &session] {
        const Literal literal{variable, typedValue(session.model(), variable, field->text())};
        if (!isWanted(literal))
            throw InputError(session.moment().domains().contains(variable, literal.value)
                                 ? "That value is still there."
                                 : "That value has been removed.");
        act(literal);
    });
    QObject::connect(&session, &Session::setupChanged, dialog, &QDialog::reject);
    dialog->open();
}

} // namespace quarbor
