#pragma once

#include "model/model.h"

#include <QString>

namespace quarbor {

/// A model that is built into the program.
struct Example {
    QString group, title;
    /// A resource path.
    QString path;
    bool usesPapersFormulation = false;

    /// Under the example's title.
    std::shared_ptr<const Model> load() const;
};

/// As puzzles/index.json lists them.
const std::vector<Example>& examples();
const Example& defaultExample();

} // namespace quarbor
