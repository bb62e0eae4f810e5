#pragma once

#include <QList>
#include <QString>

// The engine writes its operators in plain text, as W_A. Wherever they are drawn, they get real subscripts.
namespace quarbor {

struct TextRun {
    QString text;
    bool isSubscript = false;
};

/// Only for our own sentences: an underscore in a user's name stays one.
QList<TextRun> notationRuns(const QString& text);

/// The same as rich text.
QString notationHtml(const QString& text);

} // namespace quarbor
