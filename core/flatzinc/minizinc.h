#pragma once

#include "model/model.h"
#include "search/stop_signal.h"

namespace quarbor {

/// Compiles a model, which comes first, and its data with our library, by running `minizinc`.
/// Throws InputError, which names the file and line itself, or Stopped.
Model compileMiniZinc(const std::vector<SourceFile>& sources, const StopSignal& stop = {});

} // namespace quarbor
