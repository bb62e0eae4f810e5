#pragma once

#include "paint/surface.h"
#include "search/tree_index.h"

namespace quarbor {

/// A whole tree drawn to fit a small area, for setting the shapes of several trees side by side. Every leaf gets the
/// same width, and a subtree that is too narrow to make out becomes a wedge as deep as it goes.
class MiniatureTree {
public:
    /// The tree must have a node, and must not grow any more.
    explicit MiniatureTree(std::shared_ptr<const TreeIndex> index);

    int depth() const { return heights_.front(); }
    /// The area must be high enough for `depth()` levels of that height.
    void paint(Surface& surface, const QRectF& area, double levelHeight) const;

private:
    /// A node, and the strip that its subtree may take.
    struct Placed {
        NodeId node = 0;
        QPointF at;
        double width = 0;
    };

    void paintNode(Surface& surface, const Placed& placed, double levelHeight, bool isFolded) const;

    std::shared_ptr<const TreeIndex> index_;
    /// For each node, the leaves and the levels below it.
    std::vector<int> leaves_, heights_;
};

} // namespace quarbor
