#include "figures/rendering.h"

#include "authored/wording.h"
#include "figures/footnote.h"
#include "figures/latex_text.h"
#include "figures/replay_page.h"
#include "figures/side_by_side.h"
#include "io/input_error.h"
#include "paint/counting_surface.h"

#include <QRegularExpression>
#include <fmt/core.h>

namespace quarbor {
namespace {

/// Counts the figure's shapes and labels by painting it, and throws InputError if there are too many.
void refuseIfHuge(const Exportable& view, const Figure& figure, std::int64_t mostMarks) {
    if (view.limitsItsSize)
        return;
    const Theme theme = Theme::light();
    CountingSurface surface(theme, {{}, figure.size()}, [mostMarks, count = std::int64_t{0}]() mutable {
        if (++count > mostMarks)
            throw InputError(
                fmt::format("the figure has more than {} shapes and labels, too many to read or to open, so "
                            "it is refused; the window can zoom in on it",
                            groupedText(mostMarks)));
    });
    figure.paint(surface, {});
}

/// CSV has no place under a table, so the note becomes a last column and is written in the first row of values.
QByteArray csvWithNote(const QByteArray& csv, const QString& note) {
    if (note.isEmpty())
        return csv;
    QByteArrayList cells{"note", csvText(note).toUtf8()};
    QByteArray noted;
    bool isQuoted = false;
    for (const char byte : csv) {
        if (byte == '"')
            isQuoted = !isQuoted;
        // A line ends at a carriage return outside quotes, and the new cell goes just before that.
        if (byte == '\r' && !isQuoted)
            noted += ',' + (cells.isEmpty() ? QByteArray() : cells.takeFirst());
        noted += byte;
    }
    // A table with titles only gets a row for the note.
    return cells.isEmpty() ? noted : noted + QByteArray(noted.count(','), ',') + cells.front() + "\r\n";
}

QByteArray latexWithNote(const QByteArray& latex, const QString& note) {
    if (note.isEmpty())
        return latex;
    return latex + R"(\par\noindent{\footnotesize )" + latexText(note).toUtf8() + "\\par}\n";
}

QByteArray webPageOf(const Exportable& view, const std::vector<CaptionedFigure>& pages, const ExportStyle& style) {
    ReplayPage replay(view.title, themeOf(style));
    for (const CaptionedFigure& page : pages) {
        QList<int> figures{replay.draw(*page.figure)};
        if (page.companion)
            figures << replay.draw(*page.companion);
        replay.add({page.heading, {}, {figures, page.caption, page.hasNotation}});
    }
    return replay.html();
}

bool isNotice(const Figure* figure) {
    return dynamic_cast<const NoticeFigure*>(figure) != nullptr;
}

/// A web page keeps the figure and its companion apart, so that a phone can put one below the other.
CaptionedFigure makeUnjoinedPage(const Exportable& view, int step, const Rendering& rendering) {
    CaptionedFigure page = view.steps.make(step, {rendering.showsLegend});
    // A notice says what to do in the window, so a page does without it if it has anything else to show.
    if (isNotice(page.companion.get()))
        page.companion.reset();
    if (page.companion && isNotice(page.figure.get()))
        page.figure = std::move(page.companion);
    page.figure = withFootnote(std::move(page.figure), view.note);
    return page;
}

Rendered renderPages(const Exportable& view, Interval range, const Rendering& rendering, bool asWebPage) {
    if (view.steps.count == 0)
        throw InputError("this view does not change from step to step, so it has no pages");
    if (range.min > range.max || range.max >= view.steps.count)
        throw InputError(fmt::format("the pages run from {} to {}, but the {} run from 0 to {}", range.min, range.max,
                                     view.steps.areNodes ? "nodes" : "steps", view.steps.count - 1));
    if (range.max - range.min >= Rendering::mostPages)
        throw InputError(fmt::format("a range has at most {} pages", Rendering::mostPages));
    std::vector<CaptionedFigure> pages;
    for (Value step = range.min; step <= range.max; ++step) {
        pages.push_back((asWebPage ? makeUnjoinedPage : makePage)(view, static_cast<int>(step), rendering));
        for (const Figure* figure : {pages.back().figure.get(), pages.back().companion.get()})
            if (figure != nullptr)
                refuseIfHuge(view, *figure,
                             std::min(Rendering::mostMarks, Rendering::mostMarksInPages / (range.max - range.min + 1)));
    }
    if (asWebPage)
        return {webPageOf(view, pages, rendering.style), pages.front().figure->size().toSize()};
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
    if (fit)
        all << "--fit" << fit->word();
    if (pages)
        all << "--pages" << QStringLiteral("%1-%2").arg(pages->min).arg(pages->max);
    return all;
}

StyledFigure makeExportableFigure(const Exportable& view, const Rendering& rendering) {
    StyledFigure made{nullptr, rendering.style};
    if (rendering.fit) {
        FittedFigure fitted = fitFigure(
            [&](bool showsLegend, QSizeF room) {
                return view.make({showsLegend, room});
            },
            rendering.showsLegend, *rendering.fit, view.note);
        made.figure = std::move(fitted.figure);
        made.style.scale = fitted.scale;
    } else {
        made.figure = withFootnote(view.make({rendering.showsLegend}), view.note);
    }
    if (const auto* notice = dynamic_cast<const NoticeFigure*>(made.figure.get()))
        throw InputError("there is nothing to draw yet, so the figure is refused. " +
                         (view.note + u' ' + notice->text()).trimmed().toStdString());
    refuseIfHuge(view, *made.figure, Rendering::mostMarks);
    return made;
}

CaptionedFigure makePage(const Exportable& view, int step, const Rendering& rendering) {
    CaptionedFigure page = makeUnjoinedPage(view, step, rendering);
    page.figure = sideBySide(std::move(page.figure), std::move(page.companion));
    return page;
}

Rendered render(const Exportable& view, const QString& path, const Rendering& rendering) {
    if (!view.csv.isEmpty() && path.endsWith(u".csv", Qt::CaseInsensitive)) {
        // This throws if a plot has nothing to draw yet, so that no empty file is written.
        if (view.latex.isEmpty())
            makeExportableFigure(view, {});
        return {csvWithNote(view.csv, view.note)};
    }
    if (path.endsWith(u".html", Qt::CaseInsensitive)) {
        if (!rendering.pages)
            throw InputError("a web page shows a range of steps, so add one, such as --pages 0-20")
                .inFile(path.toStdString());
        return renderPages(view, *rendering.pages, rendering, true);
    }
    const FigureFormat format = formatOfPath(path);
    if (format == FigureFormat::Tikz && !view.latex.isEmpty())
        return {latexWithNote(view.latex, view.note)};
    if (rendering.pages && format != FigureFormat::Pdf)
        throw InputError("a range of pages needs a name that ends in .pdf or .html").inFile(path.toStdString());
    if (rendering.pages)
        return renderPages(view, *rendering.pages, rendering, false);
    const auto [figure, style] = makeExportableFigure(view, rendering);
    return {exportFigure(*figure, format, style), exportSize(*figure, format, style)};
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
