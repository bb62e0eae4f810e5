#pragma once

#include <QJsonArray>

namespace quarbor {

/// The items in their order, each turned into a JSON value by `convert`.
template <class Items, class Convert>
QJsonArray arrayOf(const Items& items, Convert convert) {
    QJsonArray array;
    for (const auto& item : items)
        array.append(convert(item));
    return array;
}

} // namespace quarbor
