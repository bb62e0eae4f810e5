#pragma once

#include "paint/figure.h"

namespace quarbor {

/// Whether it paints more shapes and texts than that. It looks no further than it must.
bool hasMoreMarksThan(const Figure& figure, std::int64_t most);

} // namespace quarbor
