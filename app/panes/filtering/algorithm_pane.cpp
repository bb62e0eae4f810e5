#include "model/wording.h"
#include "panes/filtering/log_view.h"
#include "panes/filtering/queue_view.h"
#include "panes/pane.h"
#include "widgets/pseudocode_view.h"

#include <QStackedWidget>

namespace quarbor {
namespace {

/// The pseudocode, the propagation queue and the log, one at a time.
class AlgorithmPane final : public Pane {
public:
    explicit AlgorithmPane(const PaneSetup& setup)
        : Pane(setup), code_(new PseudocodeView(session_)), queue_(new QueueView(session_, debugger_)),
          log_(new LogView(session_, debugger_)) {
        stack_->addWidget(code_);
        stack_->addWidget(queue_);
        stack_->addWidget(log_);
        body().addWidget(stack_, 1);
        refreshOn(&bench_, &Workbench::settingsChanged);
        refreshOn(&session_, &Session::momentChanged);
    }

private:
    void refresh() override {
        const Moment& moment = session_.moment();
        stack_->setCurrentIndex(static_cast<int>(bench_.view().algorithmPage));
        if (stack_->currentWidget() == code_) {
            CodeView code = pseudocodeAt(session_.model(), session_.options(), moment.story(), moment.index());
            setSubtitle(qtText(code.title));
            code_->setCode(std::move(code));
        } else if (stack_->currentWidget() == queue_) {
            const QString waiting = qtText(groupedText(queue_->refresh()));
            setSubtitle(
                (!session_.options().runsInRounds() ? tr("%1 waiting") : tr("%1 left in this round")).arg(waiting));
        } else {
            log_->refresh();
            setSubtitle(tr("node %1").arg(qtText(groupedText(moment.story().node))));
        }
    }

    QStackedWidget* stack_ = new QStackedWidget;
    PseudocodeView* code_;
    QueueView* queue_;
    LogView* log_;
};

} // namespace

Pane* makeAlgorithmPane(const PaneSetup& setup) {
    return new AlgorithmPane(setup);
}

} // namespace quarbor
