#include "analysis/instances.h"

#include "analysis/model_rotation.h"
#include "authored/wording.h"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

/// Divides the constraints of some statements into groups, one for each instance. Constraints belong to the same
/// instance if they have the same label and the same number in the model's list of instances. The groups are the
/// members that a Shrinker deletes. The definition of a helper need not be kept, since ModelParts switches it on
/// whenever the helper is used.
class InstanceTable {
public:
    /// Each of the declarations becomes one group.
    InstanceTable(const ModelParts& parts, const Members& statements, const Members& declarations)
        : parts_(parts), statements_(statements) {
        std::map<int, bool> isDeclaration;
        for (const int statement : declarations)
            isDeclaration[statement] = true;
        for (const int statement : statements)
            isDeclaration[statement] = false;
        for (const auto& [statement, declares] : isDeclaration)
            addGroups(statement, declares);
    }

    /// The numbers of all the groups. With `omitsDefinitions`, those that only define helpers are left out.
    Members all(bool omitsDefinitions = false) const {
        Members members(groups_.size());
        std::iota(members.begin(), members.end(), 0);
        std::erase_if(members, [&](int group) { return omitsDefinitions && ownConstraints(groups_[group]).empty(); });
        return members;
    }
    bool isDeclaration(int group) const { return groups_[group].isDeclaration; }

    std::vector<ConstraintId> constraintsOf(const Members& members) const {
        std::vector<ConstraintId> constraints;
        for (const int group : members)
            constraints.insert(constraints.end(), groups_[group].constraints.begin(), groups_[group].constraints.end());
        return constraints;
    }

    /// The groups among `members` that own one of the `active` constraints, which must be sorted.
    Members owners(Members members, const std::vector<ConstraintId>& active) const {
        std::erase_if(members, [&](int group) {
            return std::ranges::none_of(groups_[group].constraints,
                                        [&](ConstraintId id) { return std::ranges::binary_search(active, id); });
        });
        return members;
    }

    Instance instanceAt(int group) const {
        const Model& model = parts_.relaxed();
        const std::vector<ConstraintId> own = ownConstraints(groups_[group]);
        Instance instance{firstOf(group).label, {}, firstOf(group).line};
        if (const WrittenInstance* written = instanceOf(model, groups_[group].constraints.front()))
            instance.text = written->text;
        else if (own.size() == 1 && !hasTellingLabels(model))
            instance.text = ruleText(model, model.constraints[own.front()].rule);
        return instance;
    }

    /// The constraints that a group demands, without those that only define helpers.
    std::vector<ConstraintId> demandsOf(int group) const { return ownConstraints(groups_[group]); }

    Narrowing narrowedTo(Members members) const {
        std::ranges::sort(members);
        Narrowing narrowing{{}, {}, constraintsOf(members), std::nullopt};
        std::map<int, int> instanceCounts;
        for (const int group : all(true))
            ++instanceCounts[groups_[group].statement];
        std::map<int, Members> chosen;
        for (const int group : members)
            chosen[groups_[group].statement].push_back(group);
        for (const int statement : statements_)
            narrowing.findings.push_back(findingWith(statement, chosen[statement], instanceCounts[statement]));
        if (std::ranges::none_of(groups_, &Group::isDeclaration))
            return narrowing;
        const std::vector<std::uint8_t> isOn = parts_.withDefinitions(narrowing.constraints);
        for (const int group : all())
            if (isDeclaration(group) &&
                std::ranges::any_of(groups_[group].constraints, [&](ConstraintId id) { return isOn[id] != 0; }))
                narrowing.definitions.push_back(
                    findingOf(*parts_.model(), parts_.statements(), groups_[group].statement));
        return narrowing;
    }

private:
    struct Group {
        int statement;
        bool isDeclaration;
        std::vector<ConstraintId> constraints = {};
    };

    /// The finding for a statement. It lists the chosen groups as instances, unless that would add nothing to the
    /// statement.
    Finding findingWith(int statement, const Members& chosen, int instanceCount) const {
        Finding finding = findingOf(*parts_.model(), parts_.statements(), statement);
        finding.instanceCount = instanceCount;
        if ((countOf(chosen) >= instanceCount && instanceCount > 1) || !finding.statement.givens.empty())
            return finding;
        for (const int group : chosen)
            if (const Constraint& first = firstOf(group); instanceCount > 1 || first.label != finding.statement.label)
                finding.instances.push_back(instanceAt(group));
        return finding;
    }

    void addGroups(int statement, bool isDeclaration) {
        const bool staysWhole = isDeclaration || !parts_.statements()[statement].givens.empty();
        std::map<std::pair<std::string_view, int>, int> places;
        for (const ConstraintId id : parts_.constraintsOf(statement)) {
            const Constraint& constraint = parts_.relaxed().constraints[id];
            const decltype(places)::key_type key(constraint.label, constraint.instance);
            const auto [place, isNew] = places.try_emplace(staysWhole ? decltype(key)() : key, countOf(groups_));
            if (isNew)
                groups_.push_back({statement, isDeclaration});
            groups_[place->second].constraints.push_back(id);
        }
    }

    /// The group's constraints, without those that define helpers.
    std::vector<ConstraintId> ownConstraints(const Group& group) const {
        std::vector<ConstraintId> own = group.constraints;
        std::erase_if(own, [&](ConstraintId id) { return parts_.isDefinition(id); });
        return own;
    }

    const Constraint& firstOf(int group) const {
        return parts_.relaxed().constraints[groups_[group].constraints.front()];
    }

    const ModelParts& parts_;
    const Members& statements_;
    std::vector<Group> groups_;
};

