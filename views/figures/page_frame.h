#pragma once

#include "figures/figure_export.h"

namespace quarbor {

/// The frame of a handout's pages: a heading, room for the largest of the figures, and a caption.
class PageFrame final : public Figure {
public:
    explicit PageFrame(const std::vector<CaptionedFigure>& pages);

    /// The page must outlive its turn.
    void turnTo(const CaptionedFigure& page) { page_ = &page; }
    /// Where that page's figure has its origin.
    QPointF figureOrigin() const;
    QSizeF size() const override;
    void paint(Surface& surface, const Highlight& highlight) const override;

private:
    const CaptionedFigure* page_;
    QSizeF room_;
    int captionLines_ = 1;
};

} // namespace quarbor
