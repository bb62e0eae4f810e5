#include "filter/alldifferent_value.h"

#include "filter/filters.h"
#include "filter/value_graph_filter.h"

namespace quarbor {
namespace {

/// As strong as a ≠ between each pair of variables.
class ValueAllDifferent final : public Filter {
public:
    explicit ValueAllDifferent(const Scope& vars) : vars_(vars) {}
    bool run(Pruner& pruner) override { return removeFixedValues(pruner, vars_, open_); }

private:
    const Scope& vars_;
    Scope open_;
};

class RepeatedAllDifferent final : public Filter {
public:
    explicit RepeatedAllDifferent(VarId repeated) : repeated_(repeated) {}

    bool run(Pruner& pruner) override {
        return pruner.fail([&] {
            return Reason{Reason::Kind::Definition,
                          pruner.label(repeated_) + " is named twice and cannot differ from itself",
                          {repeated_}};
        });
    }

private:
    VarId repeated_;
};

} // namespace

bool removeFixedValues(Pruner& pruner, const Scope& vars, Scope& open) {
    const Domains& domains = pruner.domains();
    const auto isFixed = [&](VarId x) { return domains.isFixed(x); };
    open = vars;
    for (auto next = std::ranges::find_if(open, isFixed); next != open.end();
         next = std::ranges::find_if(open, isFixed)) {
        const VarId fixed = *next;
        const Value value = domains.min(fixed);
        open.erase(next);
        stopPoint(countOf(open));
        for (const VarId other : open) {
            if (!domains.contains(other, value))
                continue;
            if (isFixed(other))
                return pruner.fail([&] { return hallReason(pruner, {fixed, other}, {value}, true); });
            pruner.remove(other, value, [&] { return hallReason(pruner, {fixed}, {value}, false); });
        }
    }
    return true;
}

std::unique_ptr<Filter> makeValueAllDifferent(const Scope& vars) {
    return std::make_unique<ValueAllDifferent>(vars);
}

std::unique_ptr<Filter> makeRepeatedAllDifferent(VarId repeated) {
    return std::make_unique<RepeatedAllDifferent>(repeated);
}

} // namespace quarbor
