#pragma once

#include "panes/pane.h"
#include "session/source_draft.h"

namespace quarbor {

/// Edits and reloads the model's text, and marks the line of the running constraint, or of an error.
Pane* makeSourcePane(Session& session, SourceDraft& draft);

} // namespace quarbor
