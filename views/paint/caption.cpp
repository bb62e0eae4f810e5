#include "paint/caption.h"

namespace quarbor {

QStringList wrappedLines(const QString& text, double width, int size) {
    QStringList lines;
    for (QString word : text.split(u' ', Qt::SkipEmptyParts)) {
        if (!lines.isEmpty() && textWidth(lines.back() + u' ' + word, size) <= width) {
            lines.back() += u' ' + word;
            continue;
        }
        while (word.size() > 2 && textWidth(word, size) > width) {
            qsizetype length = 2;
            while (textWidth(word.left(length + 1), size) <= width)
                ++length;
            length -= word[length - 1].isHighSurrogate() ? 1 : 0;
            lines << word.left(length);
            word.remove(0, length);
        }
        lines << word;
    }
    return lines;
}

Caption::Caption(const QStringList& paragraphs, double width, int size) : size_(size) {
    for (const QString& paragraph : paragraphs)
        lines_ << wrappedLines(paragraph, width, size);
}

void Caption::paint(Surface& surface, double top) const {
    const InPart part(surface, {"caption"});
    for (double y = top + gap + (lineHeight / 2); const QString& line : lines_) {
        surface.text({0, y}, line,
                     {size_, surface.theme().readable(surface.theme().muted), QFont::Normal, Qt::AlignLeft});
        y += lineHeight;
    }
}

} // namespace quarbor
