#include "lessons/typed_answers.h"

#include <QRegularExpression>
#include <QStringList>

namespace quarbor {
namespace {

/// Rewrites number words as digits, removes the separators of thousands, and turns a decimal comma into a point.
QString inDigits(const QString& text) {
    static const QStringList numbers =
        QStringLiteral("zero one two three four five six seven eight nine ten eleven twelve").split(u' ');
    QString plain = text.normalized(QString::NormalizationForm_KC).toLower().replace(u'⁄', u'/').replace(u'−', u'-');
    for (const auto& [words, digits] : {std::pair("three quarters", "3/4"),
                                        {"two thirds", "2/3"},
                                        {"(one |a )?half", "1/2"},
                                        {"(one |a )?third", "1/3"},
                                        {"(one |a )?quarter", "1/4"},
                                        {"none|no|never", "0"},
                                        {"certain|always", "1"},
                                        {"in|out of", "/"}})
        plain.replace(QRegularExpression(QStringLiteral(R"(\b(%1)\b)").arg(words)), digits);
    for (int number = 0; number < numbers.size(); ++number)
        plain.replace(QRegularExpression(QStringLiteral(R"(\b%1\b)").arg(numbers[number])), QString::number(number));
    static const QRegularExpression thousands(R"((?<![\d.,])[1-9]\d{0,2}([, ']\d{3})+(?!\d))");
    if (const QRegularExpressionMatch grouped = thousands.match(plain); grouped.hasMatch())
        plain.replace(grouped.capturedStart(), grouped.capturedLength(),
                      grouped.captured().remove(QRegularExpression("[, ']")));
    return plain.replace(u',', u'.');
}

} // namespace

std::optional<double> typedNumber(const QString& text) {
    // The groups are the number, the denominator if it is a fraction, and the suffix k for thousands.
    static const QRegularExpression number(R"((-?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)\s*(?:/\s*(\d+\.?\d*)|(k)\b)?)");
    const QRegularExpressionMatch match = number.match(inDigits(text));
    const double divisor = match.captured(2).isEmpty() ? 1 : match.captured(2).toDouble();
    if (!match.hasMatch() || divisor == 0)
        return std::nullopt;
    return match.captured(1).toDouble() / divisor * (match.captured(3).isEmpty() ? 1 : 1000);
}

std::optional<double> typedChance(const QString& text) {
    static const QRegularExpression perCent(R"(%|％|per ?cent)", QRegularExpression::CaseInsensitiveOption);
    const std::optional<double> number = typedNumber(text);
    return number && *number <= 1 && !text.contains(perCent) ? 100 * *number : number;
}

std::set<QString> typedItems(const QString& text) {
    constexpr int longestRange = 1000;
    static const QRegularExpression item(R"((\d+)(?:\s*(?:-|–|\.\.|to)\s*(\d+))?|\b[a-z]\b)");
    std::set<QString> items;
    for (const QRegularExpressionMatch& match : item.globalMatch(text.toLower())) {
        if (match.captured(2).isEmpty())
            items.insert(match.captured());
        for (int number = match.captured(1).toInt();
             number <= std::min(match.captured(2).toInt(), longestRange) && match.hasCaptured(2); ++number)
            items.insert(QString::number(number));
    }
    return items;
}

std::set<QString> typedRemovals(const QString& text) {
    static const QRegularExpression token(R"(\d+|(?<![a-z])[a-z](?![a-z]))");
    QStringList tokens;
    for (const QRegularExpressionMatch& match : token.globalMatch(text.toLower()))
        tokens << match.captured();
    // In "2 and 3 from c" the values come first. Reversing the tokens puts each variable before its values.
    if (!tokens.isEmpty() && tokens.front().front().isDigit())
        std::ranges::reverse(tokens);
    std::set<QString> pairs;
    QStringList variables;
    for (bool hadValue = false; const QString& each : tokens) {
        const bool isValue = each.front().isDigit();
        if (isValue) {
            for (const QString& variable : variables)
                pairs.insert(variable + u'=' + each);
        } else {
            // A variable that follows a value starts a new group of variables.
            if (hadValue)
                variables.clear();
            variables << each;
        }
        hadValue = isValue;
    }
    return pairs;
}

} // namespace quarbor
