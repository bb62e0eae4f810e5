#include "dialogs/value_dialog.h"

#include "dialogs/form_dialog.h"
#include "io/input_error.h"
#include "io/text.h"
#include "model/wording.h"

#include <QLineEdit>
#include <fmt/core.h>

namespace quarbor {

Value typedValue(const Model& model, VarId variable, const QString& typed) {
    const std::string word = typed.trimmed().toStdString();
    const std::span<const std::string> names = valueNamesOf(model, variable);
    const auto named = std::ranges::find(names, word);
    const std::optional<Value> value =
        named != names.end() && !word.empty() ? named - names.begin() : parseInteger(word);
    if (!value || !model.variables[variable].domain.contains(*value))
        throw InputError(fmt::format("{} is not a value of {}.", inQuotes(word), model.variables[variable].label));
    return *value;
}

void openValueDialog(QWidget* parent, const Session& session, const QString& title, VarId variable,
                     const std::function<bool(Literal)>& isWanted, const std::function<void(Literal)>& act) {
    auto* dialog = new FormDialog(parent, title + QStringLiteral("…"));
    auto* field = dialog->add<QLineEdit>(QObject::tr("Value"), "value");
    dialog->onAccept([=, &session] {
        const Literal literal{variable, typedValue(session.model(), variable, field->text())};
        if (!isWanted(literal))
            throw InputError(session.moment().domains().contains(variable, literal.value) ? "That value is still there."
                                                                                          : "That value has gone.");
        act(literal);
    });
    QObject::connect(&session, &Session::setupChanged, dialog, &QDialog::reject);
    dialog->open();
}

} // namespace quarbor
