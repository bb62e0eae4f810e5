#pragma once

#include "paint/theme.h"

#include <QPlainTextEdit>

#include <map>

namespace quarbor {

/// MiniZinc text in colour, beside a margin of breakpoints, line numbers and heat. Lines count from 1.
class SourceEditor final : public QPlainTextEdit {
    Q_OBJECT

public:
    struct LineMark {
        /// Empty if the line has no breakpoint, and otherwise whether the breakpoint is enabled.
        std::optional<bool> breakpoint = std::nullopt;
        /// The share of the search's work, from 0 to 1, that was done by the statements on this line.
        double heat = 0;
        bool startsStatement = false, isBlamed = false, isOff = false;
        QString tooltip = {};
    };

    SourceEditor();

    /// Shows a file. Each file keeps its own cursor and undo history. If the text differs from what the file had here,
    /// the change can be undone like any other.
    void showFile(const QString& path, const QString& wanted);
    /// Drops the undo history of every file.
    void forgetFiles();
    /// Unlike toPlainText(), this keeps no-break spaces.
    QString text() const;
    /// Tints the text that a search has found: `length` characters from each of the positions.
    void setMatches(std::vector<int> positions, int length);

    void setTheme(const Theme& theme);
    void setMarks(std::map<int, LineMark> marks);
    const std::map<int, LineMark>& marks() const { return marks_; }
    /// Tints one line, over any mark that it has. Line 0 means that no line is tinted.
    void setCurrentLine(int line, const QColor& colour);
    void scrollTo(int line);
    QWidget* margin() const { return margin_; }
    /// The line at this height in the margin or the viewport, or 0 if that is below the text.
    int lineAt(int y) const;
    /// The height of the line's middle, in the same coordinates.
    int middleOf(int line) const;

signals:
    /// The user changed the text.
    void edited();
    void lineClicked(int line);
    void marginClicked(int line);
    void marginMenuRequested(int line, QPoint globalPosition);

private:
    struct OpenFile {
        QTextDocument* document = nullptr;
        QTextCursor cursor;
        int scrollPosition = 0;
    };

    QTextDocument* makeDocument(const QString& text);
    bool eventFilter(QObject* watched, QEvent* event) override;
    int heatWidth() const;
    void changeEvent(QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void placeMargin();
    void paintMargin();
    void tintLines();

    QWidget* margin_ = new QWidget(this);
    std::map<QString, OpenFile> files_;
    QString shownPath_;
    /// The text as edited() last reported it. Qt also reports a change when the text has only been coloured.
    QString knownText_;
    std::vector<int> matches_;
    int matchLength_ = 0;
    Theme theme_ = Theme::light();
    std::map<int, LineMark> marks_;
    int currentLine_ = 0;
    QColor currentColour_;
    /// The x coordinate in the margin at which the line numbers end and the heat begins.
    int numbersEnd_ = 0;
};

} // namespace quarbor
