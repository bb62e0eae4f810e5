#pragma once

#include <QString>

// The migration of the moves of lessons of versions 1 and 2. Their move `find TEXT` quotes a piece of a sentence as it
// was worded when they were written. released_sentences.h has the pattern of each such sentence, with the kind of step
// that it belongs to. A step is found if its names and numbers, put into one of its patterns, give the text. So the
// move finds the same step however that step is worded today.
namespace quarbor {

class Workbench;

/// Starts the move to the next step that was once described with this text. A text that fits no released sentence is
/// also looked for in today's. If there is no such step, the position stays as it is.
void findReleasedText(Workbench& bench, const QString& text);

/// Rewrites "CONTROL=VALUE" where the value is a number inside the label that its control then had, such as "seeds 3".
QString migratedAssignment(const QString& assignment);

} // namespace quarbor
