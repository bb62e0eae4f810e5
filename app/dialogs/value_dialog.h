#pragma once

#include "session/session.h"

class QWidget;

namespace quarbor {

/// One of the variable's starting values, by name or by number. Throws InputError.
Value typedValue(const Model& model, VarId variable, const QString& typed);

/// Asks for a value of a variable that has too many to list.
void openValueDialog(QWidget* parent, const Session& session, const QString& title, VarId variable,
                     const std::function<bool(Literal)>& isWanted, const std::function<void(Literal)>& act);

} // namespace quarbor
