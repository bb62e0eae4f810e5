#include "glossary/glossary_dialog.h"

#include "glossary/glossary.h"
#include "glossary/term_marks.h"
#include "widgets/markup.h"
#include "widgets/plain_text.h"

#include <QLineEdit>
#include <QScrollBar>
#include <QShortcut>
#include <QTextBrowser>
#include <QVBoxLayout>

namespace quarbor {
namespace {

QString glossaryHeadingHtml(const QString& heading, const QColor& colour) {
    return markup::paragraph(markup::coloured(colour, "<big>" + markup::bold(heading.toHtmlEscaped()) + "</big>"), 18);
}

QString definitionsHtml(const std::vector<int>& terms) {
    QString html;
    for (const int term : terms)
        html += markup::paragraph(definitionHtml(glossary()[term]), 10);
    return html;
}

QString wholeGlossaryHtml(const std::vector<int>& onShow, const QColor& headingColour) {
    QString html;
    if (!onShow.empty())
        html = glossaryHeadingHtml(QObject::tr("On the screen now"), headingColour) + definitionsHtml(onShow);
    QString section;
    for (int index = 0; const GlossaryEntry& term : glossary()) {
        if (std::exchange(section, term.section) != term.section)
            html += glossaryHeadingHtml(section, headingColour);
        html += definitionsHtml({index++});
    }
    return html;
}

QString searchResultsHtml(const QString& query) {
    const std::vector<int> found = searchGlossary(query);
    return found.empty() ? QObject::tr("The glossary has nothing on “%1”.").arg(query.toHtmlEscaped())
                         : definitionsHtml(found);
}

} // namespace

void showGlossary(QWidget& window) {
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Glossary"));
    auto* field = new QLineEdit;
    field->setPlaceholderText(QObject::tr("Type a word to look it up. Esc closes the glossary."));
    field->setAccessibleName(QObject::tr("Search the glossary"));
    auto* page = new QTextBrowser;
    page->setObjectName(QStringLiteral("glossary"));
    page->setAccessibleName(QObject::tr("Glossary"));
    page->setFrameShape(QFrame::NoFrame);
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(field);
    column->addWidget(page);

    const QString whole = wholeGlossaryHtml(termsOnShow(window), window.palette().color(QPalette::Link));
    page->setHtml(whole);
    QObject::connect(field, &QLineEdit::textChanged, page, [page, whole](const QString& query) {
        page->setHtml(query.trimmed().isEmpty() ? whole : searchResultsHtml(query));
    });
    // The page scrolls while the keys stay in the field.
    for (const auto& [key, move] : {std::pair(Qt::Key_Up, QScrollBar::SliderSingleStepSub),
                                    {Qt::Key_Down, QScrollBar::SliderSingleStepAdd},
                                    {Qt::Key_PageUp, QScrollBar::SliderPageStepSub},
                                    {Qt::Key_PageDown, QScrollBar::SliderPageStepAdd}})
        new QShortcut(key, dialog, page, [page, action = move] { page->verticalScrollBar()->triggerAction(action); });
    dialog->resize(fittedToScreen(window, {620, 560}));
    dialog->open();
    field->setFocus();
}

} // namespace quarbor
