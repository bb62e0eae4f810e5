#include "dialogs/form_dialog.h"

#include "io/input_error.h"
#include "widgets/plain_text.h"

#include <QDialogButtonBox>
#include <QListView>
#include <QPushButton>
#include <QStringListModel>

namespace quarbor {

FormDialog::FormDialog(QWidget* parent, const QString& title, const QString& acceptText) : QDialog(parent) {
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(title);
    setMinimumWidth(420);
    problem_->setProperty("role", "notice");
    problem_->setObjectName(QStringLiteral("problem"));
    problem_->setTextFormat(Qt::PlainText);
    problem_->setWordWrap(true);
    problem_->hide();
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);
    if (!acceptText.isEmpty())
        buttons->button(QDialogButtonBox::Ok)->setText(acceptText);
    auto* column = new QVBoxLayout(this);
    column->addLayout(form_);
    column->addWidget(problem_);
    column->addStretch();
    column->addWidget(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &FormDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QSpinBox* FormDialog::addNumber(const QString& label, const char* name, int value, int least, int most) {
    auto* field = add<QSpinBox>(label, name);
    field->setRange(least, most);
    field->setValue(value);
    field->selectAll();
    return field;
}

RangeField FormDialog::addRange(const QString& label, Interval value, int most) {
    const auto capped = [&](Value number) { return static_cast<int>(std::min<Value>(number, most)); };
    const RangeField range{addNumber(tr("%1, at least").arg(label), "least", capped(value.min), 0, most),
                           addNumber(tr("%1, at most").arg(label), "most", capped(value.max), 0, most)};
    range.most->setKeyboardTracking(false);
    connect(range.least, &QSpinBox::valueChanged, this,
            [range](int least) { range.most->setValue(std::max(least, range.most->value())); });
    connect(range.most, &QSpinBox::valueChanged, this,
            [range](int top) { range.least->setValue(std::min(top, range.least->value())); });
    return range;
}

QComboBox* FormDialog::addList(const QString& title, const char* name, const QStringList& entries) {
    auto* box = add<QComboBox>(title, name);
    // There may be a million entries, so Qt is kept from measuring each one to size the list.
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    static_cast<QListView*>(box->view())->setUniformItemSizes(true);
    box->setModel(new QStringListModel(entries, box));
    return box;
}

void FormDialog::addNote(const QString& text) {
    form_->addRow(makeHint(text));
}

void FormDialog::accept() {
    try {
        if (act_)
            act_();
        QDialog::accept();
    } catch (const InputError& error) {
        problem_->setText(QString::fromUtf8(error.what()));
        problem_->show();
    }
}

} // namespace quarbor
