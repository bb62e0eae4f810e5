#pragma once

#include "search/search_tree.h"

#include <string>

namespace quarbor {

struct Model;

/// A tree to draw or to walk, wherever it came from. Shape and outcomes stay in the flat arrays, so only what a node
/// means is virtual. Any thread may ask about the nodes below size().
class TreeSource : public SearchTree {
public:
    virtual ~TreeSource() = default;

    virtual std::string name() const = 0;
    /// Plain text for the edge into a node. Nodes with equal decisions share a label, so callers may cache by decision.
    virtual std::string label(NodeId node, bool brief) const = 0;
    /// Only with a model can the decisions be replayed, which gives a node's domains and its story.
    virtual const Model* model() const { return nullptr; }
    /// Whether the nodes have domains and constraints behind them. Another solver sends only decisions and outcomes.
    bool hasDomains() const;
    /// Each solution beats the one before.
    bool isOptimising() const;
    /// A leaf that another solver jumped back over. Its outcome is Failed.
    bool isSkipped(NodeId node) const;
};

/// The tree that a live search fills, labelled in its model's words.
class SearchSource final : public TreeSource {
public:
    explicit SearchSource(std::shared_ptr<const Model> model) : model_(std::move(model)) {}

    std::string name() const override;
    std::string label(NodeId node, bool brief) const override;
    const Model* model() const override { return model_.get(); }

private:
    std::shared_ptr<const Model> model_;
};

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
    std::string label(NodeId node, bool /*brief*/) const override { return entries_[node].label; }

private:
    std::string name_;
    std::vector<Entry> entries_;
};

} // namespace quarbor
