#pragma once

#include <QJsonValue>

namespace quarbor {

/// The JSON domain for values that a person typed, such as "red, green, blue", "1..4" or "1, 5..7". If any of them is
/// a name, all become names. Throws InputError.
QJsonValue domainOfTyped(const QString& text);

/// The text that domainOfTyped() reads as this domain.
QString typedTextOf(const QJsonValue& domain);

/// Whether the JSON domain has that number or name.
bool domainHolds(const QJsonValue& domain, const QJsonValue& value);

} // namespace quarbor
