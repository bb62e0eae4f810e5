#include "figures/inline_svg.h"

#include "figures/figure_export.h"
#include "figures/svg_surface.h"

namespace quarbor {

QString InlineSvgs::element(const Figure& figure, const Theme& theme) {
    constexpr double largestScale = 1.5;
    SvgSurface surface(theme, paddedRect(figure), styles_);
    figure.paint(surface, {});
    // At a smaller scale the text could not be read, so on a narrow screen the figure scrolls instead.
    constexpr double leastScale = 0.6;
    const QRectF& area = surface.visible();
    return QStringLiteral(R"(<svg viewBox="%1" %2 style="min-width:%3px;max-width:%4px;background:%5">)")
               .arg(surface.viewBox(area), SvgSurface::inheritedAttributes)
               .arg(qRound(area.width() * leastScale))
               .arg(qRound(area.width() * largestScale))
               .arg(theme.paper.name()) +
           surface.elements() + "</svg>";
}

QString InlineSvgs::styleSheet() const {
    QString sheet;
    for (int place = 0; place < styles_.size(); ++place)
        sheet += QStringLiteral(".s%1{%2}\n").arg(place).arg(styles_[place]);
    return sheet;
}

} // namespace quarbor
