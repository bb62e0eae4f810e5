#include "widgets/source_editor.h"

#include "base/assign.h"
#include "widgets/plain_text.h"
#include "zinc/tokens.h"

#include <QFontDatabase>
#include <QPainter>
#include <QScrollBar>
#include <QSyntaxHighlighter>
#include <QTextBlock>
#include <QToolTip>

namespace quarbor {
namespace {

constexpr int breakpointWidth = 15;

class MiniZincHighlighter final : public QSyntaxHighlighter {
public:
    /// The theme must outlive it.
    MiniZincHighlighter(QTextDocument* document, const Theme& theme) : QSyntaxHighlighter(document), theme_(theme) {}

private:
    void highlightBlock(const QString& line) override {
        using Kind = zinc::Token::Kind;
        // A block's state is 1 if it ends inside a comment. The next line is then read as if the comment opened just
        // before it.
        const std::string_view opening = previousBlockState() == 1 ? "/* " : "";
        const std::string text = std::string(opening) + line.toStdString();
        setCurrentBlockState(0);
        // Tokens are in UTF-8 and Qt counts in UTF-16, so `read` follows the bytes and `place` the characters. Only
        // ASCII white space lies between tokens, and it has the same length in both.
        const char* read = text.data();
        qsizetype place = -std::ssize(opening);
        for (const zinc::Token& token : zinc::tokensOf(text, true)) {
            place += token.text.data() - read;
            read = token.text.data() + token.text.size();
            const qsizetype start = std::max<qsizetype>(0, place);
            place += qtText(token.text).size();
            QTextCharFormat format;
            if (token.kind == Kind::Comment) {
                format.setForeground(theme_.muted);
                format.setFontItalic(true);
                setCurrentBlockState(token.text.starts_with("/*") && !token.text.substr(2).ends_with("*/") ? 1 : 0);
            } else if (token.kind == Kind::Text || token.kind == Kind::Number) {
                format.setForeground(theme_.readable(token.kind == Kind::Text ? theme_.purple : theme_.green));
            } else if (zinc::isKeyword(token.text)) {
                format.setForeground(theme_.readable(theme_.blue));
                format.setFontWeight(QFont::Bold);
            }
            setFormat(static_cast<int>(start), static_cast<int>(place - start), format);
        }
    }

