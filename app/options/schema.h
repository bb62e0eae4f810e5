#pragma once

#include "options/setting.h"

namespace quarbor {

/// The table with a row for every option. The command line, its help, the controls, saved runs and lessons all read it.
const std::vector<Setting>& schema();

/// Finds an option by its name on the command line, or by the name of a control. Returns null if there is none.
const Setting* findSetting(const QString& name);
/// The same, but throws InputError if there is none.
const Setting& settingNamed(const QString& name);

/// The options in which two runs can differ: the strategy, and classical or quantum filtering.
std::vector<const Setting*> comparableSettings();
/// The name of the option's control for the run "first" or "second", such as "secondBranching".
QString controlOfRun(const QString& run, const Setting& setting);

/// Sets a control by name, those of two runs included. Throws InputError.
void setControl(Settings& settings, const QString& name, const QString& value);

} // namespace quarbor
