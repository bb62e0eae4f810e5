#include "widgets/controls.h"

#include "io/input_error.h"
#include "paint/notation.h"
#include "session/filter_stages.h"
#include "widgets/pill_bar.h"

#include <QAbstractButton>
#include <QHBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSlider>
#include <QSpinBox>

namespace quarbor {
namespace {

/// An abbreviation in brackets keeps its capitals.
QString inLowerCase(const QString& title) {
    const QString words = title.section(u'(', 0, 0);
    return words.toLower() + title.mid(words.size());
}

/// Names the control and keeps it up to date: whenever a setting changes, `show` is called with the new settings, and
/// the control is hidden if its setting does not apply, or disabled if the inference ignores it. Returns the control.
template <class Control, class Show>
Control* bindToSetting(Control* control, Workbench& bench, const Setting& setting, const QString& name, Show show) {
    control->setObjectName(name);
    control->setAccessibleName(setting.help);
    const auto update = [=, &bench, &setting] {
        const Settings settings = bench.settings();
        const QSignalBlocker quiet(control);
        const Settings shown = name.startsWith(u"second") ? Settings{settings.secondOptions()} : settings;
        show(shown);
        const bool isHeeded = setting.isHeededBy(shown.search);
        control->setEnabled(isHeeded);
        control->setToolTip("<qt>" +
                            notationHtml(isHeeded ? setting.help : needsFiltersSentence(QObject::tr("This option"))));
        // A control that has no parent yet is not shown, because Qt would open it as a window of its own.
        if (setting.applies != nullptr && !setting.applies(settings, bench.session.model()))
            control->hide();
        else if (control->parent() != nullptr)
            control->show();
    };
    QObject::connect(&bench, &Workbench::settingsChanged, control, update);
    update();
    return control;
}

template <class Box>
QWidget* makeNumberField(Workbench& bench, const Setting& setting, const QString& name) {
    using Number = decltype(Box().value());
    constexpr double largestTyped = 999'999'999;
    constexpr int roomForDigits = 78;
    auto* box = new Box;
    box->setProperty("role", "field");
    box->setPrefix(setting.title.section(u'%', 0, 0));
    box->setRange(static_cast<Number>(setting.field.least),
                  static_cast<Number>(std::min(setting.field.most, largestTyped)));
    box->setKeyboardTracking(false);
    box->setMaximumWidth(std::max(box->fontMetrics().horizontalAdvance(box->prefix()) + roomForDigits,
                                  box->fontMetrics().horizontalAdvance(setting.unset) + 34));
    QObject::connect(box, &Box::valueChanged, &bench,
                     [&bench, name](Number value) { bench.set(name, QString::number(value)); });
    return bindToSetting(box, bench, setting, name, [box, &setting](const Settings& settings) {
        // A number from a file or a command may be larger than the box can hold. The box then stands at its minimum,
        // where Qt shows the "special value text" instead of the number, and that text is set to the real number.
        const QString text = setting.get(settings);
        const bool fits = text.toDouble() <= box->maximum();
        box->setSpecialValueText(fits ? setting.unset : box->prefix() + text);
        box->setValue(fits ? static_cast<Number>(text.toDouble()) : box->minimum());
    });
}

/// A text that the setting refuses stays in the field to be mended, and the status line says what is wrong with it.
QWidget* makeTextField(Workbench& bench, const Setting& setting, const QString& name) {
    auto* fieldWithLabel = new QWidget;
    auto* field = new QLineEdit;
    const QString title = setting.title.section(u'%', 0, 0).trimmed();
    field->setObjectName(name + "Text");
    field->setAccessibleName(setting.help);
    field->setProperty("role", "field");
    field->setFixedWidth(110);
    auto* row = new QHBoxLayout(fieldWithLabel);
    row->setContentsMargins(4, 0, 0, 0);
    fieldWithLabel->setSizePolicy(QSizePolicy::Fixed, QSizePolicy::Fixed);
    row->addWidget(new QLabel(title));
    row->addWidget(field);
    QObject::connect(field, &QLineEdit::editingFinished, &bench, [&bench, &setting, field, title] {
        try {
            bench.store.edit([&](Settings& all) { setting.set(all, field->text()); });
            field->clearFocus();
        } catch (const InputError& error) {
            bench.session.tell(QObject::tr("“%1” %2.").arg(title, qtText(error.what())));
        }
    });
    return bindToSetting(fieldWithLabel, bench, setting, name,
                         [field, &setting](const Settings& settings) { field->setText(setting.get(settings)); });
}

QWidget* makeSlider(Workbench& bench, const Setting& setting, const QString& name) {
    auto* sliderWithLabel = new QWidget;
    auto* slider = new QSlider(Qt::Horizontal);
    auto* label = new QLabel;
    slider->setObjectName(name + "Slider");
    slider->setAccessibleName(setting.help);
    slider->setRange(0, countOf(setting.presets) - 1);
    slider->setPageStep(3);
    slider->setFixedWidth(90);
    // A label that changed its width would move the slider under the pointer.
    label->setFixedWidth(label->fontMetrics().horizontalAdvance(setting.title.arg("0.000000")));
    auto* row = new QHBoxLayout(sliderWithLabel);
    row->setContentsMargins(4, 3, 0, 3);
    row->addWidget(slider);
    row->addWidget(label);
    QObject::connect(slider, &QSlider::valueChanged, &bench,
                     [&bench, &setting, name](int stop) { bench.set(name, QString::number(setting.presets[stop])); });
    return bindToSetting(sliderWithLabel, bench, setting, name, [slider, label, &setting](const Settings& settings) {
        const QSignalBlocker quiet(slider);
        const double value = setting.get(settings).toDouble();
        slider->setValue(static_cast<int>(std::ranges::lower_bound(setting.presets, value) - setting.presets.begin()));
        label->setText(value == 0 ? setting.unset
                                  : setting.title.arg(QString::number(value, 'f', QLocale::FloatingPointShortest)));
    });
}

QWidget* makeSwitch(Workbench& bench, const Setting& setting, const QString& name) {
    QAbstractButton* pill = makePill(setting.title, {}, true);
    QObject::connect(pill, &QAbstractButton::clicked, &bench,
                     [&bench, &setting, name](bool isOn) { bench.set(name, setting.word(isOn ? 1 : 0)); });
    return bindToSetting(pill, bench, setting, name, [pill, &setting](const Settings& settings) {
        pill->setChecked(setting.choiceIn(settings) == 1);
    });
}

QWidget* makePills(Workbench& bench, const Setting& setting, const QString& name) {
    QStringList titles;
    for (const Choice& choice : setting.field.choices)
        titles << qtText(choice.title);
    auto* pills = new PillBar(titles);
    for (int place = 0; const Choice& choice : setting.field.choices)
        pills->pill(place++)->setToolTip(qtText(choice.meaning));
    QObject::connect(pills, &PillBar::chosen, &bench,
                     [&bench, &setting, name](int place) { bench.set(name, setting.word(place)); });
    return bindToSetting(pills, bench, setting, name, [pills, &setting](const Settings& settings) {
        pills->setCurrent(setting.choiceIn(settings));
    });
}

} // namespace

QComboBox* makeChoiceList(Workbench& bench, const Setting& setting, const QString& control, bool isTitled) {
    auto* box = new QComboBox;
    box->setProperty("role", "field");
    box->setSizeAdjustPolicy(QComboBox::AdjustToContents);
    for (const Choice& choice : setting.field.choices) {
        box->addItem(isTitled ? setting.title + ": " + inLowerCase(qtText(choice.title)) : qtText(choice.title),
                     qtText(choice.word));
        box->setItemData(box->count() - 1, qtText(choice.meaning), Qt::ToolTipRole);
    }
    const auto addNumber = [box, &setting](const QString& number) { box->addItem(setting.display(number), number); };
    for (const double preset : setting.presets) {
        // Setting the preset and reading it back spells the number as the setting does, so that findData() finds it.
        Settings scratch;
        setting.set(scratch, QString::number(preset));
        addNumber(setting.get(scratch));
    }
    QObject::connect(box, &QComboBox::activated, &bench,
                     [&bench, box, control] { bench.set(control, box->currentData().toString()); });
    return bindToSetting(box, bench, setting, control, [=, &setting](const Settings& settings) {
        if (box->findData(setting.get(settings)) < 0)
            addNumber(setting.get(settings));
        box->setCurrentIndex(box->findData(setting.get(settings)));
    });
}

QWidget* makeControl(Workbench& bench, const QString& control, bool prefersList) {
    const Setting& setting = settingNamed(control);
    const bool isChoice = !setting.field.choices.empty();
    if (setting.field.type == Field::Type::Flag && !setting.title.isEmpty())
        return makeSwitch(bench, setting, control);
    if (setting.field.type == Field::Type::Text)
        return makeTextField(bench, setting, control);
    if (setting.isSlider)
        return makeSlider(bench, setting, control);
    // The choices of a strategy are too long for a row of pills.
    if (isChoice ? prefersList || setting.isStrategy : !setting.presets.isEmpty())
        return makeChoiceList(bench, setting, control, isChoice && !setting.title.isEmpty());
    if (isChoice)
        return makePills(bench, setting, control);
    return setting.field.type == Field::Type::Real ? makeNumberField<QDoubleSpinBox>(bench, setting, control)
                                                   : makeNumberField<QSpinBox>(bench, setting, control);
}

} // namespace quarbor
