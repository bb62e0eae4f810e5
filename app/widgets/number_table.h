#pragma once

#include "figures/text_table.h"

#include <QTextBrowser>

namespace quarbor {

/// Shows a TextTable: a row of titles, then rows of a name and its numbers, with notes below.
class NumberTable final : public QTextBrowser {
public:
    NumberTable(const char* name, const QString& accessibleName);

    /// Only the table's remarks may hold text from a model, because all other cells are read as notation such as W_A.
    void setTable(const TextTable& table);
};

} // namespace quarbor
