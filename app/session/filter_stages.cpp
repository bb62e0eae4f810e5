#include "session/filter_stages.h"

#include "constraints/constraint_figure.h"
#include "filter/descriptor.h"

namespace quarbor {

QString needsFiltersSentence(const QString& subject) {
    return QObject::tr("%1 needs the solver's filters, which are off until you choose Model ▸ Inference ▸ Filters.")
        .arg(subject);
}

QString callNoun(Inference inference) {
    if (inference == Inference::Filters)
        return QObject::tr("constraint");
    return inference == Inference::None ? QObject::tr("check") : QObject::tr("arc");
}

FilterStages filterStagesAt(const Session& session) {
    FilterStages stages;
    const int focus = stepInFocus(session.moment());
    const NodeStory& story = session.moment().story();
    if (focus == none || story.inference != Inference::Filters)
        return stages;
    const Call& call = story.calls[story.steps[focus].call];
    const std::vector<StageGroup>& groups =
        descriptorOf(session.model().constraints[call.constraint].rule, session.options()).stages;
    const auto groupOf = [&](int step) {
        const auto found = std::ranges::find_if(groups, [&](const StageGroup& group) {
            return std::ranges::count(group.stages, story.steps[step].stage) > 0;
        });
        return found == groups.end() ? none : static_cast<int>(found - groups.begin());
    };
    // A filter may build two graphs. A stage's button goes to the graph in view if that has the stage, and otherwise to
    // the other.
    const int graphInView =
        story.steps[focus].graph != none ? story.steps[focus].graph : story.steps[call.lastStep].graph;
    const auto isInView = [&](int step) { return story.steps[step].graph == graphInView; };
    stages.steps.assign(groups.size(), none);
    for (int step = call.firstStep; step <= call.lastStep; ++step) {
        const int group = groupOf(step);
        if (group == none || !session.visibleSteps().hasNumber(step))
            continue;
        int& chosen = stages.steps[group];
        if (chosen == none || (groups[group].leadsToEnd && (isInView(step) || !isInView(chosen))))
            chosen = step;
    }
    for (const StageGroup& group : groups)
        stages.titles.append(qtText(group.title));
    stages.current = groupOf(std::min(focus, call.lastStep));
    return stages;
}

} // namespace quarbor
