#include "panes/graph_pane.h"

#include "constraints/constraint_figure.h"
#include "model/wording.h"
#include "panes/target_menu.h"

namespace quarbor {
namespace {

struct StageGroup {
    QString title;
    std::vector<Stage> stages;
    /// The pill leads to the stage's last step, where its result shows, rather than its first.
    bool leadsToEnd = true;
};

std::vector<StageGroup> stageGroupsOf(const Rule& rule, Consistency consistency) {
    using enum Stage;
    const StageGroup graph{QObject::tr("Graph"), {Filter, Prepare, Build}};
    const StageGroup remove{QObject::tr("Remove"), {Remove, Wake}};
    if (std::holds_alternative<SymmetricAllDifferent>(rule))
        return {graph,
                {QObject::tr("Match"), {Match, Check}},
                {QObject::tr("Blossoms"), {Shrink}, false},
                {QObject::tr("Decompose"), {Classify}, false},
                remove};
    if (isCostly(rule))
        return {graph, {QObject::tr("Bound"), {Relax, Tighten}}, remove};
    const bool isWeak = std::holds_alternative<AllDifferent>(rule) && consistency != Consistency::Domain;
    if (isWeak || std::holds_alternative<Element>(rule) || std::holds_alternative<Table>(rule) ||
        std::holds_alternative<Linear>(rule) || std::holds_alternative<Reified>(rule) ||
        std::holds_alternative<Clause>(rule) || std::holds_alternative<Arithmetic>(rule))
        return {{QObject::tr("Before"), {Filter}},
                {QObject::tr("Remove"), {Prepare, Check, Support, Tighten, Remove, Wake}}};
    std::vector<StageGroup> groups{graph,
                                   {QObject::tr("Match"), {Match, Check, Certify}},
                                   {QObject::tr("Direct"), {Direct}},
                                   {QObject::tr("Paths"), {Paths}},
                                   {QObject::tr("SCCs"), {Visit, LowLink, Component}},
                                   remove};
    if (std::holds_alternative<Circuit>(rule))
        groups.push_back({QObject::tr("Tour"), {Chains, Connect}});
    return groups;
}

} // namespace

GraphPane::GraphPane(Session& session, Debugger& debugger)
    : Pane(session, QStringLiteral("graph"), tr("Value graph")),
      canvas_(new FigureCanvas(session, [this] { return makeConstraintFigure(session_.scene()); })) {
    canvas_->setObjectName(QStringLiteral("graphCanvas"));
    canvas_->setAccessibleName(tr("Value graph"));
    stages_->setObjectName(QStringLiteral("stages"));
    stages_->setFixedHeight(26);
    stages_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    body().addWidget(stages_);
    body().addWidget(canvas_, 1);
    connect(stages_, &PillBar::chosen, this, [this](int stage) {
        session_.goTo({session_.moment().story().node, stepOfStage_[stage]});
    });
    connect(canvas_, &Canvas::clicked, this,
            [this, &debugger](const Target& target) { askIfRemoved(session_, debugger, target); });
    connect(canvas_, &Canvas::menuRequested, this, [this, &debugger](Target target, QPoint where) {
        if (const int focus = stepInFocus(session_.moment()); target.variable == none && focus != none)
            target = {.constraint = session_.moment().story().constraintAt(focus)};
        QMenu* menu = makePopup(this, session_);
        addDebugActions(*menu, session_, debugger, target);
        menu->addSeparator();
        menu->addAction(tr("Fit"), canvas_, &Canvas::fit);
        menu->popup(where);
    });
    refreshOn(&session, &Session::momentChanged);
}

void GraphPane::refresh() {
    const Moment& moment = session_.moment();
    const int focus = stepInFocus(moment);
    if (focus == none) {
        setSubtitle({});
        stages_->setTitles({});
        return;
    }
    std::string subtitle = constraintTitle(session_.model(), moment.story().constraintAt(focus));
    const int graph = moment.story().steps[focus].graph;
    if (focus != moment.index())
        subtitle = (focus > moment.index() ? "next, " : "last, ") + subtitle;
    else if (graph != none && !moment.story().graphs[graph].subtitle.empty())
        subtitle += " · " + moment.story().graphs[graph].subtitle;
    setSubtitle(qtText(subtitle));
    showStages(focus);
}

void GraphPane::showStages(int focus) {
    const NodeStory& story = session_.moment().story();
    const Call& call = story.calls[story.steps[focus].call];
    const std::vector<StageGroup> groups =
        stageGroupsOf(session_.model().constraints[call.constraint].rule, session_.options().consistency);
    const auto groupOf = [&](int step) {
        const auto found = std::ranges::find_if(groups, [&](const StageGroup& group) {
            return std::ranges::count(group.stages, story.steps[step].stage) > 0;
        });
        return found == groups.end() ? none : static_cast<int>(found - groups.begin());
    };
    // A filter may build two graphs. Each pill leads into the one in view if that has the stage, else into the other.
    const int graphInView =
        story.steps[focus].graph != none ? story.steps[focus].graph : story.steps[call.lastStep].graph;
    const auto isInView = [&](int step) { return story.steps[step].graph == graphInView; };
    stepOfStage_.assign(groups.size(), none);
    for (int step = call.firstStep; step <= call.lastStep; ++step) {
        if (groupOf(step) == none)
            continue;
        int& chosen = stepOfStage_[groupOf(step)];
        if (chosen == none || (groups[groupOf(step)].leadsToEnd && (isInView(step) || !isInView(chosen))))
            chosen = step;
    }
    QStringList titles;
    for (const StageGroup& group : groups)
        titles.append(group.title);
    stages_->setTitles(titles);
    stages_->setCurrent(groupOf(std::min(focus, call.lastStep)));
    for (int stage = 0; stage < countOf(groups); ++stage)
        stages_->pill(stage)->setEnabled(stepOfStage_[stage] != none);
}

} // namespace quarbor
