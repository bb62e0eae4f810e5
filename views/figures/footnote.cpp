#include "figures/footnote.h"

#include "paint/caption.h"

namespace quarbor {
namespace {

class FootnotedFigure final : public Figure {
public:
    FootnotedFigure(std::unique_ptr<Figure> figure, const QString& note)
        : figure_(std::move(figure)), width_(std::max(figure_->size().width(), leastWidth)), note_({note}, width_) {}

    QSizeF size() const override { return {width_, figure_->size().height() + note_.height()}; }

    void paint(Surface& surface, const Highlight& highlight) const override {
        figure_->paint(surface, highlight);
        note_.paint(surface, figure_->size().height());
    }

private:
    static constexpr double leastWidth = 300;

    std::unique_ptr<Figure> figure_;
    double width_;
    Caption note_;
};

} // namespace

std::unique_ptr<Figure> withFootnote(std::unique_ptr<Figure> figure, const QString& note) {
    if (note.isEmpty() || dynamic_cast<const NoticeFigure*>(figure.get()) != nullptr)
        return figure;
    return std::make_unique<FootnotedFigure>(std::move(figure), note);
}

} // namespace quarbor
