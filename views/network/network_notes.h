#pragma once

#include "network/support_table.h"
#include "paint/legend.h"

#include <set>

namespace quarbor {

/// The keys for these marks, and for the two things that a card can show.
Legend networkLegend(const std::set<ArcMark>& marks, Inference inference, bool hasAssigned, bool hasRemoved);
/// The keys for all that any step of the inference draws, apart from a failure.
Legend fullNetworkLegend(Inference inference);

/// What a pane shows under the network, where scrolling and zooming do not move it: the table of supports, the queue of
/// arcs and the legend. It has room for all that any step shows, so that the graph above it does not jump.
class NetworkNotes {
public:
    NetworkNotes(Inference inference, double width);

    double height() const { return std::max(supports_.bottom(), legendArea_.bottom()); }
    void paint(Surface& surface, const Model& model, const Moment& moment, const NetworkMarks& marks,
               const Legend& legend) const;

private:
    QRectF supports_, queue_, legendArea_;
};

/// The waiting arcs in their order, as many as fit the width. It is empty if the queue is not known at this step.
QString queueText(const Model& model, const NetworkMarks& marks, double width);

} // namespace quarbor
