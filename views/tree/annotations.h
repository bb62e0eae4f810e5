#pragma once

#include "paint/legend.h"
#include "tree/tree_layout.h"

namespace quarbor {

/// A mark that the user adds to a tree: a note on a node, or a highlight on the path to it or on the subtree below it.
struct Annotation {
    enum class Kind : std::uint8_t { Note, Path, Subtree };
    static constexpr int longestNote = 300;

    NodeId node = 0;
    Kind kind = Kind::Note;
    QString text = {};

    std::pair<NodeId, Kind> place() const { return {node, kind}; }
    bool operator==(const Annotation&) const = default;
};

/// Sorted by node and kind, with at most one of each kind on a node. Some may be on nodes that the search has not
/// reached.
using Annotations = std::vector<Annotation>;

/// Adds the annotation, in place of any of the same kind on that node. A note with no text only removes the old one.
inline void annotate(Annotations& annotations, Annotation added) {
    added.text = added.text.simplified().left(Annotation::longestNote);
    std::erase_if(annotations, [&](const Annotation& each) { return each.place() == added.place(); });
    if (added.kind != Annotation::Kind::Note || !added.text.isEmpty())
        annotations.insert(std::ranges::lower_bound(annotations, added.place(), {}, &Annotation::place), added);
}

/// The annotation of that kind on the node, or null.
const Annotation* findAnnotation(const Annotations& annotations, NodeId node, Annotation::Kind kind);

/// Returns the folding with the paths to the annotated nodes kept open.
TreeFolding withAnnotatedPathsOpen(TreeFolding folding, const Annotations& annotations);

/// The notes in a subtree, which are numbered from 1 in this order.
Annotations notesWithin(const Annotations& annotations, const TreeIndex& index, NodeId root);
QStringList noteLines(const Annotations& notes);

struct Highlighting {
    /// Whether a highlight covers the node's mark, and whether it covers the edge from its parent.
    bool hasMark = false, hasEdge = false;
    /// Whether that highlight is of a path, and not of a subtree.
    bool isPath = false;
};

Highlighting highlightingOf(const Annotations& annotations, const TreeIndex& index, NodeId node);
/// Draws a broad pale line through the points, like a marker pen, or a disc if there is only one point.
void paintHighlight(Surface& surface, const QPolygonF& points, Highlighting highlighting, double width);
void addHighlightKeys(Legend& legend, const Annotations& annotations);

double noteNumberWidth(const QString& number);
/// Draws the number of a note in a dark badge, whose left edge is at the point.
void paintNoteNumber(Surface& surface, QPointF left, const QString& number);

} // namespace quarbor
