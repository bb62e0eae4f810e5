#include "paint/whole_words.h"

#include "paint/counting_surface.h"
#include "paint/painter_surface.h"

#include <map>

namespace quarbor {
namespace {

/// The boxes of the texts that can be read in full, by the order in which they are drawn.
using WholeTexts = std::map<int, QRectF>;

class WholeTextFinder final : public CountingSurface {
public:
    using CountingSurface::CountingSurface;

    const WholeTexts& found() const { return found_; }

    void text(QPointF anchor, const QString& content, const TextStyle& style) override {
        // The box is a little larger than the letters, and that rim may be lost.
        const QRectF box = textBox(anchor, content, style).adjusted(0.5, 1, -0.5, -1);
        if (visible().contains(box))
            found_.emplace(count_, box);
        ++count_;
    }

private:
    void drawBox(const QRectF& rect, const QColor& fill, const Stroke& /*stroke*/, double /*radius*/) override {
        if (fill == theme().paper)
            std::erase_if(found_, [&](const auto& entry) { return entry.second.intersects(rect); });
    }

    WholeTexts found_;
    int count_ = 0;
};

class WholeTextSurface final : public PainterSurface {
public:
    WholeTextSurface(QPainter& painter, const Theme& colours, const QRectF& area, const WholeTexts& whole)
        : PainterSurface(painter, colours, area), whole_(whole) {}

    void text(QPointF anchor, const QString& content, const TextStyle& style) override {
        if (whole_.contains(count_++))
            PainterSurface::text(anchor, content, style);
    }

private:
    const WholeTexts& whole_;
    int count_ = 0;
};

} // namespace

void paintWholeWords(QPainter& painter, const Theme& theme, const QRectF& visible,
                     const std::function<void(Surface&)>& paint) {
    WholeTextFinder finder(theme, visible);
    paint(finder);
    WholeTextSurface surface(painter, theme, visible, finder.found());
    paint(surface);
}

} // namespace quarbor
