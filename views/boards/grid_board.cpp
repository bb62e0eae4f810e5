#include "authored/wording.h"
#include "boards/board.h"

#include <cmath>
#include <set>

namespace quarbor {
namespace {

constexpr double widestName = 170;
constexpr double widestValue = 80;
constexpr int textSize = 14;
constexpr double blockGap = 16;
constexpr int mostRowsInOneBlock = 24;
constexpr int mostRowsInBlocks = 400;
constexpr int mostSharedColumns = 32;
constexpr int mostObjectiveValues = 12;
/// Names are measured on a sample, since a model may have a million variables.
constexpr int namesMeasured = 500;

/// A row for each variable. The rows share columns if the model has few values; else each lists its own.
/// A domain too large to list is written as a range.
class GridBoard final : public Board {
public:
    explicit GridBoard(const Scene& scene) : Board(scene), count_(countOf(model().variables)) {
        while (!scene.showsHelpers && count_ > 0 && model().variables[count_ - 1].isIntroduced)
            --count_;
        std::set<Value> all;
        int longestRow = 0;
        double widestLabel = 10;
        for (VarId x = 0; x < count_; ++x) {
            const bool isMeasured = x < namesMeasured || x + 1 == count_;
            if (isMeasured)
                nameWidth_ = std::max(nameWidth_, textWidth(nameOf(x), textSize, QFont::DemiBold) + 18);
            if (!isListed(x)) {
                hasRanges_ = true;
                continue;
            }
            const ValueSet& initial = model().variables[x].domain;
            longestRow = std::max(longestRow, static_cast<int>(initial.size()));
            // To save time, skip the values of a domain that seems to add no new column.
            if (!isMeasured && (countOf(all) > mostSharedColumns || initial.size() == countOf(all)) &&
                all.contains(initial.min()) && all.contains(initial.max()))
                continue;
            for (const Value value : initial.values())
                if (all.insert(value).second && isMeasured)
                    widestLabel = std::max(widestLabel, textWidth(valueLabel(x, value), textSize, QFont::Bold));
        }
        cellWidth_ = std::max(cellWidth_, widestLabel + 12);
        if (scene.room && (nameWidth_ + (cellWidth_ * longestRow) > scene.room->width() ||
                           count_ * rowHeight_ > scene.room->height())) {
            rowHeight_ = 21;
            cellWidth_ = widestLabel + 7;
        }
        if (countOf(all) <= std::min(mostSharedColumns, (2 * longestRow) + 4))
            sharedColumns_.assign(all.begin(), all.end());
        valuesWidth_ =
            std::max(cellWidth_ * std::max(longestRow, countOf(sharedColumns_)), hasRanges_ ? 220.0 : cellWidth_);
        // A list of moderate length is split into blocks side by side, to make it roughly square. A longer one scrolls.
        if (count_ > mostRowsInOneBlock && count_ <= mostRowsInBlocks)
            blocks_ = std::max(1, qRound(std::sqrt(count_ * rowHeight_ / blockWidth())));
        if (scene.room)
            blocks_ = std::clamp(static_cast<int>((scene.room->width() + blockGap - 2) / blockWidth()), 1,
                                 1 + (count_ / mostRowsInOneBlock));
        rows_ = std::max(1, (count_ + blocks_ - 1) / blocks_);
    }

    QSizeF size() const override { return {(blocks_ * blockWidth()) - blockGap + 2, (rows_ * rowHeight_) + 2}; }

    Grid grid() const override { return {{1 + nameWidth_, 1}, {cellWidth_, rowHeight_}}; }
    double leastScale() const override { return 0.7; }
    QRectF areaOf(VarId x) const override { return x == none || x >= count_ ? QRectF() : rowOf(x); }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const auto rowAt = [&](double y) { return static_cast<int>(std::clamp<double>(y / rowHeight_, 0, count_)); };
        const VarId end = blocks_ > 1 ? count_ : rowAt(surface.visible().bottom() + rowHeight_);
        for (VarId x = blocks_ > 1 ? 0 : rowAt(surface.visible().top()); x < end; ++x) {
            const QRectF row = rowOf(x);
            paintBackground(surface, highlight, row, x);
            surface.box(row, {}, {surface.theme().border, 1});
            surface.text({row.left() + 8, row.center().y()}, nameOf(x), {textSize, {}, QFont::DemiBold, Qt::AlignLeft});
            if (isListed(x))
                paintValues(surface, highlight, x);
            else
                paintRange(surface, x);
            paintOutline(surface, highlight, row, x);
        }
    }

