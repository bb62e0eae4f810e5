#include "window/pane_fitting.h"

namespace quarbor {
namespace {

struct JudgedLayout {
    Layout layout;
    /// The legibility of the pane that does worst, and the product of all the panes' comfort.
    Fitness fitness{-1, 0};

    bool isLegible() const { return fitness.legibility >= 1; }
    bool isClearlyMoreLegibleThan(const JudgedLayout& other) const {
        return !other.isLegible() && (isLegible() || fitness.legibility > other.fitness.legibility + 0.05);
    }
    bool isClearlyBetterThan(const JudgedLayout& other) const {
        return isClearlyMoreLegibleThan(other) ||
               (fitness.legibility >= other.fitness.legibility && fitness.comfort > other.fitness.comfort * 1.05);
    }
};

QList<Layout::Cell> cellsIn(const Layout& layout) {
    QList<Layout::Cell> cells;
    for (const Layout::Column& column : layout.columns)
        cells += column.cells;
    return cells;
}

/// The layout itself, and then the other ways to share the room among its cells.
QList<Layout> variationsOf(const Layout& layout) {
    QList<Layout> all{layout};
    QList<Layout::Cell> cells = cellsIn(layout);
    if (cells.size() == 2) {
        for (const double share : {50, 58, 42, 64, 36, 70, 30})
            all << Layout{{{{cells[0]}, share}, {{cells[1]}, 100 - share}}, layout.floating};
        for (const double share : {50, 62, 38}) {
            cells[0].share = share;
            cells[1].share = 100 - share;
            all << Layout{{Layout::Column{cells}}, layout.floating};
        }
        return all;
    }
    for (int column = 0; column < layout.columns.size() && layout.columns.size() > 1; ++column) {
        for (const double factor : {1.4, 2.0}) {
            all << layout;
            all.back().columns[column].share *= factor;
        }
    }
    return all;
}

JudgedLayout bestVariationOf(const Layout& layout, const LayoutTrial& tryOut) {
    JudgedLayout best;
    for (const Layout& variation : variationsOf(layout)) {
        JudgedLayout judged{variation, {}};
        for (const Fitness& pane : tryOut(variation))
            judged.fitness = {std::min(judged.fitness.legibility, pane.legibility),
                              judged.fitness.comfort * pane.comfort};
        if (judged.isClearlyBetterThan(best))
            best = judged;
        if (best.isLegible() && best.fitness.comfort >= 1)
            break;
    }
    return best;
}

/// The layout must have at least two cells.
Layout withLastCellDropped(Layout layout, const QString& kept) {
    QList<Layout::Cell> cells = cellsIn(layout);
    cells.removeIf([&](const Layout::Cell& cell) { return cell.front == kept; });
    for (const QString& tab : std::as_const(cells.back().tabs)) {
        layout.remove(tab);
        layout.cellOf(kept)->tabs << tab;
    }
    return layout;
}

} // namespace

Layout fittedLayout(const Layout& asked, const QString& kept, double acceptable, const LayoutTrial& tryOut) {
    JudgedLayout best = bestVariationOf(asked, tryOut);
    for (Layout fewer = asked; best.fitness.legibility < acceptable && cellsIn(fewer).size() > 1;) {
        fewer = withLastCellDropped(fewer, kept);
        if (const JudgedLayout judged = bestVariationOf(fewer, tryOut); judged.isClearlyMoreLegibleThan(best))
            best = judged;
    }
    return best.layout;
}

Layout withPanesShrunk(Layout layout, const QStringList& names) {
    constexpr double keptShare = 0.33;
    const auto isNamed = [&](const Layout::Cell& cell) { return names.contains(cell.front); };
    for (Layout::Column& column : layout.columns) {
        column.share *= std::ranges::all_of(column.cells, isNamed) ? keptShare : 1;
        for (Layout::Cell& cell : column.cells)
            cell.share *= isNamed(cell) ? keptShare : 1;
    }
    return layout;
}

} // namespace quarbor
