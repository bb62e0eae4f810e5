#include "figures/rendering.h"

#include "io/input_error.h"
#include "model/wording.h"

#include <QRegularExpression>
#include <fmt/core.h>

namespace quarbor {
namespace {

/// Refuses a figure as soon as it has painted too many shapes and texts.
class CountingSurface final : public Surface {
public:
    CountingSurface(const Theme& colours, const QRectF& area, std::int64_t most)
        : Surface(colours, area), most_(most) {}

    void polyline(const QPolygonF& /*points*/, const Stroke& /*stroke*/) override { count(); }
    void picture(const QPicture& /*drawn*/) override { count(); }
    void text(QPointF /*anchor*/, const QString& /*content*/, const TextStyle& /*style*/) override { count(); }

private:
    void drawBox(const QRectF& /*rect*/, const QColor& /*fill*/, const Stroke& /*stroke*/, double /*radius*/) override {
        count();
    }
    void drawCircle(QPointF /*centre*/, double /*radius*/, const QColor& /*fill*/, const Stroke& /*stroke*/) override {
        count();
    }
    void drawPolygon(const QPolygonF& /*points*/, const QColor& /*fill*/, const Stroke& /*stroke*/) override {
        count();
    }

    void count() {
        if (++count_ > most_)
            throw InputError(
                fmt::format("the figure has more than {} shapes and labels, too many to read or to open, so "
                            "it is refused; the window can zoom in on it",
                            groupedText(most_)));
    }

    std::int64_t most_;
    std::int64_t count_ = 0;
};

void refuseIfHuge(const Exportable& view, const Figure& figure, std::int64_t mostMarks) {
    if (view.limitsItsSize)
        return;
    const Theme theme = Theme::light();
    CountingSurface surface(theme, {{}, figure.size()}, mostMarks);
    figure.paint(surface, {});
}

Rendered renderPages(const Exportable& view, Interval range, const Rendering& rendering) {
    if (view.steps.count == 0)
        throw InputError("this view does not change from step to step, so it has no pages");
    if (range.min > range.max || range.max >= view.steps.count)
        throw InputError(fmt::format("the pages run from {} to {}, but the {} run from 0 to {}", range.min, range.max,
                                     view.steps.areNodes ? "nodes" : "steps", view.steps.count - 1));
    if (range.max - range.min >= Rendering::mostPages)
        throw InputError(fmt::format("a range has at most {} pages", Rendering::mostPages));
    std::vector<CaptionedFigure> pages;
    for (Value step = range.min; step <= range.max; ++step) {
        pages.push_back(view.steps.make(static_cast<int>(step), rendering.showsLegend));
        refuseIfHuge(view, *pages.back().figure,
                     std::min(Rendering::mostMarks, Rendering::mostMarksInPages / (range.max - range.min + 1)));
    }
    return {exportPages(pages, rendering.style), exportSize(*pages.front().figure, FigureFormat::Pdf, rendering.style)};
}

} // namespace

QStringList Rendering::words() const {
    QStringList all;
    for (const auto& [isOn, flag] :
         {std::pair(!showsLegend, "--no-legend"), {style.isGreyscale, "--greyscale"}, {style.isDark, "--dark"}})
        if (isOn)
            all << flag;
    if (style.width > 0)
        all << "--width" << QString::number(style.width);
    if (pages)
        all << "--pages" << QStringLiteral("%1-%2").arg(pages->min).arg(pages->max);
    return all;
}

std::unique_ptr<Figure> makeExportableFigure(const Exportable& view, bool showsLegend) {
    std::unique_ptr<Figure> figure = view.make(showsLegend);
    if (const auto* notice = dynamic_cast<const NoticeFigure*>(figure.get()))
        throw InputError("there is nothing to draw yet, so the figure is refused. " + notice->text().toStdString());
    refuseIfHuge(view, *figure, Rendering::mostMarks);
    return figure;
}

Rendered render(const Exportable& view, const QString& path, const Rendering& rendering) {
    if (!view.csv.isEmpty() && path.endsWith(u".csv", Qt::CaseInsensitive)) {
        makeExportableFigure(view, false);
        return {view.csv};
    }
    const FigureFormat format = formatOfPath(path);
    if (rendering.pages && format != FigureFormat::Pdf)
        throw InputError("a range of pages needs a name that ends in .pdf").inFile(path.toStdString());
    if (rendering.pages)
        return renderPages(view, *rendering.pages, rendering);
    const std::unique_ptr<Figure> figure = makeExportableFigure(view, rendering.showsLegend);
    return {exportFigure(*figure, format, rendering.style), exportSize(*figure, format, rendering.style)};
}

QString shellLine(const QStringList& words) {
    static const QRegularExpression plain(QStringLiteral(R"(\A[A-Za-z0-9_./=,+-]+\z)"));
    QStringList quoted;
    for (QString word : words)
        quoted << (plain.match(word).hasMatch() ? word
                                                : u'\'' + word.replace(u'\'', QStringLiteral(R"('\'')")) + u'\'');
    return quoted.join(u' ');
}

} // namespace quarbor
