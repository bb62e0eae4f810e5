#pragma once

#include <QString>

#include <optional>
#include <set>

// Answers as people type them. Each function reads the whole text, and returns nothing if any part of it is not
// understood. Such an answer is refused, and is not marked wrong.
//
// The spellings of numbers are listed in resources/replay/numbers.json, which a lesson's web page follows too.
namespace quarbor {

/// Reads a whole number such as "12", "1,200", "1.2k", "twelve" or "about 12 nodes".
std::optional<double> typedNumber(const QString& text);

/// Reads a chance such as "50%", "50", "0.5", "0,5", "1/2", "½", "1 in 2" or "half", and returns it in per cent. A
/// number up to 1 without a per cent sign is taken as a fraction. A comma is a decimal comma.
std::optional<double> typedChance(const QString& text);

/// What to tell someone whose number or chance was not understood.
QString refusalOfNumber(bool isChance);

/// The whole numbers of "1, 4-6 and 9", or the one-letter names of "{a, C}". "None" is the empty set.
std::optional<std::set<QString>> typedItems(const QString& text);

/// Reads pairs of a variable and a value from a text such as "c=2, d≠3", "c2 d3", "c: 2, 3" or "2 and 3 from c". Each
/// pair is returned in the form "c=2".
std::optional<std::set<QString>> typedRemovals(const QString& text);

} // namespace quarbor
