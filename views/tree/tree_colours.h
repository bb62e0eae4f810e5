#pragma once

#include "authored/statements.h"
#include "paint/legend.h"
#include "tree/tree_layout.h"

#include <unordered_map>

namespace quarbor {

/// What decides the colour of a node's mark: its outcome, the variable that it branches on, or the constraint that
/// failed there.
enum class TreeColouring : std::uint8_t { Outcome, Variable, Constraint };

/// Gives the marks of one layout the colours of the variable that they branch on, or of the constraint that failed.
/// The commonest few have a colour and a number each, and the rest are grey. A triangle takes its root's variable, or
/// the constraint that failed most near its top.
class TreeColours {
public:
    TreeColours() = default;
    TreeColours(const TreeIndex& index, std::span<const TreeLayout::Item> items, TreeColouring colouring,
                const Statements& statements);

    bool isOn() const { return isOn_; }
    /// The number of the node's colour, counting from 1, or 0 for a grey mark.
    int numberOf(NodeId node) const;
    /// The number of an edge's colour: that of the variable which it decides, or of the failure that it leads to.
    int numberOfEdge(NodeId parent, NodeId child) const {
        return numberOf(colouredShape_ == TreeLayout::Shape::Branch ? parent : child);
    }
    static QColor colourOf(const Theme& theme, int number);
    /// Writes the number on a mark that is large enough.
    static void paintNumber(Surface& surface, QPointF centre, double radius, int number);
    Legend legend() const;

private:
    bool isOn_ = false;
    TreeLayout::Shape colouredShape_ = TreeLayout::Shape::Branch;
    std::unordered_map<NodeId, int> numbers_;
    QStringList names_;
    bool hasOthers_ = false;
};

} // namespace quarbor
