#include "panes/figure_pane.h"

namespace quarbor {
namespace {

class CircuitPane final : public FigurePane {
public:
    explicit CircuitPane(const PaneSetup& setup) : FigurePane(setup) {
        CircuitLab& lab = bench_.circuitLab;
        QAbstractButton* close = addButton(
            tr("Step out"), tr("Finish the open block, and show the circuit that holds it"), [&lab] { lab.stepOut(); });
        addExportButton();
        connect(&lab, &Track::changed, close,
                [close, &lab] { close->setEnabled(lab.current() != nullptr && !lab.openPath().empty()); });
        connect(canvas_, &Canvas::clicked, this, [&lab](const Target& target) {
            if (target.block != none)
                lab.visit(target.block);
        });
    }
};

} // namespace

Pane* makeCircuitPane(const PaneSetup& setup) {
    return new CircuitPane(setup);
}

} // namespace quarbor
