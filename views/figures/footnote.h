#pragma once

#include "paint/figure.h"

#include <memory>

namespace quarbor {

/// The figure with a paragraph under it. It stays as it is if the note is empty, or if it is only a notice.
std::unique_ptr<Figure> withFootnote(std::unique_ptr<Figure> figure, const QString& note);

} // namespace quarbor
