#include "model/recording.h"

#include "model/model.h"

namespace quarbor {

Recording::Details Recording::details(NodeId node) const {
    const int place = entry(nodes_, node).details;
    return place == none ? Details() : entry(details_, place);
}

Outcome Recording::outcomeOf(const Node& node) {
    if (node.status == Status::Branch)
        return Outcome::Open;
    return node.status == Status::Solved ? Outcome::Solved : Outcome::Failed;
}

Decision Recording::decisionOf(const Node& node) {
    if (node.parent == none)
        return {};
    if (node.label < 0)
        return Decision::startOfRun(-node.label);
    return {0, node.status == Status::Skipped ? Relation::NotEqual : Relation::Equal, node.label};
}

const Recording* recordingOf(const Model& model) {
    const auto* recorded = std::get_if<RecordedTree>(&model.family);
    return recorded != nullptr ? recorded->recording.get() : nullptr;
}

Model modelOf(std::shared_ptr<const Recording> recording) {
    Model model;
    model.name = recording->name();
    model.family = RecordedTree{std::move(recording)};
    model.variables[model.addVariable("node", ValueSet::range(0, std::numeric_limits<std::int32_t>::max()))].derived =
        true;
    return model;
}

} // namespace quarbor
