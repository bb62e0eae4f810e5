#pragma once

#include "widgets/plain_text.h"

#include <QFrame>

namespace quarbor {

/// The line at the top of a pane in a lesson or a presentation. It says what the pane shows, in as many whole words as
/// fit, and stands in for the pane's tabs and controls.
class PaneHeading final : public QWidget {
public:
    PaneHeading();

    /// With `hasNotation`, a name such as W_A in the subtitle is drawn with a subscript.
    void setTitles(const QString& title, const QString& subtitle, bool hasNotation);
    /// A few words at the right end, which say what pointing at the heading brings up.
    void setOffer(const QString& offer);

private:
    void fitText();
    void resizeEvent(QResizeEvent* event) override;

    ElidedLabel* text_ = new ElidedLabel;
    QLabel* offer_ = makeHint();
    QString title_, subtitle_;
    bool hasNotation_ = false;
};

/// Holds a pane's tabs and controls. Usually it is the top row of the pane. As a drawer it waits out of view above the
/// pane, and lies over the top of the drawing while the pointer is on it or on its handle, or while the keyboard is in
/// it. It is never hidden, so that the Tab key can still reach it.
class PaneTools final : public QFrame {
public:
    /// The caller gives it a layout.
    PaneTools(QWidget& pane, QWidget& handle);

    bool isDrawer() const { return isDrawer_; }
    /// The caller takes it out of the pane's layout, or puts it back.
    void setDrawer(bool isDrawer);

private:
    void followFocus(const QWidget* focus);
    void place();
    bool eventFilter(QObject* watched, QEvent* event) override;

    QWidget& handle_;
    bool isDrawer_ = false;
    bool isOpen_ = false;
    bool hasKeyboard_ = false;
};

} // namespace quarbor
