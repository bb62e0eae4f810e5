#include "widgets/pseudocode_view.h"

#include "code/code_figure.h"
#include "paint/painter_surface.h"

#include <QPainter>

namespace quarbor {

PseudocodeView::PseudocodeView(const Session& session) : session_(session) {
    setObjectName(QStringLiteral("pseudocode"));
    setAccessibleName(tr("Pseudocode"));
}

void PseudocodeView::setCode(CodeView code) {
    code_ = std::move(code);
    setAccessibleDescription(code_.current == none ? QString() : qtText(code_.lines[code_.current].text));
    update();
}

void PseudocodeView::paintEvent(QPaintEvent* /*event*/) {
    const int smallestType = session_.appearance().staging().isPresenting ? 15 : 12;
    constexpr int largestType = 22;
    constexpr double lineSpacing = 1.5;
    // The type is chosen for a listing of this size, so that it stays the same from one listing to the next.
    constexpr double usualLines = 10;
    constexpr double usualWidthInEms = 21;
    QPainter painter(this);
    const Theme& theme = session_.appearance().theme();
    PainterSurface surface(painter, theme, rect());
    const int size =
        std::clamp(static_cast<int>(std::min(height() / usualLines / lineSpacing, width() / usualWidthInEms)),
                   smallestType, largestType);
    const double row =
        std::clamp(height() / std::max<double>(usualLines, countOf(code_.lines)), size * lineSpacing, size * 2.1);
    const int shown = std::max(1, static_cast<int>((height() + 1) / row));
    const int first = std::clamp(code_.current - (shown / 2), 0, std::max(0, countOf(code_.lines) - shown));
    for (int line = first; line < std::min(countOf(code_.lines), first + shown); ++line)
        paintCodeLine(surface, code_, line, {0, (line - first) * row, 1.0 * width(), row}, size);
}

} // namespace quarbor
