#pragma once

#include "io/json/json_field.h"
#include "storage/saved_run.h"

// The words and small fields that the writer of runs, their reader and the migration of old runs have in common.
namespace quarbor::runs {

/// Each list is in the order of its enumeration: Annotation::Kind, Breakpoint::Kind and Relation.
inline const std::vector<std::string_view> annotationWords{"note", "path", "subtree"};
inline const std::vector<std::string_view> breakpointWords{
    "variable_changes", "variable_fixed", "value_removed", "constraint_runs", "constraint_prunes",
    "failure",          "solution",       "depth",         "statement_prunes"};
inline const std::vector<std::string_view> relationWords{"=", "!=", "<", "<=", ">", ">="};

// All of these throw InputError.
int smallInteger(const JsonField& field, int least = 0, int most = std::numeric_limits<int>::max());
/// The items of the array under that key. The list is empty if the key is missing.
std::vector<JsonField> itemsIfAny(const JsonField& field, std::string_view key);
/// The name of the track that a bookmark is on. It is empty for a bookmark on the classical search.
QString trackOf(const JsonField& bookmark);
/// Changes the settings that the parts of `root` hold, such as its "options" and its "walk", and leaves the rest.
void readSettings(const JsonField& root, Settings& settings);
/// Reads the parts that are the same in all versions: the settings, the steps of the walk and the circuit, and the
/// second run's options.
void readSettingsAndSteps(const JsonField& root, SavedRun& run);

} // namespace quarbor::runs
