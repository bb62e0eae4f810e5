#include "widgets/controls.h"

#include "io/input_error.h"
#include "io/text.h"
#include "widgets/pill_bar.h"

#include <QAbstractButton>
#include <QComboBox>
#include <QSpinBox>

#include <fmt/core.h>

namespace quarbor {
namespace {

constexpr const char* savedProperty = "isSavedWithRun";

bool isSavedWithRun(const QObject* object) {
    return object != nullptr && (object->property(savedProperty).toBool() || isSavedWithRun(object->parent()));
}

std::optional<QString> valueOf(const QWidget* control) {
    if (const auto* number = qobject_cast<const QSpinBox*>(control))
        return QString::number(number->value());
    if (const auto* box = qobject_cast<const QComboBox*>(control))
        return box->currentData().isValid() ? box->currentData().toString() : box->currentText();
    if (const auto* pills = qobject_cast<const PillBar*>(control); pills != nullptr && pills->current() >= 0)
        return pills->pill(pills->current())->text();
    if (const auto* button = qobject_cast<const QAbstractButton*>(control); button != nullptr && button->isCheckable())
        return button->isChecked() ? "on" : "off";
    return std::nullopt;
}

bool chooseIn(QComboBox& box, const QString& value) {
    for (int index = 0; index < box.count(); ++index) {
        if (box.itemData(index).toString() != value && box.itemText(index) != value)
            continue;
        box.setCurrentIndex(index);
        emit box.activated(index);
        return true;
    }
    return false;
}

bool turn(QWidget* control, const QString& value) {
    if (auto* number = qobject_cast<QSpinBox*>(control))
        number->setValue(value.toInt());
    else if (auto* box = qobject_cast<QComboBox*>(control))
        return chooseIn(*box, value);
    else if (auto* button = qobject_cast<QAbstractButton*>(control); button != nullptr && valueOf(button) != value)
        button->click();
    else
        for (QAbstractButton* pill : control->findChildren<QAbstractButton*>())
            if (pill->text() == value)
                pill->click();
    return valueOf(control) == value;
}

} // namespace

void markAsSavedWithRun(QWidget& control) {
    control.setProperty(savedProperty, true);
}

QStringList settingsOf(const QWidget& parent) {
    QStringList settings;
    for (const QWidget* control : parent.findChildren<QWidget*>())
        if (const std::optional<QString> value = valueOf(control);
            value && !control->objectName().isEmpty() && !isSavedWithRun(control))
            settings << control->objectName() + u'=' + *value;
    return settings;
}

void applySetting(QWidget& parent, const QString& setting) {
    const QString name = setting.section(u'=', 0, 0);
    std::vector<std::string> names;
    bool isKnown = false;
    for (QWidget* control : parent.findChildren<QWidget*>()) {
        if (control->objectName().isEmpty() || !valueOf(control))
            continue;
        names.push_back(control->objectName().toStdString());
        if (control->objectName() != name)
            continue;
        isKnown = true;
        if (!turn(control, setting.section(u'=', 1)))
            throw InputError(
                fmt::format("{} cannot be {}", name.toStdString(), inQuotes(setting.section(u'=', 1).toStdString())));
    }
    if (!isKnown)
        throw InputError(fmt::format("there is no control {}{}", inQuotes(name.toStdString()),
                                     suggestion(name.toStdString(), {names.begin(), names.end()})));
}

} // namespace quarbor
