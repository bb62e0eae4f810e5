#pragma once

#include <QString>

namespace quarbor {

/// The workspace and the panes that the window has on show. Both are empty if there is no window.
struct Arrangement {
    /// The name in the table of workspaces.
    QString workspace;
    /// The layout of the panes, as Layout::text() writes it.
    QString panes;

    bool operator==(const Arrangement&) const = default;
};

} // namespace quarbor
