#pragma once

#include <QRegularExpression>
#include <QString>

// The text of a lesson has a few marks: **bold**, x_{1} for a subscript, and lines that start with "- " or "1. " for
// lists. An empty line starts a paragraph, and a backslash makes the next character plain. Nothing else is markup.
namespace quarbor {

/// Finds a mark within a line. Its groups are an escaped character, bold text and a subscript.
const QRegularExpression& lessonMarkPattern();
/// Finds the start of a list's item. Its groups are a bullet and a number.
const QRegularExpression& lessonItemPattern();

/// Puts no-break spaces into each short expression, such as "x1 = 1" or "(WA, NT)", so that it stays on one line.
QString withExpressionsUnbroken(QString text);
/// The text as HTML paragraphs and lists.
QString lessonHtml(const QString& text);
/// One line as HTML, with no paragraph around it.
QString lessonLineHtml(const QString& line);
/// One line without its marks, for a place that shows only plain text.
QString lessonPlainText(const QString& line);
/// Plain text, written so that nothing in it is taken for a mark.
QString withMarksEscaped(const QString& text);

} // namespace quarbor
