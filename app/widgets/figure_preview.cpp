#include "widgets/figure_preview.h"

#include <QPainter>

namespace quarbor {

FigurePreview::FigurePreview() {
    setAccessibleName(tr("Preview"));
    setMinimumSize(320, 320);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void FigurePreview::setFigure(std::shared_ptr<const Figure> figure, const ExportStyle& style) {
    figure_ = std::move(figure);
    style_ = style;
    update();
}

void FigurePreview::paintEvent(QPaintEvent* /*event*/) {
    QPainter painter(this);
    painter.fillRect(rect(), palette().alternateBase());
    if (!figure_)
        return;
    const QSize natural = exportSize(*figure_, FigureFormat::Svg, {});
    const QSize shown = natural.scaled((size() - QSize(20, 20)).boundedTo(natural * 1.5), Qt::KeepAspectRatio);
    const QRect place(QPoint(width() - shown.width(), height() - shown.height()) / 2, shown);
    painter.drawImage(place, renderImage(*figure_, style_, shown * devicePixelRatioF()));
}

} // namespace quarbor
