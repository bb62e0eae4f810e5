#pragma once

#include "options/settings.h"

#include <QStringList>

namespace quarbor {

/// A field of Settings as text, which is how commands, lessons, files and controls exchange it.
struct Field {
    /// Digits is for a whole number that may be too large for a JSON number, and so is saved as a string.
    enum class Type : std::uint8_t { Choice, Flag, Integer, Digits, Real, Name };

    Type type = Type::Choice;
    std::vector<Choice> choices = {};
    double least = 0, most = 0;
    std::function<QString(const Settings&)> get = {};
    /// Takes a word of a choice, "on" or "off", or a number that is in range.
    std::function<void(Settings&, const QString&)> set = {};
};

/// One row of the option schema. A name that is left empty keeps the option out of that place.
struct Setting {
    /// On the command line, after the dashes.
    QString name = {};
    /// What its value is called there, unless it lists its choices.
    QString placeholder = {};
    /// In a saved run: "options/branch".
    QString key = {};
    /// What controls, lessons and --set call it.
    QStringList controls = {};
    /// A label, or for a number a pattern such as "seeds %1".
    QString title = {};
    QString help = {};
    Field field;
    /// What a control shows for a number that is 0, which means that it is not set.
    QString unset = {};
    /// The numbers that a control offers. Without any, it takes what is typed.
    QList<double> presets = {};
    /// The control is a slider that stops at the presets, instead of a list of them.
    bool isSlider = false;
    /// Its control is hidden unless this holds.
    bool (*applies)(const Settings&, const Model&) = nullptr;
    /// The Strategy pane and the Model menu offer it, and two runs can differ in it.
    bool isStrategy = false;
    /// It changes how a plot is measured, and so takes effect only at the next press of Run.
    bool shapesMeasuring = false;

    QString get(const Settings& settings) const { return field.get(settings); }
    /// The index of its value among the choices.
    int choiceIn(const Settings& settings) const;
    QString word(int choice) const;
    /// As a control shows that value: "seeds 3", "First fail".
    QString display(const QString& value) const;
    /// The same, with the option's title in front where the value alone would not say which option it is.
    QString displayWithTitle(const QString& value) const {
        return (field.choices.empty() ? QString() : title + QStringLiteral(": ")) + display(value);
    }
    /// Takes what get() or display() gives. Throws InputError, whose text follows the option's name.
    void set(Settings& settings, const QString& value) const;
};

} // namespace quarbor
