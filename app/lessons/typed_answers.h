#pragma once

#include <QString>

#include <optional>
#include <set>

// Answers as people type them. resources/replay/replay.js reads numbers in the same way.
namespace quarbor {

/// "12", "1,200", "1.2k", "twelve", "about 12 nodes". Nothing if it holds no number.
std::optional<double> typedNumber(const QString& text);

/// In per cent: "50%", "50", "0.5", "0,5", "1/2", "½", "1 in 2", "half". A bare number up to 1 is a share.
std::optional<double> typedChance(const QString& text);

/// The whole numbers of "1, 4-6 and 9", or the one-letter names of "{a, C}".
std::set<QString> typedItems(const QString& text);

/// "c=2" for each pair of "c=2, d≠3", "c2 d3", "c: 2, 3" or "2 and 3 from c".
std::set<QString> typedRemovals(const QString& text);

} // namespace quarbor
