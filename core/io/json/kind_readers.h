#pragma once

#include "io/json/json_field.h"
#include "model/model.h"

// The readers among which readJsonModel() chooses by the key "kind". They throw InputError.
namespace quarbor {

Model readCsp(const JsonField& root);
Roster readRoster(const JsonField& root);
Tournament readTournament(const JsonField& root);

} // namespace quarbor
