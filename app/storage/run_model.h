#pragma once

#include "io/json/json_field.h"
#include "model/model.h"

#include <QJsonObject>

// A model as a saved run holds it: the text of its files and, for MiniZinc, the FlatZinc that they were compiled to.
namespace quarbor {

/// Throws InputError if it is too large.
QJsonObject modelJson(const Model& model);
/// Throws InputError.
Model readModel(const JsonField& field);

/// Adds the source's role to its entry in a saved run or a recovery copy, unless that is the ordinary role.
void addRole(QJsonObject& entry, const SourceFile& source);
SourceFile::Role readRole(const JsonField& entry);

} // namespace quarbor
