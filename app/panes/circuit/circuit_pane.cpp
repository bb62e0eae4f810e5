#include "circuit/compiled/qasm.h"
#include "io/file_writing.h"
#include "panes/figure_pane.h"
#include "widgets/save_chooser.h"

namespace quarbor {
namespace {

/// The open block of the walk's circuit, made of the paper's blocks or of real gates. A click opens a block.
class CircuitPane final : public FigurePane {
public:
    explicit CircuitPane(const PaneSetup& setup) : FigurePane(setup), gates_(bench_.gateLab) {
        usePlainSearch_ = addButton(tr("Use plain backtracking"),
                                    tr("Search with no filters, with a child for each value, and with the variables in "
                                       "order. That gives the smallest circuit."),
                                    [this] {
                                        session_.changeOptions(gates::asPlainBacktracking(session_.options()),
                                                               tr("use plain backtracking"));
                                    });
        usePlainSearch_->setProperty("role", "primaryPill");
        stepOut_ = addButton(tr("Step out"), tr("Finish the open block, and show the circuit that holds it"),
                             [this] { bench_.circuitTrack().stepOut(); });
        save_ = addButton(tr("Save QASM…"), tr("Write the whole circuit as OpenQASM 2.0"), [this] { askForFile(); });
        addExportButton();
        connect(canvas_, &Canvas::clicked, this, [this](const Target& target) {
            if (target.block == none)
                return;
            if (showsGates())
                gates_.visit(target.block);
            else
                bench_.circuitLab.visit(target.block);
        });
    }

private:
    bool showsGates() const { return gates_.options().isShown; }

    void refresh() override {
        FigurePane::refresh();
        const CircuitLab& blocks = bench_.circuitLab;
        stepOut_->setEnabled(showsGates() ? gates_.compiled() && gates_.frames().size() > 1
                                          : blocks.current() != nullptr && !blocks.openPath().empty());
        save_->setVisible(showsGates() && gates_.compiled());
        usePlainSearch_->setVisible(showsGates() && gates_.isRefused() &&
                                    gates::asPlainBacktracking(session_.options()) != session_.options());
    }

    void askForFile() {
        auto* dialog = makeSaveChooser(this, tr("Save the circuit"), QStringLiteral("walk.qasm"),
                                       tr("OpenQASM (*.qasm)"), QStringLiteral("qasm"));
        connect(dialog, &QFileDialog::fileSelected, this, [this, compiled = gates_.compiled()](const QString& path) {
            writing_.start({[=, this, inputs = bench_.openFiles.all()](const StopSignal&) {
                checkOutputs({path.toStdString()}, inputs);
                writeFile(path.toStdString(), gates::qasmText(compiled->walk), inputs);
                return [=, this] { session_.tell(tr("Saved %1").arg(path)); };
            }});
        });
        connect(&writing_, &Experiment::refused, &session_, &Session::tell, Qt::UniqueConnection);
        dialog->open();
    }

    GateLab& gates_;
    QAbstractButton* usePlainSearch_;
    QAbstractButton* stepOut_;
    QAbstractButton* save_;
    Experiment writing_;
};

} // namespace

Pane* makeCircuitPane(const PaneSetup& setup) {
    return new CircuitPane(setup);
}

} // namespace quarbor
