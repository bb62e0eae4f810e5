#pragma once

#include "model/model.h"
#include "search/stop_signal.h"

#include <stdexcept>

namespace quarbor {

/// The stop signal was raised before the model was ready.
struct Stopped : std::runtime_error {
    Stopped() : std::runtime_error("stopped while MiniZinc was compiling the model") {}
};

/// Compiles a model, which comes first, and its data with our library, by running `minizinc`.
/// Throws InputError, which names the file and line itself, or Stopped.
Model compileMiniZinc(const std::vector<SourceFile>& sources, const StopSignal& stop = {});

} // namespace quarbor
