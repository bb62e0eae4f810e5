#include "figures/page_frame.h"

namespace quarbor {
namespace {

constexpr double border = 16;
constexpr double headingHeight = 30;
constexpr int captionSize = 16;
constexpr double captionLine = 23;
constexpr double narrowest = 560;

QStringList wrapped(const QString& text, double width) {
    QStringList lines{QString()};
    for (const QString& word : text.split(u' ')) {
        if (!lines.back().isEmpty() && textWidth(lines.back() + word, captionSize) > width)
            lines.append(QString());
        lines.back() += word + u' ';
    }
    return lines;
}

} // namespace

PageFrame::PageFrame(const std::vector<CaptionedFigure>& pages) : page_(&pages.front()), room_(narrowest, 0) {
    for (const CaptionedFigure& page : pages)
        room_ = room_.expandedTo(page.figure->size());
    for (const CaptionedFigure& page : pages)
        captionLines_ = std::max(captionLines_, countOf(wrapped(page.caption, room_.width())));
}

QPointF PageFrame::figureOrigin() const {
    return {(size().width() - page_->figure->size().width()) / 2, border + headingHeight};
}

QSizeF PageFrame::size() const {
    return room_ + QSizeF(2 * border, (3 * border) + headingHeight + (captionLines_ * captionLine));
}

void PageFrame::paint(Surface& surface, const Highlight& /*highlight*/) const {
    surface.text({border, border + 6}, elided(page_->heading, room_.width(), 13, QFont::DemiBold),
                 {13, surface.theme().muted, QFont::DemiBold, Qt::AlignLeft});
    double y = (2 * border) + headingHeight + room_.height() + (captionLine / 2);
    for (const QString& line : wrapped(page_->caption, room_.width())) {
        surface.text({size().width() / 2, y}, line.trimmed(), {.size = captionSize, .hasNotation = page_->hasNotation});
        y += captionLine;
    }
}

} // namespace quarbor
