#pragma once

#include "session/debugger.h"

#include <QMenu>

namespace quarbor {

/// Makes an empty context menu that deletes itself. It closes if the model or the step changes while it is open.
QMenu* makePopup(QWidget* parent, const Session& session);

/// Adds the debugger's actions for a variable, a value or a constraint.
void addDebugActions(QMenu& menu, const Session& session, Debugger& debugger, const Target& target);

/// Adds the actions that select variables, in order to see which constraints join them.
void addSelectionActions(QMenu& menu, Session& session, const Target& target);

/// If the target is a value that has been removed, this asks the debugger why and returns true.
bool askIfRemoved(const Session& session, Debugger& debugger, const Target& target);

} // namespace quarbor
