#pragma once

#include <QString>

// A lesson's web page has none of the window's keys and controls, so its text must not speak of them.
namespace quarbor {

/// Leaves out each paragraph that starts with "In the window:". Not every lesson sets its hints apart like that, so a
/// sentence elsewhere that plainly tells the reader to use a key, a menu or the mouse is left out too.
QString takeHomeText(const QString& text);

/// The same for a question, in which "Click" becomes "Choose". A question is never left empty.
QString takeHomePrompt(const QString& prompt);

} // namespace quarbor
