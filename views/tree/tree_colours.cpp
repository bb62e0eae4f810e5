#include "tree/tree_colours.h"

#include "authored/wording.h"
#include "tree/tree_painter.h"

#include <map>

namespace quarbor {
namespace {

constexpr int colourCount = 5;

/// The statement that failed most often among the first nodes of the subtree, or none.
int commonestCulprit(const TreeIndex& index, NodeId root, const Statements& statements) {
    constexpr int mostLookedAt = 200;
    std::map<int, int> failures;
    for (NodeId node = root; node < std::min<NodeId>(index.end(root), root + mostLookedAt); ++node)
        if (const ConstraintId culprit = index.tree().culprit(node); culprit != none)
            ++failures[statements.of(culprit)];
    return failures.empty() ? none : std::ranges::max_element(failures, {}, &std::pair<const int, int>::second)->first;
}

} // namespace

TreeColours::TreeColours(const TreeIndex& index, std::span<const TreeLayout::Item> items, TreeColouring colouring,
                         const Statements& statements)
    : isOn_(colouring != TreeColouring::Outcome && index.tree().model() != nullptr),
      colouredShape_(colouring == TreeColouring::Variable ? TreeLayout::Shape::Branch : TreeLayout::Shape::Failure) {
    std::map<std::string, std::vector<NodeId>> groups;
    for (const TreeLayout::Item& item : items) {
        if (!isOn_ || item.node == none || (item.shape != colouredShape_ && item.shape != TreeLayout::Shape::Collapsed))
            continue;
        if (colouring == TreeColouring::Constraint) {
            if (const int statement = commonestCulprit(index, item.node, statements); statement != none)
                groups[statements[statement].label].push_back(item.node);
        } else if (index.subtreeSize(item.node) > 1) {
            const Model& model = *index.tree().model();
            if (const int x = branchVariable(model, index.tree().decision(item.node + 1)); x != none)
                groups[branchName(model, x, true)].push_back(item.node);
        }
    }
    // If there are more variables than colours, and they belong to several arrays, colour by array instead.
    std::map<std::string, std::vector<NodeId>> arrays;
    for (const auto& [name, nodes] : groups)
        std::ranges::copy(nodes, std::back_inserter(arrays[name.substr(0, name.find('['))]));
    if (colouring == TreeColouring::Variable && countOf(groups) > colourCount && arrays.size() > 1)
        groups = std::move(arrays);
    hasOthers_ = countOf(groups) > colourCount;
    std::vector<std::pair<std::string, std::vector<NodeId>>> ranked(groups.begin(), groups.end());
    std::ranges::stable_sort(ranked, std::greater(), [](const auto& group) { return group.second.size(); });
    ranked.resize(std::min(countOf(ranked), colourCount));
    // Hand out the colours in the order of the names, so that they change less often while the tree grows.
    std::ranges::sort(ranked, {}, [](const auto& group) { return std::pair(group.first.size(), group.first); });
    for (const auto& [name, nodes] : ranked) {
        names_ << elided(qtText(name), 150, 12);
        for (const NodeId node : nodes)
            numbers_[node] = countOf(names_);
    }
}

int TreeColours::numberOf(NodeId node) const {
    const auto found = numbers_.find(node);
    return found == numbers_.end() ? 0 : found->second;
}

QColor TreeColours::colourOf(const Theme& theme, int number) {
    return std::array{
        theme.tint(theme.faint, 0.7), theme.orange, theme.sky, theme.purple, theme.blue, theme.vermilion}[number];
}

void TreeColours::paintNumber(Surface& surface, QPointF centre, double radius, int number) {
    if (number > 0 && radius >= 6)
        surface.text(centre, QString::number(number),
                     {std::max(10, qRound(1.4 * radius)), number > 3 ? Qt::white : Qt::black, QFont::Bold});
}

Legend TreeColours::legend() const {
    Legend keys;
    const auto add = [&](const QString& name, int number) {
        keys.add(name, [shape = colouredShape_, number](Surface& on, QPointF at) {
            paintNodeMark(on, shape, at, 7.5, colourOf(on.theme(), number));
            paintNumber(on, at, 7.5, number);
        });
    };
    for (int number = 1; number <= names_.size(); ++number)
        add(names_[number - 1], number);
    if (hasOthers_ || names_.isEmpty())
        add(names_.isEmpty() ? QStringLiteral("none yet") : QStringLiteral("others"), 0);
    return keys;
}

} // namespace quarbor
