#include "filter/descriptor.h"

namespace quarbor {

/// The descriptor of the rule type R, with the name filled in.
template <class R>
Descriptor namedDescriptor() {
    // Declared here for every R, so that no header has to list the kinds.
    Descriptor describe(KindOf<R>);
    Descriptor descriptor = describe(KindOf<R>{});
    descriptor.name = R::name;
    return descriptor;
}

const std::vector<Descriptor>& descriptors() {
    static const auto all = []<class... R>(KindOf<std::variant<R...>>) {
        return std::vector{namedDescriptor<R>()...};
    }(KindOf<Rule>{});
    return all;
}

const Descriptor& descriptorOf(const Rule& rule, Consistency consistency) {
    const Descriptor& full = descriptors()[rule.index()];
    if (const auto* different = std::get_if<AllDifferent>(&rule))
        consistency = different->consistency.value_or(consistency);
    // `weaker` has no entry for Consistency::Domain, so its entries are one place earlier than the enumerators.
    return consistency == Consistency::Domain || full.weaker.empty()
               ? full
               : full.weaker[static_cast<std::size_t>(consistency) - 1];
}

const Descriptor& descriptorOf(const Rule& rule, const SearchOptions& options) {
    // The only constraint of a bare tree defines the tree's shape, so it keeps its filter even without inference.
    return options.inference != Inference::Filters && !std::holds_alternative<MarkedLeaf>(rule)
               ? textbookDescriptor()
               : descriptorOf(rule, options.consistency);
}

bool hasQuantumFilter(const Rule& rule, const SearchOptions& options) {
    return descriptorOf(rule, options).canBeQuantum;
}

Scope repeatedWideVariables(Scope vars, const Model& model) {
    std::erase_if(vars, [&](VarId x) { return !model.variables[x].domain.isWide(); });
    std::ranges::sort(vars);
    Scope repeated;
    for (std::size_t next = 1; next < vars.size(); ++next)
        if (vars[next] == vars[next - 1] && (repeated.empty() || repeated.back() != vars[next]))
            repeated.push_back(vars[next]);
    return repeated;
}

std::vector<Value> Valuation::operator()(const Scope& scope) const {
    std::vector<Value> taken(scope.size());
    std::ranges::transform(scope, taken.begin(), *this);
    return taken;
}

bool Valuation::satisfies(const Rule& rule) const {
    return descriptorOf(rule).holds(rule, *this);
}

CodeLines operator+(CodeLines first, const CodeLines& second) {
    first.insert(first.end(), second.begin(), second.end());
    return first;
}

} // namespace quarbor
