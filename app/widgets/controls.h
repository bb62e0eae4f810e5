#pragma once

#include "options/schema.h"
#include "workbench/workbench.h"

#include <QComboBox>

// Controls made from rows of the schema. Each shows its setting, changes it, and hides while it does not apply.
namespace quarbor {

/// A number field, a switch, or for a choice a row of pills. It is named `control`.
QWidget* makeControl(Workbench& bench, const QString& control, bool prefersList = false);

/// The choices as a list, each after the option's title if `isTitled`. `control` may be of one of two runs.
QComboBox* makeChoiceList(Workbench& bench, const Setting& setting, const QString& control, bool isTitled);

} // namespace quarbor
