#pragma once

#include <QString>

#include <vector>

// The text of an `expression` constraint, such as `abs(A - B) != 2`.
//
// The language is that of MiniZinc's expressions, with allowances for people who do not know it: names may be in any
// alphabet, and the usual other spellings of an operator are understood, such as "≠", "==", "and" and "%".
namespace quarbor {

struct ExpressionPiece {
    QString written;
    /// The variable or value that the piece names, without quotes. Empty for any other piece.
    QString name = {};

    /// In double quotes, a word that names both a variable and a value means the value.
    bool prefersValue() const { return written.startsWith(u'"'); }
    /// How MiniZinc spells a piece that is no name.
    QString inMiniZinc() const;
};

/// Any text can be split. Together the pieces are the whole text, spaces included.
std::vector<ExpressionPiece> expressionPieces(const QString& text);

/// The expression as sentences quote it: "WA ≠ NT" for `WA != NT`.
QString shownExpression(const QString& text);

/// The name as an expression must have it, which is in quotes unless it is a plain word.
QString nameInExpression(const QString& name);

/// Puts the text between two `quote` marks, with a backslash before any mark or backslash inside it.
QString inMarks(QString text, QChar quote);
/// Undoes inMarks().
QString withoutMarks(const QString& quoted);

} // namespace quarbor
