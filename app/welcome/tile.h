#pragma once

#include "paint/figure.h"
#include "session/appearance.h"

#include <QAbstractButton>

namespace quarbor {

/// A large button with a title, a line or two below it, and perhaps a picture above.
class Tile final : public QAbstractButton {
public:
    Tile(const Appearance& appearance, const QString& title, const QString& about);

    /// Makes room for a picture, which setFigure() or setWordsForPicture() fills later.
    void expectPicture();
    void setFigure(std::unique_ptr<Figure> figure);
    /// Shows these words where the picture would be.
    void setWordsForPicture(const QString& words);
    bool hasPicture() const { return figure_ != nullptr; }
    /// Tints the tile, as the choice to start with.
    void setProminent() { isProminent_ = true; }

    QSize sizeHint() const override;
    bool hasHeightForWidth() const override { return true; }
    int heightForWidth(int width) const override;

private:
    void paintEvent(QPaintEvent* event) override;
    void paintPicture(QPainter& painter, const QRect& room);
    int titleHeight(int width) const;

    const Appearance& appearance_;
    int pictureHeight_ = 0;
    bool isProminent_ = false;
    std::unique_ptr<Figure> figure_;
    QString wordsForPicture_;
    /// The figure as it was last drawn, with the room and the theme that it was drawn for.
    QImage picture_;
    std::pair<QSize, bool> drawnFor_;
};

} // namespace quarbor
