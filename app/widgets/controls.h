#pragma once

#include <QStringList>
#include <QWidget>

// Reads and turns named controls as text, for commands and lessons: "scalingSeeds=5", "theoryPage=Which wins".
namespace quarbor {

/// Its value is part of a saved run, so settingsOf() passes over it and over what it holds.
void markAsSavedWithRun(QWidget& control);

QStringList settingsOf(const QWidget& parent);

/// Does what a user would. Throws InputError if there is no such control or value.
void applySetting(QWidget& parent, const QString& setting);

} // namespace quarbor
