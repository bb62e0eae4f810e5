#pragma once

#include <QStringList>

namespace quarbor {

/// A short label for each name, made from the name's own letters and digits. Different names get different labels.
/// Off, On(Day) and On(Night) become O, D and N, and "Seat 12" becomes S12. A number stays as it is.
QStringList abbreviationsOf(const QStringList& names);

/// The runs of letters and the runs of digits in a name: "On", "Day" and "2" for "On(Day2)".
QStringList wordsOf(const QString& name);

} // namespace quarbor
