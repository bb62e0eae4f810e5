#include "constraints/kernels.h"

namespace quarbor {
namespace {

/// Unit propagation for a clause over so few Booleans that it is quickest to look at them all.
template <std::size_t Size>
class ShortClause final : public ConstantTimeKernel {
public:
    explicit ShortClause(const std::vector<Literal>& options) { std::ranges::copy(options, options_.begin()); }

    [[gnu::flatten]] bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        const Literal* remaining = nullptr;
        for (const Literal& option : options_) {
            if (!domains.bounds(option.variable).contains(option.value))
                continue;
            if (remaining != nullptr)
                return true;
            remaining = &option;
        }
        return remaining != nullptr && domains.fix(remaining->variable, remaining->value);
    }

private:
    std::array<Literal, Size> options_;
};

/// Unit propagation with two watched options (Moskewicz et al., "Chaff", 2001). It keeps two options that can still
/// hold at the front of the list, and looks further only once one of them is lost. Backtracking only gives values back,
/// so those two can still hold afterwards, and the order need not be restored.
class LongClause final : public ConstantTimeKernel {
public:
    explicit LongClause(std::vector<Literal> options) : options_(std::move(options)) {}

    [[gnu::flatten]] bool run(Pruner& pruner) override {
        Domains& domains = pruner.rawDomains();
        const auto canHold = [&](const Literal& option) {
            return domains.bounds(option.variable).contains(option.value);
        };
        for (auto front = options_.begin(); front != options_.begin() + 2; ++front) {
            const auto found = std::find_if(front, options_.end(), canHold);
            // With no first option the clause fails. With no second one, the first must hold.
            if (found == options_.end())
                return front != options_.begin() && domains.fix(options_[0].variable, options_[0].value) &&
                       sleep(domains);
            std::iter_swap(front, found);
            if (domains.isFixed(front->variable))
                return sleep(domains);
        }
        return true;
    }

private:
    std::vector<Literal> options_;
};

} // namespace

void addClause(Scheduler& scheduler, const std::vector<Literal>& options) {
    Filter* clause = nullptr;
    if (options.size() == 1)
        clause = &scheduler.add<ShortClause<1>>(options);
    else if (options.size() == 2)
        clause = &scheduler.add<ShortClause<2>>(options);
    else if (options.size() == 3)
        clause = &scheduler.add<ShortClause<3>>(options);
    else
        clause = &scheduler.add<LongClause>(options);
    // Only an option that becomes false can make the clause prune.
    for (const Literal& option : options)
        scheduler.watch(*clause, option.variable, eventOfBecoming(1 - option.value));
}

bool addClauseKernels(const Rule& rule, Scheduler& scheduler) {
    const std::vector<Literal>& options = std::get<Clause>(rule).options;
    const auto isOverBoolean = [&](const Literal& option) {
        return isBoolean(scheduler.domains(), option.variable) && Interval{0, 1}.contains(option.value);
    };
    if (options.empty() || !std::ranges::all_of(options, isOverBoolean) ||
        firstRepeated(mentionedVariables(rule)) != none)
        return false;
    addClause(scheduler, options);
    return true;
}

} // namespace quarbor
