#pragma once

#include "base/types.h"

#include <QString>

namespace quarbor {

/// "1,200", or "∞" for a bound that lies at the cap on values and so stands for no bound at all.
QString boundText(Value bound);

/// "3", "1 to 4", "0 to ∞".
QString boundsText(Interval bounds, const QString& joint = QStringLiteral(" to "));

} // namespace quarbor
