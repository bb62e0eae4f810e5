#pragma once

#include "paint/figure.h"
#include "storage/examples.h"

#include <functional>

namespace quarbor {

class StopSignal;

/// Lays a figure out. It measures text, so it is for the window's thread.
using FigureMaker = std::function<std::unique_ptr<Figure>()>;

/// Reads the example and searches it a little, which is work for a worker, and returns what makes its picture for the
/// gallery. Throws InputError if the example needs MiniZinc and that is missing, and Stopped.
FigureMaker prepareExamplePicture(const Example& example, const StopSignal& stop);

} // namespace quarbor
