#pragma once

#include "model/model.h"

// One reader for each format. They take decoded text and throw InputError.
namespace quarbor {

class JsonField;

Model readJsonModel(std::string_view text);
Model readCsp(const JsonField& root);
Roster readRoster(const JsonField& root);
Tournament readTournament(const JsonField& root);
QuadraticAssignment readQaplib(std::string_view text);
Roster readNsplib(std::string_view text);
/// From a .gen file.
void addNsplibRules(std::string_view text, Roster& roster);
Model readTsplib(std::string_view text);

} // namespace quarbor
