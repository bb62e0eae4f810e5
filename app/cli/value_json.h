#pragma once

#include "authored/wording.h"

#include <QJsonValue>

namespace quarbor {

/// A value as the commands print it in JSON: its name if a JSON model's domain lists names, and otherwise its number.
inline QJsonValue valueJson(const Model& model, VarId x, Value value) {
    if (model.variables[x].valueNames && isOfFamily<std::monostate>(model))
        return QString::fromStdString(valueText(model, x, value));
    return qint64{value};
}

} // namespace quarbor
