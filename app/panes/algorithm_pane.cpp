#include "panes/algorithm_pane.h"

#include "code/code_figure.h"
#include "exporting/search_figures.h"
#include "model/wording.h"

namespace quarbor {

AlgorithmPane::AlgorithmPane(Session& session, Debugger& debugger)
    : Pane(session, QStringLiteral("algorithm"), tr("Algorithm")),
      pages_(new PillBar({tr("Pseudocode"), tr("Queue"), tr("Log")})), code_(new PseudocodeView(session)),
      queue_(new QueueView(session, debugger)), log_(new LogView(session, debugger)) {
    pages_->setObjectName(QStringLiteral("algorithmPages"));
    pages_->pill(1)->setToolTip(tr("The constraints that wait. Double-click one to run it next."));
    stack_->addWidget(code_);
    stack_->addWidget(queue_);
    stack_->addWidget(log_);
    body().addWidget(pages_);
    body().addWidget(stack_, 1);
    refreshOn(pages_, &PillBar::chosen);
    refreshOn(&session, &Session::momentChanged);
}

void AlgorithmPane::startSearchingLog() {
    pages_->setCurrent(stack_->indexOf(log_));
    refresh();
    log_->searchField().setFocus();
    log_->searchField().selectAll();
}

std::vector<Exportable> AlgorithmPane::exportables() const {
    return {momentExportable(
        tr("Pseudocode"), "pseudocode", session_.scene(), [options = session_.options()](const Scene& scene) {
            return makeCodeFigure(pseudocodeAt(*scene.model, options, scene.moment->story(), scene.moment->index()));
        })};
}

void AlgorithmPane::refresh() {
    const Moment& moment = session_.moment();
    stack_->setCurrentIndex(pages_->current());
    if (stack_->currentWidget() == code_) {
        CodeView code = pseudocodeAt(session_.model(), session_.options(), moment.story(), moment.index());
        setSubtitle(qtText(code.title));
        code_->setCode(std::move(code));
    } else if (stack_->currentWidget() == queue_) {
        const QString waiting = qtText(groupedText(queue_->refresh()));
        setSubtitle((!session_.options().runsInRounds() ? tr("%1 waiting") : tr("%1 left in this round")).arg(waiting));
    } else {
        log_->refresh();
        setSubtitle(tr("node %1").arg(qtText(groupedText(moment.story().node))));
    }
}

} // namespace quarbor
