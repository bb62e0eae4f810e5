#pragma once

#include "figures/text_table.h"

#include <QTextBrowser>

namespace quarbor {

/// Rows of a name and its figures under a row of titles, with notes below. All of it is our own plain text.
class NumberTable final : public QTextBrowser {
public:
    NumberTable(const char* name, const QString& accessibleName);

    /// Only its remarks may hold the user's text.
    void setTable(const TextTable& table);
};

} // namespace quarbor
