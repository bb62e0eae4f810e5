#pragma once

#include "model/model.h"

namespace quarbor {

/// Compiles a model, which comes first, and its data with our library, by running `minizinc`.
/// Throws InputError, which names the file and line itself, or within a StopScope, Stopped.
Model compileMiniZinc(const std::vector<SourceFile>& sources, Translation translation = Translation::Current);

} // namespace quarbor
