#pragma once

#include "zinc/datum.h"

#include <span>

// MiniZinc's operators and the commonest functions of its library, applied to values.
// Each gives Unknown if an operand that it needs is not known, or if it is not one of those that are written here.
namespace quarbor::zinc {

Datum applyUnary(std::string_view symbol, const Datum& operand);
Datum applyBinary(std::string_view symbol, const Datum& left, const Datum& right);
/// An index that is a set takes a slice, and one that is nothing takes the whole dimension.
Datum applyAccess(const Datum& array, std::span<const std::optional<Datum>> indices);
/// A record's field by its name, or a tuple's by its number.
Datum applyField(const Datum& whole, const std::string& field);
Datum applyFunction(std::string_view name, std::span<const Datum> arguments);

/// Whether the operator compares two values or two sets, as `<=` and `in` do.
bool isComparison(std::string_view symbol);

} // namespace quarbor::zinc
