#pragma once

#include "model/domains.h"
#include "model/options.h"

namespace quarbor {

class Pruner;

/// The filtering algorithm of one constraint: the paper's Filter_C.
class Filter {
public:
    virtual ~Filter() = default;

    /// Removes values that no solution of the constraint uses, and returns false if it has no solution.
    /// It must be exact when every variable is fixed, and depend on nothing but the domains and their notes.
    /// A loop that can be long has a stopPoint(), so a run may end by an exception, and the next must not mind.
    virtual bool run(Pruner& pruner) = 0;

    /// Whether a second run would change nothing, given distinct variables that keep single values.
    virtual bool isIdempotent() const { return true; }

    /// Where a cost bound would branch, and the value that it would try first.
    virtual VarId suggestVariable(const Domains& /*domains*/) { return none; }
    virtual std::optional<Value> suggestValue(const Domains& /*domains*/, VarId /*variable*/) { return std::nullopt; }
};

/// Whether its filter is a bipartite matching, and so can be quantum.
bool hasQuantumFilter(const Rule& rule, Consistency consistency);

/// The first variable that the list names twice, or none.
VarId firstRepeated(const Scope& vars);

} // namespace quarbor
