#pragma once

#include "workbench/workbench.h"

class QWidget;

namespace quarbor {

void openBreakpointDialog(QWidget* parent, const Session& session, Debugger& debugger);

/// Asks for a value of a variable that has too many to list.
void openValueDialog(QWidget* parent, const Session& session, const QString& title, VarId variable,
                     const std::function<bool(Literal)>& isWanted, const std::function<void(Literal)>& act);

/// Checks the answer in the file that the user picks.
void askForAnswerFile(QWidget* parent, Workbench& bench);

} // namespace quarbor
