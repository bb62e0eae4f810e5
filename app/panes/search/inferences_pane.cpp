#include "panes/figure_pane.h"

namespace quarbor {
namespace {

/// The inferences side by side. It runs them by itself whenever it is on show and they are out of date.
class InferencesPane final : public FigurePane {
public:
    explicit InferencesPane(const PaneSetup& setup) : FigurePane(setup) {
        addExportButton();
        connect(canvas_, &Canvas::clicked, this, &InferencesPane::choose);
    }

private:
    void refresh() override {
        // The run is queued, because starting it makes the workbench ask for another refresh.
        QMetaObject::invokeMethod(this, &InferencesPane::runIfStale, Qt::QueuedConnection);
        FigurePane::refresh();
    }

    void runIfStale() {
        if (isVisible() && !row().lacksDomains(session_.model()) && !bench_.costLab.hasCompared(bench_.settings()))
            row().measure(bench_);
    }

    void choose(const Target& target) {
        if (target.block == none)
            return;
        const Inference inference = comparedInferences[target.block];
        const QString title = qtText(choiceOf(inference).title);
        if (const SearchOptions options = comparedOptions(session_.options(), inference); options != session_.options())
            session_.change({session_.setup().model, options}, tr("Inference: %1").arg(title));
    }
};

} // namespace

Pane* makeInferencesPane(const PaneSetup& setup) {
    return new InferencesPane(setup);
}

} // namespace quarbor
