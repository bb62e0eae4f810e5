#pragma once

#include "panes/pane_table.h"

namespace quarbor {

/// Where the panes are, as plain data: columns of cells, each with tabs. No pane can be in it twice.
struct Layout {
    struct Cell {
        QStringList tabs;
        /// The tab in front. If it is none of them, the first is.
        QString front = {};
        double share = 50;
    };
    struct Column {
        QList<Cell> cells;
        double share = 50;
    };
    enum class Side : std::uint8_t { Tab, Left, Right, Above, Below };

    QList<Column> columns;
    /// The panes that are in windows of their own.
    QStringList floating = {};

    /// Reads a text such as "60: tree *graph | 40: board 70 / why 30 ; grover". A bar separates columns, and a slash
    /// separates the cells of a column. The numbers are shares of the width or height, a star marks the tab in front,
    /// and the panes after the semicolon float. Unknown and repeated names are skipped.
    static Layout parse(const QString& text);
    /// Makes a column of each list, with a cell for each name. Throws InputError if a name is not a pane's.
    static Layout ofColumns(const QList<QStringList>& names, const QList<int>& shares = {});
    QString text() const;

    QStringList names() const;
    bool has(const QString& name) const { return names().contains(name); }
    /// The kind of steps that the timeline should show: of its panes' kinds, the one that comes last in Steps.
    Steps steps() const;

    /// Null if the pane is not here, or floats.
    Cell* cellOf(const QString& name);
    /// Brings the pane to the front. If it is not in the layout, it replaces another page of its group, or else becomes
    /// a new tab of the last cell.
    void reveal(const QString& name);
    void remove(const QString& name);
    /// Moves the pane into the cell that holds `other`, or to one side of that cell, where it takes half of the room.
    void move(const QString& name, Side side, const QString& other);
};

} // namespace quarbor
