#pragma once

#include "search/search_tree.h"

#include <string>

namespace quarbor {

struct Model;

/// What a kind of tree can do. Panes, commands and labs ask for an ability, and never for the kind.
struct TreeAbilities {
    /// There are variables and constraints behind the nodes, so a node can be replayed, drawn on a board and explained.
    bool hasDomains = false;
    /// The search's options decide its shape. Otherwise a node keeps its number whatever the options.
    bool followsStrategy = false;
    /// Its nodes are sent by another solver, so they are shown as they arrive and not when the user steps on.
    bool receivesNodes = false;
    /// Its solver may have sent a nogood or a remark with each node.
    bool hasNodeDetails = false;
    /// It distinguishes branches that were skipped by backjumping from failures.
    bool reportsSkips = false;
};

/// A tree to draw or to walk on, wherever it came from. Its shape and outcomes are in SearchTree's arrays, and only its
/// name, labels and abilities are virtual. Any thread may ask about the nodes below size().
class TreeSource : public SearchTree {
public:
    virtual ~TreeSource() = default;

    virtual std::string name() const = 0;
    /// Plain text for the edge into a node. Nodes with equal decisions share a label, so callers may cache by decision.
    virtual std::string label(NodeId node, bool brief) const = 0;
    virtual const TreeAbilities& abilities() const = 0;
    /// The model whose variables its decisions refer to. Null if the tree has only labels.
    virtual const Model* model() const { return nullptr; }
    /// Whether the model has an objective, so that each solution is better than the one before.
    bool isOptimising() const;
    /// Whether the node is a leaf that another solver skipped by backjumping. Its outcome is Failed.
    bool isSkipped(NodeId node) const {
        return abilities().reportsSkips && decision(node).relation == Relation::NotEqual;
    }
};

/// The tree that Quarbor's own search fills, labelled in its model's words.
class SearchSource : public TreeSource {
public:
    static constexpr TreeAbilities ownAbilities{.hasDomains = true, .followsStrategy = true};

    explicit SearchSource(std::shared_ptr<const Model> model) : model_(std::move(model)) {}

    std::string name() const override;
    std::string label(NodeId node, bool brief) const override;
    const TreeAbilities& abilities() const override { return ownAbilities; }
    const Model* model() const override { return model_.get(); }

private:
    std::shared_ptr<const Model> model_;
};

/// The tree that another solver sent. Its model holds the recording, and has no variables or constraints of the user's.
class RecordedSource final : public SearchSource {
public:
    static constexpr TreeAbilities ownAbilities{.receivesNodes = true, .hasNodeDetails = true, .reportsSkips = true};

    using SearchSource::SearchSource;
    const TreeAbilities& abilities() const override { return ownAbilities; }
};

/// An empty tree of the kind that the model calls for, and what that kind can do.
std::shared_ptr<TreeSource> makeTreeSource(std::shared_ptr<const Model> model);
const TreeAbilities& abilitiesOf(const Model& model);

/// A finished tree with no model.
class FixedTree final : public TreeSource {
public:
    struct Entry {
        NodeId parent = none;
        Outcome outcome = Outcome::Open;
        std::string label = {};
    };

    /// Throws std::invalid_argument unless the entries are one tree in depth-first order, whose parents are all open.
    FixedTree(std::string name, std::vector<Entry> entries);

    std::string name() const override { return name_; }
    const TreeAbilities& abilities() const override;
    std::string label(NodeId node, bool /*brief*/) const override { return entries_[node].label; }

private:
    std::string name_;
    std::vector<Entry> entries_;
};

} // namespace quarbor
