#pragma once

#include "filter/filter.h"
#include "options/settings.h"

#include <QTreeWidget>

namespace quarbor {

double amountOf(const ConstraintCounts& counts, ViewOptions::Measure measure);
/// "38k", "1.2 ms".
QString amountText(double amount, ViewOptions::Measure measure);

/// A row of figures for each statement, the largest first. Of a large model it shows only the top.
class ProfileTable final : public QTreeWidget {
public:
    struct Row {
        int statement = none;
        double weight = 0;
    };

    ProfileTable(const char* name, const QStringList& titles);

    /// `fill` gives a row its cells.
    void setRows(std::vector<Row> rows, const std::function<void(int statement, QTreeWidgetItem&)>& fill);
    static int statementOf(const QTreeWidgetItem& item) { return item.data(0, Qt::UserRole).toInt(); }
    /// Its label and text, in the first column.
    static void name(QTreeWidgetItem& item, const Model& model, const Statement& statement);
};

} // namespace quarbor
