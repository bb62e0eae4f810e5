#pragma once

#include "options/setting.h"
#include "paint/surface.h"

#include <QLocale>

/// Makes an accessor: a function that returns one member of a Settings, such as search.seed, for reading or writing.
#define QUARBOR_AT(member)                                                                                             \
    [](auto& settings) -> auto& {                                                                                      \
        return settings.member;                                                                                        \
    }

// These functions make the Field that reads and writes one member of Settings as text. Only the schema needs them.
namespace quarbor::fields {

template <class At>
using TypeAt = std::remove_cvref_t<std::invoke_result_t<At, Settings&>>;

/// A field for an enumeration or a bool. The choices are in the order of the enumerators; for a bool, false comes
/// first.
template <class At>
Field choice(At at, const std::vector<Choice>& choices) {
    using Member = TypeAt<At>;
    return {std::is_same_v<Member, bool> ? Field::Type::Flag : Field::Type::Choice,
            choices,
            0,
            0,
            [=](const Settings& settings) { return qtText(choices[static_cast<std::size_t>(at(settings))].word); },
            [=](Settings& settings, const QString& word) {
                at(settings) = static_cast<Member>(std::ranges::find(choices, word.toStdString(), &Choice::word) -
                                                   choices.begin());
            }};
}

template <class At>
Field choice(At at) {
    const std::span<const Choice> choices = choicesOf<TypeAt<At>>();
    return choice(at, {choices.begin(), choices.end()});
}

template <class At>
Field flag(At at) {
    return choice(at, {{"off", "off"}, {"on", "on"}});
}

template <class At>
Field name(At at) {
    return {.type = Field::Type::Name,
            .get = [at](const Settings& settings) { return at(settings); },
            .set = [at](Settings& settings, const QString& text) { at(settings) = text; }};
}

template <class Numeric>
Numeric valueOrZero(const Numeric& number) {
    return number;
}

template <class Numeric>
Numeric valueOrZero(const std::optional<Numeric>& number) {
    return number.value_or(0);
}

/// A field for a number from `least` to `most`. If the member is an optional, 0 stands for "not set".
template <class At>
Field number(At at, double least, double most) {
    using Numeric = decltype(valueOrZero(TypeAt<At>()));
    constexpr bool isReal = std::is_floating_point_v<Numeric>;
    constexpr Field::Type whole = std::is_unsigned_v<Numeric> ? Field::Type::Digits : Field::Type::Integer;
    return {isReal ? Field::Type::Real : whole,
            {},
            least,
            most,
            [at](const Settings& settings) {
                if constexpr (isReal)
                    return QString::number(valueOrZero(at(settings)), valueOrZero(at(settings)) < 1e-4 ? 'g' : 'f',
                                           QLocale::FloatingPointShortest);
                else
                    return QString::number(valueOrZero(at(settings)));
            },
            [at](Settings& settings, const QString& text) {
                Numeric value{};
                if constexpr (isReal)
                    value = text.toDouble();
                else
                    value = static_cast<Numeric>(text.toULongLong());
                at(settings) = value == 0 ? TypeAt<At>() : TypeAt<At>(value);
            }};
}

} // namespace quarbor::fields
