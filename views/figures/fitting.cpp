#include "figures/fitting.h"

#include "authored/wording.h"
#include "figures/clipping_surface.h"
#include "figures/figure_export.h"
#include "io/input_error.h"
#include "paint/caption.h"
#include "paint/counting_surface.h"

#include <QRegularExpression>
#include <fmt/core.h>

#include <cmath>

namespace quarbor {
namespace {

/// At this many times the least scale, a figure's text is about as large as that of the page.
constexpr double mostEnlargement = 1.3;
/// A figure that only just overflows is not cut. It may shrink by up to this factor below the least scale, while its
/// smallest text is enlarged again.
constexpr double leastShrinkFactor = 0.83;
constexpr double stripGap = 14;
/// The height of a caption of two lines.
constexpr double captionRoom = 40;
/// A narrower figure is widened for its caption, as far as there is room.
constexpr double leastCaptionWidth = 400;

/// A figure that has been fitted to a page: the whole of it or strips cut from it, above a caption.
class CutFigure final : public Figure {
public:
    CutFigure(std::unique_ptr<Figure> whole, QSizeF room, int leastSize, const QString& note)
        : whole_(std::move(whole)), leastSize_(leastSize) {
        const QSizeF all = whole_->size();
        QStringList lines = whole_->omissions();
        if (all.width() <= room.width() + 0.5 && all.height() <= room.height() + 0.5) {
            pieces_ = {{paddedRect(*whole_), {}}};
            size_ = all;
        } else {
            lines << cutIntoStrips(room - QSizeF(0, 2 * captionRoom));
        }
        const Theme theme = Theme::light();
        CountingSurface dryRun(theme, {});
        if (const int leftOutCount = paintPieces(dryRun); leftOutCount > 0)
            lines << qtText(countText(leftOutCount, "label is", "labels are") + " left out for lack of room.");
        if (!note.isEmpty())
            lines << note;
        if (!lines.isEmpty())
            size_.setWidth(std::max(size_.width(), std::min(room.width(), leastCaptionWidth)));
        caption_ = Caption({lines.join(u' ')}, size_.width(), std::max(leastSize, printedTextSize));
        size_.rheight() += caption_.height();
    }

    QSizeF size() const override { return size_; }

    void paint(Surface& surface, const Highlight& /*highlight*/) const override {
        paintPieces(surface);
        caption_.paint(surface, size_.height() - caption_.height());
    }

private:
    struct Piece {
        QRectF clip;
        QPointF shift;
    };

    /// Returns the number of labels that had no room.
    int paintPieces(Surface& surface) const {
        TextPlaces places;
        for (const auto& [clip, shift] : pieces_) {
            const QRectF seen(QPointF(-figureMargin, -figureMargin), clip.bottomRight());
            ClippingSurface clipped(surface, seen, clip, shift, leastSize_, places);
            whole_->paint(clipped, {});
        }
        return places.leftOutCount;
    }

    /// Cuts a figure that is too wide into strips and stacks as many as fit. Each strip repeats the row headers. A
    /// figure that is too tall loses its bottom. Returns what the caption must say about this.
    QString cutIntoStrips(QSizeF room) {
        const QSizeF all = whole_->size();
        const auto [corner, cell] = whole_->grid();
        const auto inWholeCells = [](double length, double pitch) {
            return std::max(1.0, std::floor(length / pitch)) * pitch;
        };
        const double height = all.height() <= room.height()
                                  ? all.height()
                                  : corner.y() + inWholeCells(room.height() - corner.y(), cell.height());
        const double width = inWholeCells(room.width() - corner.x(), cell.width());
        const int needed =
            all.width() <= room.width() ? 1 : static_cast<int>(std::ceil((all.width() - corner.x() - 3) / width));
        const int strips = std::clamp(static_cast<int>((room.height() + stripGap) / (height + stripGap)), 1, needed);
        for (int strip = 0; strip < strips; ++strip) {
            const double top = strip * (height + stripGap);
            if (strip > 0 && corner.x() > 0)
                pieces_.push_back({{-figureMargin, 0, corner.x() + figureMargin, height}, {0, top}});
            const double left = strip == 0 ? -figureMargin : corner.x() + (strip * width);
            // The last strip is 3 units wider, so that it includes the figure's right border.
            const double right = needed == 1 ? all.width() + figureMargin
                                             : corner.x() + ((strip + 1) * width) + (strip + 1 == needed ? 3 : 0);
            pieces_.push_back({{QPointF(left, 0), QPointF(right, height)}, {-strip * width, top}});
        }
        size_ = {std::min(all.width(), room.width()), (strips * (height + stripGap)) - stripGap};
        const double share = std::min(1.0, (corner.x() + (strips * width)) / all.width()) * height / all.height();
        QStringList sentences;
        if (strips > 1)
            sentences << QStringLiteral("The figure goes on from one strip to the next.");
        QStringList missingParts;
        if (strips < needed)
            missingParts << (strips > 1 ? QStringLiteral("after the last strip") : QStringLiteral("on the right"));
        if (height < all.height())
            missingParts << QStringLiteral("at the bottom");
        if (!missingParts.isEmpty())
            sentences << QStringLiteral("This figure is incomplete: %1% of it, %2, did not fit.")
                             .arg(100 - std::clamp(qRound(100 * share), 1, 99))
                             .arg(missingParts.join(QStringLiteral(" and ")));
        return sentences.join(u' ');
    }

