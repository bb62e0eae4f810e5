#include "authored/wording.h"
#include "constraints/constraint_figure.h"
#include "paint/legend.h"

#include <set>

namespace quarbor {
namespace {

constexpr double rowHeight = 28;
constexpr double widestColumn = 170;
constexpr double leastWidth = 356;
constexpr int textSize = 14;
constexpr int mostRows = 60;
constexpr Value mostListedValues = 12;

/// Rows that can each support a solution, with the entries that are gone struck out.
/// `table` shows its tuples this way, and `element` its array.
class SupportFigure final : public Figure {
public:
    struct Cell {
        QString text;
        Target target = {};
        bool isGone = false;
        bool isJustRemoved = false;
    };
    struct Row {
        std::vector<Cell> cells;
        bool isAlive = true;
        /// The step's sentence is about this row.
        bool isCurrent = false;
    };

    SupportFigure(Row header, std::vector<Row> rows, QString note, bool showsLegend)
        : header_(std::move(header)), rows_(std::move(rows)), note_(std::move(note)), showsLegend_(showsLegend) {
        for (std::size_t column = 0; column < header_.cells.size(); ++column) {
            double width = elideAndMeasure(header_.cells[column]);
            for (Row& row : rows_)
                width = std::max(width, elideAndMeasure(row.cells[column]));
            columnEdges_.push_back(columnEdges_.back() + std::max(width + 20, 44.0));
        }
        const double indent = (size().width() - columnEdges_.back()) / 2;
        for (double& edge : columnEdges_)
            edge += indent;
    }

    QSizeF size() const override {
        return {std::max({leastWidth, columnEdges_.back() - columnEdges_.front(), textWidth(note_, 13)}),
                ((countOf(rows_) + 2) * rowHeight) + (showsLegend_ ? Legend::rowHeight : 0)};
    }

    void paint(Surface& surface, const Highlight& highlight) const override {
        const Theme& theme = surface.theme();
        for (int column = 0; column < countOf(header_.cells); ++column) {
            const Cell& cell = header_.cells[column];
            surface.text(
                cellAt(-1, column).center(), cell.text,
                {textSize, highlight.pointsAt(cell.target.variable) ? theme.purple : theme.ink, QFont::DemiBold});
        }
        const auto paintRows = [&](Surface& on) {
            for (int row = 0; row < countOf(rows_); ++row)
                paintRow(on, highlight, row);
        };
        paintRows(surface);
        const double below = (countOf(rows_) + 1) * rowHeight;
        surface.text({size().width() / 2, below + (rowHeight / 2) + 2}, note_, {13, theme.muted});
        if (!showsLegend_)
            return;
        Legend legend;
        legend.addSwatch(QStringLiteral("still possible"), theme.tint(theme.green), {theme.green, 1});
        legend.addLine(QStringLiteral("removed earlier"), {theme.muted, 1.3});
        legend.addLine(QStringLiteral("just removed"), {theme.vermilion, 2.2});
        legend.keysUsedBy(theme, size(), paintRows).paint(surface, {0, below + rowHeight, size().width(), 0});
    }

    Target targetAt(QPointF point) const override {
        for (int row = -1; row < countOf(rows_); ++row)
            for (int column = 0; column < countOf(header_.cells); ++column)
                if (cellAt(row, column).contains(point))
                    return (row < 0 ? header_ : rows_[row]).cells[column].target;
        return {};
    }

private:
    static double elideAndMeasure(Cell& cell) {
        cell.text = elided(cell.text, widestColumn, textSize, QFont::DemiBold);
        return textWidth(cell.text, textSize, QFont::DemiBold);
    }

    QRectF cellAt(int row, int column) const {
        return {columnEdges_[column], (row + 1) * rowHeight, columnEdges_[column + 1] - columnEdges_[column],
                rowHeight};
    }

    void paintRow(Surface& surface, const Highlight& highlight, int index) const {
        const Theme& theme = surface.theme();
        const Row& row = rows_[index];
        const QRectF band(columnEdges_.front() + 1, ((index + 1) * rowHeight) + 2,
                          columnEdges_.back() - columnEdges_.front() - 2, rowHeight - 4);
        if (row.isCurrent)
            surface.box(band, theme.tint(theme.orange, 0.3), {theme.orange, 2}, 6);
        else if (row.isAlive)
            surface.box(band, theme.tint(theme.green), {theme.green, 1}, 6);
        for (int column = 0; column < countOf(row.cells); ++column) {
            const Cell& cell = row.cells[column];
            const QRectF place = cellAt(index, column);
            if (!cell.target.isEmpty() && cell.target == highlight.target)
                surface.box(place.adjusted(4, 4, -4, -4), theme.tint(theme.purple, 0.35), {}, 4);
            const QColor usualColour = row.isAlive ? theme.ink : theme.muted;
            surface.text(place.center(), cell.text, {textSize, cell.isJustRemoved ? theme.vermilion : usualColour});
            const QPointF halfStrike((textWidth(cell.text, textSize) / 2) + 4, -3);
            if (cell.isGone)
                surface.line(place.center() - halfStrike, place.center() + halfStrike,
                             cell.isJustRemoved ? Stroke{theme.vermilion, 2.2} : Stroke{theme.muted, 1.3});
        }
    }

