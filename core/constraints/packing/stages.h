#pragma once

#include "constraints/packing/packing.h"
#include "filter/descriptor.h"

namespace quarbor::packing {

/// Some rules of one constraint. They are applied in passes, and a pass looks only at what changed since the last.
class RuleStage : public Filter {
public:
    explicit RuleStage(CostClass cost) : cost_(cost), repeatsPasses_(cost == CostClass::Linear) {}

    bool run(Pruner& pruner) final;
    /// A costly stage makes one pass, and then lets the cheap ones go first.
    bool isIdempotent() const final { return repeatsPasses_; }
    /// Makes a cheap stage do the same.
    void limitToOnePass() { repeatsPasses_ = false; }
    CostClass costClass() const final { return cost_; }
    Event wakesOn(VarId /*variable*/) const override { return Event::Bounds; }
    /// The variables that it reads, each once and in rising order.
    Scope scope() const;
    /// For rules that are borrowed from another constraint: `amend` puts each reason in this one's terms.
    void retell(std::function<void(Reason&)> amend) { amend_ = std::move(amend); }

protected:
    /// Earlier than any change: everything counts as new.
    static constexpr Value never = -1;

    /// `since` is a time of the domains' clock.
    virtual bool pass(Pruner& pruner, Value since) = 0;
    void reads(const Operand& operand);

private:
    CostClass cost_;
    bool repeatsPasses_;
    Scope read_;
    std::function<void(Reason&)> amend_;
    Trailed seenAt_ = never;
};

/// The cheap ones come first. Which stages there are depends on the model alone, never on the node.
using RuleStages = std::vector<std::unique_ptr<RuleStage>>;
using MakeStages = RuleStages (*)(const Rule&, const Model&);

std::unique_ptr<Filter> makeStagedFilter(const Rule& rule, MakeStages make);
bool addStages(const Rule& rule, Scheduler& scheduler, MakeStages make);

/// Gives the descriptor a filter that runs the stages in turn, and the same stages as its kernels.
template <MakeStages Make>
Descriptor withStages(Descriptor descriptor) {
    descriptor.makeFilter = [](const Rule& rule, Domains&) { return makeStagedFilter(rule, Make); };
    descriptor.addKernels = [](const Rule& rule, Scheduler& scheduler) { return addStages(rule, scheduler, Make); };
    return descriptor;
}

/// Keeps the amounts, which must outlive it, from being negative. `noun` is what they are: "duration".
std::unique_ptr<RuleStage> makeSignStage(std::span<const Operand> amounts, std::string_view noun);

} // namespace quarbor::packing
