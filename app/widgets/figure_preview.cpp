#include "widgets/figure_preview.h"

#include <QScreen>

namespace quarbor {

FigurePreview::FigurePreview() {
    setAccessibleName(tr("Preview"));
    setMinimumSize(320, 320);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
    picture_->setObjectName(QStringLiteral("preview"));
    picture_->setAlignment(Qt::AlignCenter);
    picture_->setBackgroundRole(QPalette::AlternateBase);
    setWidget(picture_);
    setWidgetResizable(true);
}

void FigurePreview::setFigure(std::shared_ptr<const Figure> figure, const ExportStyle& style) {
    figure_ = std::move(figure);
    style_ = style;
    draw();
}

void FigurePreview::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    if (style_.scale == 0)
        draw();
}

void FigurePreview::draw() {
    if (!figure_) {
        picture_->clear();
        return;
    }
    const QSize natural = exportSize(*figure_, FigureFormat::Svg, {.scale = style_.scale});
    // The screen's density is clamped because a projector may report no physical size, or a wrong one.
    const double density = std::clamp(screen()->physicalDotsPerInch() / 96, 0.75, 2.0);
    const QSize shown = style_.scale > 0
                            ? natural * density
                            : natural.scaled((size() - QSize(24, 24)).boundedTo(natural * 1.5), Qt::KeepAspectRatio);
    QPixmap drawn = QPixmap::fromImage(renderImage(*figure_, style_, shown * devicePixelRatioF()));
    drawn.setDevicePixelRatio(devicePixelRatioF());
    picture_->setPixmap(drawn);
}

} // namespace quarbor
