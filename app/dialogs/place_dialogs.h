#pragma once

#include "workbench/workbench.h"

class QWidget;

// The keyboard's way to what the mouse reaches by clicking on a drawing.
namespace quarbor {

/// Asks for a variable, and then offers what a right click on it does.
void openVariableDialog(QWidget* parent, Session& session, Debugger& debugger);
void openNodeDialog(QWidget* parent, Session& session);

void openBoundsDialog(QWidget* parent, Workbench& bench);

} // namespace quarbor
