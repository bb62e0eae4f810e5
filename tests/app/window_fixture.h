#pragma once

#include "panes/plot_pane.h"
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
    QString sentence() { return find<QLabel>("sentence")->text(); }
    QString notice() { return find<QLabel>("notice")->text(); }

    template <class Widget>
    Widget* find(const char* name = nullptr) {
        auto* widget = window_->findChild<Widget*>(name);
        if (widget == nullptr)
            qFatal("the window has no widget %s", name);
        return widget;
    }

    /// Waits until the worker has served every request and the panes have shown the result.
    void settle();
    /// Keys between commas, such as "N, Shift+S". They go to the dialog or menu on top, if there is one.
    void press(const char* keys);
    void type(const QString& text);
    void click(QWidget* widget, QPoint where = {});
    void clickButton(const QString& text);
    void rightClick(QWidget* widget, QPoint where);
    /// Clicks the entry that holds the text, in the menu on top.
    void pick(const QString& text);
    void choose(const char* comboBox, const QString& item);
    /// Types into the number field of that name that can be seen.
    void enter(const char* field, const QString& number);
    Plot plotOf(const char* pane) { return static_cast<PlotPane*>(find<Pane>(pane))->plot(); }
    void openExample(const QString& title);
    void drop(const QString& path);
    QString write(const QString& name, const QByteArray& content);
    QDialog* dialog();
    /// A point of the canvas that lies on the target.
    static QPoint pointOn(const Canvas& canvas, const Target& target);
    Canvas& board() { return window_->workspaces().board().canvas(); }
    TreeCanvas& tree() { return window_->workspaces().tree().canvas(); }

    std::unique_ptr<MainWindow> window_;
    QTemporaryDir folder_;

private:
    QWidget* keyboardTarget();
};

} // namespace quarbor::test
