#pragma once

#include "filter/bit_rows.h"
#include "filter/pruner.h"
#include "propagation/scheduler.h"

#include <algorithm>

// What Descriptor::addKernels points to. Each set of kernels has the fixpoint of the filter that tells the story, and
// the tests hold the two equal at every node.
namespace quarbor {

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

/// The variables must be distinct, and none may have values other than 0 and 1.
void addClause(Scheduler& scheduler, const std::vector<Literal>& options);
/// Takes the value of each fixed variable from the others, unless it is the one that is exempt.
void addPairwiseDifference(Scheduler& scheduler, const Scope& vars, std::optional<Value> exempt = std::nullopt);

inline bool isBoolean(const Domains& domains, VarId x) {
    return domains.min(x) >= 0 && domains.max(x) <= 1 && !domains.isWide(x);
}

inline bool hasWideVariable(const Domains& domains, const Scope& scope) {
    return std::ranges::any_of(scope, [&](VarId x) { return domains.isWide(x); });
}

/// The event by which a Boolean takes this value.
inline Event eventOfBecoming(Value truth) {
    return truth == 1 ? Event::Min : Event::Max;
}

/// A kernel that runs as soon as it is woken.
class QuickKernel : public Filter {
public:
    CostClass costClass() const final { return CostClass::Constant; }
};

} // namespace quarbor
