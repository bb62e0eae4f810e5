#include "figures/text_table.h"

#include "figures/latex_text.h"
#include "paint/caption.h"

#include <QRegularExpression>

#include <numeric>

namespace quarbor {
namespace {

constexpr double tableLineHeight = 17, cellGap = 12;

class TableFigure final : public Figure {
public:
    TableFigure(TextTable table, double mostWidth) : table_(std::move(table)), widths_(table_.columns()) {
        for (qsizetype column = 0; column < std::ssize(widths_); ++column)
            isProse_.push_back(table_.isProse(column));
        for (qsizetype row = 0; row < table_.rows.size(); ++row)
            for (qsizetype column = 0; column < table_.rows[row].size() && !spansAllColumns(row); ++column)
                widths_[column] = std::max(
                    widths_[column], textWidth(table_.rows[row][column], printedTextSize, QFont::DemiBold) + cellGap);
        // While the table is too wide, its widest column is narrowed, so that this one wraps first.
        while (width() > mostWidth)
            *std::ranges::max_element(widths_) *= 0.97;
        // Notes and remarks run across the whole table, so a narrow one is widened to keep them readable.
        if (!table_.notes.isEmpty() || (table_.rows.size() > 2 && table_.isRemark(2)))
            widths_.front() += std::max(0.0, std::min(mostWidth, 400.0) - width());
        notes_ = Caption(table_.notes, width());
        for (qsizetype row = 0; row < table_.rows.size(); ++row) {
            qsizetype lines = 1;
            for (qsizetype column = 0; column < table_.rows[row].size(); ++column)
                lines = std::max(lines, linesOf(row, column).size());
            tops_.push_back(tops_.back() + (static_cast<double>(lines) * tableLineHeight) + 3);
        }
    }

    QSizeF size() const override { return {width(), tops_.back() + notes_.height()}; }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        for (qsizetype row = 0; row < table_.rows.size(); ++row) {
            double left = 0;
            for (qsizetype column = 0; column < table_.rows[row].size(); ++column) {
                const bool isLeft = spansAllColumns(row) || isProse_[column];
                const TextStyle style{printedTextSize,
                                      table_.isRemark(row) ? surface.theme().muted : surface.theme().ink,
                                      row == 0 || table_.rows[row].size() == 1 ? QFont::DemiBold : QFont::Normal,
                                      isLeft ? Qt::AlignLeft : Qt::AlignRight};
                const double x = isLeft ? left + (column > 0 ? cellGap : 0) : left + widths_[column];
                for (double y = tops_[row] + 2 + (tableLineHeight / 2); const QString& line : linesOf(row, column)) {
                    surface.text({x, y}, line, style);
                    y += tableLineHeight;
                }
                left += spansAllColumns(row) ? 0 : widths_[column];
            }
        }
        for (const double y : {0.0, tops_[1], tops_.back()})
            surface.line({0, y}, {width(), y}, {surface.theme().ink, 0.8});
        notes_.paint(surface, tops_.back());
    }

private:
    bool spansAllColumns(qsizetype row) const { return table_.isRemark(row) || table_.rows[row].size() == 1; }
    double width() const { return std::reduce(widths_.begin(), widths_.end()); }
    QStringList linesOf(qsizetype row, qsizetype column) const {
        return wrappedLines(table_.rows[row][column],
                            std::max(20.0, (spansAllColumns(row) ? width() : widths_[column]) - cellGap),
                            printedTextSize);
    }

    TextTable table_;
    std::vector<double> widths_;
    /// TextTable::isProse() of each column, which is kept because it reads the whole column.
    std::vector<bool> isProse_;
    /// The top edge of each row, and last the bottom edge of the table.
    std::vector<double> tops_{0};
    Caption notes_;
};

/// LaTeX would take a bracket or a star at the start of a row for an argument of the line break before it.
QString latexCell(const QString& text) {
    return (text.startsWith(u'[') || text.startsWith(u'*') ? "{}" : "") + latexText(text);
}

} // namespace

qsizetype TextTable::columns() const {
    return rows.isEmpty() ? 0 : std::ranges::max(rows, {}, &QStringList::size).size();
}

bool TextTable::isProse(qsizetype column) const {
    // A cell counts as a number if it starts with one, is a dash, or is empty.
    static const QRegularExpression numeric(R"(\A([−+-]?[0-9]|–?\z))");
    for (qsizetype row = 1; row < rows.size(); ++row)
        if (!isRemark(row) && !rows[row].value(column).contains(numeric))
            return true;
    return column == 0;
}