    std::unique_ptr<Figure> whole_;
    int leastSize_;
    std::vector<Piece> pieces_;
    Caption caption_;
    QSizeF size_;
};

} // namespace

Fit Fit::parse(const QString& text) {
    static const QRegularExpression length(R"(\A\s*(\d+[.,]?\d*)\s*(cm|mm|in|pt|)\s*\z)",
                                           QRegularExpression::CaseInsensitiveOption);
    static const std::map<QString, double> centimetres{
        {"cm", 1}, {"", 1}, {"mm", 0.1}, {"in", 2.54}, {"pt", 2.54 / 72.27}};
    for (const Fit& named : {column(), page(), slide()})
        if (text == named.word())
            return named;
    const QRegularExpressionMatch match = length.match(text);
    const double width = match.hasMatch() ? match.captured(1).replace(u',', u'.').toDouble() *
                                                centimetres.at(match.captured(2).toLower())
                                          : 0;
    if (width < narrowestCm || width > widestCm)
        throw InputError(fmt::format(
            "--fit takes column, page, slide, or a width from {} to {} cm such as 8.5cm or 3.3in, not \"{}\"",
            narrowestCm, widestCm, text.toStdString()));
    return {width};
}

QString Fit::word() const {
    for (const auto& [named, name] : {std::pair(column(), "column"), {page(), "page"}, {slide(), "slide"}})
        if (*this == named)
            return QString::fromLatin1(name);
    return QString::number(widthCm) + "cm";
}

FittedFigure fitFigure(const RoomMaker& make, bool showsLegend, const Fit& fit, const QString& note) {
    // Files round their sizes to whole pixels or points, so aim 1% above the least size of text.
    const double leastPixels = 1.01 * fit.leastPoints * 96 / 72;
    const double leastScale = leastPixels / printedTextSize;
    QSizeF paper = (QSizeF(fit.widthCm, fit.heightCm) * pixelsPerCm) - QSizeF(1.5, 4);
    const QSizeF margins(2 * figureMargin, 2 * figureMargin);
    // The note gets the height that it needs when the figure is enlarged most.
    const double mostScale = mostEnlargement * leastScale;
    const double noteWidth = std::min((paper.width() / mostScale) - margins.width(), leastCaptionWidth);
    paper.rheight() -= Caption({note}, noteWidth).height() * mostScale;
    const auto roomAt = [&](double scale) { return (paper / scale) - margins; };
    const auto scaleFor = [&](const Figure& figure, double caption) {
        const QSizeF padded = figure.size() + margins + QSizeF(0, caption);
        return std::min({paper.width() / padded.width(), paper.height() / padded.height(), mostScale});
    };
    const QSizeF room = roomAt(leastScale) - QSizeF(0, captionRoom);
    std::unique_ptr<Figure> figure = make(showsLegend, room);
    if (dynamic_cast<const NoticeFigure*>(figure.get()) != nullptr)
        return {std::move(figure)};
    // If the figure has to be cut, its legend would be cut too, so leave the legend out.
    if (showsLegend && scaleFor(*figure, captionRoom) < leastShrinkFactor * leastScale)
        figure = make(false, room);
    const double whole = scaleFor(*figure, captionRoom);
    const double scale = whole < leastShrinkFactor * leastScale ? leastScale : whole;
    return {std::make_unique<CutFigure>(std::move(figure), roomAt(scale),
                                        static_cast<int>(std::ceil((leastPixels / scale) - 0.01)), note),
            scale};
}

} // namespace quarbor
