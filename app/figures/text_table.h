#pragma once

#include "figures/exportable.h"

namespace quarbor {

/// A table of text and numbers, for the window, the terminal and files alike.
struct TextTable {
    /// The first row has the column titles. A row of one cell is a heading. A row of two cells, the first of them
    /// empty, is a remark on the row above.
    QList<QStringList> rows;
    QStringList notes = {};

    bool isRemark(qsizetype row) const { return row > 0 && rows[row].size() == 2 && rows[row].front().isEmpty(); }
    qsizetype columns() const;
    /// Whether the column holds sentences or names, and not numbers.
    bool isProse(qsizetype column) const;

    /// The table as plain text for the terminal.
    std::string text() const;
    /// The table as CSV. Numbers lose their commas, remarks become a column, and the notes are left out.
    QByteArray csv() const;
    /// A tabular to \input, which needs no package.
    QByteArray latex() const;
    /// The column specification of its tabular.
    QString latexColumns() const;
};

/// Offers the table for export: as CSV, as LaTeX, or drawn like any other figure.
Exportable tableExportable(const QString& title, const QString& fileName, const TextTable& table);

} // namespace quarbor
