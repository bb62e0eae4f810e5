#include "widgets/profile_table.h"

#include "plots/plot.h"
#include "widgets/plain_text.h"

#include <QHeaderView>

namespace quarbor {

double amountOf(const ConstraintCounts& counts, ViewOptions::Measure measure) {
    return std::array{static_cast<double>(counts.calls), static_cast<double>(counts.removals),
                      static_cast<double>(counts.failures), counts.seconds}[static_cast<std::size_t>(measure)];
}

QString amountText(double amount, ViewOptions::Measure measure) {
    if (measure != ViewOptions::Measure::Time || amount == 0)
        return briefNumber(amount);
    const auto withUnit = [](double number, const char* unit) {
        return QString::number(number, 'f', number < 10 ? 1 : 0) + QString::fromUtf8(unit);
    };
    if (amount >= 1)
        return withUnit(amount, " s");
    if (amount >= 1e-3)
        return withUnit(amount * 1e3, " ms");
    return withUnit(amount * 1e6, " µs");
}

ProfileTable::ProfileTable(const char* name, const QStringList& titles) {
    setObjectName(QString::fromLatin1(name));
    setAccessibleName(tr("Profile"));
    setProperty("role", "table");
    setHeaderLabels(titles);
    setRootIsDecorated(false);
    setUniformRowHeights(true);
    header()->setStretchLastSection(false);
    header()->setMinimumSectionSize(30);
    header()->setSectionResizeMode(QHeaderView::ResizeToContents);
    header()->setSectionResizeMode(0, QHeaderView::Stretch);
    for (int column = 1; column < titles.size(); ++column)
        headerItem()->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
}

void ProfileTable::setRows(std::vector<Row> rows, const std::function<void(int, QTreeWidgetItem&)>& fill) {
    constexpr int mostRows = 300;
    std::ranges::stable_sort(rows, std::greater(), &Row::weight);
    rows.resize(std::min(countOf(rows), mostRows));
    const QSignalBlocker quiet(this);
    // Items are reused, because this may run while one of them is reporting a click.
    while (topLevelItemCount() > countOf(rows))
        delete takeTopLevelItem(topLevelItemCount() - 1);
    for (int place = 0; place < countOf(rows); ++place) {
        QTreeWidgetItem* item = place < topLevelItemCount() ? topLevelItem(place) : new QTreeWidgetItem(this);
        item->setData(0, Qt::UserRole, rows[place].statement);
        for (int column = 1; column < columnCount(); ++column)
            item->setTextAlignment(column, Qt::AlignRight | Qt::AlignVCenter);
        fill(rows[place].statement, *item);
    }
}

void ProfileTable::name(QTreeWidgetItem& item, const Model& model, const Statement& statement) {
    const QString text = qtText(briefTextOf(model, statement));
    item.setText(0, qtText(statement.label) + (text.isEmpty() ? "" : ": ") + text);
    item.setToolTip(0, tooltipText(item.text(0)));
}

} // namespace quarbor