/// For a constraint on how often values occur, such as a roster's cover, the counts say more than the values do. It is
/// empty for any other constraint.
std::string wrongCountsText(const Model& model, const AnswerValues& values, ConstraintId constraint) {
    const auto* gcc = std::get_if<Gcc>(&model.constraints[constraint].rule);
    if (gcc == nullptr || gcc->vars.empty() || values.satisfies({constraint}) != false)
        return {};
    std::vector<std::string> wrong;
    for (const auto& [value, times] : gcc->counts) {
        const Value count =
            std::ranges::count(gcc->vars, value, [&](VarId x) { return values.valueOf(x).value_or(maxValue + 1); });
        if (!times.contains(count))
            wrong.push_back(fmt::format("{} occurs {} instead of {}", valueText(model, gcc->vars.front(), value),
                                        countText(count, "time"), intervalText(times)));
    }
    return listText(wrong);
}

Instance withValues(Instance instance, const std::string& clause) {
    if (!clause.empty())
        instance.text += (instance.text.empty() ? "" : ", but ") + clause;
    instance.brokenValues = clause;
    return instance;
}

} // namespace

Finding findingOf(const Model& model, const Statements& statements, int number) {
    Finding finding{number, statements[number]};
    finding.statement.briefText = briefTextOf(model, finding.statement);
    finding.statement.text = statementText(model, finding.statement);
    finding.statement.constraints = {};
    return finding;
}

Narrowing narrowConflict(const ModelParts& parts, const Members& statements, Effort effort, Effort budget,
                         Prover& prover) {
    const InstanceTable table(parts, statements, parts.alwaysOn());
    if (table.all().size() <= statements.size() &&
        std::ranges::none_of(table.all(), [&](int group) { return table.isDeclaration(group); }))
        return table.narrowedTo(table.all());
    const Effort end = prover.spent() + budget;
    std::optional<Trial> refuted;
    const auto test = [&](const Members& members, Effort allowed) {
        const Trial trial = parts.decideConstraints(table.constraintsOf(members), allowed);
        if (trial.verdict == Solvability::Unsolvable)
            refuted = trial;
        return Shrinker::Result{trial.verdict, table.owners(members, activeConstraints(trial)), trial.solution};
    };
    const auto rotate = [&](const Members& groups, std::vector<Value> solution, const std::set<int>& known) {
        ConstraintsByMember members;
        for (const int group : groups)
            members[group] = table.constraintsOf({group});
        return neededByRotation(parts, members, {}, std::move(solution), known);
    };
    Shrinker shrinker(table.all(), Solvability::Unsolvable, test, rotate);
    shrinker.suggest(table.all(true), effort);
    if (refuted && refuted->nodes == 1)
        shrinker.suggest(table.owners(shrinker.members(), prover.rootCauses(*refuted, effort)), effort);
    shrinker.refine(effort, [&] { return prover.spent() > end; });
    Narrowing narrowing = table.narrowedTo(shrinker.members());
    narrowing.trial = std::move(refuted);
    narrowing.isMinimal = shrinker.isMinimal();
    return narrowing;
}

Narrowing brokenInstances(const ModelParts& parts, const AnswerValues& values, BrokenValues& wording, int statement) {
    constexpr int mostInstances = 12;
    const Members statements{statement};
    const InstanceTable table(parts, statements, {});
    const Members own = table.all(true);
    Members broken;
    Members undecided;
    for (const int group : own) {
        const std::optional<bool> holds = values.satisfies(table.constraintsOf({group}));
        if (!holds)
            undecided.push_back(group);
        else if (!*holds && countOf(broken) < mostInstances)
            broken.push_back(group);
    }
    const auto search = [&](const Members& groups) {
        std::vector<ConstraintId> constraints = parts.alwaysOnConstraints();
        std::ranges::copy(table.constraintsOf(groups), std::back_inserter(constraints));
        return parts.decideConstraints(std::move(constraints), Prover::leastEffort).verdict;
    };
    // Search the instances that the values do not decide. That is needless if there is only one, which must then be the
    // broken one. It is useless if the declarations alone have no solution, since every instance would seem broken.
    if (own.size() > 1 && !undecided.empty() && search({}) == Solvability::Solvable)
        std::ranges::copy(unsolvableAlone(undecided, mostInstances - countOf(broken), search),
                          std::back_inserter(broken));
    Narrowing narrowing = table.narrowedTo(broken.empty() ? own : broken);
    narrowing.isMinimal = countOf(broken) < mostInstances;
    if (broken.empty() && own.size() == 1)
        broken = own;
    std::ranges::sort(broken);
    Finding& finding = narrowing.findings.front();
    finding.instances.clear();
    // Only the pieces that fail count, so that one window of a long global lights up its own variables.
    std::vector<ConstraintId> allFailing;
    for (const int group : finding.statement.givens.empty() ? broken : Members()) {
        std::vector<ConstraintId> failing = table.demandsOf(group);
        const ConstraintId first = failing.front();
        std::erase_if(failing, [&](ConstraintId id) { return values.satisfies({id}) == true; });
        std::ranges::copy(failing, std::back_inserter(allFailing));
        const std::string counts = failing.size() == 1 ? wrongCountsText(parts.relaxed(), values, failing.front()) : "";
        finding.instances.push_back(
            withValues(table.instanceAt(group), counts.empty() ? wording.ofInstance(first, failing) : counts));
    }
    if (!allFailing.empty())
        narrowing.constraints = std::move(allFailing);
    // The compiler may have left no constraint of the statement, or none that the answer breaks.
    if (const std::string clause = broken.empty() ? wording.ofStatement(finding.statement) : ""; !clause.empty())
        finding.instances.push_back({finding.statement.label, clause, finding.statement.line, clause});
    return narrowing;
}

} // namespace quarbor
