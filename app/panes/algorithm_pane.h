#pragma once

#include "panes/log_view.h"
#include "panes/pane.h"
#include "panes/pseudocode_view.h"
#include "panes/queue_view.h"
#include "widgets/pill_bar.h"

#include <QStackedWidget>

namespace quarbor {

/// The pseudocode, the propagation queue and the log, one at a time.
class AlgorithmPane final : public Pane {
public:
    AlgorithmPane(Session& session, Debugger& debugger);

    void startSearchingLog();
    std::vector<Exportable> exportables() const override;

private:
    void refresh() override;

    PillBar* pages_;
    QStackedWidget* stack_ = new QStackedWidget;
    PseudocodeView* code_;
    QueueView* queue_;
    LogView* log_;
};

} // namespace quarbor
