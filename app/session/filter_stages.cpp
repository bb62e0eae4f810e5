#include "session/filter_stages.h"

#include "constraints/constraint_figure.h"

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
    if (isCostBound(rule))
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

FilterStages filterStagesAt(const Session& session) {
    FilterStages stages;
    const int focus = stepInFocus(session.moment());
    if (focus == none)
        return stages;
    const NodeStory& story = session.moment().story();
    const Call& call = story.calls[story.steps[focus].call];
    const std::vector<StageGroup> groups =
        stageGroupsOf(session.model().constraints[call.constraint].rule, session.options().consistency);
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
    stages.steps.assign(groups.size(), none);
    for (int step = call.firstStep; step <= call.lastStep; ++step) {
        if (groupOf(step) == none)
            continue;
        int& chosen = stages.steps[groupOf(step)];
        if (chosen == none || (groups[groupOf(step)].leadsToEnd && (isInView(step) || !isInView(chosen))))
            chosen = step;
    }
    for (const StageGroup& group : groups)
        stages.titles.append(group.title);
    stages.current = groupOf(std::min(focus, call.lastStep));
    return stages;
}

} // namespace quarbor
