#pragma once

#include "circuit/resources.h"
#include "options/settings.h"

#include <QStringList>

// The resource estimates in words, for the window and the terminal alike.
namespace quarbor {

struct ResourceTable {
    /// As NumberTable takes them.
    QList<QStringList> rows;
    QStringList notes;

    /// For the terminal.
    std::string text() const;
};

/// Those that the user has set, and else the known ones.
inline TreeBounds boundsOf(const ViewOptions& view, TreeBounds known) {
    return {view.maxDepth > 0 ? view.maxDepth : known.depth, view.maxChildren > 0 ? view.maxChildren : known.children};
}

ResourceTable registerTable(const Resources& resources);
ResourceTable qramTable(const Resources& resources);
ResourceTable schemeTable(const Resources& resources);
QString chunkAdvice(int phaseBits, double depth);

} // namespace quarbor
