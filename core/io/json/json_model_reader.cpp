#include "authored/wording.h"
#include "base/limits.h"
#include "families/builders.h"
#include "io/json/json_model.h"
#include "io/json/kind_readers.h"

#include <fmt/core.h>

namespace quarbor {
namespace {

BareTree readBareTree(const JsonField& root) {
    root.allowKeys({"kind", "name", "description", "parents", "marked"});
    const std::vector<JsonField> parents = root["parents"].items();
    if (parents.empty() || countOf(parents) > limits::treeNodes)
        root["parents"].fail(fmt::format("a tree needs 1 to {} nodes", groupedText(limits::treeNodes)));
    BareTree tree;
    // The path from the root to the previous node. In depth-first order, the parent of the next node lies on it.
    std::vector<int> path;
    for (int node = 0; node < countOf(parents); ++node) {
        const Value parent = parents[node].integer();
        while (!path.empty() && path.back() != parent)
            path.pop_back();
        if (node == 0 && parent != none)
            parents[node].fail("the first node is the root, and its parent must be -1");
        if (node > 0 && path.empty())
            parents[node].fail(
                fmt::format("in depth-first order the parent of node {} is node {} or one of its ancestors, not {}",
                            node, node - 1, parent));
        tree.parents.push_back(static_cast<int>(parent));
        path.push_back(node);
    }
    if (const std::optional<JsonField> marked = root.find("marked")) {
        for (const JsonField& field : marked->items()) {
            const auto leaf = static_cast<int>(field.integer({0, countOf(parents) - 1}));
            if (!tree.isLeaf(leaf))
                field.fail(fmt::format("node {} has children, and only leaves can be marked", leaf));
            tree.marked.insert(leaf);
        }
    }
    return tree;
}

} // namespace

Model readJsonModel(std::string_view text) {
    const JsonField root = JsonField::parse(text);
    if (const std::optional<JsonField> format = root.find("format");
        format && format->isText() && format->text() == "quarbor-run")
        root.fail("this is a saved run; give it the ending .quarbor");
    Model model;
    switch (root["kind"].choice({"csp", "roster", "tournament", "tree"}, "kind")) {
    case 0: model = readCsp(root); break;
    case 1: model = buildModel(readRoster(root)); break;
    case 2: model = buildModel(readTournament(root)); break;
    default: model = buildModel(readBareTree(root)); break;
    }
    const std::optional<JsonField> name = root.find("name");
    model.name = name && !name->text().empty() ? name->name() : "";
    if (const std::optional<JsonField> description = root.find("description"))
        model.description = description->text();
    return model;
}

} // namespace quarbor
