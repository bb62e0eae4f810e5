#pragma once

#include "workbench/workbench.h"

class QWidget;

namespace quarbor {

void openBreakpointDialog(QWidget* parent, const Session& session, Debugger& debugger);

/// Asks the user to type a value of a variable that has too many to list in a menu. It passes the value to `act` if
/// `isWanted` accepts it, and otherwise says what is wrong.
void openValueDialog(QWidget* parent, const Session& session, const QString& title, VarId variable,
                     const std::function<bool(Literal)>& isWanted, const std::function<void(Literal)>& act);

/// Checks the answer in the file that the user picks.
void askForAnswerFile(QWidget* parent, Workbench& bench);

} // namespace quarbor
