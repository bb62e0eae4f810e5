#pragma once

#include "io/json/json_field.h"
#include "storage/saved_run.h"

#include <QJsonObject>

// A saved run as a part of another JSON file. A lesson holds many runs of few models, so the caller decides what stands
// in the place of a model.
namespace quarbor {

using ModelWriter = std::function<QJsonValue(const std::shared_ptr<const Model>&)>;
using ModelReader = std::function<std::shared_ptr<const Model>(const JsonField&)>;

QJsonObject runJson(const SavedRun& run, const ModelWriter& writeModel);
/// Throws InputError.
SavedRun readRunJson(const JsonField& root, const ModelReader& modelIn);

} // namespace quarbor
