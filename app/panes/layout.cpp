#include "panes/layout.h"

namespace quarbor {

Layout Layout::parse(const QString& text) {
    QStringList seen;
    const auto readCell = [&](const QString& words) {
        Cell cell;
        for (QString word : words.split(u' ', Qt::SkipEmptyParts)) {
            const bool isFront = word.startsWith(u'*');
            word.remove(u'*');
            if (word.toDouble() > 0)
                cell.share = std::clamp(word.toDouble(), 1.0, 1000.0);
            if (findPane(word) == nullptr || seen.contains(word))
                continue;
            seen << word;
            cell.tabs << word;
            cell.front = isFront ? word : cell.front;
        }
        return cell;
    };
    Layout layout;
    for (const QString& part : text.section(u';', 0, 0).split(u'|')) {
        Column column{{}, part.contains(u':') ? readCell(part.section(u':', 0, 0)).share : Column().share};
        for (const QString& words : part.section(u':', -1).split(u'/'))
            if (const Cell cell = readCell(words); !cell.tabs.isEmpty())
                column.cells << cell;
        if (!column.cells.isEmpty())
            layout.columns << column;
    }
    layout.floating = readCell(text.section(u';', 1)).tabs;
    return layout;
}

Layout Layout::ofColumns(const QList<QStringList>& names, const QList<int>& shares) {
    QStringList columns;
    for (const QStringList& column : names) {
        std::ranges::for_each(column, paneNamed); // Throws for an unknown name, which parse() would skip.
        columns << QString::number(shares.value(columns.size(), 1)) + u':' + column.join(u'/');
    }
    return parse(columns.join(u'|'));
}

QString Layout::text() const {
    QStringList parts;
    for (const Column& column : columns) {
        QStringList cells;
        for (const Cell& cell : column.cells) {
            QStringList words;
            for (const QString& tab : cell.tabs)
                words << (tab == cell.front ? u'*' + tab : tab);
            cells << words.join(u' ') + u' ' + QString::number(cell.share);
        }
        parts << QString::number(column.share) + ": " + cells.join(" / ");
    }
    return parts.join(" | ") + " ; " + floating.join(u' ');
}

QStringList Layout::names() const {
    QStringList all = floating;
    for (const Column& column : columns)
        for (const Cell& cell : column.cells)
            all += cell.tabs;
    return all;
}

Steps Layout::steps() const {
    Steps most = Steps::None;
    for (const QString& name : names())
        most = std::max(most, paneNamed(name).steps);
    return most;
}

Layout::Cell* Layout::cellOf(const QString& name) {
    for (Column& column : columns)
        for (Cell& cell : column.cells)
            if (cell.tabs.contains(name))
                return &cell;
    return nullptr;
}

void Layout::reveal(const QString& name) {
    for (const PaneRow* page : paneNamed(name).pages()) {
        Cell* const cell = cellOf(page->name);
        if (QStringList& holder = cell != nullptr ? cell->tabs : floating; !has(name) && holder.contains(page->name))
            holder[holder.indexOf(page->name)] = name;
    }
    if (!has(name) && columns.isEmpty())
        columns << Column{{Cell()}};
    if (!has(name))
        columns.back().cells.back().tabs << name;
    if (Cell* const cell = cellOf(name))
        cell->front = name;
}

void Layout::remove(const QString& name) {
    floating.removeAll(name);
    if (Cell* const cell = cellOf(name))
        cell->tabs.removeAll(name);
    for (Column& column : columns)
        column.cells.removeIf([](const Cell& cell) { return cell.tabs.isEmpty(); });
    columns.removeIf([](const Column& column) { return column.cells.isEmpty(); });
}

void Layout::move(const QString& name, Side side, const QString& other) {
    // `other` may be the pane itself, so the cell is found again by one of the tabs that stay in it.
    QStringList neighbours = cellOf(other)->tabs;
    neighbours.removeAll(name);
    if (neighbours.isEmpty())
        return;
    remove(name);
    Cell* const target = cellOf(neighbours.front());
    const auto column = std::ranges::find_if(
        columns, [&](const Column& each) { return std::ranges::count(each.cells, target->tabs, &Cell::tabs) > 0; });
    if (side == Side::Tab) {
        target->tabs << name;
        target->front = name;
    } else if (side == Side::Above || side == Side::Below) {
        target->share /= 2;
        column->cells.insert(target - column->cells.data() + (side == Side::Below ? 1 : 0),
                             Cell{{name}, name, target->share});
    } else {
        column->share /= 2;
        columns.insert(column - columns.begin() + (side == Side::Right ? 1 : 0), Column{{Cell{{name}}}, column->share});
    }
}

} // namespace quarbor
