#include "constraints/cardinality/count_filter.h"
#include "propagation/scheduler.h"

namespace quarbor {
namespace {

/// When the counted value is a constant, a change of one entry can be handled in constant time. This kernel owns the
/// counters and runs when a bound of the count moves. Each entry has an EntryKernel that shares those counters.
class CountKernel final : public Filter {
public:
    explicit CountKernel(const ValueCount& rule) : counter(rule) {}

    CostClass costClass() const override { return CostClass::Constant; }
    bool isIdempotent() const override { return false; }
    bool run(Pruner& pruner) override { return counter.prune(pruner); }

    CountFilter counter;
};

/// Runs when its entry loses the counted value or is fixed to it.
class EntryKernel final : public Filter {
public:
    EntryKernel(CountFilter& counter, int entry) : counter_(counter), entry_(entry) {}

    CostClass costClass() const override { return CostClass::Constant; }
    bool isIdempotent() const override { return false; }
    bool run(Pruner& pruner) override {
        return !counter_.updateEntry(pruner.rawDomains(), entry_) || counter_.prune(pruner);
    }

private:
    CountFilter& counter_;
    int entry_;
};

bool addCountKernels(const Rule& any, Scheduler& scheduler) {
    const auto& rule = std::get<ValueCount>(any);
    if (rule.value.variable != none)
        return false;
    auto& countKernel = scheduler.add<CountKernel>(rule);
    if (rule.count.variable != none)
        scheduler.watch(countKernel, rule.count.variable, Event::Bounds);
    for (int entry = 0; entry < countOf(rule.entries); ++entry) {
        auto& kernel = scheduler.add<EntryKernel>(countKernel.counter, entry);
        if (const VarId x = rule.entries[entry].variable; x != none)
            scheduler.watch(kernel, Literal{x, rule.value.constant});
    }
    return true;
}

Rule readCount(RuleFields& fields) {
    fields.allow({"vars", "value", "op", "count"});
    return ValueCount{fields.operands("vars"), fields.operand("value"),
                      static_cast<Relation>(fields.choice("op", {"=", "!=", "<", "<=", ">", ">="}, "operator")),
                      fields.operand("count")};
}

} // namespace

Descriptor describe(KindOf<ValueCount>) {
    const auto holds = definition<ValueCount>([](auto& c, Valuation of) {
        const Value over = std::ranges::count(c.entries, of(c.value), of) - of(c.count);
        return std::array{
            over == 0, over != 0, (over < 0), over <= 0, (over > 0), over >= 0}[static_cast<std::size_t>(c.relation)];
    });
    return {.read = readCount,
            .holds = holds,
            .makeFilter = construct<ValueCount, CountFilter>,
            .addKernels = addCountKernels,
            .strength = Descriptor::Strength::LastVariable,
            .code = {{"remove values that fit no count", Stage::Prepare},
                     {"keep the count within what is possible", Stage::Tighten},
                     {"if it occurs enough: the rest lose it", Stage::Remove},
                     {"if every chance is needed: fix them all", Stage::Support}},
            .stages = {{"Before", {Stage::Filter}},
                       {"Count", {Stage::Prepare, Stage::Tighten}},
                       {"Entries", {Stage::Remove, Stage::Support, Stage::Wake}}},
            .picture = Descriptor::Picture::Tallies};
}

} // namespace quarbor
