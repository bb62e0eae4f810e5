#pragma once

#include "filter/filter.h"

// One factory for each source file of this folder.
namespace quarbor {

std::unique_ptr<Filter> makeValueAllDifferent(const Scope& vars);
std::unique_ptr<Filter> makeRangeAllDifferent(const Scope& vars);
std::unique_ptr<Filter> makeDomainAllDifferent(const Scope& vars, Domains& domains);
std::unique_ptr<Filter> makeFilter(const AllDifferentExcept0& rule);
std::unique_ptr<Filter> makeFilter(const Gcc& rule, const Domains& domains);
std::unique_ptr<Filter> makeFilter(const Inverse& rule);
std::unique_ptr<Filter> makeFilter(const Same& rule);
std::unique_ptr<Filter> makeFilter(const UsedBy& rule);
std::unique_ptr<Filter> makeFilter(const SymmetricAllDifferent& rule);
std::unique_ptr<Filter> makeFilter(const Circuit& rule, Domains& domains);
std::unique_ptr<Filter> makeFilter(const Element& rule);
std::unique_ptr<Filter> makeFilter(const Table& rule);
std::unique_ptr<Filter> makeFilter(const Linear& rule);
std::unique_ptr<Filter> makeFilter(const TourCost& rule, Domains& domains);
std::unique_ptr<Filter> makeFilter(const AssignmentCost& rule);
std::unique_ptr<Filter> makeFilter(const QuadraticCost& rule);
std::unique_ptr<Filter> makeFilter(const MarkedLeaf& rule);
std::unique_ptr<Filter> makeFilter(const Reified& rule);
std::unique_ptr<Filter> makeFilter(const Clause& rule);
std::unique_ptr<Filter> makeFilter(const Arithmetic& rule);

/// The first variable that the list names twice, or none.
VarId firstRepeated(const Scope& vars);

/// The filter of an alldifferent that names `repeated` twice: it always fails.
std::unique_ptr<Filter> makeRepeatedAllDifferent(VarId repeated);

} // namespace quarbor
