#include "search/tree_source.h"

#include "authored/wording.h"
#include "model/recording.h"

#include <algorithm>
#include <map>
#include <stdexcept>

namespace quarbor {

bool TreeSource::isOptimising() const {
    return model() != nullptr && model()->objective;
}

std::shared_ptr<TreeSource> makeTreeSource(std::shared_ptr<const Model> model) {
    if (recordingOf(*model) != nullptr)
        return std::make_shared<RecordedSource>(std::move(model));
    return std::make_shared<SearchSource>(std::move(model));
}

const TreeAbilities& abilitiesOf(const Model& model) {
    return recordingOf(model) != nullptr ? RecordedSource::ownAbilities : SearchSource::ownAbilities;
}

const TreeAbilities& FixedTree::abilities() const {
    static constexpr TreeAbilities nothing;
    return nothing;
}

std::string SearchSource::name() const {
    return model_->name;
}

std::string SearchSource::label(NodeId node, bool brief) const {
    std::string text = node == 0 ? "" : decisionText(*model_, decision(node), brief);
    // Without the spaces round its sign, a short label cannot be mistaken for part of its neighbour.
    if (brief && std::ranges::count(text, ' ') == 2)
        std::erase(text, ' ');
    return text;
}

FixedTree::FixedTree(std::string name, std::vector<Entry> entries)
    : name_(std::move(name)), entries_(std::move(entries)) {
    std::map<NodeId, NodeId> lastChild;
    for (NodeId node = 0; node < countOf(entries_); ++node)
        lastChild[entries_[node].parent] = node;
    for (const Entry& entry : entries_) {
        const NodeId node = size();
        NodeId above = node - 1;
        while (above > 0 && above != entry.parent)
            above = parent(above);
        if (above != entry.parent || (node > 0 && outcome(above) != Outcome::Open))
            throw std::invalid_argument("Node " + std::to_string(node) + " does not continue a depth-first search");
        add(above, {.value = node}, lastChild[above] == node, entry.outcome);
    }
}

} // namespace quarbor
