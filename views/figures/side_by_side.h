#pragma once

#include "paint/figure.h"

#include <memory>

namespace quarbor {

/// One figure that shows two, with their tops level. If `right` is null, it is just `left`.
std::unique_ptr<Figure> sideBySide(std::unique_ptr<Figure> left, std::unique_ptr<Figure> right);

} // namespace quarbor
