#include "window/help.h"

#include "widgets/plain_text.h"

#include <QApplication>
#include <QMainWindow>
#include <QMenuBar>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>
#include <QVBoxLayout>

namespace quarbor {
namespace {

QString shortcutRowsOf(const QMenu& menu) {
    QString rows;
    for (const QAction* action : menu.actions()) {
        if (action->menu() != nullptr)
            rows += shortcutRowsOf(*action->menu());
        else if (!action->shortcut().isEmpty())
            rows += QStringLiteral(R"(<tr><td align="right"><b>%1</b>&nbsp;&nbsp;</td><td>%2</td></tr>)")
                        .arg(action->shortcut().toString(QKeySequence::NativeText).toHtmlEscaped(),
                             action->iconText().toHtmlEscaped());
    }
    return rows;
}

/// Qt lays out Markdown with no space between paragraphs and with double-ruled tables. This adds the space, gives the
/// tables single borders, and puts an anchor on each heading.
void restyleMarkdown(QTextDocument& document, const QColor& borderColour) {
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        QTextCursor cursor(block);
        QTextBlockFormat format = block.blockFormat();
        if (cursor.currentTable() != nullptr || format.hasProperty(QTextFormat::BlockCodeLanguage))
            continue;
        if (format.headingLevel() > 0) {
            // A link to a heading uses the heading's text in lower case, with hyphens for spaces.
            QTextCharFormat anchor;
            anchor.setAnchor(true);
            anchor.setAnchorNames({block.text().toLower().remove(QRegularExpression("[^\\w -]")).replace(u' ', u'-')});
            cursor.movePosition(QTextCursor::NextCharacter, QTextCursor::KeepAnchor);
            cursor.mergeCharFormat(anchor);
        }
        format.setTopMargin(format.headingLevel() > 1 ? 20 : 8);
        format.setBottomMargin(8);
        cursor.setBlockFormat(format);
    }
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            QTextTableFormat format;
            format.setBorderCollapse(true);
            format.setBorderBrush(borderColour);
            format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
            format.setCellPadding(5);
            table->setFormat(format);
        }
    }
}

} // namespace

void showKeys(QMainWindow& window) {
    constexpr int columnWidth = 310;
    const QSize size = fittedToScreen(window, {4 * columnWidth, 660});
    QStringList columns(std::max(1, size.width() / columnWidth));
    for (const QAction* title : window.menuBar()->actions()) {
        QString& shortest =
            *std::ranges::min_element(columns, {}, [](const QString& column) { return column.count(u"<tr>"); });
        shortest += QStringLiteral("<tr><td></td><td><h3>%1</h3></td></tr>").arg(title->iconText()) +
                    shortcutRowsOf(*title->menu()) + QStringLiteral("<tr></tr>");
    }
    QString page = QStringLiteral(R"(<table width="100%"><tr>)");
    for (const QString& column : columns)
        page += QStringLiteral("<td><table>%1</table></td>").arg(column);
    auto* browser = new QTextBrowser;
    browser->setFrameShape(QFrame::NoFrame);
    browser->setAccessibleName(QObject::tr("Keys"));
    browser->setHtml(page + QStringLiteral("</tr></table>"));
    auto* dialog = new QDialog(&window);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Keys"));
    (new QVBoxLayout(dialog))->addWidget(browser);
    dialog->resize(size);
    dialog->open();
}

void showManual(QMainWindow& window, const QString& page) {
    auto* dialog = new QDialog(&window);
    auto* browser = new QTextBrowser;
    auto* back = new QPushButton(QObject::tr("‹ &Back"));
    back->setEnabled(false);
    back->setAutoDefault(false);
    QObject::connect(back, &QPushButton::clicked, browser, &QTextBrowser::backward);
    QObject::connect(browser, &QTextBrowser::backwardAvailable, back, &QWidget::setEnabled);
    browser->setAccessibleName(QObject::tr("Manual"));
    browser->document()->setDocumentMargin(18);
    QObject::connect(browser, &QTextBrowser::sourceChanged, browser, [browser](const QUrl& source) {
        restyleMarkdown(*browser->document(), browser->palette().color(QPalette::Disabled, QPalette::Text));
        browser->scrollToAnchor(source.fragment());
    });
    browser->setSource(QStringLiteral("qrc:/docs/%1.md").arg(page));
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    dialog->setWindowTitle(QObject::tr("Manual"));
    auto* column = new QVBoxLayout(dialog);
    column->addWidget(browser);
    column->addWidget(back, 0, Qt::AlignLeft);
    dialog->resize(fittedToScreen(window, {900, 640}));
    dialog->show();
}

void showAbout(QMainWindow& window) {
    QMessageBox::about(
        &window, QObject::tr("About Quarbor"),
        QObject::tr("<h3>Quarbor %1</h3><p>Shows how a constraint solver thinks.</p>"
                    "<p>The algorithms follow Booth, O'Gorman, Marshall, Hadfield and Rieffel, "
                    "<i>Quantum-accelerated constraint programming</i>, Quantum 5, 550 (2021).</p>"
                    "<p>Built with Qt, Eigen, {fmt} and QCustomPlot, which is under the GNU GPL, version 3.</p>")
            .arg(QApplication::applicationVersion()));
}

} // namespace quarbor
