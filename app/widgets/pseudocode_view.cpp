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
    const auto heightOf = [&](int line) {
        return row + (codeRowHeight(size) * (countOf(codeRows(code_.lines[line], width(), size)) - 1));
    };
    // As many whole lines as fit are shown, taken in turn from below and from above the current one.
    int first = std::max(0, code_.current);
    int end = first;
    for (double room = height() + 1; first > 0 || end < countOf(code_.lines);) {
        const bool goesDown =
            end < countOf(code_.lines) && (first == 0 || end - code_.current <= code_.current - first);
        room -= heightOf(goesDown ? end : first - 1);
        if (room < 0 && end > first)
            break;
        if (goesDown)
            ++end;
        else
            --first;
    }
    double top = 0;
    for (int line = first; line < end; ++line) {
        paintCodeLine(surface, code_, line, {0, top, 1.0 * width(), heightOf(line)}, size);
        top += heightOf(line);
    }
}

} // namespace quarbor
