#include "network/network_notes.h"

#include "authored/wording.h"
#include "network/arc_marks.h"
#include "network/variable_card.h"
#include "paint/caption.h"
#include "trace/textbook_sentences.h"

namespace quarbor {

Legend networkLegend(const std::set<ArcMark>& marks, Inference inference, bool hasAssigned, bool hasRemoved) {
    Legend legend;
    addMarkKeys(legend, marks, inference);
    // Arc consistency treats a variable with one value like an assigned one, and plain backtracking removes nothing.
    const bool needsDecision = inference == Inference::None || inference == Inference::Forward;
    if (hasAssigned)
        legend.add(needsDecision ? QStringLiteral("assigned") : QStringLiteral("one value left"),
                   [](Surface& surface, QPointF centre) {
                       VariableCard::paintFrame(surface, rectAround(centre, 16, 14), {.isAssigned = true}, 7);
                   });
    if (hasRemoved)
        legend.add(
            inference == Inference::None ? QStringLiteral("not chosen") : QStringLiteral("just removed"),
            [](Surface& surface, QPointF centre) { paintStruckOut(surface, centre, QStringLiteral("v")); }, 10);
    return legend;
}

Legend fullNetworkLegend(Inference inference) {
    std::set marks{ArcMark::Plain, ArcMark::Active};
    if (revisesArcs(inference))
        marks.insert({ArcMark::Consistent, ArcMark::Waiting});
    return networkLegend(marks, inference, true, true);
}

QString queueText(const Model& model, const NetworkMarks& marks, double width) {
    if (!marks.knowsQueue())
        return {};
    const std::vector<NetworkArc>& queue = marks.queue();
    QString text = queue.empty() ? QStringLiteral("The queue is empty.")
                                 : QStringLiteral("Queue: %1").arg(qtText(countText(countOf(queue), "arc")));
    QString listed = QStringLiteral("Queue:");
    for (int left = countOf(queue); const NetworkArc arc : queue) {
        listed += u' ' + qtText(arcText(model, arc));
        const QString longer = --left == 0 ? listed : listed + qtText(" and " + groupedText(left) + " more");
        if (textWidth(longer, printedTextSize) > width)
            break;
        text = longer;
    }
    return text;
}

NetworkNotes::NetworkNotes(Inference inference, double width) {
    constexpr double leastWidthForTwoColumns = 880;
    constexpr double queueHeight = 20;
    const bool hasArcs = revisesArcs(inference);
    const bool hasTwoColumns = width >= leastWidthForTwoColumns;
    const double column = hasTwoColumns ? width / 2 : width;
    supports_ = {0, 0, column, SupportTable::heightFor(hasArcs)};
    queue_ = {hasTwoColumns ? supports_.topRight() : supports_.bottomLeft(), QSizeF(column, hasArcs ? queueHeight : 0)};
    legendArea_ = {queue_.bottomLeft(), QSizeF(column, fullNetworkLegend(inference).height(column))};
}

void NetworkNotes::paint(Surface& surface, const Model& model, const Moment& moment, const NetworkMarks& marks,
                         const Legend& legend) const {
    SupportTable(model, moment, marks).paint(surface, supports_);
    if (!queue_.isEmpty())
        surface.text(queue_.center(), queueText(model, marks, queue_.width() - 8),
                     {printedTextSize, surface.theme().readable(surface.theme().blue)});
    legend.paint(surface, legendArea_);
}

} // namespace quarbor
