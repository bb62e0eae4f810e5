#pragma once

#include "filter/filter.h"
#include "options/settings.h"

#include <QTreeWidget>

namespace quarbor {

double amountOf(const ConstraintCounts& counts, ViewOptions::Measure measure);
/// Writes an amount briefly, as in "38k" or "1.2 ms".
QString amountText(double amount, ViewOptions::Measure measure);

/// A table with a row of counts for each statement, the largest first. For a large model it shows only the top rows.
class ProfileTable final : public QTreeWidget {
public:
    struct Row {
        int statement = none;
        double weight = 0;
    };

    ProfileTable(const char* name, const QStringList& titles);

    /// Sorts the rows by weight, and calls `fill` to write the cells of each one that is shown.
    void setRows(std::vector<Row> rows, const std::function<void(int statement, QTreeWidgetItem&)>& fill);
    static int statementOf(const QTreeWidgetItem& item) { return item.data(0, Qt::UserRole).toInt(); }
    /// Writes the statement's label and text into the item's first column.
    static void name(QTreeWidgetItem& item, const Model& model, const Statement& statement);
};

} // namespace quarbor
