#pragma once

#include "cli/job.h"
#include "figures/search_figures.h"
#include "trace/timeline.h"

namespace quarbor {

/// For a figure that cannot be drawn without that node.
std::runtime_error stoppedBeforeNode(NodeId node, std::int64_t nodesSearched);

/// One figure of one classical search, as the arguments of `export` describe it. Whatever makes it search on, it stays
/// within their limits on nodes, memory and time.
class SearchFigureJob {
public:
    SearchFigureJob(const Arguments& arguments, const std::shared_ptr<const Model>& model);

    Exportable tree() { return drawTree(treeExportable); }
    Exportable icicle() { return drawTree(icicleExportable); }
    Exportable graph();
    Exportable board();

private:
    using TreeView = Exportable (*)(const SearchedTree&, const TreeFigureOptions&);

    void explore(const SearchGoal& goal);
    /// Searches on to the node that an option names. False if a limit comes first; throws InputError if the whole tree
    /// has no such node.
    bool reach(NodeId node, std::string_view option);
    std::shared_ptr<const NodeStory> story(NodeId node);
    std::optional<NodeId> chosenNode() const;
    std::map<NodeId, bool> foldedByHand() const;
    Annotations annotations();
    Exportable drawTree(TreeView view);
    int tellingStep(const NodeStory& told) const;
    Scene sceneAt(NodeId node, bool showsFilter);

    const Arguments& arguments_;
    std::shared_ptr<const Model> model_;
    Job job_;
    Timeline timeline_;
    /// The nodes that options name, and that a limit kept the search from reaching.
    std::set<NodeId> unreached_;
};

} // namespace quarbor
