#pragma once

#include <QList>
#include <QString>

// The engine writes its operators in plain text, as W_A. Wherever they are drawn, they get real subscripts.
namespace quarbor {

struct TextRun {
    QString text;
    bool isSubscript = false;
};

/// Splits a sentence at its subscripts. Use it only for our own sentences, since an underscore in a user's name must
/// stay.
QList<TextRun> notationRuns(const QString& text);

/// The text as HTML, with its subscripts in <sub> elements.
QString notationHtml(const QString& text);

} // namespace quarbor
