#include "tree/icicle.h"

#include "authored/wording.h"
#include "plots/plot.h"

#include <cmath>

namespace quarbor {
namespace {

constexpr double narrowestBar = 4;
constexpr double tallestRow = 22;
constexpr double lowestLabelledRow = 13;
constexpr int mostDiamonds = 200;

QColor fillOf(const Theme& theme, const QColor& colour, bool isPale) {
    return theme.tint(colour, isPale ? 0.3 : 0.62);
}

Legend legendOfBars(const Theme& theme, const std::function<bool(const QColor&)>& isDrawn, bool hasPaleBars) {
    Legend keys;
    for (const auto& [label, colour] : {std::pair(QStringLiteral("has a solution"), theme.green),
                                        {QStringLiteral("has none"), theme.vermilion},
                                        {QStringLiteral("unfinished"), theme.blue}})
        if (isDrawn(colour))
            keys.addSwatch(label, fillOf(theme, colour, false));
    if (hasPaleBars)
        keys.addSwatch(QStringLiteral("pale: has more nodes below"), fillOf(theme, theme.faint, true));
    return keys;
}

class IcicleFigure final : public Figure {
public:
    IcicleFigure(std::shared_ptr<const TreeIndex> index, NodeId root, NodeId pathTo, bool showsLegend, double width)
        : width_(width), index_(std::move(index)), pathTo_(pathTo), showsLegend_(showsLegend),
          nodeCount_(root < index_->size() ? int{index_->subtreeSize(root)} : 1),
          icicle_(*index_, {static_cast<double>(root), static_cast<double>(nodeCount_)}, {0, 0, width, height}) {}

    QSizeF size() const override {
        return {width_,
                height + Legend::rowHeight + (showsLegend_ ? Icicle::legend(Theme::light()).height(width_) : 0) + 8};
    }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        icicle_.paint(surface, pathTo_, none);
        surface.text({width_ / 2, height + 8 + (Legend::rowHeight / 2)},
                     qtText(countText(nodeCount_, "node") + ": a bar is as wide as its subtree is large"),
                     {12, surface.theme().muted});
        if (showsLegend_)
            icicle_.legendOfDrawn(surface.theme()).paint(surface, {0, height + 8 + Legend::rowHeight, width_, 0});
    }

private:
    static constexpr double height = 300;

    double width_;
    std::shared_ptr<const TreeIndex> index_;
    NodeId pathTo_;
    bool showsLegend_;
    int nodeCount_;
    Icicle icicle_;
};

} // namespace

Icicle::Icicle(const TreeIndex& index, Span span, const QRectF& area) : index_(index), span_(span), area_(area) {
    if (index.size() == 0)
        return;
    listBars();
    // When zoomed in, many ancestors fill the whole width and look alike. Only the deepest of them is kept.
    int top = 0;
    for (const Bar& bar : bars_)
        if (bar.first <= span.first && bar.end >= span.first + span.count)
            top = bar.depth;
    std::erase_if(bars_, [&](const Bar& bar) { return bar.depth < top; });
    for (Bar& bar : bars_)
        bar.depth -= top;
    if (!bars_.empty())
        rowHeight_ = std::min(tallestRow, area.height() / (std::ranges::max(bars_, {}, &Bar::depth).depth + 1));
    // If the rows are thinner than a pixel, keep only the first row in each pixel.
    if (rowHeight_ < 1)
        std::erase_if(bars_, [&](const Bar& bar) {
            return std::floor(bar.depth * rowHeight_) == std::floor((bar.depth - 1) * rowHeight_);
        });
}

/// Walks the nodes in depth-first order, and skips each subtree that is out of view. Siblings that are too narrow for
/// bars of their own are merged into one. `ancestorEnds` holds where each ancestor's subtree ends.
void Icicle::listBars() {
    const double least = narrowestBar * span_.count / area_.width();
    const double last = std::min<double>(span_.first + span_.count, index_.size());
    std::vector<NodeId> ancestorEnds;
    for (NodeId node = 0; node < last;) {
        while (!ancestorEnds.empty() && ancestorEnds.back() <= node)
            ancestorEnds.pop_back();
        const NodeId end = index_.end(node);
        if (end <= span_.first) {
            node = end;
        } else if (end - node >= least) {
            bars_.push_back({node, end, countOf(ancestorEnds), false});
            ancestorEnds.push_back(end);
            ++node;
        } else {
            Bar run{node, end, countOf(ancestorEnds), end - node > 1};
            while (!ancestorEnds.empty() && run.end < ancestorEnds.back() && index_.end(run.end) - run.first < least) {
                run.end = index_.end(run.end);
                run.hidesNodes = true;
            }
            bars_.push_back(run);
            node = run.end;
        }
    }
}

