#include "boards/abbreviations.h"

#include <QRegularExpression>

#include <algorithm>
#include <array>

namespace quarbor {
namespace {

/// The first letters of a word. Digits are never cut, since they would then read as another number.
QString startOf(const QString& word, qsizetype length) {
    const QList<uint> letters = word.toUcs4();
    const std::u32string kept(letters.begin(), letters.begin() + std::min(length, letters.size()));
    return word.front().isDigit() ? word : QString::fromStdU32String(kept);
}

QString startsOfAllWords(const QStringList& words, qsizetype length) {
    QString label;
    for (const QString& word : words)
        label += (!label.isEmpty() && label.back().isDigit() ? "." : "") + startOf(word, length);
    return label;
}

bool isNumber(const QString& word) {
    return word.front().isDigit();
}

/// The first word, and the number that the name ends in.
QString startOfFirstWord(const QStringList& words, qsizetype length) {
    if (isNumber(words.front()))
        return startsOfAllWords(words, length);
    return startOf(words.front(), length) + (isNumber(words.back()) ? words.back() : QString());
}

/// The last word that is not a number, and the numbers after it.
QString startOfLastWord(const QStringList& words, qsizetype length) {
    const auto last = std::find_if_not(words.rbegin(), words.rend(), isNumber);
    return startsOfAllWords(words.mid(words.rend() - last - 1), length);
}

} // namespace

QStringList wordsOf(const QString& name) {
    static const QRegularExpression word(QStringLiteral(R"(\p{Lu}?[\p{Ll}\p{M}]+|\p{Lu}+(?!\p{Ll})|\p{L}+|[0-9]+)"));
    QStringList words;
    for (const QRegularExpressionMatch& match : word.globalMatch(name))
        words << match.captured();
    return words;
}

QStringList abbreviationsOf(const QStringList& names) {
    constexpr qsizetype longestStart = 6;
    constexpr qsizetype longestKeptWhole = 3;
    for (qsizetype length = 1; length <= longestStart; ++length) {
        for (const auto shorten : std::array{startOfFirstWord, startOfLastWord, startsOfAllWords}) {
            QStringList labels;
            for (const QString& name : names) {
                const bool isKept = std::ranges::none_of(name, [](QChar each) { return each.isLetter(); }) ||
                                    (name.size() <= longestKeptWhole && name.isLower());
                labels << (isKept ? name : shorten(wordsOf(name), length));
            }
            if (labels.removeDuplicates() == 0)
                return labels;
        }
    }
    return names;
}

} // namespace quarbor
