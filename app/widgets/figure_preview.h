#pragma once

#include "figures/figure_export.h"

#include <QLabel>
#include <QScrollArea>

namespace quarbor {

/// Shows a figure as its file will look. One that is fitted to a printed width is shown at its true size, and any other
/// is scaled to the widget.
class FigurePreview final : public QScrollArea {
public:
    FigurePreview();

    void setFigure(std::shared_ptr<const Figure> figure, const ExportStyle& style);

private:
    void resizeEvent(QResizeEvent* event) override;
    void draw();

    QLabel* picture_ = new QLabel;
    std::shared_ptr<const Figure> figure_;
    ExportStyle style_;
};

} // namespace quarbor
