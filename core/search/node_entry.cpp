#include "search/node_entry.h"

#include "authored/wording.h"
#include "filter/recorder.h"
#include "model/recording.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

/// Removes the objective's values that are no better than the incumbent. Returns false if none is left.
bool demandImprovement(const Model& model, const Objective& objective, Value incumbent, Domains& domains,
                       Recorder* recorder) {
    const VarId x = objective.variable;
    const Interval gone =
        objective.sense == Sense::Minimize ? Interval{incumbent, maxValue + 1} : Interval{-maxValue - 1, incumbent};
    if (!domains.remove(x, gone) || recorder == nullptr)
        return !domains.isEmpty(x);
    const std::string& label = model.variables[x].label;
    recorder->remove(StepType::Improve, x, gone, domains,
                     {Reason::Kind::Incumbent,
                      fmt::format("The best solution so far has {} = {}", label, groupedText(incumbent)),
                      {x}});
    if (!domains.isEmpty(x))
        return true;
    Reason reason{Reason::Kind::TooFewValues,
                  fmt::format("No value that is left for {} would beat the best solution so far", label),
                  {x}};
    reason.needsGone(x, {-maxValue, maxValue});
    recorder->fail(std::move(reason));
    return false;
}

} // namespace

std::optional<Outcome> enterNode(const Model& model, Propagator& propagator, const NodeEntry& entry,
                                 Recorder* recorder) {
    const Decision& decision = entry.decision;
    const std::optional<Value> incumbent = entry.incumbent;
    propagator.beginNode(decision);
    Domains& domains = propagator.domains();
    if (recorder != nullptr)
        recorder->enterNode();
    // Another solver's tree has nothing to propagate. Its model has one variable, whose minimum is set to the node's
    // number.
    if (const Recording* recording = recordingOf(model)) {
        domains.remove(0, Interval{none, entry.node - 1});
        return Recording::outcomeOf(recording->node(entry.node));
    }
    if (decision.startsRun())
        propagator.nogoods().activate(domains, *entry.nogoods, static_cast<int>(decision.value) - 1);
    if (const VarId x = decision.variable; x != none) {
        decision.forEachExcluded([&](Interval gone) {
            if (domains.remove(x, gone) && recorder != nullptr)
                recorder->remove(StepType::Node, x, gone, domains,
                                 {Reason::Kind::Decision,
                                  "The search decided " + comparisonText(model, x, decision.relation, decision.value),
                                  {x}});
        });
    }
    if (incumbent && model.objective && !demandImprovement(model, *model.objective, *incumbent, domains, recorder))
        return Outcome::Failed;
    return propagator.propagate(entry.node, entry.budget, recorder, entry.steering);
}

} // namespace quarbor
