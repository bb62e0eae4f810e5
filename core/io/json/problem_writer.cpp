#include "authored/wording.h"
#include "io/json/json_array.h"
#include "io/json/json_model.h"

#include <QJsonDocument>
#include <QJsonObject>

namespace quarbor {
namespace {

/// The object's keys, with those that say what it is before the rest.
QStringList keysInReadingOrder(const QJsonObject& object) {
    static const QStringList first{"kind",        "type",   "name", "description", "variables",
                                   "constraints", "domain", "vars", "min"};
    QStringList keys = first + object.keys();
    keys.removeDuplicates();
    keys.removeIf([&](const QString& key) { return !object.contains(key); });
    return keys;
}

QString jsonOnOneLine(const QJsonValue& value) {
    QStringList parts;
    if (value.isObject()) {
        for (const QString& key : keysInReadingOrder(value.toObject()))
            parts << jsonOnOneLine(key) + ": " + jsonOnOneLine(value[key]);
        return u'{' + parts.join(", ") + u'}';
    }
    if (value.isArray()) {
        for (const QJsonValue item : value.toArray())
            parts << jsonOnOneLine(item);
        return u'[' + parts.join(", ") + u']';
    }
    return QString::fromUtf8(QJsonDocument(QJsonArray{value}).toJson(QJsonDocument::Compact)).mid(1).chopped(1);
}

} // namespace

QJsonValue valueJson(const Model& model, VarId x, Value value) {
    if (model.variables[x].valueNames && isOfFamily<std::monostate>(model))
        return QString::fromStdString(valueText(model, x, value));
    return qint64{value};
}

std::string problemFileText(const QJsonObject& root, const std::string& comments) {
    QStringList members;
    for (const QString& key : keysInReadingOrder(root)) {
        QStringList lines;
        for (const QJsonValue item : root[key].toArray())
            lines << "    " + jsonOnOneLine(item);
        members << "  " + jsonOnOneLine(key) + ": " +
                       (lines.isEmpty() ? jsonOnOneLine(root[key]) : QString("[\n" + lines.join(",\n") + "\n  ]"));
    }
    return "{\n" + comments + members.join(",\n").toStdString() + "\n}\n";
}

std::string linearProblemText(const Model& model) {
    const auto variableJson = [](const Variable& variable) {
        return QJsonObject{
            {"name", QString::fromStdString(variable.name)},
            {"domain", QJsonObject{{"min", qint64{variable.domain.min()}}, {"max", qint64{variable.domain.max()}}}}};
    };
    const auto constraintJson = [&](const Constraint& constraint) {
        return QJsonObject{{"type", "expression"},
                           {"text", QString::fromStdString(linearText(model, std::get<Linear>(constraint.rule)))}};
    };
    return problemFileText({{"kind", "csp"},
                            {"name", QString::fromStdString(model.name)},
                            {"description", QString::fromStdString(model.description)},
                            {"variables", arrayOf(model.variables, variableJson)},
                            {"constraints", arrayOf(model.constraints, constraintJson)}});
}

} // namespace quarbor
