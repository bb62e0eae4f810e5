#include "exporting/search_figures.h"
#include "grover/grover_figure.h"
#include "quantum_panes/filter_controls.h"
#include "quantum_panes/filter_panes.h"
#include "trace/search_frames.h"
#include "widgets/figure_canvas.h"

namespace quarbor {
namespace {

class GroverPane final : public Pane {
public:
    GroverPane(Session& session, Debugger& debugger)
        : Pane(session, QStringLiteral("grover"), tr("Grover")),
          inside_(makePill(tr("Step inside"), tr("Through the search's iterations and measurements (F11)"))) {
        auto* canvas = new FigureCanvas(
            session, [this] { return makeGroverFigure(session_.scene(), session_.options().quantum.mode); });
        canvas->setAccessibleName(tr("Grover search"));
        QAbstractButton* search =
            makePill(tr("Next search"), tr("To the next search that iterates and finds something (Q)"));
        QAbstractButton* error = makePill(tr("Next error"), tr("To the next wrong result or fallback (M)"));
        header().addWidget(search);
        header().addWidget(inside_);
        header().addWidget(error);
        body().addWidget(new FilterControls(session));
        body().addWidget(canvas, 1);
        connect(search, &QAbstractButton::clicked, this,
                [&debugger] { debugger.findGroverSearch(Direction::Forwards); });
        connect(error, &QAbstractButton::clicked, this, [&debugger] { debugger.findMistake(Direction::Forwards); });
        connect(inside_, &QAbstractButton::clicked, this,
                [this] { session_.step(StepSize::Iteration, Direction::Forwards); });
        refreshOn(&session, &Session::momentChanged);
    }

    std::vector<Exportable> exportables() const override {
        return {momentExportable(
            windowTitle(), objectName(), session_.scene(),
            [mode = session_.options().quantum.mode](const Scene& scene) { return makeGroverFigure(scene, mode); })};
    }

private:
    void refresh() override {
        inside_->setEnabled(session_.moment().frame() <
                            lastFrameOf(session_.moment().story(), session_.moment().index()));
    }

    QAbstractButton* inside_;
};

} // namespace

Pane* makeGroverPane(Session& session, Debugger& debugger) {
    return new GroverPane(session, debugger);
}

} // namespace quarbor
