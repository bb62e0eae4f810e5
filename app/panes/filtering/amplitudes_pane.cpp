#include "panes/figure_pane.h"

namespace quarbor {
namespace {

/// The amplitudes of the Grover search that stands alone. A click on a bar marks its item, or takes the mark away.
class AmplitudesPane final : public FigurePane {
public:
    explicit AmplitudesPane(const PaneSetup& setup) : FigurePane(setup) {
        addButton(tr("Measure"), tr("Prepare this state, and measure it once (Ctrl+M)"),
                  [this] { bench_.groverLab.measure(1); });
        addButton(tr("Measure 100 times"), tr("Prepare this state 100 times, and measure each (Ctrl+Alt+M)"),
                  [this] { bench_.groverLab.measure(100); });
        addExportButton();
        // The second of two quick clicks arrives as a double click.
        for (const auto signal : {&Canvas::clicked, &Canvas::doubleClicked})
            connect(canvas_, signal, this, [this](const Target& target) {
                if (target.block != none)
                    bench_.groverLab.toggleMark(target.block);
            });
    }
};

} // namespace

Pane* makeAmplitudesPane(const PaneSetup& setup) {
    return new AmplitudesPane(setup);
}

} // namespace quarbor
