#include "widgets/style.h"

#include "paint/painter_surface.h"
#include "tree/tree_painter.h"

#include <QApplication>
#include <QFile>
#include <QPainter>
#include <QProxyStyle>

namespace quarbor {
namespace {

/// Fusion, without the line that it draws between a card and its tabs.
class CardStyle final : public QProxyStyle {
public:
    CardStyle() : QProxyStyle(QStringLiteral("Fusion")) {}

    void drawPrimitive(PrimitiveElement element, const QStyleOption* option, QPainter* painter,
                       const QWidget* widget) const override {
        if (element != PE_FrameTabBarBase)
            QProxyStyle::drawPrimitive(element, option, painter, widget);
    }
};

QPalette paletteOf(const Theme& theme) {
    QPalette palette(theme.tint(theme.faint, 0.16), theme.paper);
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::HighlightedText,
                            QPalette::ToolTipText}) {
        palette.setColor(role, theme.ink);
        palette.setColor(QPalette::Disabled, role, theme.faint);
    }
    palette.setColor(QPalette::Base, theme.paper);
    palette.setColor(QPalette::ToolTipBase, theme.paper);
    palette.setColor(QPalette::AlternateBase, theme.window);
    palette.setColor(QPalette::Highlight, theme.tint(theme.sky, 0.35));
    palette.setColor(QPalette::Link, theme.blue);
    palette.setColor(QPalette::PlaceholderText, theme.muted);
    return palette;
}

QString styleSheetOf(const Theme& theme, const QString& name) {
    QFile file(QStringLiteral(":/style/%1.qss").arg(name));
    file.open(QIODevice::ReadOnly);
    QString sheet = QString::fromUtf8(file.readAll());
    const std::initializer_list<std::pair<const char*, QColor>> colours{{"@paper", theme.paper},
                                                                        {"@window", theme.window},
                                                                        {"@border", theme.border},
                                                                        {"@ink", theme.ink},
                                                                        {"@muted", theme.muted},
                                                                        {"@faint", theme.faint},
                                                                        {"@blue", theme.blue},
                                                                        {"@alert", theme.readable(theme.vermilion)},
                                                                        {"@warning", theme.tint(theme.orange, 0.25)},
                                                                        {"@button", theme.tint(theme.faint, 0.16)},
                                                                        {"@hover", theme.tint(theme.faint, 0.34)},
                                                                        {"@selected", theme.tint(theme.sky, 0.25)}};
    for (const auto& [word, colour] : colours)
        sheet.replace(QLatin1String(word), colour.name());
    return sheet;
}

template <class Paint>
QIcon paintedIcon(double side, Paint paint) {
    constexpr int pixels = 128;
    QPixmap picture(pixels, pixels);
    picture.fill(Qt::transparent);
    QPainter painter(&picture);
    painter.scale(pixels / side, pixels / side);
    const Theme theme = Theme::light();
    PainterSurface surface(painter, theme, {0, 0, side, side});
    paint(surface);
    painter.end();
    return picture;
}

} // namespace

void applyTheme(const Theme& theme, bool isPresenting) {
    if (qApp->styleSheet().isEmpty()) {
        QApplication::setStyle(new CardStyle);
        QApplication::setFont(figureFont(13));
    }
    QApplication::setPalette(paletteOf(theme));
    qApp->setStyleSheet(styleSheetOf(theme, "window") + (isPresenting ? styleSheetOf(theme, "presenting") : QString()));
}

QIcon glyphIcon(Glyph glyph, const QColor& colour) {
    return paintedIcon(16, [&](Surface& surface) {
        switch (glyph) {
        case Glyph::Back:
            surface.box({2, 2, 2, 12}, colour);
            surface.polygon({{14, 2}, {14, 14}, {4.5, 8}}, colour);
            break;
        case Glyph::Play: surface.polygon({{3, 1.5}, {3, 14.5}, {14.5, 8}}, colour); break;
        case Glyph::Pause:
            surface.box({3, 2, 3.5, 12}, colour);
            surface.box({9.5, 2, 3.5, 12}, colour);
            break;
        case Glyph::Forward:
            surface.box({12, 2, 2, 12}, colour);
            surface.polygon({{2, 2}, {2, 14}, {11.5, 8}}, colour);
            break;
        }
    });
}

QIcon applicationIcon() {
    return paintedIcon(32, [](Surface& surface) {
        const Theme& theme = surface.theme();
        surface.polyline({{7, 24}, {16, 7}, {25, 24}}, {theme.faint, 2.2});
        paintNodeMark(surface, TreeLayout::Shape::Branch, {16, 7}, 5.5, theme.blue);
        paintNodeMark(surface, TreeLayout::Shape::Failure, {7, 24}, 5.5, theme.vermilion);
        paintNodeMark(surface, TreeLayout::Shape::Solution, {25, 24}, 5.5, theme.green);
    });
}

} // namespace quarbor
