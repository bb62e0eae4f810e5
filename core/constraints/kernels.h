#pragma once

#include "filter/bit_rows.h"
#include "filter/pruner.h"
#include "propagation/scheduler.h"

#include <algorithm>

// A kernel is a fast replacement for a constraint's filter, used only in search that nobody watches.
//
// The filter is written to be followed step by step: it handles every case, and gives a reason for each removal. A
// kernel is also a Filter, but it gives no reasons, changes the domains directly, and may cover only a special case,
// such as a sum of two terms or an alldifferent whose values fit in one word. One constraint may be replaced by several
// kernels, typically a cheap one that reacts at once and a thorough one that runs later.
//
// Together, a constraint's kernels must end in exactly the domains that its filter ends in, or else replaying a node
// would show something other than what the search did. scheduler_test compares the two at every node.
namespace quarbor {

// Each of these is the Descriptor::addKernels of one kind of constraint. It adds kernels for the rule to the scheduler
// and returns true. If no kernel suits the rule, it adds nothing and returns false, and the filter is used.
bool addLinearKernels(const Rule& rule, Scheduler& scheduler);
bool addDomainLinearKernels(const Rule& rule, Scheduler& scheduler);
bool addReifiedKernels(const Rule& rule, Scheduler& scheduler);
bool addClauseKernels(const Rule& rule, Scheduler& scheduler);
bool addArithmeticKernels(const Rule& rule, Scheduler& scheduler);
bool addElementKernels(const Rule& rule, Scheduler& scheduler);
bool addTableKernels(const Rule& rule, Scheduler& scheduler);
bool addAllDifferentKernels(const Rule& rule, Scheduler& scheduler);
bool addValueAllDifferentKernels(const Rule& rule, Scheduler& scheduler);
bool addBoundsAllDifferentKernels(const Rule& rule, Scheduler& scheduler);
bool addExcept0Kernels(const Rule& rule, Scheduler& scheduler);
bool addCircuitKernels(const Rule& rule, Scheduler& scheduler);
bool addInverseKernels(const Rule& rule, Scheduler& scheduler);

/// Adds a kernel that makes at least one of the options true. The variables must be distinct, and none may have values
/// other than 0 and 1.
void addClause(Scheduler& scheduler, const std::vector<Literal>& options);
/// Adds a kernel that removes the value of each fixed variable from the others, unless that value is `exempt`.
void addPairwiseDifference(Scheduler& scheduler, const Scope& vars, std::optional<Value> exempt = std::nullopt);

inline bool isBoolean(const Domains& domains, VarId x) {
    return domains.min(x) >= 0 && domains.max(x) <= 1 && !domains.isWide(x);
}

inline bool hasWideVariable(const Domains& domains, const Scope& scope) {
    return std::ranges::any_of(scope, [&](VarId x) { return domains.isWide(x); });
}

/// Keeps each of the n variables within 1..n. Returns false if that empties a domain.
inline bool keepPermutationValues(Domains& domains, const Scope& vars) {
    return std::ranges::all_of(vars, [&](VarId x) { return domains.keepWithin(x, {1, countOf(vars)}); });
}

/// The event that happens when a Boolean takes this value: becoming 1 raises its minimum, and 0 lowers its maximum.
inline Event eventOfBecoming(Value truth) {
    return truth == 1 ? Event::Min : Event::Max;
}

/// A kernel so cheap that the scheduler runs it as soon as it is woken, instead of queueing it.
class ConstantTimeKernel : public Filter {
public:
    CostClass costClass() const final { return CostClass::Constant; }
};

} // namespace quarbor
