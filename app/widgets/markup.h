#pragma once

#include "paint/surface.h"

// The few pieces that the pages of explanations are made of.
namespace quarbor::markup {

inline QString escaped(std::string_view text) {
    return qtText(text).toHtmlEscaped();
}

inline QString paragraph(const QString& content, int spaceAbove = 4, int indent = 0) {
    return QStringLiteral(R"(<p style="margin-top:%1px; margin-bottom:0; margin-left:%2px">%3</p>)")
        .arg(QString::number(spaceAbove), QString::number(indent), content);
}

inline QString link(const QString& scheme, int index, const QString& content) {
    return QStringLiteral(R"(<a href="%1:%2" style="text-decoration:none">%3</a>)")
        .arg(scheme, QString::number(index), content);
}

inline QString bold(const QString& content) {
    return "<b>" + content + "</b>";
}

inline QString coloured(const QColor& colour, const QString& content) {
    return QStringLiteral(R"(<span style="color:%1">%2</span>)").arg(colour.name(), content);
}

} // namespace quarbor::markup
