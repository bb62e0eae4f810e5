#include "tree/annotations.h"

#include "paint/caption.h"

namespace quarbor {
namespace {

QColor penColour(const Theme& theme, bool isPath) {
    return isPath ? theme.tint(theme.orange, 0.5) : theme.tint(theme.purple, 0.27);
}

} // namespace

const Annotation* findAnnotation(const Annotations& annotations, NodeId node, Annotation::Kind kind) {
    const auto found = std::ranges::find(annotations, std::pair(node, kind), &Annotation::place);
    return found == annotations.end() ? nullptr : &*found;
}

TreeFolding withAnnotatedPathsOpen(TreeFolding folding, const Annotations& annotations) {
    for (const Annotation& each : annotations)
        folding.marked.push_back(each.node);
    return folding;
}

Annotations notesWithin(const Annotations& annotations, const TreeIndex& index, NodeId root) {
    Annotations notes;
    for (const Annotation& each : annotations)
        if (each.kind == Annotation::Kind::Note && root != none && root < index.size() &&
            index.isInSubtree(root, each.node))
            notes.push_back(each);
    return notes;
}

QStringList noteLines(const Annotations& notes) {
    QStringList lines;
    for (const Annotation& note : notes)
        lines << QStringLiteral("(%1) ").arg(lines.size() + 1) + note.text;
    return lines;
}

Highlighting highlightingOf(const Annotations& annotations, const TreeIndex& index, NodeId node) {
    Highlighting found;
    for (const Annotation& each : annotations) {
        if (node == none || each.node >= index.size())
            continue;
        if (each.kind == Annotation::Kind::Path && index.isInSubtree(node, each.node))
            return {true, true, true};
        if (each.kind == Annotation::Kind::Subtree && index.isInSubtree(each.node, node))
            found = {true, found.hasEdge || node != each.node};
    }
    return found;
}

void paintHighlight(Surface& surface, const QPolygonF& points, Highlighting highlighting, double width) {
    const InPart part(surface, {highlighting.isPath ? "marked path" : "marked subtree"});
    if (points.size() == 1)
        surface.circle(points.front(), width / 2, penColour(surface.theme(), highlighting.isPath));
    else
        surface.polyline(points, {penColour(surface.theme(), highlighting.isPath), width});
}

void addHighlightKeys(Legend& legend, const Annotations& annotations) {
    for (const bool isPath : {true, false})
        if (std::ranges::count(annotations, isPath ? Annotation::Kind::Path : Annotation::Kind::Subtree,
                               &Annotation::kind) > 0)
            legend.add(isPath ? QStringLiteral("marked path") : QStringLiteral("marked subtree"),
                       [isPath](Surface& on, QPointF at) {
                           paintHighlight(on, {at - QPointF(5, 0), at + QPointF(5, 0)}, {.isPath = isPath}, 9);
                       });
}

double noteNumberWidth(const QString& number) {
    return textWidth(number, printedTextSize, QFont::DemiBold) + 9;
}

void paintNoteNumber(Surface& surface, QPointF left, const QString& number) {
    const InPart part(surface, {"note"});
    const QRectF box(left - QPointF(0, 8), QSizeF(noteNumberWidth(number), 16));
    surface.box(box, surface.theme().ink, {}, 8);
    surface.text(box.center(), number, {printedTextSize, surface.theme().paper, QFont::DemiBold});
}

} // namespace quarbor
