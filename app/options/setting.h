#pragma once

#include "options/settings.h"

#include <QStringList>

namespace quarbor {

/// A field of Settings as text, which is how commands, lessons, files and controls exchange it.
struct Field {
    /// Digits is for a whole number that may be too large for a JSON number, and so is saved as a string. Text is
    /// for a value of any other form, which `set` checks by itself.
    enum class Type : std::uint8_t { Choice, Flag, Integer, Digits, Real, Name, Text };

    Type type = Type::Choice;
    std::vector<Choice> choices = {};
    double least = 0, most = 0;
    std::function<QString(const Settings&)> get = {};
    /// Only a Text field checks it. For the others, the text must be the word of a choice, "on" or "off", or a number
    /// that is in range.
    std::function<void(Settings&, const QString&)> set = {};
};

/// One row of the option schema. A row without a `name` is no flag, one without a `key` is not saved, and one without
/// `controls` has no control.
struct Setting {
    /// The flag on the command line, without its dashes.
    QString name = {};
    /// The word that stands for its value in --help, such as "N". It is empty if the choices are listed instead.
    QString placeholder = {};
    /// Where a saved run keeps it, such as "options/branch".
    QString key = {};
    /// The names by which controls, lessons and --set refer to it.
    QStringList controls = {};
    /// A label, or for a number a pattern such as "seeds %1".
    QString title = {};
    QString help = {};
    Field field;
    /// The text that a control shows in place of 0, for a number where 0 means "not set".
    QString unset = {};
    /// The numbers that a control offers. Without any, it takes what is typed.
    QList<double> presets = {};
    /// The control is a slider that stops at the presets, instead of a list of them.
    bool isSlider = false;
    /// Its control is hidden while this returns false. Null if the control is always shown.
    bool (*applies)(const Settings&, const Model&) = nullptr;
    /// The Strategy pane and the Model menu offer it, and two runs can differ in it.
    bool isStrategy = false;
    /// It changes how a plot is measured, and so takes effect only at the next press of Run.
    bool affectsMeasurement = false;
    /// Only the filters heed it, so its control is disabled under the textbook's inferences.
    bool needsFilters = false;

    bool isHeededBy(const SearchOptions& options) const {
        return !needsFilters || options.inference == Inference::Filters;
    }
    QString get(const Settings& settings) const { return field.get(settings); }
    /// The index of its value among the choices.
    int choiceIn(const Settings& settings) const;
    /// The word of the choice with that index.
    QString word(int choice) const;
    /// The value as a control shows it: "seeds 3", "First fail".
    QString display(const QString& value) const;
    /// The same, with the option's title in front where the value alone would not say which option it is.
    QString displayWithTitle(const QString& value) const {
        return (field.choices.empty() ? QString() : title + QStringLiteral(": ")) + display(value);
    }
    /// Checks the value and sets it. It accepts the text of get() or of display(). Throws InputError, whose message is
    /// worded to follow the option's name.
    void set(Settings& settings, const QString& value) const;
};

} // namespace quarbor
