#pragma once

#include <QString>

#include <vector>

// A set of the items of a list as text, such as "3, 7-9". The items are numbered from 1.
namespace quarbor {

QString itemListText(const std::vector<std::uint8_t>& isChosen);
/// Returns an entry for each of `size` items. Throws InputError, whose message is worded to follow an option's name.
std::vector<std::uint8_t> readItemList(const QString& text, int size);

} // namespace quarbor
