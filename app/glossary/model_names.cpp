#include "glossary/model_names.h"

#include <QWidget>

namespace quarbor {
namespace {

QSet<QString> namesContaining(const Model& model, const std::string& word) {
    constexpr qsizetype mostNames = 1000;
    QSet<QString> names;
    const auto consider = [&](const std::string& name) {
        // Past so many names, the word itself stands for the rest of them.
        if (name.find(word) != std::string::npos)
            names.insert(qtText(names.size() < mostNames ? name : word));
    };
    consider(model.name);
    std::ranges::for_each(model.valueNames, consider);
    std::set<ValueNames> valueNames;
    for (const Variable& variable : model.variables) {
        for (const std::string* name : {&variable.name, &variable.label, &variable.shortLabel})
            consider(*name);
        if (variable.valueNames && valueNames.insert(variable.valueNames).second)
            std::ranges::for_each(*variable.valueNames, consider);
    }
    for (const Constraint& constraint : model.constraints)
        consider(constraint.label);
    for (const Statement& statement : model.statements)
        consider(statement.name);
    return names;
}

} // namespace

ModelNames::ModelNames(const Session& session, QWidget& parent) : QObject(&parent), session_(session) {
    connect(&session, &Session::setupChanged, this, [this] { namesWith_.clear(); });
}

bool ModelNames::covers(const QString& text, const TermUse& use) {
    const QString word = text.mid(use.start, use.length);
    if (!namesWith_.contains(word))
        namesWith_[word] = namesContaining(session_.model(), word.toStdString());
    return std::ranges::any_of(std::as_const(namesWith_[word]), [&](const QString& name) {
        const qsizetype start = text.lastIndexOf(name, use.start);
        return start >= 0 && start + name.size() >= use.start + use.length;
    });
}

} // namespace quarbor
