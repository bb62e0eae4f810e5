#include "io/json/typed_domain.h"

#include "authored/wording.h"
#include "base/limits.h"
#include "io/input_error.h"
#include "io/json/expression_text.h"
#include "io/text/text.h"

#include <QJsonArray>
#include <QJsonObject>
#include <QRegularExpression>
#include <fmt/core.h>

namespace quarbor {
namespace {

/// The numbers that an entry stands for, such as "3", "1..4", "1-4" or "1 to 4". Nothing if it is a name.
std::optional<Interval> typedNumbers(QString entry) {
    static const QRegularExpression pattern(QStringLiteral(R"(^([-+]?\d+)(?:\s*(?:\.\.\.?|…|-|–|to)\s*([-+]?\d+))?$)"));
    const QRegularExpressionMatch match = pattern.match(entry.replace(u'−', u'-'));
    if (!match.hasMatch())
        return std::nullopt;
    const auto numberIn = [](const QString& digits) {
        bool fits = false;
        const Value number = digits.toLongLong(&fits);
        if (!fits || number > maxValue || number < -maxValue)
            throw InputError("a value must lie within ±10¹⁵");
        return number;
    };
    const Interval range{numberIn(match.captured(1)), numberIn(match.captured(match.lastCapturedIndex()))};
    if (range.min > range.max)
        throw InputError(fmt::format("a range starts with its least value, as in {}..{}", range.max, range.min));
    return range;
}

/// Entries lie between commas, or between spaces if there is no comma. One in double quotes may hold either.
QStringList typedEntries(QString text) {
    static const QRegularExpression betweenCommas(QStringLiteral(R"("(?:[^"\\]|\\.)++"|[^,\s][^,]*)"));
    static const QRegularExpression betweenSpaces(QStringLiteral(R"("(?:[^"\\]|\\.)++"|\S+)"));
    text = text.normalized(QString::NormalizationForm_C).trimmed();
    if ((text.startsWith(u'{') && text.endsWith(u'}')) || (text.startsWith(u'[') && text.endsWith(u']')))
        text = text.mid(1, text.size() - 2).trimmed();
    QStringList entries;
    for (const QRegularExpressionMatch& match :
         (text.contains(u',') || typedNumbers(text) ? betweenCommas : betweenSpaces).globalMatch(text))
        entries << match.captured().trimmed();
    return entries;
}

QString typedName(const QString& entry) {
    if (entry.size() > 2 && entry.startsWith(u'"') && entry.endsWith(u'"'))
        return withoutMarks(entry).trimmed();
    if (entry.contains(QStringLiteral("..")))
        throw InputError("a range needs a whole number at each end, as in 1..4");
    return entry;
}

} // namespace

QJsonValue domainOfTyped(const QString& text) {
    const QStringList entries = typedEntries(text);
    if (entries.isEmpty())
        throw InputError("give at least one value, as in red, green, blue or 1..4");
    if (const std::optional<Interval> range = typedNumbers(entries.front());
        range && entries.size() == 1 && range->min < range->max)
        return QJsonObject{{"min", qint64{range->min}}, {"max", qint64{range->max}}};
    QStringList values;
    bool hasNames = false;
    for (const QString& entry : entries) {
        const std::optional<Interval> range = typedNumbers(entry);
        if (!range) {
            values << typedName(entry);
            hasNames = true;
            continue;
        }
        if (values.size() + range->max - range->min >= limits::listedValues)
            throw InputError(fmt::format("a list may have at most {} values", groupedText(limits::listedValues)));
        for (Value value = range->min; value <= range->max; ++value)
            values << QString::number(value);
    }
    values.removeDuplicates();
    QJsonArray domain;
    for (const QString& value : values)
        domain.append(hasNames ? QJsonValue(value) : QJsonValue(value.toLongLong()));
    return domain;
}

QString typedTextOf(const QJsonValue& domain) {
    if (domain.isObject())
        return QStringLiteral("%1..%2").arg(domain["min"].toInteger()).arg(domain["max"].toInteger());
    static const QRegularExpression plainName(QStringLiteral(R"(^\p{L}[^,."]*$)"));
    const QJsonArray values = domain.toArray();
    QStringList entries;
    for (const QJsonValue value : values) {
        const QString name = value.toString();
        if (!value.isString())
            entries << QString::number(value.toInteger());
        else if (plainName.match(name).hasMatch() && (values.size() > 1 || !name.contains(u' ')))
            entries << name;
        else
            entries << inMarks(name, u'"');
    }
    return entries.join(QStringLiteral(", "));
}

bool domainHolds(const QJsonValue& domain, const QJsonValue& value) {
    if (!domain.isObject())
        return domain.toArray().contains(value);
    return value.isDouble() &&
           Interval{domain["min"].toInteger(), domain["max"].toInteger()}.contains(value.toInteger());
}

} // namespace quarbor
