#pragma once

#include "options/schema.h"
#include "workbench/workbench.h"

#include <QComboBox>

// Controls made from rows of the schema. Each shows its setting, changes it, and hides while it does not apply.
namespace quarbor {

/// Makes the control that suits the setting named `control`: a number field, a slider, a switch, a drop-down list or a
/// row of pills. With `prefersList`, a choice gets a list instead of pills. The widget's object name is `control`.
QWidget* makeControl(Workbench& bench, const QString& control, bool prefersList = false);

/// A drop-down list of the setting's choices or presets. With `isTitled`, each entry starts with the setting's title.
/// `control` may name the setting of one of two compared runs.
QComboBox* makeChoiceList(Workbench& bench, const Setting& setting, const QString& control, bool isTitled);

} // namespace quarbor
