#include "code/code_figure.h"

#include "paint/caption.h"

namespace quarbor {
namespace {

double indentOf(const CodeLine& line, int size) {
    return size * (2.3 + (1.0 * line.indent));
}

class CodeFigure final : public Figure {
public:
    explicit CodeFigure(CodeView code)
        : code_(std::move(code)), width_(textWidth(qtText(code_.title), typeSize, QFont::Bold) + typeSize) {
        for (const CodeLine& line : code_.lines)
            width_ = std::max(width_, indentOf(line, typeSize) +
                                          textWidth(qtText(line.text), typeSize, QFont::DemiBold) + typeSize);
    }

    QSizeF size() const override { return {width_, rowHeight * (countOf(code_.lines) + 1)}; }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        surface.text({4, rowHeight / 2}, qtText(code_.title), {typeSize, {}, QFont::Bold, Qt::AlignLeft});
        for (int line = 0; line < countOf(code_.lines); ++line)
            paintCodeLine(surface, code_, line, {0, (line + 1) * rowHeight, width_, rowHeight}, typeSize);
    }

private:
    static constexpr int typeSize = 15;
    static constexpr double rowHeight = 25;

    CodeView code_;
    double width_;
};

} // namespace

QStringList codeRows(const CodeLine& line, double width, int size) {
    const QString text = qtText(line.text);
    const double room = width - indentOf(line, size);
    if (textWidth(text, size, QFont::DemiBold) <= room)
        return {text};
    // The current line is bolder, and so wider, than the text that wrappedLines() measures.
    return wrappedLines(text, room / 1.07, size);
}

void paintCodeLine(Surface& surface, const CodeView& code, int line, const QRectF& area, int size) {
    const Theme& theme = surface.theme();
    const bool isCurrent = line == code.current;
    if (isCurrent)
        surface.box(area, theme.tint(theme.sky, 0.28), {}, 6);
    const QStringList rows = codeRows(code.lines[line], area.width(), size);
    double y = area.center().y() - (codeRowHeight(size) * (countOf(rows) - 1) / 2);
    surface.text({1.6 * size, y}, QString::number(line + 1), {size - 1, theme.muted, QFont::Normal, Qt::AlignRight});
    const double left = indentOf(code.lines[line], size);
    const QFont::Weight weight = isCurrent ? QFont::DemiBold : QFont::Normal;
    for (const QString& row : rows) {
        surface.text({left, y}, row, {size, theme.ink, weight, Qt::AlignLeft, true});
        y += codeRowHeight(size);
    }
}

std::unique_ptr<Figure> makeCodeFigure(CodeView code) {
    return std::make_unique<CodeFigure>(std::move(code));
}

} // namespace quarbor
