#pragma once

#include "dialogs/drawing_editor.h"
#include "paint/theme.h"

#include <QDialog>

class QBoxLayout;
class QLabel;
class QListWidget;

namespace quarbor {

class DrawingCanvas;
class DrawingField;
class DrawingFields;

/// The editor in which a problem is drawn. It deletes itself when it closes, and asks before a drawing would be lost.
///
/// When the user is done, it emits finishRequested() and waits. Its owner then reads the drawing as a model, and calls
/// either accept() or showFailure().
class DrawingDialog final : public QDialog {
    Q_OBJECT

public:
    DrawingDialog(QWidget* parent, const Drawing& drawing, const Theme& theme);
    ~DrawingDialog() override;

    const Drawing& drawing() const { return editor_.drawing(); }
    bool isChanged() const { return drawing() != original_; }
    /// Lets the user go on drawing, with this message in place of the hint.
    void showFailure(const QString& message);
    void reject() override;

signals:
    void finishRequested(bool thenSave);
    /// The user no longer wants to wait for the drawing to be read.
    void stopRequested();

private:
    void addButton(QBoxLayout& row, const QString& title, QAction* action);
    QAction* makeAction(const QList<QKeySequence>& keys, const std::function<void()>& act);
    QBoxLayout* makeTools();
    QBoxLayout* makeSide();
    QBoxLayout* makeFooter();
    void refresh();
    QString hint() const;
    void finish(bool thenSave);
    void keyPressEvent(QKeyEvent* event) override;

    const Drawing original_;
    DrawingEditor editor_;
    /// Everything that is disabled while the drawing is being read.
    QWidget* body_ = new QWidget;
    DrawingCanvas* canvas_ = nullptr;
    DrawingField* title_ = nullptr;
    DrawingFields* fields_ = nullptr;
    QListWidget* list_ = nullptr;
    QLabel* hint_ = nullptr;
    QLabel* notice_ = nullptr;
};

} // namespace quarbor
