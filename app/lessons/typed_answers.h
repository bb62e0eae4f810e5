#pragma once

#include <QString>

#include <optional>
#include <set>

// Answers as people type them. resources/replay/replay.js reads numbers in the same way.
namespace quarbor {

/// Reads a number such as "12", "1,200", "1.2k", "twelve" or "about 12 nodes". Returns nothing if there is none.
std::optional<double> typedNumber(const QString& text);

/// Reads a chance such as "50%", "50", "0.5", "0,5", "1/2", "½", "1 in 2" or "half", and returns it in per cent. A
/// number up to 1 without a per cent sign is taken as a fraction.
std::optional<double> typedChance(const QString& text);

/// The whole numbers of "1, 4-6 and 9", or the one-letter names of "{a, C}".
std::set<QString> typedItems(const QString& text);

/// Reads pairs of a variable and a value from a text such as "c=2, d≠3", "c2 d3", "c: 2, 3" or "2 and 3 from c". Each
/// pair is returned in the form "c=2".
std::set<QString> typedRemovals(const QString& text);

} // namespace quarbor