    Row header_;
    std::vector<Row> rows_;
    QString note_;
    bool showsLegend_;
    std::vector<double> columnEdges_{0};
};

SupportFigure::Cell literalCell(const Scene& scene, VarId x, Value value) {
    return {qtText(valueText(*scene.model, x, value)),
            {x, value},
            !scene.moment->domains().contains(x, value),
            scene.moment->isFreshlyRemoved(x, value)};
}

SupportFigure::Cell variableCell(const Scene& scene, VarId x) {
    return {qtText(scene.model->variables[x].shortLabel), {x}};
}

/// The values of an operand. A constant is written with the value names of the variable `owner`.
QString operandText(const Scene& scene, const Operand& operand, VarId owner) {
    if (operand.variable == none)
        return qtText(valueText(*scene.model, owner, operand.constant));
    const Domains& domains = scene.moment->domains();
    const VarId x = operand.variable;
    if (domains.size(x) > mostListedValues)
        return ShownCell::ofVariable(*scene.model, x).text(domains);
    QStringList values;
    domains.forEach(x, [&](Value value) { values.append(qtText(valueText(*scene.model, x, value))); });
    return values.isEmpty() ? QStringLiteral("none") : values.join(QStringLiteral(", "));
}

} // namespace

std::unique_ptr<Figure> makeTableFigure(const Scene& scene, const Table& rule) {
    SupportFigure::Row header;
    for (const VarId x : rule.vars)
        header.cells.push_back(variableCell(scene, x));
    // A long table shows the rows that matter most: those of this step, then the live ones.
    std::vector<std::pair<int, int>> ranked;
    int alive = 0;
    for (const std::vector<Value>& tuple : *rule.tuples) {
        bool isAlive = true;
        bool isCurrent = false;
        for (std::size_t column = 0; column < tuple.size(); ++column) {
            isAlive = isAlive && scene.moment->domains().contains(rule.vars[column], tuple[column]);
            isCurrent = isCurrent || isRemovedAtStep(*scene.moment, rule.vars[column], tuple[column]);
        }
        alive += isAlive ? 1 : 0;
        ranked.emplace_back(isCurrent ? 0 : 2 - static_cast<int>(isAlive), countOf(ranked));
    }
    std::ranges::sort(ranked);
    ranked.resize(std::min(countOf(ranked), mostRows));
    std::ranges::sort(ranked, {}, &std::pair<int, int>::second);
    std::vector<SupportFigure::Row> rows;
    for (const auto& [rank, index] : ranked) {
        rows.push_back({{}, rank == 1, rank == 0});
        for (std::size_t column = 0; column < rule.vars.size(); ++column)
            rows.back().cells.push_back(literalCell(scene, rule.vars[column], (*rule.tuples)[index][column]));
    }
    QString note =
        qtText(groupedText(alive) + " of " + countText(countOf(*rule.tuples), "allowed row") + " still possible");
    if (rows.size() < rule.tuples->size())
        note += QStringLiteral("; %1 shown").arg(rows.size());
    return std::make_unique<SupportFigure>(std::move(header), std::move(rows), note, scene.showsLegend);
}

std::unique_ptr<Figure> makeElementFigure(const Scene& scene, const Element& rule) {
    const VarId owner = rule.value.variable == none ? rule.index : rule.value.variable;
    const SupportFigure::Row header{
        {variableCell(scene, rule.index), {QStringLiteral("entry")}, {QStringLiteral("its values")}}};
    std::vector<SupportFigure::Row> rows;
    for (int position = 1; position <= countOf(rule.array) && countOf(rows) < mostRows; ++position) {
        if (countOf(rule.array) > mostRows && !scene.moment->earlier().contains(rule.index, position))
            continue;
        const Operand& entry = rule.array[position - 1];
        const SupportFigure::Cell index = literalCell(scene, rule.index, position);
        rows.push_back({{index,
                         entry.variable == none ? SupportFigure::Cell{QStringLiteral("constant")}
                                                : variableCell(scene, entry.variable),
                         {operandText(scene, entry, owner), {entry.variable}}},
                        !index.isGone,
                        isRemovedAtStep(*scene.moment, rule.index, position)});
    }
    QString wanted = operandText(scene, rule.value, owner);
    if (rule.value.variable != none)
        wanted = QStringLiteral("%1 (%2)").arg(variableCell(scene, rule.value.variable).text, wanted);
    return std::make_unique<SupportFigure>(
        header, std::move(rows), elided(QStringLiteral("The entry must equal ") + wanted, 480, 13), scene.showsLegend);
}

} // namespace quarbor
