#pragma once

#include "base/types.h"

#include <QComboBox>
#include <QDialog>
#include <QFormLayout>
#include <QLabel>
#include <QSpinBox>

#include <functional>

// The dialogs that panes and menus open. None of them blocks: each is opened with open(), deletes itself when it
// closes, and hands its result to a callback. A dialog that refers to the model's variables or constraints closes
// itself if the model changes.
//
// Most are a FormDialog with a few fields. Its callback checks the input by throwing InputError, whose message the
// dialog shows while it stays open.
namespace quarbor {

/// The two number fields for the ends of an interval. Each pushes the other along, so that least <= most.
struct RangeField {
    QSpinBox* least = nullptr;
    QSpinBox* most = nullptr;
    Interval value() const { return {least->value(), most->value()}; }
};

/// Labelled fields over OK and Cancel. It deletes itself when it closes.
class FormDialog final : public QDialog {
public:
    FormDialog(QWidget* parent, const QString& title, const QString& acceptText = {});

    template <class Field>
    Field* add(const QString& label, const char* name) {
        auto* field = new Field;
        field->setObjectName(QString::fromLatin1(name));
        form_->addRow(label, field);
        if (form_->rowCount() == 1)
            field->setFocus();
        return field;
    }
    QSpinBox* addNumber(const QString& label, const char* name, int value, int least, int most);
    RangeField addRange(const QString& label, Interval value, int most);
    QComboBox* addList(const QString& title, const char* name, const QStringList& entries);
    /// Adds a list of the labels of `items`, which are variables or constraints.
    template <class Items>
    QComboBox* addLabelChooser(const QString& title, const char* name, const Items& items) {
        QStringList labels;
        for (const auto& item : items)
            labels.append(QString::fromStdString(item.label));
        return addList(title, name, labels);
    }
    void addNote(const QString& text);
    QFormLayout& form() { return *form_; }

    /// Runs on OK. If it throws InputError, the dialog shows the cause and stays open.
    void onAccept(std::function<void()> act) { act_ = std::move(act); }
    void accept() override;

private:
    QFormLayout* form_ = new QFormLayout;
    QLabel* problem_ = new QLabel;
    std::function<void()> act_;
};

} // namespace quarbor
