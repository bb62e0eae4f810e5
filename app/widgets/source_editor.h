#pragma once

#include "paint/theme.h"

#include <QPlainTextEdit>

#include <map>

class QSyntaxHighlighter;

namespace quarbor {

/// MiniZinc text in colour, beside a margin of breakpoints, line numbers and heat. Lines count from 1.
class SourceEditor final : public QPlainTextEdit {
    Q_OBJECT

public:
    struct LineMark {
        /// A breakpoint, and whether it is enabled.
        std::optional<bool> breakpoint = std::nullopt;
        /// The share of the search's work, on each line of a statement that has any.
        double heat = 0;
        bool startsStatement = false, isBlamed = false, isOff = false;
        QString tooltip = {};
    };

    SourceEditor();

    void setTheme(const Theme& theme);
    void setMarks(std::map<int, LineMark> marks);
    const std::map<int, LineMark>& marks() const { return marks_; }
    /// Tints one line more strongly than any mark. 0 for none.
    void setCurrentLine(int line, const QColor& colour);
    void scrollTo(int line);
    QWidget* margin() const { return margin_; }
    /// In the coordinates of the margin and of the viewport. 0 below the text.
    int lineAt(int y) const;
    int middleOf(int line) const;

signals:
    void lineClicked(int line);
    void marginClicked(int line);
    void marginMenuRequested(int line, QPoint globalPosition);

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void placeMargin();
    void paintMargin();
    void tintLines();

    QWidget* margin_ = new QWidget(this);
    QSyntaxHighlighter* highlighter_;
    Theme theme_ = Theme::light();
    std::map<int, LineMark> marks_;
    int currentLine_ = 0;
    QColor currentColour_;
    int numbersEnd_ = 0;
};

} // namespace quarbor
