#pragma once

#include "session/navigator.h"

// The sentences that keep a figure of an unfinished search from being taken for its result. They do not name the limit
// that ended it, because the command that makes a figure again stops at the same node by --node-limit.
namespace quarbor {

/// How far the search came, and what may still change. Empty if it has finished.
QString unfinishedSearchNote(const Model& model, const Progress& progress);

/// The same for a board, which shows one node. A puzzle that is solved needs no note, and a solution that a finished
/// search improved on does.
QString boardNote(const Model& model, const Progress& progress, NodeId node);

} // namespace quarbor
