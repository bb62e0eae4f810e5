#pragma once

#include "paint/figure.h"
#include "walk/quantum_run.h"

namespace quarbor {

/// Works the step's star through with numbers: each amplitude before and after the reflection, and the arithmetic
/// between them. A step that has no star gets a notice.
std::unique_ptr<Figure> makeStarFigure(const QuantumStep& step);

} // namespace quarbor
