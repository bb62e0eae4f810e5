#include "io/json/expression_text.h"

#include "zinc/tokens.h"

#include <QMap>
#include <QRegularExpression>

namespace quarbor {
namespace {

/// The other spellings of operators, each with MiniZinc's own.
const QMap<QString, QString>& operatorSpellings() {
    static const QMap<QString, QString> spellings{
        {"≠", "!="},  {"<>", "!="},  {"==", "="},   {"≤", "<="},  {"≥", ">="},   {"−", "-"},
        {"×", "*"},   {"·", "*"},    {"%", "mod"},  {"!", "not"}, {"¬", "not"},  {"and", "/\\"},
        {"∧", "/\\"}, {"&&", "/\\"}, {"or", "\\/"}, {"∨", "\\/"}, {"||", "\\/"}, {"→", "->"}};
    return spellings;
}

bool isBareName(const QString& word) {
    static const QRegularExpression pattern(QStringLiteral(R"(^(?![0-9]+$)[\p{L}\p{M}\p{N}_]+$)"));
    return pattern.match(word).hasMatch() && !zinc::isKeyword(word.toStdString()) &&
           !operatorSpellings().contains(word);
}

} // namespace

QString ExpressionPiece::inMiniZinc() const {
    return operatorSpellings().value(written, written);
}

std::vector<ExpressionPiece> expressionPieces(const QString& text) {
    static const QRegularExpression pattern(
        QStringLiteral(R"((?<quoted>'(?:[^'\\]|\\.)++'|"(?:[^"\\]|\\.)++")|[\p{L}\p{M}\p{N}_]+(?=(?<call>\s*\()?))"
                       R"(|<->|->|[=!<>]=|<>|&&|\|\||/\\|\\/|\.\.|\s+|.)"),
        QRegularExpression::DotMatchesEverythingOption);
    std::vector<ExpressionPiece> pieces;
    for (const QRegularExpressionMatch& match : pattern.globalMatch(text)) {
        ExpressionPiece piece{match.captured()};
        if (match.hasCaptured(u"quoted"))
            piece.name = withoutMarks(piece.written);
        else if (!match.hasCaptured(u"call") && isBareName(piece.written))
            piece.name = piece.written;
        piece.name = piece.name.normalized(QString::NormalizationForm_C);
        pieces.push_back(std::move(piece));
    }
    return pieces;
}

QString shownExpression(const QString& text) {
    static const QMap<QString, QString> symbols{{"!=", " ≠ "}, {"<=", " ≤ "},    {">=", " ≥ "},   {"=", " = "},
                                                {"<", " < "},  {">", " > "},     {"-", "−"},      {"*", "·"},
                                                {"->", " → "}, {"/\\", " and "}, {"\\/", " or "}, {"mod", " mod "}};
    QString shown;
    for (const ExpressionPiece& piece : expressionPieces(text))
        shown += piece.name.isEmpty() ? symbols.value(piece.inMiniZinc(), piece.written) : piece.name;
    return shown.simplified();
}

QString nameInExpression(const QString& name) {
    return isBareName(name) ? name : inMarks(name, u'\'');
}

QString inMarks(QString text, QChar quote) {
    return quote + text.replace(u'\\', QStringLiteral("\\\\")).replace(quote, QStringLiteral("\\") + quote) + quote;
}

QString withoutMarks(const QString& quoted) {
    static const QRegularExpression escape(QStringLiteral(R"(\\(.))"));
    return quoted.mid(1, quoted.size() - 2).replace(escape, QStringLiteral("\\1"));
}

} // namespace quarbor
