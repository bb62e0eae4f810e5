#include "constraints/operands.h"
#include "constraints/packing_figure.h"

#include <numeric>

namespace quarbor {
namespace {

/// Each bin as a bar that its packed items fill towards the bounds of its load, with its candidates below.
class BinsFigure final : public PackingFigure {
public:
    BinsFigure(Scene scene, const BinPackingLoad& rule)
        : PackingFigure(std::move(scene)), rule_(rule), items_(rule.bins.size()) {
        std::iota(items_.begin(), items_.end(), 0);
        std::ranges::stable_sort(items_, std::greater(), [&](int item) { return rule.weights[item]; });
        const Value total = std::accumulate(rule.weights.begin(), rule.weights.end(), Value{0});
        const std::vector<int> shown = chooseRows(countOf(rule.loads), mostBins, [&](int bin) {
            const Interval load = rangeNow(rule.loads[bin]);
            return (isInReason(bin) ? 4 : 0) + (load != rangeOf(moment().earlier(), rule.loads[bin]) ? 2 : 0) +
                   (load.min < load.max ? 1 : 0);
        });
        for (const int bin : shown) {
            Value packed = 0;
            for (const int item : items_)
                packed += isPacked(item, bin) ? rule.weights[item] : 0;
            const Value most = rangeOf(moment().earlier(), rule.loads[bin]).max;
            weightRuler_.last = std::max({weightRuler_.last, packed, std::min(most, total)});
            nameWidth_ = std::max(nameWidth_, textWidth(binName(bin), textSize, QFont::Bold) + 20);
        }
        weightRuler_.from = nameWidth_;
        weightRuler_.to = width - loadWidth;
        for (const int bin : shown)
            addRow(bin, shown.size() > 4 ? 1 : 2);
    }

    Target targetAt(QPointF point) const override {
        for (const Row& row : rows_) {
            for (const Chip& chip : row.chips)
                if (chip.area.contains(point) && rule_.bins[chip.item].variable != none)
                    return {rule_.bins[chip.item].variable, rule_.firstBin + row.bin};
            if (row.area.contains(point))
                return {rule_.loads[row.bin].variable};
        }
        return {};
    }

private:
    static constexpr int mostBins = 8;
    static constexpr double barHeight = 24, chipHeight = 20, loadWidth = 92, moreLabelWidth = 64;

    struct Chip {
        enum class State : std::uint8_t { Packed, Candidate, Removed };
        QRectF area;
        int item;
        State state;
    };
    struct Row {
        QRectF area;
        int bin;
        std::vector<Chip> chips = {};
        int hiddenCount = 0;
    };

    bool mayTake(const Domains& domains, int item, int bin) const {
        return OperandView{domains}.contains(rule_.bins[item], rule_.firstBin + bin);
    }
    bool isPacked(int item, int bin) const {
        const Interval range = rangeNow(rule_.bins[item]);
        return range.min == range.max && mayTake(moment().domains(), item, bin);
    }
    bool isItemInReason(int item) const {
        return reason() != nullptr && std::ranges::count(reason()->variables, rule_.bins[item].variable) > 0;
    }
    QString binName(int bin) const {
        return elided(qtText(packing::nameOfBin(model(), rule_, bin)), 110, textSize, QFont::Bold);
    }
    QString itemText(int item) const {
        return elided(qtText(packing::briefNameOf(model(), rule_.bins[item], "item", item)), 90, noteSize) +
               QStringLiteral(" · ") + QString::number(rule_.weights[item]);
    }

    void addRow(int bin, int mostLines) {
        Row row{{0, rows_.empty() ? 0 : rows_.back().area.bottom(), width, 0}, bin};
        std::vector<int> candidates;
        Value filled = 0;
        for (const int item : items_) {
            if (isPacked(item, bin)) {
                const double left = weightRuler_.at(filled);
                filled += rule_.weights[item];
                row.chips.push_back(
                    {{left, row.area.top() + 7, weightRuler_.at(filled) - left, barHeight}, item, Chip::State::Packed});
            } else if (mayTake(moment().earlier(), item, bin)) {
                candidates.push_back(item);
            }
        }
        // Candidates that do not fit in the row are only counted. If the step is about one that comes late in the list,
        // move it to the front so that it is drawn.
        const auto subject = std::ranges::find_if(candidates, [&](int item) {
            return isSubject(rule_.bins[item]) || (isInReason(bin) && isItemInReason(item));
        });
        if (subject != candidates.end() && subject - candidates.begin() >= 3 * mostLines)
            std::rotate(candidates.begin(), subject, subject + 1);
        QPointF next(nameWidth_, row.area.top() + barHeight + 19);
        int lines = candidates.empty() ? 0 : 1;
        for (int place = 0; place < countOf(candidates) && row.hiddenCount == 0; ++place) {
            const bool isRemoved = !mayTake(moment().domains(), candidates[place], bin);
            const double chipWidth =
                textWidth(itemText(candidates[place]), noteSize, QFont::Bold) + (isRemoved ? 22 : 10);
            const double end = width - 6 - (lines == mostLines && place + 1 < countOf(candidates) ? moreLabelWidth : 0);
            if (next.x() + chipWidth > end && lines == mostLines) {
                row.hiddenCount = countOf(candidates) - place;
                continue;
            }
            if (next.x() + chipWidth > end) {
                next = {nameWidth_, next.y() + chipHeight + 4};
                ++lines;
            }
            row.chips.push_back({{next, QSizeF(chipWidth, chipHeight)},
                                 candidates[place],
                                 isRemoved ? Chip::State::Removed : Chip::State::Candidate});
            next.rx() += chipWidth + 5;
        }
        row.area.setHeight(barHeight + 22 + (lines * (chipHeight + 4)));
        rows_.push_back(std::move(row));
    }

