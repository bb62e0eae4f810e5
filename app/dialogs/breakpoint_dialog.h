#pragma once

#include "session/debugger.h"

class QWidget;

namespace quarbor {

void openBreakpointDialog(QWidget* parent, const Session& session, Debugger& debugger);

} // namespace quarbor
