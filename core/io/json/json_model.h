#pragma once

#include "io/file_format.h"

// Quarbor's own model files. Each is one JSON object, whose key "kind" says whether it is a general constraint problem,
// a roster, a tournament or a bare search tree. Each kind has a reader of its own (kind_readers.h). They read through
// JsonField, so that every error message names the field that is at fault.
namespace quarbor {

/// The row of the table of formats for these models.
FileFormat jsonFormat();

/// Throws InputError.
Model readJsonModel(std::string_view text);

/// The model must be a roster, a tournament or a bare tree.
std::string writeJsonModel(const Model& model);

/// Returns a phrase such as "a roster for 4 nurses over 7 days", or nothing if the model is not a roster.
std::string describeRoster(const Model& model);

} // namespace quarbor
