#include "paint/figure.h"

namespace quarbor {
namespace {

constexpr int noticeSize = 13;
constexpr double noticeLine = 20;
constexpr double leastNoticeWidth = 260;

} // namespace

QSizeF NoticeFigure::size() const {
    double width = leastNoticeWidth;
    for (const QString& line : lines_)
        width = std::max(width, textWidth(line, noticeSize));
    return {width, noticeLine * countOf(lines_)};
}

void NoticeFigure::paint(Surface& surface, const Highlight& /*highlight*/) const {
    for (int line = 0; line < countOf(lines_); ++line)
        surface.text({size().width() / 2, noticeLine * (line + 0.5)}, lines_[line],
                     {noticeSize, surface.theme().muted});
}

} // namespace quarbor
