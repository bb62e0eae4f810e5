#include "options/item_list.h"

#include "io/input_error.h"
#include "io/text/text.h"

#include <QRegularExpression>
#include <QStringList>
#include <fmt/core.h>

namespace quarbor {

QString itemListText(const std::vector<std::uint8_t>& isChosen) {
    QStringList ranges;
    for (auto first = std::ranges::find(isChosen, 1); first != isChosen.end();) {
        const auto end = std::find(first, isChosen.end(), 0);
        ranges << QString::number(first - isChosen.begin() + 1);
        if (end - first > 1)
            ranges.back() += u'-' + QString::number(end - isChosen.begin());
        first = std::find(end, isChosen.end(), 1);
    }
    return ranges.isEmpty() ? QStringLiteral("none") : ranges.join(QStringLiteral(", "));
}

std::vector<std::uint8_t> readItemList(const QString& text, int size) {
    static const QRegularExpression dash(QStringLiteral(R"(\s*(-|–|\.\.)\s*)"));
    static const QRegularExpression separator(QStringLiteral(R"([\s,;]+)"));
    std::vector<std::uint8_t> isChosen(size);
    if (text.trimmed().compare(u"none", Qt::CaseInsensitive) == 0)
        return isChosen;
    for (const QString& word : QString(text).replace(dash, "-").split(separator, Qt::SkipEmptyParts)) {
        // A word that is no number is read as 0, which is out of range.
        const QStringList ends = word.split(u'-');
        const int first = ends.front().toInt();
        const int last = ends.back().toInt();
        if (ends.size() > 2 || first < 1 || last < first || last > size)
            throw InputError(fmt::format("takes numbers from 1 to {}, ranges such as 1-2, or none, not {}", size,
                                         inQuotes(word.toStdString())));
        std::fill(isChosen.begin() + first - 1, isChosen.begin() + last, 1);
    }
    return isChosen;
}

} // namespace quarbor
