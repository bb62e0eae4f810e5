#pragma once

#include "support/suite.h"
#include "window/main_window.h"

#include <QTemporaryDir>

namespace quarbor::test {

/// A fresh window for each case, with the gestures of a user.
class WindowFixture : public QObject {
    Q_OBJECT

public slots:
    void init();
    void cleanup();

protected:
    Session& session() { return window_->session(); }
    Position position() { return session().moment().position(); }
    QString sentence() { return find<QLabel>("sentence")->accessibleDescription(); }
    QString notice() { return find<QLabel>("notice")->text(); }

    template <class Widget>
    Widget* find(const char* name = nullptr) {
        auto* widget = window_->findChild<Widget*>(name);
        if (widget == nullptr)
            qFatal("the window has no widget %s", name);
        return widget;
    }

    /// Several panes may have a control of that name.
    template <class Widget>
    Widget* onShow(const char* name) {
        for (Widget* widget : window_->findChildren<Widget*>(name))
            if (widget->isVisible())
                return widget;
        qFatal("no widget %s can be seen", name);
    }

    /// Waits until the worker has served every request and the panes have shown the result.
    void settle();
    /// Keys between commas, such as "N, Shift+S". They go to the dialog or menu on top, if there is one.
    void press(const char* keys);
    void type(const QString& text);
    void click(QWidget* widget, QPoint where = {});
    /// Null unless it can be seen.
    QAbstractButton* buttonNamed(const QString& text);
    void clickButton(const QString& text);
    void rightClick(QWidget* widget, QPoint where);
    /// Clicks the entry that holds the text, in the menu on top.
    void pick(const QString& text);
    void choose(const char* comboBox, const QString& item);
    /// Types into the number field of that name that can be seen.
    void enter(const char* field, const QString& number);
    Plot plotOf(const char* pane) { return findFigure(pane)->plot(window_->bench()); }
    void openExample(const QString& title);
    void drop(const QString& path);
    QString write(const QString& name, const QByteArray& content);
    QByteArray contentOf(const QString& name) const;
    /// Closes the window, and opens a new one with the same settings.
    void restart();
    QDialog* dialog();
    /// The text of the message box on top. Empty if there is none.
    QString message();
    /// Presses the key, and waits until no dialog is left.
    void dismissWith(const char* key);
    /// Answers the file chooser on top with a name in the test's folder, and agrees to replace that file.
    void chooseFile(const QString& name);
    /// At the end of the text.
    void typeInSource(const QString& text);
    QString sourceText();
    /// A point of the canvas that lies on the target.
    static QPoint pointOn(const Canvas& canvas, const Target& target);
    Canvas& board() { return window_->board().canvas(); }
    TreeCanvas& tree() { return window_->tree().canvas(); }

    std::unique_ptr<MainWindow> window_;
    QTemporaryDir folder_;

private:
    QWidget* keyboardTarget();
};

} // namespace quarbor::test
