#include "circuit/circuit_figure.h"
#include "circuit_panes/circuit_panes.h"
#include "widgets/controls.h"
#include "widgets/fields.h"
#include "widgets/figure_canvas.h"

namespace quarbor {
namespace {

class CircuitPane final : public Pane {
public:
    CircuitPane(Session& session, CircuitLab& lab, const std::function<void()>& leave)
        : Pane(session, QStringLiteral("circuit"), tr("Circuit")), lab_(lab),
          canvas_(new FigureCanvas(
              session, [this] { return figureMaker()(true); }, FigureCanvas::Follows::Size)),
          bounds_(makeChoiceField("circuitBounds", {tr("Whole tree"), tr("Up to a path"), tr("One chunk")},
                                  tr("What the walk is confined to"))),
          chunk_(makeNumberField("circuitChunk", tr("chunk"), 1, RegisterTree::mostNodes, tr("Which chunk"))),
          chunkSize_(makeNumberField("circuitChunkSize", tr("χ"), 1, RegisterTree::mostNodes, tr("The chunk size χ"))),
          alpha_(makeAlphaField("circuitAlpha")),
          steps_(makeNumberField("circuitSteps", tr("walk steps"), 1, 12, tr("How many times to apply W_B · W_A"))),
          close_(makePill(tr("Step out"), tr("Finish the open block, and show the circuit that holds it"))) {
        canvas_->setObjectName(QStringLiteral("circuitCanvas"));
        canvas_->setAccessibleName(windowTitle());
        QAbstractButton* back = makePill(tr("‹ Searches"), tr("Back to the walk and the five searches (Ctrl+3)"));
        connect(back, &QAbstractButton::clicked, this, leave);
        header().addWidget(close_);
        header().addWidget(back);
        addExportButton();
        addControls();
        body().addWidget(canvas_, 1);
        connect(close_, &QAbstractButton::clicked, this, [this] { lab_.stepOut(); });
        connect(canvas_, &Canvas::clicked, this, [this](const Target& target) {
            if (target.block != none)
                lab_.visit(target.block);
        });
        refreshOn(&lab, &Track::changed);
    }

    std::vector<Exportable> exportables() const override {
        if (lab_.current() == nullptr)
            return {};
        return {{tr("This circuit"), objectName(), figureMaker()},
                {tr("The three circuits"), QStringLiteral("circuits"), [widths = lab_.run().widths](bool showsLegend) {
                     return makeThreeCircuitsFigure(widths, showsLegend);
                 }}};
    }

private:
    void showOptions() {
        const CircuitOptions& options = lab_.options();
        const std::array quiet{QSignalBlocker(alpha_), QSignalBlocker(bounds_), QSignalBlocker(chunk_),
                               QSignalBlocker(chunkSize_), QSignalBlocker(steps_)};
        alpha_->setValue(options.alpha.value_or(0));
        bounds_->setCurrentIndex(static_cast<int>(options.bounds));
        chunk_->setValue(options.chunk);
        chunkSize_->setValue(options.chunkSize);
        steps_->setValue(options.walkSteps);
    }

    void addControls() {
        markAsSavedWithRun(*this);
        showOptions();
        connect(&lab_, &Track::changed, this, &CircuitPane::showOptions);
        const auto apply = [this] {
            lab_.change({alphaOf(*alpha_), steps_->value(), static_cast<Bounds>(bounds_->currentIndex()),
                         chunkSize_->value(), chunk_->value()});
        };
        connect(bounds_, &QComboBox::currentIndexChanged, this, apply);
        connect(alpha_, &QDoubleSpinBox::valueChanged, this, apply);
        for (QSpinBox* field : {chunk_, chunkSize_, steps_})
            connect(field, &QSpinBox::valueChanged, this, apply);
        auto* row = new QHBoxLayout;
        for (QWidget* field : std::initializer_list<QWidget*>{alpha_, steps_, bounds_, chunk_, chunkSize_})
            row->addWidget(field);
        row->addStretch();
        body().addLayout(row);
    }

    std::function<std::unique_ptr<Figure>(bool)> figureMaker() const {
        const CircuitFrame* frame = lab_.current();
        if (frame == nullptr)
            return [lines = lab_.notice()](bool) { return std::make_unique<NoticeFigure>(lines); };
        const Block& whole = lab_.run().circuitOf(*frame);
        const CircuitPanel panel{whole.at(lab_.openPath()), frame->path.empty() ? none : frame->path.back()};
        return [panel, widths = lab_.run().widths, wires = wiresOf(whole)](bool showsLegend) {
            return makeCircuitFigure({panel}, widths, showsLegend, wires);
        };
    }

    void refresh() override {
        canvas_->refresh();
        chunk_->setVisible(lab_.options().bounds != Bounds::WholeTree);
        chunkSize_->setVisible(lab_.options().bounds != Bounds::WholeTree);
        QStringList names;
        if (const CircuitFrame* frame = lab_.current()) {
            const std::vector<int> path = lab_.openPath();
            for (std::size_t depth = 0; depth <= path.size(); ++depth)
                names.append(qtText(lab_.run().circuitOf(*frame).at(std::span(path).first(depth)).name()));
        }
        setSubtitle(names.join(QStringLiteral("  ›  ")));
        close_->setEnabled(names.size() > 1);
    }

    CircuitLab& lab_;
    FigureCanvas* canvas_;
    QComboBox* bounds_;
    QSpinBox* chunk_;
    QSpinBox* chunkSize_;
    QDoubleSpinBox* alpha_;
    QSpinBox* steps_;
    QAbstractButton* close_;
};

} // namespace

Pane* makeCircuitPane(Session& session, CircuitLab& lab, const std::function<void()>& leave) {
    return new CircuitPane(session, lab, leave);
}

} // namespace quarbor
