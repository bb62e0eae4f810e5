#include "panes/objective_pane.h"

#include "model/wording.h"
#include "plots/filter_plots.h"

namespace quarbor {

ObjectivePane::ObjectivePane(Session& session) : PlotPane(session, QStringLiteral("objective"), tr("Objective")) {
    refreshOn(&session, &Session::progressChanged);
    refreshOn(&session, &Session::momentChanged);
}

Plot ObjectivePane::plot() const {
    return objectivePlot(session_.model(), session_.progress().improvements, session_.tree().size() - 1,
                         session_.moment().story().node);
}

void ObjectivePane::refresh() {
    PlotPane::refresh();
    const Progress& progress = session_.progress();
    const QString claim =
        progress.isComplete && !session_.options().quantum.canErr() ? tr("%1 is optimal") : tr("best so far: %1");
    setSubtitle(progress.improvements.empty() ? QString()
                                              : claim.arg(qtText(groupedText(progress.improvements.back().objective))));
}

} // namespace quarbor
