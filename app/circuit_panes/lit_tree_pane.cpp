#include "circuit_panes/circuit_panes.h"
#include "widgets/figure_canvas.h"

namespace quarbor {
namespace {

class LitTreePane final : public Pane {
public:
    LitTreePane(Session& session, CircuitLab& lab)
        : Pane(session, QStringLiteral("litTree"), tr("Nodes in superposition")), lab_(lab),
          canvas_(new FigureCanvas(
              session, [this] { return figure(); }, FigureCanvas::Follows::Size)) {
        canvas_->setObjectName(QStringLiteral("litTreeCanvas"));
        canvas_->setAccessibleName(windowTitle());
        body().addWidget(canvas_);
        addExportButton();
        refreshOn(&lab, &Track::changed);
    }

    std::vector<Exportable> exportables() const override {
        if (lab_.current() == nullptr)
            return {};
        return {{windowTitle(), QStringLiteral("superposition"), [shown = scene()](bool showsLegend) mutable {
                     shown.showsLegend = showsLegend;
                     return makeQuantumTreeFigure(shown);
                 }}};
    }

private:
    QuantumScene scene() const {
        const CircuitRun& run = lab_.run();
        QuantumScene shown{session_.setup().model, run.tree};
        shown.step.line = lab_.current()->reflection % 2 == 0 ? QuantumStep::Line::WalkA : QuantumStep::Line::WalkB;
        shown.step.amplitudes = lab_.current()->amplitudes;
        shown.showsLegend = false;
        if (run.part) {
            shown.step.line = QuantumStep::Line::Walk;
            shown.step.part = *run.part;
            shown.partName = tr("this part");
        }
        return shown;
    }

    std::unique_ptr<Figure> figure() const {
        if (lab_.current() == nullptr)
            return std::make_unique<NoticeFigure>(QStringList());
        return makeQuantumTreeFigure(scene(), QSizeF(canvas_->size()) - QSizeF(8, 8));
    }

    void refresh() override { canvas_->refresh(); }

    CircuitLab& lab_;
    FigureCanvas* canvas_;
};

} // namespace

Pane* makeLitTreePane(Session& session, CircuitLab& lab) {
    return new LitTreePane(session, lab);
}

} // namespace quarbor
