#pragma once

#include "session/debugger.h"

#include <QMenu>

namespace quarbor {

/// A menu that deletes itself, and closes if the search changes under it.
QMenu* makePopup(QWidget* parent, const Session& session);

/// What the debugger can do with a variable, a value or a constraint.
void addDebugActions(QMenu& menu, const Session& session, Debugger& debugger, const Target& target);

/// Asks why if the target is a value that has gone, and tells whether it was.
bool askIfRemoved(const Session& session, Debugger& debugger, const Target& target);

} // namespace quarbor
