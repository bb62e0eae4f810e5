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

    /// Reads the model, and gives it the example's title as its name.
    std::shared_ptr<const Model> load() const;
};

/// The examples in the order of puzzles/index.json.
const std::vector<Example>& examples();
const Example& defaultExample();

} // namespace quarbor
