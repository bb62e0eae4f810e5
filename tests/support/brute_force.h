#pragma once

#include "model/domains.h"

#include <functional>

// Tries the descriptors' definitions on every assignment, with no cleverness and none of the filters' code.
namespace quarbor::test {

using ValueLists = std::vector<std::vector<Value>>;

ValueLists listsOf(const Domains& domains);
ValueLists listsOf(const Model& model);

bool holds(const Rule& rule, const std::vector<Value>& assignment);

void forEachAssignment(const ValueLists& domains, const std::function<void(const std::vector<Value>&)>& visit);

std::vector<std::vector<Value>> solutionsWithin(const Model& model, const ValueLists& domains);

/// For each variable, the values that it takes in some solution.
ValueLists supportedValues(const Model& model, const ValueLists& domains);

} // namespace quarbor::test