    Target targetAt(QPointF point) const override {
        if (!QRectF({1, 1}, size()).contains(point))
            return {};
        const VarId x =
            (static_cast<int>((point.x() - 1) / blockWidth()) * rows_) + static_cast<int>((point.y() - 1) / rowHeight_);
        if (x >= count_ || !rowOf(x).contains(point))
            return {};
        if (!isListed(x))
            return boundAt(x, point);
        const std::vector<Value> values = columnsOf(x);
        for (int column = 0; column < countOf(values); ++column)
            if (placeOf(x, column).contains(point))
                return {x, values[column]};
        return {x};
    }

private:
    /// Whether the variable's values are drawn one by one, and not as a range.
    bool isListed(VarId x) const {
        const bool isObjective = model().objective.value_or(Objective{}).variable == x;
        return (!model().variables[x].derived || model().variables[x].isIntroduced) &&
               model().variables[x].domain.size() <= (isObjective ? mostObjectiveValues : 2 * mostSharedColumns);
    }
    QString nameOf(VarId x) const {
        return elided(qtText(model().variables[x].shortLabel), widestName, textSize, QFont::DemiBold);
    }
    QString valueLabel(VarId x, Value value) const {
        return elided(qtText(valueText(model(), x, value)), widestValue, textSize, QFont::Bold);
    }
    std::vector<Value> columnsOf(VarId x) const {
        return sharedColumns_.empty() ? model().variables[x].domain.values() : sharedColumns_;
    }
    QRectF placeOf(VarId x, int column) const {
        return {rowOf(x).left() + nameWidth_ + (column * cellWidth_), rowOf(x).top(), cellWidth_, rowHeight_};
    }
    double blockWidth() const { return nameWidth_ + valuesWidth_ + blockGap; }
    QRectF rowOf(VarId x) const {
        const auto [block, row] = std::div(x, rows_);
        return {1 + (block * blockWidth()), 1 + (row * rowHeight_), nameWidth_ + valuesWidth_, rowHeight_};
    }

    void paintValues(Surface& surface, const Highlight& highlight, VarId x) const {
        const Theme& theme = surface.theme();
        const std::vector<Value> values = columnsOf(x);
        for (int column = 0; column < countOf(values); ++column) {
            const Value value = values[column];
            const QRectF place = placeOf(x, column).adjusted(2, rowHeight_ / 8, -2, -rowHeight_ / 8);
            if (!model().variables[x].domain.contains(value))
                continue;
            if (domains().contains(x, value))
                surface.box(place, domains().isFixed(x) ? theme.tint(theme.blue, 0.3) : theme.paper,
                            {domains().isFixed(x) ? theme.blue : theme.faint, 1}, 6);
            else if (!moment().isFreshlyRemoved(x, value) && !highlight.pointsAt({x, value}))
                surface.circle(place.center(), 1.6, theme.faint);
            paintCandidate(surface, highlight, place, {x, value}, valueLabel(x, value), textSize);
        }
    }

    static QString rangeText(const Domains& of, VarId x) {
        if (of.isEmpty(x))
            return QStringLiteral("no value");
        QString text = qtText(groupedText(of.min(x)));
        if (!of.isFixed(x))
            text += QStringLiteral(" to ") + qtText(groupedText(of.max(x)));
        if (of.size(x) != of.max(x) - of.min(x) + 1)
            text += QStringLiteral(" (%1)").arg(qtText(countText(of.size(x), "value")));
        return text;
    }

    /// Pointing at the first half of a range means the value just below it, and at the second half the value just above
    /// it. The user can then ask why that value has gone.
    Target boundAt(VarId x, QPointF point) const {
        const double along = (point.x() - placeOf(x, 0).left() - 8) / textWidth(rangeText(domains(), x), textSize);
        if (domains().isEmpty(x) || along < 0 || along > 1)
            return {x};
        const Value beyond = along < 0.5 ? domains().min(x) - 1 : domains().max(x) + 1;
        return model().variables[x].domain.contains(beyond) ? Target{x, beyond} : Target{x};
    }

    void paintRange(Surface& surface, VarId x) const {
        const bool hasChanged = moment().earlier().size(x) != domains().size(x);
        const QFont::Weight weight = hasChanged ? QFont::Bold : QFont::Normal;
        surface.text({placeOf(x, 0).left() + 8, placeOf(x, 0).center().y()},
                     elided(rangeText(domains(), x), valuesWidth_ - 14, textSize, weight),
                     {textSize, hasChanged ? surface.theme().vermilion : surface.theme().ink, weight, Qt::AlignLeft});
    }

    int count_;
    int blocks_ = 1;
    int rows_ = 1;
    std::vector<Value> sharedColumns_;
    bool hasRanges_ = false;
    double rowHeight_ = 32;
    double nameWidth_ = 40;
    double cellWidth_ = 34;
    double valuesWidth_ = 0;
};

} // namespace

std::unique_ptr<Figure> makeGridBoard(const Scene& scene) {
    if (scene.model->variables.empty())
        return std::make_unique<NoticeFigure>(QStringList{QStringLiteral("This model has no variables.")});
    return std::make_unique<GridBoard>(scene);
}

} // namespace quarbor
