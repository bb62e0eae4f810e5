#include "window_fixture.h"

#include "io/file_writing.h"
#include "window/lesson_editor.h"

#include <QAbstractSpinBox>
#include <QApplication>
#include <QComboBox>
#include <QDialog>
#include <QFileDialog>
#include <QMessageBox>
#include <QMimeData>
#include <QPlainTextEdit>
#include <QSettings>
#include <QThreadPool>

namespace quarbor::test {

void WindowFixture::init() {
    QSettings().clear();
    restart();
}

void WindowFixture::restart() {
    window_.reset();
    window_ = std::make_unique<MainWindow>(Setup{defaultExample().load(), {}});
    window_->setWindowState(Qt::WindowNoState);
    window_->resize(1280, 720);
    window_->show();
    QVERIFY(QTest::qWaitForWindowActive(window_.get()));
    settle();
}

void WindowFixture::cleanup() {
    window_.reset();
}

void WindowFixture::settle() {
    QThreadPool::globalInstance()->waitForDone();
    // A result may lead to another request, as an answer does to a move.
    for (int round = 0; round < 3; ++round) {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QCoreApplication::processEvents();
        const QDeadlineTimer deadline(120'000);
        const Workbench& bench = window_->bench();
        // A measurement that waits for its Run button is not awaited, so that a test can stop it.
        const auto isWorking = [&] {
            return session().isBusy() || window_->lessons().isBusy() || window_->lessonEditor().isBusy() ||
                   bench.comparison.isBusy() || bench.isDiagnosing() || bench.outputLab.isRunning() ||
                   bench.costLab.experiment(Study::Inferences).isRunning();
        };
        while (isWorking() && !deadline.hasExpired())
            QTest::qWait(1);
    }
    QVERIFY(!session().isBusy());
}

QDialog* WindowFixture::dialog() {
    return qobject_cast<QDialog*>(QApplication::activeModalWidget());
}

QString WindowFixture::message() {
    const auto* box = qobject_cast<QMessageBox*>(dialog());
    return box != nullptr ? box->text() : QString();
}

void WindowFixture::dismissWith(const char* key) {
    press(key);
    QTRY_VERIFY(dialog() == nullptr);
    settle();
}

void WindowFixture::chooseFile(const QString& name) {
    auto* chooser = qobject_cast<QFileDialog*>(dialog());
    QVERIFY(chooser != nullptr);
    // The chooser's own question runs an event loop, from which a key press would not return.
    chooser->setOption(QFileDialog::DontConfirmOverwrite);
    press("Ctrl+A");
    type(folder_.filePath(name));
    QTest::keyClick(chooser, Qt::Key_Return);
    settle();
}

void WindowFixture::typeInSource(const QString& text) {
    window_->workspaces().reveal("source");
    auto* editor = find<QPlainTextEdit>("sourceEditor");
    editor->moveCursor(QTextCursor::End);
    QTest::keyClicks(editor, text);
    settle();
}

QString WindowFixture::sourceText() {
    return find<QPlainTextEdit>("sourceEditor")->toPlainText();
}

QWidget* WindowFixture::keyboardTarget() {
    if (QWidget* popup = QApplication::activePopupWidget())
        return popup;
    QWidget* top = dialog() != nullptr ? static_cast<QWidget*>(dialog()) : window_.get();
    top->activateWindow();
    if (!QTest::qWaitForWindowActive(top))
        qFatal("the window did not become active");
    return top->focusWidget() != nullptr ? top->focusWidget() : top;
}

void WindowFixture::press(const char* keys) {
    for (const QString& name : QString(keys).split(", ")) {
        const QKeyCombination key = QKeySequence(name)[0];
        QTest::keyClick(keyboardTarget(), key.key(), key.keyboardModifiers());
        settle();
    }
}

void WindowFixture::type(const QString& text) {
    QTest::keyClicks(keyboardTarget(), text);
    settle();
}

void WindowFixture::click(QWidget* widget, QPoint where) {
    QTest::mouseClick(widget, Qt::LeftButton, {}, where);
    settle();
}

QAbstractButton* WindowFixture::buttonNamed(const QString& text) {
    for (QAbstractButton* button :
         (dialog() != nullptr ? static_cast<QWidget*>(dialog()) : window_.get())->findChildren<QAbstractButton*>())
        if (button->text().remove('&') == text && !button->visibleRegion().isEmpty())
            return button;
    return nullptr;
}

void WindowFixture::clickButton(const QString& text) {
    QAbstractButton* button = buttonNamed(text);
    QVERIFY2(button != nullptr, qPrintable(text));
    click(button, {8, button->height() / 2});
}

void WindowFixture::rightClick(QWidget* widget, QPoint where) {
    QContextMenuEvent event(QContextMenuEvent::Mouse, where, widget->mapToGlobal(where));
    QApplication::sendEvent(widget, &event);
    settle();
}

void WindowFixture::pick(const QString& text) {
    auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget());
    QVERIFY(menu != nullptr);
    for (QAction* action : menu->actions()) {
        if (!action->iconText().contains(text))
            continue;
        QVERIFY2(action->isEnabled(), qPrintable(text));
        menu->setActiveAction(action);
        if (action->menu() == nullptr)
            QTest::keyClick(menu, Qt::Key_Return);
        settle();
        return;
    }
    QFAIL(qPrintable("no menu entry " + text));
}

void WindowFixture::choose(const char* comboBox, const QString& item) {
    auto* box = onShow<QComboBox>(comboBox);
    const int wanted = box->findText(item);
    QVERIFY(wanted >= 0);
    while (box->currentIndex() != wanted) {
        QTest::keyClick(box, box->currentIndex() < wanted ? Qt::Key_Down : Qt::Key_Up);
        settle();
    }
}

void WindowFixture::enter(const char* field, const QString& number) {
    for (QAbstractSpinBox* box : window_->findChildren<QAbstractSpinBox*>(field)) {
        if (box->visibleRegion().isEmpty())
            continue;
        box->selectAll();
        QTest::keyClicks(box, number + '\r');
    }
    window_->workspaces().activeCanvases().value(0, &board())->setFocus();
    settle();
}

void WindowFixture::openExample(const QString& title) {
    const auto found = std::ranges::find(examples(), title, &Example::title);
    QVERIFY(found != examples().end());
    window_->documents().openExample(*found);
    settle();
}

void WindowFixture::drop(const QString& path) {
    QMimeData data;
    data.setUrls({QUrl::fromLocalFile(path)});
    QDragEnterEvent enter({200, 200}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release({200, 200}, Qt::CopyAction, &data, Qt::LeftButton, {});
    QApplication::sendEvent(window_.get(), &enter);
    QApplication::sendEvent(window_.get(), &release);
    settle();
}

QString WindowFixture::write(const QString& name, const QByteArray& content) {
    writeFile(folder_.filePath(name).toStdString(), content.toStdString());
    return folder_.filePath(name);
}

QByteArray WindowFixture::contentOf(const QString& name) const {
    QFile file(folder_.filePath(name));
    return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
}

QPoint WindowFixture::pointOn(const Canvas& canvas, const Target& target) {
    for (int y = 1; y < canvas.height(); y += 2)
        for (int x = 1; x < canvas.width(); x += 2)
            if (canvas.targetAt(QPointF(x, y)) == target)
                return {x, y};
    qFatal("the target is not on the canvas");
}

} // namespace quarbor::test