    double contentHeight() const override {
        return (rows_.empty() ? 0 : rows_.back().area.bottom()) +
               (rows_.empty() || rows_.size() < rule_.loads.size() ? 22 : 0);
    }

    void paintContent(Surface& surface, const Highlight& highlight) const override {
        for (const Row& row : rows_) {
            paintBin(surface, highlight, row);
            for (const Chip& chip : row.chips)
                paintChip(surface, highlight, chip);
        }
        if (rows_.empty() || rows_.size() < rule_.loads.size())
            surface.text({width / 2, contentHeight() - 11},
                         rows_.empty() ? QStringLiteral("There is no bin.")
                                       : qtText("and " + countText(countOf(rule_.loads) - countOf(rows_), "more bin")),
                         {noteSize, surface.theme().muted});
    }

    void paintBin(Surface& surface, const Highlight& highlight, const Row& row) const {
        const Theme& theme = surface.theme();
        const InPart part(surface, {"bin"});
        const Operand& load = rule_.loads[row.bin];
        const Interval before = rangeOf(moment().earlier(), load);
        const Interval now = rangeNow(load);
        paintRowBackground(surface, row.area, highlight.pointsAt(load.variable), isInReason(row.bin));
        const QRectF bar(weightRuler_.from, row.area.top() + 7, weightRuler_.at(now.max) - weightRuler_.from,
                         barHeight);
        const QFont::Weight weight = isInReason(row.bin) ? QFont::Bold : QFont::Normal;
        surface.text({nameWidth_ - 10, bar.center().y()}, binName(row.bin), {textSize, {}, weight, Qt::AlignRight});
        surface.box(bar, theme.paper, {theme.ink, 1.2});
        const double y = bar.bottom() + 6;
        if (before != now)
            surface.line({weightRuler_.at(before.min), y}, {weightRuler_.at(before.max), y},
                         {theme.vermilion, 2, Qt::DashLine});
        surface.line({weightRuler_.at(now.min) - 1, y}, {weightRuler_.at(now.max) + 1, y}, {theme.green, 5});
        surface.text({width - 6, bar.center().y()},
                     elided(QStringLiteral("load ") + rangeText(now), loadWidth - 12, noteSize, weight),
                     {noteSize, {}, weight, Qt::AlignRight});
        if (row.hiddenCount > 0)
            surface.text({width - 6, row.area.bottom() - 7 - (chipHeight / 2)},
                         elided(QStringLiteral("%1 more").arg(row.hiddenCount), moreLabelWidth - 4, noteSize),
                         {noteSize, theme.muted, QFont::Normal, Qt::AlignRight});
    }

    void paintChip(Surface& surface, const Highlight& highlight, const Chip& chip) const {
        const Theme& theme = surface.theme();
        const bool isInBin = chip.state == Chip::State::Packed;
        const bool isRemoved = chip.state == Chip::State::Removed;
        const InPart part(surface, {isInBin ? "packed" : "candidate"});
        Stroke edge{isRemoved ? theme.vermilion : theme.blue, isItemInReason(chip.item) ? 2.2 : 1,
                    isInBin ? Qt::SolidLine : Qt::DashLine};
        if (highlight.pointsAt(rule_.bins[chip.item].variable))
            edge = {theme.purple, 2.5};
        surface.box(chip.area, isInBin ? theme.tint(theme.blue, 0.35) : theme.paper, edge, isInBin ? 0 : 5);
        if (isRemoved)
            paintCross(surface, {chip.area.left() + 10, chip.area.center().y()}, 3.5);
        const TextStyle style{noteSize, isRemoved ? theme.readable(theme.vermilion) : QColor(),
                              isItemInReason(chip.item) ? QFont::Bold : QFont::Normal};
        for (const QString& text : {itemText(chip.item), QString::number(rule_.weights[chip.item])}) {
            if (textWidth(text, noteSize, style.weight) + 4 <= chip.area.width()) {
                surface.text(chip.area.center() + QPointF(isRemoved ? 6 : 0, 0), text, style);
                return;
            }
        }
    }

    Legend legend(const Theme& theme) const override {
        Legend keys;
        keys.addSwatch(QStringLiteral("packed"), theme.tint(theme.blue, 0.35), {theme.blue, 1});
        keys.addSwatch(QStringLiteral("may go here"), {}, {theme.blue, 1, Qt::DashLine});
        addCross(keys, QStringLiteral("just removed"));
        keys.addLine(QStringLiteral("possible load"), {theme.green, 5});
        keys.addLine(QStringLiteral("load just removed"), {theme.vermilion, 2, Qt::DashLine});
        return keys;
    }

    const BinPackingLoad& rule_;
    /// The numbers of the items, the heaviest first.
    std::vector<int> items_;
    std::vector<Row> rows_;
    Ruler weightRuler_;
    double nameWidth_ = 50;
};

} // namespace

std::unique_ptr<Figure> makeBinsFigure(const Scene& scene, const BinPackingLoad& rule) {
    return std::make_unique<BinsFigure>(scene, rule);
}

} // namespace quarbor
