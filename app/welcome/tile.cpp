#include "welcome/tile.h"

#include "base/assign.h"
#include "figures/figure_export.h"

#include <QPainter>

namespace quarbor {
namespace {

constexpr int tilePadding = 11;
constexpr int gapBelowTitle = 2;

QFont tileTitleFont() {
    return figureFont(14, QFont::DemiBold);
}

QFont tileAboutFont() {
    return figureFont(12);
}

int wrappedHeight(const QString& text, const QFont& font, int width) {
    return text.isEmpty() ? 0 : QFontMetrics(font).boundingRect(0, 0, width, 0, Qt::TextWordWrap, text).height();
}

} // namespace

Tile::Tile(const Appearance& appearance, const QString& title, const QString& about) : appearance_(appearance) {
    setText(title);
    setAccessibleDescription(about);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_Hover);
    setCursor(Qt::PointingHandCursor);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
}

void Tile::expectPicture() {
    pictureHeight_ = 124;
}

void Tile::setFigure(std::unique_ptr<Figure> figure) {
    figure_ = std::move(figure);
    update();
}

void Tile::setWordsForPicture(const QString& words) {
    wordsForPicture_ = words;
    update();
}

QSize Tile::sizeHint() const {
    constexpr int usualWidth = 200;
    return {usualWidth, heightForWidth(usualWidth)};
}

int Tile::titleHeight(int width) const {
    return wrappedHeight(text(), tileTitleFont(), width - (2 * tilePadding)) + gapBelowTitle;
}

int Tile::heightForWidth(int width) const {
    return pictureHeight_ + titleHeight(width) +
           wrappedHeight(accessibleDescription(), tileAboutFont(), width - (2 * tilePadding)) + (2 * tilePadding);
}

void Tile::paintPicture(QPainter& painter, const QRect& room) {
    const Theme& theme = appearance_.theme();
    if (!figure_) {
        painter.fillRect(room, theme.window);
        painter.setFont(tileAboutFont());
        painter.setPen(theme.muted);
        painter.drawText(room.adjusted(8, 0, -8, 0), Qt::AlignCenter | Qt::TextWordWrap, wordsForPicture_);
        return;
    }
    const QSize shown = paddedRect(*figure_).size().scaled(room.size(), Qt::KeepAspectRatio).toSize();
    if (assignIfDifferent(drawnFor_, std::pair(room.size(), theme.isDark))) {
        // Thin lines and small text stay even if they are drawn large and then scaled down.
        const QSize pixels = shown * devicePixelRatioF();
        picture_ = renderImage(*figure_, {.isDark = theme.isDark}, pixels * 3)
                       .scaled(pixels, Qt::IgnoreAspectRatio, Qt::SmoothTransformation);
    }
    QRect place({}, shown);
    place.moveCenter(room.center());
    painter.drawImage(place, picture_);
}

void Tile::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = appearance_.theme();
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(hasFocus() || underMouse() ? theme.blue : theme.border, hasFocus() ? 2 : 1));
    painter.setBrush(isProminent_ ? theme.tint(theme.sky) : theme.paper);
    const double inset = hasFocus() ? 1 : 0.5;
    painter.drawRoundedRect(QRectF(rect()).adjusted(inset, inset, -inset, -inset), 8, 8);
    if (pictureHeight_ > 0)
        paintPicture(painter, {6, 6, width() - 12, pictureHeight_ - 2});
    const QRect words = rect().adjusted(tilePadding, tilePadding + pictureHeight_, -tilePadding, 0);
    painter.setFont(tileTitleFont());
    painter.setPen(isProminent_ ? theme.readable(theme.blue) : theme.ink);
    painter.drawText(words, Qt::TextWordWrap, text());
    painter.setFont(tileAboutFont());
    painter.setPen(isProminent_ ? theme.ink : theme.muted);
    painter.drawText(words.adjusted(0, titleHeight(width()), 0, 0), Qt::TextWordWrap, accessibleDescription());
}

} // namespace quarbor
