#include "widgets/fields.h"

#include <QLocale>

namespace quarbor {
namespace {

constexpr const char* patternProperty = "pattern";

template <class Field>
Field* makeField(const char* name, const QString& tooltip) {
    auto* field = new Field;
    field->setObjectName(QString::fromLatin1(name));
    field->setToolTip(tooltip);
    field->setAccessibleName(tooltip);
    field->setProperty("role", "field");
    field->setMinimumWidth(56);
    return field;
}

} // namespace

QSpinBox* makeNumberField(const char* name, const QString& prefix, int least, int most, const QString& tooltip) {
    auto* field = makeField<QSpinBox>(name, tooltip);
    field->setPrefix(prefix + u' ');
    field->setRange(least, most);
    field->setKeyboardTracking(false);
    field->setMinimumWidth(std::max(56, field->fontMetrics().horizontalAdvance(prefix) + 40));
    field->setMaximumWidth(field->fontMetrics().horizontalAdvance(prefix) + (most > 9999 ? 86 : 66));
    return field;
}

QDoubleSpinBox* makeAlphaField(const char* name) {
    auto* field = makeField<QDoubleSpinBox>(name, QObject::tr("The root's weight α. At 0 it follows the depth L."));
    field->setPrefix(QStringLiteral("α "));
    field->setSpecialValueText(QStringLiteral("α = L"));
    field->setRange(0, 9999);
    field->setSingleStep(0.5);
    field->setKeyboardTracking(false);
    return field;
}

std::optional<double> alphaOf(const QDoubleSpinBox& field) {
    return field.value() > 0 ? std::optional(field.value()) : std::nullopt;
}

QComboBox* makeChoiceField(const char* name, const QStringList& items, const QString& tooltip) {
    auto* field = makeField<QComboBox>(name, tooltip);
    field->addItems(items);
    return field;
}

QComboBox* makeNumberChoice(const char* name, const QString& pattern, const QList<double>& numbers, double chosen,
                            const QString& tooltip) {
    QComboBox* field = makeChoiceField(name, {}, tooltip);
    field->setProperty(patternProperty, pattern);
    for (const double number : numbers + QList{chosen})
        showNumber(*field, number);
    return field;
}

void showNumber(QComboBox& box, double number) {
    if (box.findData(number) < 0)
        box.addItem(box.property(patternProperty).toString().arg(QLocale(QLocale::English).toString(number, 'g', 7)),
                    number);
    box.setCurrentIndex(box.findData(number));
}

} // namespace quarbor
