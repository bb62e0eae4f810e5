#pragma once

#include "dialogs/drawing_editor.h"

#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QTableWidget>
#include <QVBoxLayout>

namespace quarbor {

/// A labelled line of text that edits a drawing as the user types, and shows below itself what is wrong.
class DrawingField final : public QWidget {
    Q_OBJECT

public:
    using Edit = std::function<void(Drawing&, const QString& typed)>;

    DrawingField(DrawingEditor& editor, const QString& label, const char* name, const Edit& edit);

    /// Why the drawing does not hold what is typed here. Empty if it does.
    const QString& refusal() const { return refusal_; }
    /// Shows what the drawing holds, unless the user is typing here or has left a refused text here to be mended.
    void display(const QString& text, const QString& fault = {});
    void beginTyping();

signals:
    /// Return was pressed on a text that the drawing has taken.
    void entered();

private:
    bool eventFilter(QObject* watched, QEvent* event) override;
    void showProblem();

    DrawingEditor& editor_;
    QLineEdit* line_ = new QLineEdit;
    QLabel* problem_ = new QLabel;
    QString refusal_, fault_;
};

/// The fields of the selected variable or constraint.
class DrawingFields final : public QWidget {
    Q_OBJECT

public:
    explicit DrawingFields(DrawingEditor& editor);

    /// Puts the cursor into the first field of what is selected.
    void beginTyping();

signals:
    /// The user has pressed Return in the last field.
    void finished();

private:
    /// The entries of the chooser that follow those of the relations.
    static constexpr int expressionKind = 6, pairsKind = 7;

    void addVariableFields(QVBoxLayout& column);
    void addConstraintFields(QVBoxLayout& column);
    void refresh();
    void showConstraint(int constraint);
    void showPairs(int constraint);
    void chooseKind(int kind);
    void togglePair(int row, int column);

    DrawingEditor& editor_;
    QWidget* variablePage_ = new QWidget;
    QWidget* constraintPage_ = new QWidget;
    DrawingField* name_ = nullptr;
    DrawingField* values_ = nullptr;
    DrawingField* expression_ = nullptr;
    DrawingField* givenName_ = nullptr;
    QComboBox* kind_ = new QComboBox;
    QLabel* note_ = nullptr;
    QTableWidget* grid_ = new QTableWidget;
};

} // namespace quarbor
