#pragma once

#include "io/model_file.h"

#include <functional>

class QWidget;

namespace quarbor {

/// Lets the user pick one of a file's puzzles, by list or by number, with a preview.
void openPuzzleChooser(QWidget* parent, const std::shared_ptr<const ModelFile>& file, int current,
                       const std::function<void(int index)>& take);

} // namespace quarbor
