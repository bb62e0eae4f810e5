#pragma once

#include "panes/layout.h"
#include "widgets/canvas.h"

namespace quarbor {

/// Shows the panes in a layout, and says how well each of them does there.
using LayoutTrial = std::function<QList<Fitness>(const Layout&)>;

/// The layout that suits the panes' drawings best, for a lesson or a presentation.
///
/// It tries other shares of the room, and two panes both side by side and one above the other. If some pane's
/// legibility is still below `acceptable`, it drops panes, the last one first, and never the pane `kept`. A dropped
/// pane becomes a tab behind that one. Of layouts that do about equally well, the one closest to `asked` wins. Each
/// cell of `asked` must name its tab in front.
Layout fittedLayout(const Layout& asked, const QString& kept, double acceptable, const LayoutTrial& tryOut);

/// The same arrangement, with most of the room of these panes given to their neighbours.
Layout withPanesShrunk(Layout layout, const QStringList& names);

} // namespace quarbor
