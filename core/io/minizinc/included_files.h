#pragma once

#include "model/model.h"

namespace quarbor::minizinc {

/// Adds the user's files that the sources include, directly or not. They are looked for beside the model, and then in
/// its include folders. One that is among the sources already keeps its text, because it may have been edited.
void addIncludedFiles(std::vector<SourceFile>& sources);

} // namespace quarbor::minizinc
