#include "constraints/constraint_figure.h"
#include "constraints/written_form.h"
#include "dialogs/target_menu.h"
#include "figures/search_figures.h"
#include "panes/figure_pane.h"
#include "session/filter_stages.h"

namespace quarbor {
namespace {

/// The running constraint's graph, under a row of its stages.
class GraphPane final : public FigurePane {
public:
    explicit GraphPane(const PaneSetup& setup) : FigurePane(setup) {
        stages_->setObjectName(QStringLiteral("stages"));
        // The graph must not jump when a step has no stages.
        stages_->setMinimumHeight(26);
        controls().addWidget(stages_);
        connect(stages_, &PillBar::chosen, this,
                [this](int stage) { bench_.set("stages", stages_->pill(stage)->text()); });
        connect(canvas_, &Canvas::clicked, this,
                [this](const Target& target) { askIfRemoved(session_, debugger_, target); });
        connect(canvas_, &Canvas::menuRequested, this, &GraphPane::showMenu);
        refreshOn(&session_, &Session::momentChanged);
        refreshOn(&session_.appearance(), &Appearance::stagingChanged);
    }

    bool isSceneOfStep() const override { return session_.moment().step().type == StepType::Graph; }

private:
    void showMenu(Target target, QPoint where) {
        if (const int focus = stepInFocus(session_.moment()); target.variable == none && focus != none)
            target = {.constraint = session_.moment().story().constraintAt(focus)};
        QMenu* menu = makePopup(this, session_);
        addDebugActions(*menu, session_, debugger_, target);
        menu->addSeparator();
        menu->addAction(tr("Fit"), canvas_, &Canvas::fit);
        menu->popup(where);
    }

    /// Whether the picture is that of a written instance, which has none of the stages of the piece that is running.
    bool showsInstance() const {
        const int focus = stepInFocus(session_.moment());
        return focus != none && shownFormOf(stepScene(bench_), session_.moment().story().constraintAt(focus)) ==
                                    ShownForm::WrittenInstance;
    }

    std::string subtitle() const {
        const Moment& moment = session_.moment();
        const int focus = stepInFocus(moment);
        if (focus == none)
            return {};
        const std::string title = shownTitleOf(stepScene(bench_), moment.story().constraintAt(focus));
        const int graph = moment.story().steps[focus].graph;
        if (focus != moment.index())
            return (focus > moment.index() ? "next to run: " : "ran earlier: ") + title;
        const bool saysMore = graph != none && !showsInstance() && !moment.story().graphs[graph].subtitle.empty();
        return saysMore ? title + " · " + moment.story().graphs[graph].subtitle : title;
    }

    void refresh() override {
        FigurePane::refresh();
        const FilterStages stages = showsInstance() ? FilterStages() : filterStagesAt(session_);
        // While the row of stages waits in the drawer, the heading names the current one.
        const QString current =
            session_.appearance().staging().isProjected() ? stages.titles.value(stages.current) : QString();
        setSubtitle(current.isEmpty() ? qtText(subtitle()) : current + QStringLiteral(" · ") + qtText(subtitle()));
        stages_->setTitles(stages.titles);
        stages_->setCurrent(stages.current);
        for (int stage = 0; stage < countOf(stages.steps); ++stage)
            stages_->pill(stage)->setEnabled(stages.steps[stage] != none);
    }

    PillBar* stages_ = new PillBar;
};

} // namespace

Pane* makeGraphPane(const PaneSetup& setup) {
    return new GraphPane(setup);
}

} // namespace quarbor