    const Theme& theme_;
};

} // namespace

SourceEditor::SourceEditor() {
    QFont fixed = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    fixed.setPixelSize(12);
    setFont(fixed);
    setTabChangesFocus(true);
    margin_->setObjectName(QStringLiteral("sourceMargin"));
    margin_->setCursor(Qt::PointingHandCursor);
    margin_->installEventFilter(this);
    connect(this, &QPlainTextEdit::blockCountChanged, this, &SourceEditor::placeMargin);
    connect(this, &QPlainTextEdit::updateRequest, margin_, qOverload<>(&QWidget::update));
    connect(this, &QPlainTextEdit::textChanged, this, [this] {
        if (assignIfDifferent(knownText_, text()))
            emit edited();
    });
    placeMargin();
}

QTextDocument* SourceEditor::makeDocument(const QString& text) {
    constexpr int tabWidth = 4;
    auto* made = new QTextDocument(this);
    made->setDocumentLayout(new QPlainTextDocumentLayout(made));
    made->setDefaultFont(font());
    QTextOption option = made->defaultTextOption();
    option.setTabStopDistance(tabWidth * fontMetrics().horizontalAdvance(u' '));
    made->setDefaultTextOption(option);
    made->setPlainText(text);
    new MiniZincHighlighter(made, theme_);
    return made;
}

void SourceEditor::showFile(const QString& path, const QString& wanted) {
    const QSignalBlocker quiet(this);
    if (const auto shown = files_.find(shownPath_); shown != files_.end())
        shown->second = {document(), textCursor(), verticalScrollBar()->value()};
    // A text that has just been saved under a new name takes its history along.
    if (!files_.contains(path) && files_.contains(shownPath_) && document()->isUndoAvailable() && knownText_ == wanted)
        files_[path] = files_.extract(shownPath_).mapped();
    shownPath_ = path;
    OpenFile& file = files_[path];
    if (file.document == nullptr) {
        file.document = makeDocument(wanted);
        file.cursor = QTextCursor(file.document);
    }
    if (document() != file.document)
        setDocument(file.document);
    if (text() != wanted) {
        const int position = file.cursor.position();
        file.cursor.select(QTextCursor::Document);
        file.cursor.insertText(wanted);
        file.cursor.setPosition(std::min(position, file.document->characterCount() - 1));
    }
    setTextCursor(file.cursor);
    verticalScrollBar()->setValue(file.scrollPosition);
    knownText_ = text();
    placeMargin();
}

void SourceEditor::forgetFiles() {
    const QSignalBlocker quiet(this);
    setExtraSelections({});
    setDocument(nullptr);
    knownText_.clear();
    for (const auto& [path, file] : std::exchange(files_, {}))
        file.document->deleteLater();
}

QString SourceEditor::text() const {
    return document()->toRawText().replace(QChar::ParagraphSeparator, u'\n').replace(QChar::LineSeparator, u'\n');
}

void SourceEditor::setMatches(std::vector<int> positions, int length) {
    matches_ = std::move(positions);
    matchLength_ = length;
    tintLines();
}

void SourceEditor::setTheme(const Theme& theme) {
    theme_ = theme;
    const QSignalBlocker quiet(this);
    for (QSyntaxHighlighter* highlighter : findChildren<QSyntaxHighlighter*>())
        highlighter->rehighlight();
    tintLines();
}

void SourceEditor::setMarks(std::map<int, LineMark> marks) {
    marks_ = std::move(marks);
    placeMargin();
    tintLines();
}

void SourceEditor::setCurrentLine(int line, const QColor& colour) {
    if (currentLine_ == line && currentColour_ == colour)
        return;
    currentLine_ = line;
    currentColour_ = colour;
    tintLines();
}

void SourceEditor::tintLines() {
    QList<QTextEdit::ExtraSelection> bands;
    const auto tint = [&](int line, const QColor& colour, bool isStruck) {
        QTextEdit::ExtraSelection band{QTextCursor(document()->findBlockByNumber(line - 1)), {}};
        band.cursor.movePosition(QTextCursor::EndOfBlock, QTextCursor::KeepAnchor);
        if (isStruck)
            band.format.setForeground(theme_.faint);
        else
            band.format.setBackground(colour);
        band.format.setFontStrikeOut(isStruck);
        if (line >= 1 && line <= blockCount())
            bands << band;
    };
    for (const auto& [line, mark] : marks_)
        if (mark.isBlamed || mark.isOff)
            tint(line, theme_.tint(theme_.vermilion, 0.2), mark.isOff);
    tint(currentLine_, currentColour_, false);
    constexpr int mostMatchesTinted = 2000;
    for (const int position : std::span(matches_).first(std::min(countOf(matches_), mostMatchesTinted))) {
        if (position + matchLength_ >= document()->characterCount())
            break;
        QTextEdit::ExtraSelection match{QTextCursor(document()), {}};
        match.cursor.setPosition(position);
        match.cursor.setPosition(position + matchLength_, QTextCursor::KeepAnchor);
        match.format.setBackground(theme_.tint(theme_.orange, 0.4));
        bands << match;
    }
    setExtraSelections(bands);
    margin_->update();
}

void SourceEditor::scrollTo(int line) {
    const QTextBlock block = document()->findBlockByNumber(line - 1);
    if (!block.isValid())
        return;
    const bool isInView = block.blockNumber() >= firstVisibleBlock().blockNumber() &&
                          blockBoundingGeometry(block).translated(contentOffset()).bottom() <= viewport()->height();
    setTextCursor(QTextCursor(block));
    if (!isInView)
        centerCursor();
}

int SourceEditor::lineAt(int y) const {
    const QTextBlock block = cursorForPosition({0, y}).block();
    return y > blockBoundingGeometry(block).translated(contentOffset()).bottom() ? 0 : block.blockNumber() + 1;
}

int SourceEditor::middleOf(int line) const {
    return cursorRect(QTextCursor(document()->findBlockByNumber(line - 1))).center().y();
}

void SourceEditor::placeMargin() {
    const bool hasHeat = std::ranges::any_of(marks_, [](const auto& mark) { return mark.second.heat > 0; });
    numbersEnd_ = breakpointWidth + fontMetrics().horizontalAdvance(QString::number(std::max(blockCount(), 10)));
    const int width = numbersEnd_ + (hasHeat ? heatWidth() : 0) + 5;
    setViewportMargins(width, 0, 0, 0);
    margin_->setGeometry(contentsRect().left(), contentsRect().top(), width, contentsRect().height());
}

int SourceEditor::heatWidth() const {
    return fontMetrics().horizontalAdvance(QStringLiteral("100%")) + 4;
}

/// A presentation changes the size of the type, which the files that are not on show must follow too.
void SourceEditor::changeEvent(QEvent* event) {
    QPlainTextEdit::changeEvent(event);
    if (event->type() != QEvent::FontChange)
        return;
    for (const auto& [path, file] : files_)
        file.document->setDefaultFont(font());
    placeMargin();
}

void SourceEditor::resizeEvent(QResizeEvent* event) {
    QPlainTextEdit::resizeEvent(event);
    placeMargin();
}

void SourceEditor::mouseReleaseEvent(QMouseEvent* event) {
    QPlainTextEdit::mouseReleaseEvent(event);
    if (event->button() == Qt::LeftButton && !textCursor().hasSelection())
        emit lineClicked(lineAt(event->pos().y()));
}

void SourceEditor::paintMargin() {
    QPainter painter(margin_);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(margin_->rect(), theme_.window);
    const int height = fontMetrics().height();
    for (QTextBlock block = firstVisibleBlock(); block.isValid(); block = block.next()) {
        const QRectF row = blockBoundingGeometry(block).translated(contentOffset());
        if (row.top() > margin_->height())
            break;
        const auto found = marks_.find(block.blockNumber() + 1);
        const LineMark mark = found == marks_.end() ? LineMark() : found->second;
        if (mark.heat > 0) {
            const QRectF band(numbersEnd_ + 4, row.top(), heatWidth(), row.height());
            painter.fillRect(band, theme_.tint(theme_.orange, 0.12 + (0.78 * std::sqrt(mark.heat))));
            painter.setFont(figureFont(fontInfo().pixelSize() - 1));
            painter.setPen(theme_.isDark && mark.heat > 0.3 ? theme_.paper : theme_.ink);
            if (mark.startsStatement)
                painter.drawText(QRectF(band.topLeft(), QSizeF(heatWidth(), height)), Qt::AlignCenter,
                                 mark.heat < 0.005 ? QStringLiteral("<1%")
                                                   : QStringLiteral("%1%").arg(qRound(100 * mark.heat)));
        }
        QFont numbers = font();
        numbers.setBold(mark.isBlamed);
        painter.setFont(numbers);
        painter.setPen(mark.isBlamed ? theme_.readable(theme_.vermilion) : theme_.muted);
        painter.drawText(QRectF(0, row.top(), numbersEnd_, height), Qt::AlignRight,
                         QString::number(block.blockNumber() + 1));
        if (mark.breakpoint) {
            painter.setPen({theme_.vermilion, 1.5});
            painter.setBrush(*mark.breakpoint ? theme_.vermilion : theme_.paper);
            painter.drawEllipse(QPointF(breakpointWidth / 2.0, row.top() + (height / 2.0)), 4, 4);
        }
    }
}

bool SourceEditor::eventFilter(QObject* watched, QEvent* event) {
    if (watched != margin_)
        return QPlainTextEdit::eventFilter(watched, event);
    if (event->type() == QEvent::Paint) {
        paintMargin();
    } else if (event->type() == QEvent::MouseButtonPress || event->type() == QEvent::MouseButtonDblClick) {
        if (const auto* mouse = static_cast<QMouseEvent*>(event); mouse->button() == Qt::LeftButton)
            emit marginClicked(lineAt(mouse->pos().y()));
    } else if (event->type() == QEvent::ContextMenu) {
        const auto* menu = static_cast<QContextMenuEvent*>(event);
        emit marginMenuRequested(lineAt(menu->y()), menu->globalPos());
    } else if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<QHelpEvent*>(event);
        const auto found = marks_.find(lineAt(help->y()));
        QToolTip::showText(help->globalPos(), tooltipText(found == marks_.end() ? QString() : found->second.tooltip));
    } else {
        return false;
    }
    return true;
}

} // namespace quarbor
