#include "tree/tree_figure.h"

#include "authored/wording.h"
#include "paint/caption.h"

namespace quarbor {
namespace {

constexpr double topMargin = 14;
constexpr double bottomMargin = 36;
constexpr double sideMargin = 24;
/// The levels move apart to keep the ratio of width to height below this, so that a wide tree still suits a slide.
constexpr double mostAspectRatio = 2.6;

class TreeFigure final : public Figure {
public:
    TreeFigure(std::shared_ptr<const TreeIndex> index, std::vector<Improvement> improvements,
               const TreeFigureOptions& options)
        : index_(std::move(index)), improvements_(std::move(improvements)), annotations_(options.annotations),
          layout_(*index_, withAnnotatedPathsOpen(options.folding, annotations_), options.showsLabels, options.root),
          cursor_(TreeCursor{options.pathTo, options.isDecided, options.fadesLaterNodes, options.returnsTo}) {
        const double levels = std::max(0, countOf(layout_.levels()) - 1) * TreeLayout::levelHeight;
        const double leastScaleY = options.showsLabels ? 1 : 0.85;
        projection_.scaleY = levels == 0 ? 1 : std::clamp(layout_.width() / mostAspectRatio / levels, leastScaleY, 2.0);
        treeHeight_ = topMargin + (levels * projection_.scaleY) + bottomMargin;
        if (const Model* model = index_->tree().model();
            model != nullptr && options.colouring != TreeColouring::Outcome)
            colours_ = {*index_, layout_.items(), options.colouring, Statements(*model)};
        if (options.showsLegend) {
            legend_ = painter().legend();
            addHighlightKeys(legend_, annotations_);
        }
        QStringList lines = noteLines(notesWithin(annotations_, *index_, options.root));
        if (layout_.isSummarised())
            lines << qtText(countText(index_->subtreeSize(options.root), "node") + ", summarised to " +
                            groupedText(std::ranges::count_if(layout_.items(),
                                                              [](const auto& item) { return item.node != none; })) +
                            ": a triangle stands for a subtree");
        const double width =
            std::max({layout_.width() + (2 * sideMargin), legend_.width(), lines.isEmpty() ? 0.0 : 400.0});
        caption_ = Caption(lines, width);
        size_ = {width, treeHeight_ + legend_.height(width) + caption_.height()};
        projection_.origin = {(size_.width() - layout_.width()) / 2, topMargin};
    }

    QSizeF size() const override { return size_; }

    void paint(Surface& surface, const Highlight& highlight) const override {
        painter().paintHighlights(surface, annotations_);
        painter().paint(surface, highlight);
        painter().paintNoteNumbers(surface, annotations_);
        painter().paintObjectives(surface, improvements_);
        legend_.paint(surface, {0, treeHeight_, size_.width(), 0});
        caption_.paint(surface, size_.height() - caption_.height());
    }

private:
    TreePainter painter() const { return {*index_, layout_, projection_, cursor_, colours_}; }

    std::shared_ptr<const TreeIndex> index_;
    std::vector<Improvement> improvements_;
    Annotations annotations_;
    TreeLayout layout_;
    TreeCursor cursor_;
    TreeProjection projection_;
    TreeColours colours_;
    Legend legend_;
    Caption caption_;
    QSizeF size_;
    double treeHeight_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeTreeFigure(std::shared_ptr<const TreeIndex> index, std::vector<Improvement> improvements,
                                       const TreeFigureOptions& options) {
    return std::make_unique<TreeFigure>(std::move(index), std::move(improvements), options);
}

} // namespace quarbor
