#pragma once

#include "options/setting.h"

namespace quarbor {

/// Every option, once. The command line, its help, the controls, saved runs and lessons all read it.
const std::vector<Setting>& schema();

/// By its name on the command line, or by the name of a control. Null if there is none.
const Setting* findSetting(const QString& name);
/// The same for a name in our own code.
const Setting& settingNamed(const QString& name);

/// The strategy, and classical or quantum filtering.
std::vector<const Setting*> comparableSettings();
/// "secondBranching", for `run` "second".
QString controlOfRun(const QString& run, const Setting& setting);

/// Sets a control by name, those of two runs included. Throws InputError.
void setControl(Settings& settings, const QString& name, const QString& value);

} // namespace quarbor
