#pragma once

#include "io/input_error.h"
#include "model/model.h"

// One reader for each format. They take decoded text and throw InputError.
namespace quarbor {

class JsonField;

/// The text does not even look like the reader's format, so its complaint would only mislead the user.
class NotThisFormat : public InputError {
public:
    using InputError::InputError;
};

// The next three formats are bare numbers. `isNamed` says that the file's ending belongs to the format. Without that,
// the numbers must also be laid out in lines as the format usually has them.
Model readQaplib(std::string_view text, bool isNamed);
Model readJobShop(std::string_view text, bool isNamed);
Roster readNsplib(std::string_view text, bool isNamed);
/// From a .gen file.
void addNsplibRules(std::string_view text, Roster& roster);

/// Whether the text is JSON with the keys of a model. Other JSON may still hold a Sudoku.
bool hasJsonModelKeys(std::string_view text);
Model readJsonModel(std::string_view text);
Model readCsp(const JsonField& root);
Roster readRoster(const JsonField& root);
Tournament readTournament(const JsonField& root);
Model readTsplib(std::string_view text);

} // namespace quarbor
