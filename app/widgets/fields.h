#pragma once

#include <QBoxLayout>
#include <QComboBox>
#include <QSpinBox>

// Small controls for a pane's row. Each names itself in its own text, to save the room of a label.
namespace quarbor {

/// "seed 1". It reports a typed number only once it is finished.
QSpinBox* makeNumberField(const char* name, const QString& prefix, int least, int most, const QString& tooltip);

/// The walk's α, which at 0 follows the depth L; alphaOf() is then empty.
QDoubleSpinBox* makeAlphaField(const char* name);
std::optional<double> alphaOf(const QDoubleSpinBox& field);

QComboBox* makeChoiceField(const char* name, const QStringList& items, const QString& tooltip);

/// Each item is the pattern with one of the numbers, which it also holds as its data.
QComboBox* makeNumberChoice(const char* name, const QString& pattern, const QList<double>& numbers, double chosen,
                            const QString& tooltip);

/// Selects the number, adding it if it is not on offer.
void showNumber(QComboBox& box, double number);

} // namespace quarbor
