#include "options/setting.h"

#include "authored/wording.h"
#include "io/input_error.h"
#include "io/text/text.h"
#include "paint/surface.h"

#include <QLocale>
#include <fmt/core.h>

namespace quarbor {
namespace {

std::string quotedValue(const QString& value) {
    return inQuotes(value.toStdString());
}

QString checkedChoice(const Setting& setting, const QString& value) {
    // A value may come from displayWithTitle(), as it does in Two runs, so any title in front is dropped.
    const QString bare = value.section(QStringLiteral(": "), -1);
    std::vector<std::string_view> words;
    for (const Choice& choice : setting.field.choices) {
        const QString word = setting.word(countOf(words));
        if (value == word || bare.compare(setting.display(word), Qt::CaseInsensitive) == 0)
            return word;
        words.push_back(choice.word);
    }
    throw InputError("has no choice " + quotedValue(value) + suggestion(value.toStdString(), words));
}

QString checkedNumber(const Setting& setting, const QString& value) {
    const Field& field = setting.field;
    for (const double preset : setting.presets)
        if (value == setting.display(QString::number(preset)))
            return QString::number(preset);
    if (field.type == Field::Type::Real) {
        if (const std::optional<double> number = parseNumber(value.toStdString());
            number && *number >= field.least && *number <= field.most)
            return QString::number(*number, 'g', QLocale::FloatingPointShortest);
        throw InputError(
            fmt::format("takes a number from {} to {}, not {}", field.least, field.most, quotedValue(value)));
    }
    if (field.type == Field::Type::Digits) {
        bool fits = false;
        // Some programs that call a solver pass a 64-bit seed as a negative number.
        if (const qulonglong number = value.startsWith(u'-') ? value.toLongLong(&fits) : value.toULongLong(&fits); fits)
            return QString::number(number);
        throw InputError("takes a whole number of at most 64 bits, not " + quotedValue(value));
    }
    const Interval allowed{static_cast<Value>(field.least), static_cast<Value>(field.most)};
    if (const std::optional<Value> number = parseInteger(value.toStdString()); number && allowed.contains(*number))
        return QString::number(*number);
    throw InputError(fmt::format("takes a whole number from {} to {}, not {}", groupedText(allowed.min),
                                 groupedText(allowed.max), quotedValue(value)));
}

} // namespace

int Setting::choiceIn(const Settings& settings) const {
    return static_cast<int>(std::ranges::find(field.choices, get(settings).toStdString(), &Choice::word) -
                            field.choices.begin());
}

QString Setting::word(int choice) const {
    return qtText(field.choices[choice].word);
}

QString Setting::display(const QString& value) const {
    for (const Choice& choice : field.choices)
        if (choice.word == value.toStdString())
            return qtText(choice.title);
    if (field.type == Field::Type::Text)
        return title.arg(value);
    const QLocale english(QLocale::English);
    return title.arg(field.type == Field::Type::Integer ? english.toString(value.toLongLong())
                                                        : english.toString(value.toDouble(), 'g', 15));
}

void Setting::set(Settings& settings, const QString& value) const {
    // Only the form of a name is checked here, because the model is not known.
    if (field.type == Field::Type::Name && !value.isEmpty() && !value.front().isLetter() && value.front() != u'_' &&
        value.front() != u'\'')
        throw InputError("takes a name, not " + quotedValue(value));
    if (field.type == Field::Type::Name || field.type == Field::Type::Text) {
        field.set(settings, value);
        return;
    }
    field.set(settings, field.choices.empty() ? checkedNumber(*this, value) : checkedChoice(*this, value));
}

} // namespace quarbor
