#include "analysis/instances.h"

#include "model/wording.h"

#include <algorithm>
#include <numeric>

namespace quarbor {
namespace {

/// The constraints of some statements, grouped by label and conjunct. Those that only define a helper come along when
/// it is used.
class InstanceTable {
public:
    InstanceTable(const ModelParts& parts, const Members& statements) : parts_(parts), statements_(statements) {
        const Model& model = parts.relaxed();
        isDefinition_.resize(model.constraints.size());
        for (const Variable& variable : model.variables)
            if (variable.definition != none)
                isDefinition_[variable.definition] = 1;
        for (int statement = 0; statement < parts.statements().size(); ++statement) {
            const bool isDeclaration = parts.statements()[statement].kind == Statement::Kind::Declaration &&
                                       std::holds_alternative<FlatModel>(model.family);
            if (isDeclaration || std::ranges::count(statements, statement) > 0)
                addGroups(statement, isDeclaration || !parts.statements()[statement].givens.empty());
        }
    }

    /// With `isStrict`, without the groups of nothing but definitions.
    Members all(bool isStrict = false) const {
        Members members(groups_.size());
        std::iota(members.begin(), members.end(), 0);
        std::erase_if(members, [&](int group) { return isStrict && ownConstraints(groups_[group]).empty(); });
        return members;
    }
    bool isDeclaration(int group) const { return std::ranges::count(statements_, groups_[group].statement) == 0; }

    std::vector<ConstraintId> constraintsOf(const Members& members) const {
        std::vector<ConstraintId> constraints;
        for (const int group : members)
            constraints.insert(constraints.end(), groups_[group].constraints.begin(), groups_[group].constraints.end());
        return constraints;
    }

    /// `active` must be sorted.
    Members owners(Members members, const std::vector<ConstraintId>& active) const {
        std::erase_if(members, [&](int group) {
            return std::ranges::none_of(groups_[group].constraints,
                                        [&](ConstraintId id) { return std::ranges::binary_search(active, id); });
        });
        return members;
    }

    Narrowing narrowedTo(Members members) const {
        std::ranges::sort(members);
        Narrowing narrowing{{}, {}, constraintsOf(members), std::nullopt};
        const Members strict = all(true);
        const auto countIn = [&](const Members& some, int statement) {
            return static_cast<int>(std::ranges::count(some, statement, [&](int g) { return groups_[g].statement; }));
        };
        for (const int statement : statements_) {
            Finding& finding =
                narrowing.findings.emplace_back(findingOf(*parts_.model(), parts_.statements(), statement));
            finding.instanceCount = countIn(strict, statement);
            if (countIn(members, statement) >= finding.instanceCount && finding.instanceCount > 1)
                continue;
            for (const int group : members)
                if (groups_[group].statement == statement && finding.statement.givens.empty())
                    if (Instance instance = instanceOf(groups_[group]);
                        finding.instanceCount > 1 || instance.label.find('=') != finding.statement.label.find('='))
                        finding.instances.push_back(std::move(instance));
        }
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
        std::vector<ConstraintId> constraints = {};
    };

    void addGroups(int statement, bool staysWhole) {
        std::map<std::pair<std::string_view, const std::string*>, int> places;
        for (const ConstraintId id : parts_.constraintsOf(statement)) {
            const Constraint& constraint = parts_.relaxed().constraints[id];
            const decltype(places)::key_type key(constraint.label, constraint.written.get());
            const auto [place, isNew] = places.try_emplace(staysWhole ? decltype(key)() : key, countOf(groups_));
            if (isNew)
                groups_.push_back({statement});
            groups_[place->second].constraints.push_back(id);
        }
    }

    std::vector<ConstraintId> ownConstraints(const Group& group) const {
        std::vector<ConstraintId> own = group.constraints;
        std::erase_if(own, [&](ConstraintId id) { return isDefinition_[id] != 0; });
        return own;
    }

    Instance instanceOf(const Group& group) const {
        const Model& model = parts_.relaxed();
        const std::vector<ConstraintId> own = ownConstraints(group);
        const Constraint& first = model.constraints[group.constraints.front()];
        std::string text = first.written ? *first.written : "";
        // With its indices worked out, a plain constraint says more than its source does.
        const auto isPlain = [&](VarId x) {
            return !model.variables[x].isIntroduced && !model.variables[x].isMembership;
        };
        if (own.size() == 1) {
            const Rule& rule = model.constraints[own.front()].rule;
            const Scope scope = mentionedVariables(rule);
            constexpr std::size_t mostSpelledOut = 4;
            if (text.empty() ||
                (!scope.empty() && scope.size() <= mostSpelledOut && std::ranges::all_of(scope, isPlain)))
                text = ruleText(model, rule);
        }
        return {first.label, text, first.line};
    }

    const ModelParts& parts_;
    const Members& statements_;
    std::vector<std::uint8_t> isDefinition_;
    std::vector<Group> groups_;
};

} // namespace

Finding findingOf(const Model& model, const Statements& statements, int number) {
    Finding finding{number, statements[number]};
    finding.statement.text = statementText(model, finding.statement);
    finding.statement.constraints = {};
    return finding;
}

Narrowing narrowConflict(const ModelParts& parts, const Members& statements, Effort effort, Effort budget,
                         Prover& prover) {
    const InstanceTable table(parts, statements);
    if (table.all().size() <= statements.size() &&
        std::ranges::none_of(table.all(), [&](int group) { return table.isDeclaration(group); }))
        return table.narrowedTo(table.all());
    const Effort end = prover.spent() + budget;
    std::optional<Trial> refuted;
    Shrinker shrinker(table.all(), Solvability::Unsolvable, [&](const Members& members, Effort allowed) {
        const Trial trial = parts.decideConstraints(table.constraintsOf(members), allowed);
        if (trial.verdict == Solvability::Unsolvable)
            refuted = trial;
        return Shrinker::Result{trial.verdict, table.owners(members, activeConstraints(trial))};
    });
    shrinker.suggest(table.all(true), effort);
    if (refuted && refuted->nodes == 1)
        shrinker.suggest(table.owners(shrinker.members(), prover.rootCauses(*refuted, effort)), effort);
    shrinker.refine(effort, [&] { return prover.spent() > end; });
    Narrowing narrowing = table.narrowedTo(shrinker.members());
    narrowing.trial = std::move(refuted);
    narrowing.isMinimal = shrinker.isMinimal();
    return narrowing;
}

Narrowing brokenInstances(const ModelParts& parts, int statement, Effort effort) {
    constexpr int mostInstances = 12;
    const Members statements{statement};
    const InstanceTable table(parts, statements);
    Members own = table.all(true);
    std::erase_if(own, [&](int group) { return table.isDeclaration(group); });
    Members declarations = table.all();
    std::erase_if(declarations, [&](int group) { return !table.isDeclaration(group); });
    const Members broken = unsolvableAlone(own, mostInstances, [&](Members members) {
        members.insert(members.end(), declarations.begin(), declarations.end());
        return parts.decideConstraints(table.constraintsOf(members), effort).verdict;
    });
    Narrowing narrowing = table.narrowedTo(broken.empty() ? own : broken);
    narrowing.isMinimal = countOf(broken) < mostInstances;
    return narrowing;
}

} // namespace quarbor
