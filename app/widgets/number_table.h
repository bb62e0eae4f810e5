#pragma once

#include <QTextBrowser>

namespace quarbor {

/// Rows of a name and its figures under a row of titles, with notes below. All of it is our own plain text.
class NumberTable final : public QTextBrowser {
public:
    NumberTable(const char* name, const QString& accessibleName);

    /// A row of one cell is a heading. One of two, the first empty, is a remark on the row above, and may hold the
    /// user's text.
    void setRows(const QList<QStringList>& rows, const QStringList& notes = {});
};

} // namespace quarbor