std::string TextTable::text() const {
    QString all;
    for (const QStringList& row : rows) {
        all += row.front().isEmpty() ? QStringLiteral("    ") : row.front().leftJustified(row.size() > 1 ? 30 : 0);
        for (const QString& cell : row.mid(1))
            all += cell.rightJustified(row.front().isEmpty() ? 0 : 16);
        all += u'\n';
    }
    return (all + notes.join(u'\n') + QStringLiteral("\n\n")).toStdString();
}

QByteArray TextTable::csv() const {
    static const QRegularExpression number(R"(\A-?(\d{1,3}(,\d{3})+|\d+)(\.\d+)?(e[+-]?\d+)?\z)");
    const qsizetype cells = columns();
    bool hasRemarks = false;
    QList<QStringList> lines;
    for (qsizetype row = 0; row < rows.size(); ++row) {
        hasRemarks = hasRemarks || isRemark(row);
        if (isRemark(row))
            lines.back() << rows[row].back();
        else
            lines.emplace_back(rows[row]).resize(cells);
    }
    if (hasRemarks)
        lines.front() << QStringLiteral("remark");
    QString all;
    for (QStringList line : lines) {
        line.resize(lines.front().size());
        for (QString& cell : line)
            cell = cell.isEmpty() || cell.contains(number) ? cell.remove(u',') : csvText(cell);
        all += line.join(u',') + "\r\n";
    }
    return all.toUtf8();
}

QString TextTable::latexColumns() const {
    constexpr qsizetype longestUnwrapped = 24;
    QString layout;
    for (qsizetype column = 0; column < columns(); ++column) {
        qsizetype longest = 0;
        for (qsizetype row = 0; row < rows.size(); ++row)
            longest = std::max(longest, isRemark(row) || rows[row].size() == 1 ? 0 : rows[row].value(column).size());
        const char* const unwrapped = isProse(column) ? "l" : "r";
        // "W" marks a column that wraps, until its width is known.
        layout += longest > longestUnwrapped ? "W" : unwrapped;
    }
    // The columns that wrap share the width that the others leave, which can only be estimated here.
    const qsizetype wrapping = layout.count(u'W');
    const double share = std::max(0.25, 0.94 - (0.16 * static_cast<double>(columns() - wrapping))) /
                         static_cast<double>(std::max<qsizetype>(1, wrapping));
    return layout.replace("W", QStringLiteral(R"(p{%1\linewidth})").arg(share, 0, 'f', 2));
}

QByteArray TextTable::latex() const {
    constexpr qsizetype rowsAtOnce = 25;
    const QString across = QStringLiteral(R"(\multicolumn{%1}{@{}p{0.96\linewidth}@{}})").arg(columns());
    const QString opening = R"(\noindent\begin{tabular}{@{})" + latexColumns() + R"(@{}}\hline)";
    QStringList lines{R"(\begingroup\footnotesize\setlength\tabcolsep{3pt})", QString::fromLatin1(latexCharacterMacro),
                      opening};
    const qsizetype titleLine = lines.size();
    for (qsizetype row = 0; row < rows.size(); ++row) {
        // A tabular cannot break across pages, so a long table becomes several, each with the column titles.
        if (row > 0 && row % rowsAtOnce == 0)
            lines << R"(\end{tabular}\par)" << opening << lines[titleLine];
        QStringList cells;
        for (const QString& cell : rows[row])
            cells << (row == 0 || rows[row].size() == 1 ? R"(\textbf{)" + latexCell(cell) + u'}' : latexCell(cell));
        QString line = cells.join(" & ");
        if (isRemark(row))
            line = across + R"({\itshape )" + cells.back() + u'}';
        else if (cells.size() == 1)
            line = across + u'{' + cells.back() + u'}';
        const bool hasRuleBelow = row == 0 || row + 1 == rows.size();
        lines << line + (hasRuleBelow ? R"( \\\hline)" : R"( \\)");
    }
    for (const QString& note : notes)
        lines << across + u'{' + latexText(note) + R"(} \\)";
    lines << R"(\end{tabular}\endgroup)";
    return lines.join(u'\n').toUtf8() + '\n';
}

Exportable tableExportable(const QString& title, const QString& fileName, const TextTable& table) {
    Exportable offered{title, fileName,
                       [table](const Look& look) {
                           return std::make_unique<TableFigure>(table, look.room ? look.room->width() : 700);
                       },
                       table.csv()};
    offered.latex = table.latex();
    return offered;
}

} // namespace quarbor
