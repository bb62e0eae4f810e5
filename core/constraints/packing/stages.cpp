#include "constraints/packing/stages.h"

#include "propagation/scheduler.h"

namespace quarbor::packing {
namespace {

/// Runs the stages to their common fixpoint, going back to the first whenever a later one prunes.
class StagedFilter final : public Filter {
public:
    StagedFilter(const Rule& rule, MakeStages make) : rule_(rule), make_(make) {}

    bool run(Pruner& pruner) override {
        if (stages_.empty())
            stages_ = make_(rule_, pruner.model());
        for (std::size_t next = 0; next < stages_.size();) {
            const std::int64_t began = pruner.domains().clock();
            if (!stages_[next]->run(pruner))
                return false;
            // An idempotent first stage has reached its own fixpoint, so it need not run again after its own removals.
            const bool isSettled = pruner.domains().clock() == began || (next == 0 && stages_[0]->isIdempotent());
            next = isSettled ? next + 1 : 0;
        }
        return true;
    }

private:
    const Rule& rule_;
    MakeStages make_;
    RuleStages stages_;
};

/// It depends on no variable, because an amount that is not negative at the root can never become so.
class SignStage final : public RuleStage {
public:
    SignStage(std::span<const Operand> amounts, std::string_view noun)
        : RuleStage(CostClass::Linear), amounts_(amounts), noun_(noun) {}

private:
    bool pass(Pruner& pruner, Value since) override {
        pruner.setStage(Stage::Prepare);
        const auto why = [&] { return Reason{Reason::Kind::Definition, fmt::format("A {} is never negative", noun_)}; };
        return since != beforeAnyChange || std::ranges::all_of(amounts_, [&](const Operand& amount) {
                   return raiseOperand(pruner, amount, 0, why);
               });
    }

    std::span<const Operand> amounts_;
    std::string_view noun_;
};

} // namespace

bool RuleStage::run(Pruner& pruner) {
    Pruner rewording = reword_ ? pruner.withAmendedReasons(reword_) : pruner;
    Domains& domains = pruner.rawDomains();
    // When the last pass ran depends on the route by which this node was reached. A story must have the same steps
    // whatever the route, so with a recorder the first pass looks at everything.
    Value since = pruner.recorder() != nullptr ? beforeAnyChange : Value{lastPassAt_};
    do {
        const std::int64_t began = domains.clock();
        stopPoint(1 + countOf(variablesRead_));
        if (!pass(rewording, since))
            return false;
        since = began;
    } while (isIdempotent() && domains.clock() != since);
    domains.set(lastPassAt_, since);
    return true;
}

void RuleStage::dependOn(const Operand& operand) {
    if (operand.variable != none)
        variablesRead_.push_back(operand.variable);
}

Scope RuleStage::scope() const {
    Scope scope = variablesRead_;
    std::ranges::sort(scope);
    scope.erase(std::ranges::unique(scope).begin(), scope.end());
    return scope;
}

std::unique_ptr<Filter> makeStagedFilter(const Rule& rule, MakeStages make) {
    return std::make_unique<StagedFilter>(rule, make);
}

bool addStages(const Rule& rule, Scheduler& scheduler, MakeStages make) {
    for (std::unique_ptr<RuleStage>& stage : make(rule, scheduler.model())) {
        const Scope scope = stage->scope();
        Filter& kept = scheduler.keep(std::move(stage));
        scheduler.addFilter(kept, scope, kept.isIdempotent());
    }
    return true;
}

std::unique_ptr<RuleStage> makeSignStage(std::span<const Operand> amounts, std::string_view noun) {
    return std::make_unique<SignStage>(amounts, noun);
}

} // namespace quarbor::packing
