#include "authored/correspondence.h"

#include "authored/answer.h"
#include "authored/statements.h"

#include <algorithm>
#include <deque>

namespace quarbor {
namespace {

/// Pairs up the unpaired items that have equal keys, in order. An empty key pairs with nothing.
template <class Partner, class KeyOfOld, class KeyOfNew>
void pairByKey(std::vector<Partner>& partners, int newCount, KeyOfOld keyOfOld, KeyOfNew keyOfNew) {
    const std::set<int> taken(partners.begin(), partners.end());
    std::map<std::string, std::deque<int>> waiting;
    for (int item = 0; item < newCount; ++item)
        if (std::string key = taken.contains(item) ? std::string() : keyOfNew(item); !key.empty())
            waiting[std::move(key)].push_back(item);
    for (int item = 0; item < countOf(partners); ++item) {
        const auto found = partners[item] == none ? waiting.find(keyOfOld(item)) : waiting.end();
        if (found != waiting.end() && !found->second.empty()) {
            partners[item] = found->second.front();
            found->second.pop_front();
        }
    }
}

/// If both versions have the same number of unpaired statements between two paired ones, those are taken to have been
/// edited, and are paired in order.
void pairEdited(std::vector<int>& partners, const Statements& before, const Statements& after) {
    const std::set<int> taken(partners.begin(), partners.end());
    for (int first = 0, end = 0; first < before.size(); first = end + 1) {
        for (end = first; end < before.size() && partners[end] == none;)
            ++end;
        const int start = first == 0 ? 0 : partners[first - 1] + 1;
        if ((end == before.size() ? after.size() : partners[end]) - start != end - first)
            continue;
        for (int old = first, fresh = start; old < end; ++old, ++fresh)
            if (!taken.contains(fresh) && before[old].kind == after[fresh].kind &&
                (before[old].name.empty() || after[fresh].name.empty()))
                partners[old] = fresh;
    }
}

std::vector<int> pairStatements(const Model& from, const Statements& before, const Model& to, const Statements& after) {
    std::vector<int> partners(before.size(), none);
    const auto pairBy = [&](auto key) {
        pairByKey(
            partners, after.size(), [&](int old) { return key(from, before[old]); },
            [&](int fresh) { return key(to, after[fresh]); });
    };
    pairBy([](const Model& model, const Statement& each) {
        // A label such as "line 5" or "gcc 2" changes when something is inserted above, so it cannot be the key.
        const bool isNumbered = std::holds_alternative<std::monostate>(model.family) &&
                                each.label.starts_with(typeName(model.constraints[each.constraints[0]].rule));
        return each.line > 0 || isNumbered ? each.name : each.label;
    });
    pairBy(statementText);
    pairEdited(partners, before, after);
    return partners;
}

std::string keyOf(const Model& model, ConstraintId id, int statement) {
    if (statement == none)
        return {};
    const Constraint& constraint = model.constraints[id];
    return std::to_string(statement)
        .append(typeName(constraint.rule))
        .append(constraint.instance == none ? "" : model.instances[constraint.instance].loopValues);
}

} // namespace

Correspondence::Correspondence(const Model& from, const Model& to)
    : variables_(from.variables.size(), none), constraints_(from.constraints.size(), none) {
    const std::map<Entry, Operand> entries = entriesOf(to);
    for (const auto& [entry, old] : entriesOf(from)) {
        // Of several entries that were merged into one variable, the one that gave it its name decides.
        const auto found = entries.find(entry);
        if (old.variable != none && found != entries.end() &&
            (variables_[old.variable] == none || from.variables[old.variable].name == entry.name))
            variables_[old.variable] = found->second.variable;
    }
    const auto labelOfHelper = [](const Model& model) {
        return [&model](VarId x) { return model.variables[x].isIntroduced ? model.variables[x].label : std::string(); };
    };
    pairByKey(variables_, countOf(to.variables), labelOfHelper(from), labelOfHelper(to));
    const Statements before(from);
    const Statements after(to);
    statements_ = pairStatements(from, before, to, after);
    pairByKey(
        constraints_, countOf(to.constraints),
        [&](ConstraintId id) { return keyOf(from, id, statements_[before.of(id)]); },
        [&](ConstraintId id) { return keyOf(to, id, after.of(id)); });
}

Steering Correspondence::steering(const Steering& before) const {
    Steering after;
    if (before.branch && variable(before.branch->variable) != none)
        after.branch = {variable(before.branch->variable), before.branch->value};
    for (const auto& [call, id] : before.calls)
        if (constraint(id) != none)
            after.calls[call] = constraint(id);
    for (const auto& [revision, arc] : before.arcs)
        if (variable(arc.from) != none && (arc.to == none || variable(arc.to) != none))
            after.arcs[revision] = {variable(arc.from), variable(arc.to)};
    after.splitsDomain = before.splitsDomain;
    return after;
}

SearchOptions Correspondence::options(SearchOptions options) const {
    const auto hasGone = [&](const Decision& each) { return each.variable != none && variable(each.variable) == none; };
    std::map<DecisionPath, Steering> carried;
    for (const auto& [oldPath, chosen] : options.steering) {
        if (std::ranges::any_of(oldPath, hasGone))
            continue;
        DecisionPath path = oldPath;
        for (Decision& decision : path)
            decision.variable = variable(decision.variable);
        carried[path] = steering(chosen);
    }
    options.steering = std::move(carried);
    for (std::set<ConstraintId>* chosen : {&options.disabled, &options.quantum.classical}) {
        for (const ConstraintId id : std::exchange(*chosen, {}))
            chosen->insert(constraints_[id]);
        chosen->erase(none);
    }
    return options;
}

} // namespace quarbor
