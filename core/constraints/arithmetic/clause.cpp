#include "constraints/kernels.h"
#include "filter/descriptor.h"

namespace quarbor {
namespace {

/// Unit propagation. A clause demands that at least one of its options holds. While two can, nothing follows. If only
/// one can, it must hold, and if none can, the clause fails.
class ClauseFilter final : public Filter {
public:
    explicit ClauseFilter(const Clause& rule) : options_(rule.options) {}

    bool run(Pruner& pruner) override {
        const Literal* remaining = nullptr;
        for (const Literal& option : options_) {
            if (!pruner.domains().contains(option.variable, option.value))
                continue;
            if (remaining != nullptr)
                return true;
            remaining = &option;
        }
        const auto why = [&] { return explain(pruner, remaining); };
        pruner.setStage(remaining == nullptr ? Stage::Check : Stage::Remove);
        return remaining == nullptr ? pruner.fail(why)
                                    : pruner.keepWithin(remaining->variable, {remaining->value, remaining->value}, why);
    }

private:
    Reason explain(const Pruner& pruner, const Literal* remaining) const {
        Reason reason{Reason::Kind::Unsupported, "This constraint can never hold"};
        std::vector<std::string> options;
        for (const Literal& option : options_) {
            options.push_back(truthText(pruner.model(), option));
            if (&option != remaining) {
                reason.variables.push_back(option.variable);
                reason.needsGone(option.variable, {option.value, option.value});
            }
        }
        if (!options.empty())
            reason.because = fmt::format("At least one of {} must hold, and {} can", listText(options),
                                         remaining == nullptr ? "none" : "only one still");
        return reason;
    }

    std::vector<Literal> options_;
};

} // namespace

Descriptor describe(KindOf<Clause>) {
    const auto holds = definition<Clause>([](auto& c, Valuation of) {
        return std::ranges::any_of(c.options, [&](Literal option) { return of(option.variable) == option.value; });
    });
    return {.holds = holds,
            .makeFilter = construct<Clause, ClauseFilter>,
            .addKernels = addClauseKernels,
            .strength = Descriptor::Strength::Domain,
            .code = {{"if no option is left: fail", Stage::Check}, {"if one is left: take it", Stage::Remove}}};
}

} // namespace quarbor
