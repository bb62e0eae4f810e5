#pragma once

#include "constraints/packing/packing.h"
#include "filter/descriptor.h"

namespace quarbor::packing {

/// A group of rules of one constraint that cost about the same. A stage applies its rules in passes, and a pass need
/// only look at what has changed since the one before.
class RuleStage : public Filter {
public:
    explicit RuleStage(CostClass cost) : cost_(cost), repeatsPasses_(cost == CostClass::Linear) {}

    bool run(Pruner& pruner) final;
    /// A cheap stage repeats its pass until nothing changes. A costly one stops after one pass, so that the cheap
    /// stages can follow up on its removals before it runs again.
    bool isIdempotent() const final { return repeatsPasses_; }
    /// Makes a cheap stage stop after one pass too.
    void limitToOnePass() { repeatsPasses_ = false; }
    CostClass costClass() const final { return cost_; }
    Event wakesOn(VarId /*variable*/) const override { return Event::Bounds; }
    /// The variables that it reads, each once and in rising order.
    Scope scope() const;
    /// For a stage that is borrowed from another constraint. `amend` rewrites each reason in the terms of this one.
    void rewordReasons(std::function<void(Reason&)> amend) { reword_ = std::move(amend); }

protected:
    /// A time of the domains' clock at which a pass treats everything as changed.
    static constexpr Value beforeAnyChange = -1;

    /// Applies the rules once, and returns false on a failure. They have already been applied to all the changes up to
    /// the time `since` of the domains' clock.
    virtual bool pass(Pruner& pruner, Value since) = 0;
    /// Declares that the stage reads the operand, and so must run again when that changes.
    void dependOn(const Operand& operand);

private:
    CostClass cost_;
    bool repeatsPasses_;
    Scope variablesRead_;
    std::function<void(Reason&)> reword_;
    Trailed lastPassAt_ = beforeAnyChange;
};

/// The stages of one constraint, the cheap ones first. Which stages there are depends on the model alone, never on the
/// node.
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

/// A stage that keeps the amounts from being negative. They must outlive it. `noun` says what they are: "duration".
std::unique_ptr<RuleStage> makeSignStage(std::span<const Operand> amounts, std::string_view noun);

} // namespace quarbor::packing
