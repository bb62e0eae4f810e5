#include "widgets/number_table.h"

#include "paint/notation.h"

#include <QScrollBar>

namespace quarbor {

NumberTable::NumberTable(const char* name, const QString& accessibleName) {
    setObjectName(QString::fromLatin1(name));
    setAccessibleName(accessibleName);
    setProperty("role", "table");
}

void NumberTable::setTable(const TextTable& table) {
    const auto& [rows, notes] = table;
    QString page = QStringLiteral(R"(<table width="100%" cellspacing="0" cellpadding="2">)");
    const qsizetype columns = table.columns();
    for (const QStringList& row : rows) {
        if (table.isRemark(&row - rows.data())) {
            page += QStringLiteral(R"(<tr><td colspan="%1" style="padding:0 2px 4px 14px">%2</td></tr>)")
                        .arg(QString::number(columns), row.back().toHtmlEscaped());
            continue;
        }
        const bool isTitles = &row == &rows.front() || row.size() == 1;
        page += QStringLiteral("<tr>");
        for (qsizetype column = 0; column < row.size(); ++column)
            page += QStringLiteral(R"(<%1 align="%2" colspan="%3">%4</%1>)")
                        .arg(isTitles ? "th" : "td", column == 0 ? "left" : "right",
                             QString::number(row.size() == 1 ? columns : 1), notationHtml(row[column]));
        page += QStringLiteral("</tr>");
    }
    page += QStringLiteral("</table>");
    for (const QString& note : notes)
        page += QStringLiteral(R"(<p style="margin:4px 2px 0">%1</p>)").arg(notationHtml(note));
    const int scrolled = verticalScrollBar()->value();
    setHtml(page);
    verticalScrollBar()->setValue(scrolled);
}

} // namespace quarbor