QRectF Icicle::rectOf(const Bar& bar) const {
    const double left = std::max(area_.left(), std::round(xOf(bar.first)));
    const double right = std::min(area_.right(), std::round(xOf(bar.end)));
    const double top = std::floor(area_.top() + (bar.depth * rowHeight_));
    const double bottom = std::floor(area_.top() + ((bar.depth + 1) * rowHeight_));
    return {left, top, std::max(1.0, right - left - 1), std::max(1.0, bottom - top - (rowHeight_ >= 4 ? 1 : 0))};
}

QColor Icicle::colourOf(const Theme& theme, const Bar& bar) const {
    const auto solution = std::ranges::lower_bound(index_.solutions(), bar.first);
    const bool hasSolution = solution != index_.solutions().end() && *solution < bar.end;
    const bool isUnfinished = bar.end == index_.size() && index_.hasUnexploredDescendant(bar.first);
    const QColor unsolved = isUnfinished ? theme.blue : theme.vermilion;
    return hasSolution ? theme.green : unsolved;
}

void Icicle::paintBar(Surface& surface, const Bar& bar, NodeId current) const {
    const Theme& theme = surface.theme();
    const QColor colour = colourOf(theme, bar);
    const bool isOnPath = bar.first <= current && current < bar.end;
    const QRectF rect = rectOf(bar);
    surface.block(rect, isOnPath ? colour : fillOf(theme, colour, bar.hidesNodes));
    if (rowHeight_ >= lowestLabelledRow && rect.width() > 36 && bar.end - bar.first > 1)
        surface.text(rect.center(), briefNumber(bar.end - bar.first), {11, isOnPath ? theme.paper : theme.ink});
}

void Icicle::paint(Surface& surface, NodeId current, NodeId pointed) const {
    const Theme& theme = surface.theme();
    for (const Bar& bar : bars_)
        paintBar(surface, bar, current);
    const auto first = std::ranges::lower_bound(index_.solutions(), span_.first);
    const auto last = std::ranges::lower_bound(index_.solutions(), span_.first + span_.count);
    if (last - first <= mostDiamonds)
        for (auto solution = first; solution != last; ++solution)
            surface.diamond({xOf(*solution + 0.5), area_.bottom()}, 4.5, theme.green, {theme.paper, 1});
    for (const auto& [node, colour] : {std::pair(pointed, theme.purple), {current, theme.orange}}) {
        const auto after = std::ranges::upper_bound(bars_, node, {}, &Bar::first);
        if (after == bars_.begin() || node >= (after - 1)->end || (after - 1)->end <= span_.first)
            continue;
        const QRectF rect = rectOf(*(after - 1));
        if (node == current)
            surface.line({rect.left(), rect.bottom()}, {rect.left(), area_.bottom()}, {theme.ink, 1});
        surface.box(rect.adjusted(-1.5, -1.5, 1.5, 1.5), {}, {colour, 2.4}, 2);
    }
}

NodeId Icicle::nodeAt(QPointF point) const {
    const Bar* deepest = nullptr;
    for (const Bar& bar : bars_)
        if (xOf(bar.first) <= point.x() && point.x() < xOf(bar.end) && rectOf(bar).top() <= point.y())
            deepest = &bar;
    return deepest == nullptr ? none : deepest->first;
}

Legend Icicle::legend(const Theme& theme) {
    return legendOfBars(
        theme, [](const QColor&) { return true; }, true);
}

Legend Icicle::legendOfDrawn(const Theme& theme) const {
    const auto isDrawn = [&](const QColor& colour) {
        return std::ranges::any_of(bars_, [&](const Bar& bar) { return colourOf(theme, bar) == colour; });
    };
    return legendOfBars(theme, isDrawn, std::ranges::any_of(bars_, &Bar::hidesNodes));
}

std::unique_ptr<Figure> makeIcicleFigure(std::shared_ptr<const TreeIndex> index, NodeId root, NodeId pathTo,
                                         bool showsLegend, std::optional<QSizeF> room) {
    return std::make_unique<IcicleFigure>(std::move(index), root, pathTo, showsLegend, room ? room->width() : 760);
}

} // namespace quarbor
