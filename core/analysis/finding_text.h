#pragma once

#include "analysis/instances.h"

namespace quarbor {

/// How a list shows a finding, in the window and in the terminal alike, so that it says nothing twice.
struct FindingText {
    struct Row {
        /// What sets the instance apart within its statement, such as "n=Ash, d=Tue". It may be empty.
        std::string title;
        std::string text;
        const Instance* instance;
    };

    /// The finding must outlive it.
    explicit FindingText(const Finding& finding);

    /// What follows the statement's label: its text, and the values that break it if it has a single instance.
    std::string summary;
    std::vector<Row> rows;
};

} // namespace quarbor
