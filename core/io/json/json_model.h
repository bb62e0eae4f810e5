#pragma once

#include "io/file_format.h"

#include <QJsonValue>

// Quarbor's own model files. Each is one JSON object, whose key "kind" says whether it is a general constraint problem,
// a roster, a tournament or a bare search tree. Each kind has a reader of its own (kind_readers.h). They read through
// JsonField, so that every error message names the field that is at fault.
namespace quarbor {

/// The row of the table of formats for these models.
FileFormat jsonFormat();

/// Throws InputError.
Model readJsonModel(std::string_view text);

/// Whether the model is of the kind `csp`. Its one source is then the text of its file.
bool isJsonProblem(const Model& model);

/// The model must be a roster, a tournament, a bare tree or a JSON problem.
std::string writeJsonModel(const Model& model);

/// The file for a model of the kind `csp`, with a line for each variable and constraint. The comments go at its top.
std::string problemFileText(const QJsonObject& root, const std::string& comments = {});
/// The same for a model that was built in code. Its names must be plain words, its domains ranges, and its constraints
/// short linear ones.
std::string linearProblemText(const Model& model);

/// A value as JSON has it: its name if the domain of a JSON problem lists names, and otherwise its number.
QJsonValue valueJson(const Model& model, VarId x, Value value);

/// Returns a phrase such as "a roster for 4 nurses over 7 days", or nothing if the model is not a roster.
std::string describeRoster(const Model& model);

} // namespace quarbor
