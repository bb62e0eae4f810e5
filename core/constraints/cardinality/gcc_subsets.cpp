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
    kernel.allValues_ = (2U << (span.max - span.min)) - 1;
    // Each value doubles the tables: a set with the value has the sums of the same set without it, plus its bounds.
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
    return runPass(domains, true) && (need_[allValues_] == 0 || runPass(domains, false));
}

bool SubsetGcc::runPass(Domains& domains, bool isUpper) const {
    // For each set, how many variables have exactly that domain, and how many have a domain within it. Only the entries
    // up to allValues_ are used, so the rest are left uninitialised.
    BySet<int> exactly;
    BySet<int> within;
    BySet<ValueMask> kept;
    std::fill_n(exactly.begin(), allValues_ + 1, 0);
    for (const VarId x : vars_)
        ++exactly[domainOf(domains, x)];
    std::copy_n(exactly.begin(), allValues_ + 1, within.begin());
    // Sum over subsets, one value at a time. The inner loop visits just the sets that contain the value.
    for (ValueMask value = 1; value <= allValues_; value <<= 1U)
        for (ValueMask set = value; set <= allValues_; set = (set + 1) | value)
            within[set] += within[set ^ value];

    // A set is tight if Hall's condition holds with equality. The variables that meet a set are all but those that lie
    // within its complement.
    BySet<ValueMask> tight;
    int tightCount = 0;
    for (ValueMask set = 1; set <= allValues_; ++set) {
        const int slack = isUpper ? room_[set] - within[set] : countOf(vars_) - within[allValues_ ^ set] - need_[set];
        if (slack < 0)
            return false;
        tight[tightCount] = set;
        tightCount += slack == 0 ? 1 : 0;
    }
    // Variables with the same domain lose the same values, so work that out once for each domain. If a tight set would
    // leave nothing of a domain, the variable is one that the rule does not apply to.
    bool prunes = false;
    for (ValueMask domain = 1; domain <= allValues_; ++domain) {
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
