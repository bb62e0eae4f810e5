#include "cli/commands.h"
#include "cli/job.h"
#include "model/wording.h"
#include "paint/surface.h"
#include "trace/helper_folding.h"
#include "trace/replay.h"
#include "trace/sentences.h"

#include <QJsonArray>
#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

QJsonObject reasonJson(const Model& model, const Reason& reason) {
    QJsonArray variables;
    for (const VarId x : reason.variables)
        variables.append(qtText(model.variables[x].name));
    QJsonArray values;
    for (const Value value : reason.values)
        values.append(qint64{value});
    return {{"kind", qtText(nameOf(reason.kind))}, {"variables", variables}, {"values", values}};
}

QJsonObject stepJson(const Model& model, const NodeStory& story, int step, std::int64_t number, bool namesHelpers) {
    QJsonObject json{{"step", qint64{number}},
                     {"node", int{story.node}},
                     {"node_step", step},
                     {"type", qtText(typeNameAt(story, step))},
                     {"text", qtText(sentenceAt(model, story, step, 0, namesHelpers))}};
    if (isFoldedAway(model, story, step))
        json["folded"] = true;
    if (const ConstraintId constraint = story.constraintAt(step); constraint != none)
        json["constraint"] = qtText(model.constraints[constraint].label);
    const StepType type = story.steps[step].type;
    if (const Reason* reason = story.reasonAt(step); reason != nullptr && type != StepType::Node)
        json["reason"] = reasonJson(model, *reason);
    if (type == StepType::Remove || type == StepType::Bound) {
        const Removal& removal = story.removalsIn(step, step).front();
        json["variable"] = qtText(model.variables[removal.variable].name);
        if (type == StepType::Remove)
            json["value"] = qint64{removal.gone.min};
        else
            json["removed"] = QJsonObject{{"min", qint64{removal.gone.min}}, {"max", qint64{removal.gone.max}}};
    }
    return json;
}

void traceModel(const Arguments& arguments, const std::shared_ptr<const Model>& model, std::ostream& out) {
    const Job job(arguments);
    const StopSignal& stop = job.stop();
    Search search(model, arguments.searchOptions(*model), stop);
    Replayer replayer(search, stop);
    const SearchGoal goal = arguments.goal(*model);
    const bool asJson = arguments.has("json");
    const bool helpers = arguments.has("helpers");
    std::int64_t number = 0;
    const auto goesOn = [&] {
        return out && search.counts().solutions < goal.solutions && search.counts().nodes < goal.nodes &&
               !stop.isRaised();
    };
    while (goesOn() && search.expandNext()) {
        const std::shared_ptr<const NodeStory> story = replayer.narrate(search.tree().size() - 1);
        if (!story)
            break;
        // A search that ends at this leaf does not backtrack from it.
        const int last = goesOn() ? story->lastStep() : story->outcomeStep();
        for (int step = 0; step <= last && !stop.isRaised(); ++step, ++number) {
            if (asJson)
                printJson(out, stepJson(*model, *story, step, number, helpers));
            else if (helpers || !isFoldedAway(*model, *story, step))
                out << fmt::format("{:>5}.{:<5} {}\n", story->node, step, sentenceAt(*model, *story, step, 0, helpers));
        }
    }
    const bool hasEnded = search.isComplete() || search.counts().solutions >= goal.solutions;
    if (!asJson && (!hasEnded || stop.isRaised()))
        out << fmt::format("A limit stopped the trace after {}, before the search had finished.\n",
                           countText(search.counts().nodes, "node"));
}

void trace(const Arguments& arguments, std::ostream& out) {
    const ModelFile file = arguments.readFile();
    const Interval range = arguments.modelRange(file);
    for (Value index = range.min; index <= range.max; ++index)
        traceModel(arguments, arguments.model(file, index), out);
}

} // namespace

Command traceCommand() {
    return {"trace", "FILE", "Print every step of the search",
            modelOptions() + limitOptions() + optionsNamed({"helpers"}) + jsonOption(), trace};
}

} // namespace quarbor
