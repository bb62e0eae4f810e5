#include "constraints/cardinality/gcc_subsets.h"

#include <algorithm>

namespace quarbor {

std::optional<SubsetGcc> SubsetGcc::create(const Scope& vars, const std::vector<Value>& values,
                                           const std::vector<Interval>& times, const Domains& domains) {
    if (vars.empty() || firstRepeated(vars) != none)
        return std::nullopt;
    Interval span{maxValue, -maxValue};
    for (const Value value : values)
        span = {std::min(span.min, value), std::max(span.max, value)};
    for (const VarId x : vars) {
        if (!domains.isWord(x))
            return std::nullopt;
        span = {std::min(span.min, domains.min(x)), std::max(span.max, domains.max(x))};
    }
    if (span.max - span.min >= mostValues)
        return std::nullopt;

    SubsetGcc kernel;
    kernel.vars_ = vars;
    kernel.lowest_ = span.min;
    kernel.all_ = (2U << (span.max - span.min)) - 1;
    kernel.room_ = kernel.need_ = {0};
    for (Value value = span.min; value <= span.max; ++value) {
        const auto listed = std::ranges::find(values, value);
        const Interval bounds = listed == values.end() ? Interval{0, maxValue} : times[listed - values.begin()];
        for (std::size_t without = 0, sets = kernel.room_.size(); without < sets; ++without) {
            const auto clamped = [&](Value bound) {
                return static_cast<int>(std::min<Value>(bound, countOf(vars) + 1));
            };
            kernel.room_.push_back(kernel.room_[without] + clamped(bounds.max));
            kernel.need_.push_back(kernel.need_[without] + clamped(bounds.min));
        }
    }
    return kernel;
}

bool SubsetGcc::run(Domains& domains) const {
    return runPass(domains, true) && (need_[all_] == 0 || runPass(domains, false));
}

bool SubsetGcc::runPass(Domains& domains, bool isUpper) const {
    BySet<int> exactly; // Only the first all_ + 1 entries of these are used
    BySet<int> within;
    BySet<ValueMask> kept;
    std::fill_n(exactly.begin(), all_ + 1, 0);
    for (const VarId x : vars_)
        ++exactly[domainOf(domains, x)];
    std::copy_n(exactly.begin(), all_ + 1, within.begin());
    for (ValueMask value = 1; value <= all_; value <<= 1U)
        for (ValueMask set = value; set <= all_; set = (set + 1) | value)
            within[set] += within[set ^ value];

    // Upper: the variables within a set fill it, so the others keep out. Lower: it needs all that meet it.
    BySet<ValueMask> tight;
    int tightCount = 0;
    for (ValueMask set = 1; set <= all_; ++set) {
        const int slack = isUpper ? room_[set] - within[set] : countOf(vars_) - within[all_ ^ set] - need_[set];
        if (slack < 0)
            return false;
        tight[tightCount] = set;
        tightCount += slack == 0 ? 1 : 0;
    }
    bool prunes = false;
    for (ValueMask domain = 1; domain <= all_; ++domain) {
        kept[domain] = domain;
        for (int i = 0; i < tightCount && exactly[domain] > 0; ++i) {
            const ValueMask part = domain & (isUpper ? ~tight[i] : tight[i]);
            kept[domain] &= part != 0 ? part : domain;
        }
        prunes = prunes || kept[domain] != domain;
    }
    if (!prunes)
        return true;
    for (const VarId x : vars_)
        if (const ValueMask domain = domainOf(domains, x); kept[domain] != domain)
            domains.narrowWord(x, lowest_, kept[domain]);
    return true;
}

} // namespace quarbor
