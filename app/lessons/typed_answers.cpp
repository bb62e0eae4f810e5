#include "lessons/typed_answers.h"

#include "io/model_file.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QRegularExpression>
#include <QStringList>

#include <cmath>

namespace quarbor {
namespace {

const QJsonDocument& numberRules() {
    static const QJsonDocument rules =
        QJsonDocument::fromJson(QByteArray::fromStdString(readTextFile(":/replay/numbers.json")));
    return rules;
}

QString kindOfNumber(bool isChance) {
    return isChance ? QStringLiteral("chance") : QStringLiteral("count");
}

/// typedNumber() in resources/replay/replay.js takes the same steps.
std::optional<double> readByRules(const QString& text, bool isChance) {
    QString plain = text.toLower();
    for (const QJsonValue rewrite : numberRules()["rewrites"].toArray())
        if (rewrite[0] == "any" || rewrite[0] == kindOfNumber(isChance))
            plain.replace(QRegularExpression(rewrite[1].toString()), rewrite[2].toString().replace(u'$', u'\\'));
    const QRegularExpressionMatch match = QRegularExpression(numberRules()["number"].toString()).match(plain);
    bool isNumber = false;
    const double digits = match.captured(1).toDouble(&isNumber);
    const double divisor = match.hasCaptured(2) ? match.captured(2).toDouble() : 1;
    if (!isNumber || divisor == 0)
        return std::nullopt;
    const double number = digits / divisor * (match.hasCaptured(3) ? 1000 : 1);
    const bool isPerCent = match.hasCaptured(4);
    if (!isChance)
        return !isPerCent && std::abs(number - std::round(number)) < 1e-6 ? std::optional(std::round(number))
                                                                          : std::nullopt;
    const double chance = !isPerCent && (number <= 1 || match.hasCaptured(2)) ? 100 * number : number;
    return chance >= 0 && chance <= 100 ? std::optional(chance) : std::nullopt;
}

bool isNumeral(const QString& token) {
    return token.front().isDigit();
}

/// The one-letter names and the whole numbers of a list, in order, with each range written out.
std::optional<QStringList> namesAndNumbers(const QString& text) {
    constexpr int longestRange = 1000;
    static const QRegularExpression nothing(R"(^\s*(none|nothing|no \w+s|\{\s*\}|∅)[.\s]*$)");
    static const QRegularExpression filler(
        R"(\b(and|from|of|the|is|not|cannot|be|loses?|removes?|nodes?|values?|variables?|edges?)\b|!=|[,;:=≠∉&{}()[\]]|\.(?=\s|$))");
    static const QRegularExpression token(
        R"(\G\s*(?:(\d{1,6})(?:\s*(?:-|–|\.\.|to)\s*(\d{1,6}))?(?!\d)|([a-z])(?![a-z])(?:\s*[-–](?=\s*\d))?))");
    if (text.toLower().contains(nothing))
        return QStringList();
    const QString plain = text.toLower().replace(filler, QStringLiteral(" ")).trimmed();
    QStringList tokens;
    qsizetype readUpTo = 0;
    for (const QRegularExpressionMatch& match : token.globalMatch(plain)) {
        readUpTo = match.capturedEnd();
        if (match.hasCaptured(3)) {
            tokens << match.captured(3);
            continue;
        }
        const int first = match.captured(1).toInt();
        const int last = match.hasCaptured(2) ? match.captured(2).toInt() : first;
        if (last < first || last - first > longestRange)
            return std::nullopt;
        for (int number = first; number <= last; ++number)
            tokens << QString::number(number);
    }
    return !tokens.isEmpty() && readUpTo == plain.size() ? std::optional(tokens) : std::nullopt;
}

} // namespace

std::optional<double> typedNumber(const QString& text) {
    return readByRules(text, false);
}

std::optional<double> typedChance(const QString& text) {
    return readByRules(text, true);
}

QString refusalOfNumber(bool isChance) {
    return numberRules()["refusals"][kindOfNumber(isChance)].toString();
}

std::optional<std::set<QString>> typedItems(const QString& text) {
    const std::optional<QStringList> tokens = namesAndNumbers(text);
    if (!tokens)
        return std::nullopt;
    return std::set(tokens->begin(), tokens->end());
}

std::optional<std::set<QString>> typedRemovals(const QString& text) {
    std::optional<QStringList> tokens = namesAndNumbers(text);
    if (!tokens)
        return std::nullopt;
    // In "2 and 3 from c" the values come first. Reversing the tokens puts each variable before its values.
    if (!tokens->isEmpty() && isNumeral(tokens->front()))
        std::ranges::reverse(*tokens);
    // Every value needs a variable, and every variable a value.
    if (!tokens->isEmpty() && (isNumeral(tokens->front()) || !isNumeral(tokens->back())))
        return std::nullopt;
    std::set<QString> pairs;
    QStringList variables;
    for (bool hadValue = false; const QString& each : *tokens) {
        const bool isValue = isNumeral(each);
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
