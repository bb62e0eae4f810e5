#pragma once

#include "figures/figure_export.h"

#include <QFrame>

namespace quarbor {

/// A figure as its file will look, shrunk to fit.
class FigurePreview final : public QFrame {
public:
    FigurePreview();

    void setFigure(std::shared_ptr<const Figure> figure, const ExportStyle& style);

private:
    void paintEvent(QPaintEvent* event) override;

    std::shared_ptr<const Figure> figure_;
    ExportStyle style_;
};

} // namespace quarbor
