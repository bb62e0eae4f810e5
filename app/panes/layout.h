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
    /// In windows of their own.
    QStringList floating = {};

    /// "60: tree *graph | 40: board 70 / why 30 ; grover": shares, the tab in front, and after the semicolon what
    /// floats. Whatever names no pane, or one that came before, is left out.
    static Layout parse(const QString& text);
    /// A cell for each name. Throws InputError for one that is no pane.
    static Layout ofColumns(const QList<QStringList>& names, const QList<int>& shares = {});
    QString text() const;

    QStringList names() const;
    bool has(const QString& name) const { return names().contains(name); }
    /// The most special that any of its panes shows.
    Steps steps() const;

    /// Null if the pane is not here, or floats.
    Cell* cellOf(const QString& name);
    /// Puts the pane in front: in its own place, in that of another of its pages, or as a new tab of the last cell.
    void reveal(const QString& name);
    void remove(const QString& name);
    /// Beside the cell that holds `other`.
    void move(const QString& name, Side side, const QString& other);
};

} // namespace quarbor
