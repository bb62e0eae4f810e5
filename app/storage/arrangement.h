#pragma once

#include <QString>

namespace quarbor {

/// What the window has on show. Both are empty where there is no window.
struct Arrangement {
    /// Its name in the table of workspaces.
    QString workspace;
    /// As Layout::text() writes them.
    QString panes;

    bool operator==(const Arrangement&) const = default;
};

} // namespace quarbor
