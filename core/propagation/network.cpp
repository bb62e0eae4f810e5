#include "propagation/network.h"

#include "authored/cells.h"
#include "authored/statements.h"
#include "authored/wording.h"
#include "filter/descriptor.h"

#include <deque>

namespace quarbor {
namespace {

bool followsFromOthers(const Model& model, const Variable& variable) {
    const DeclaredVariable* declared = declaredOf(model, variable.cell);
    const bool isDefinedScalar =
        declared != nullptr && declared->isDefined && declared->shape.kind == CellShape::Kind::Cell;
    return variable.isIntroduced || variable.derived || isDefinedScalar;
}

/// Whether the constraint is likely to leave x one value once its other variables have theirs. If it turns out to leave
/// several, x simply stays unknown.
bool mayCompute(const Constraint& constraint, VarId x) {
    return constraint.isDefinition ||
           std::visit(Overloaded{[](const Linear& rule) { return rule.relation == Relation::Equal; },
                                 [x](const Reified& rule) { return rule.flag == x && !rule.isHalf; },
                                 [x](const Arithmetic& rule) { return rule.result == x; },
                                 [x](const Element& rule) { return rule.value.variable == x; },
                                 []<class R>(const R&) {
                                     return std::is_same_v<R, DomainLinear> || std::is_same_v<R, Table> ||
                                            std::is_same_v<R, ArrayMinimum> || std::is_same_v<R, ArrayMaximum> ||
                                            std::is_same_v<R, ValueCount> || std::is_same_v<R, NValue>;
                                 }},
                      constraint.rule);
}

void sortAndKeepOneOfEach(auto& items) {
    std::ranges::sort(items);
    items.erase(std::ranges::unique(items).begin(), items.end());
}

} // namespace

class Network::Builder {
public:
    Builder(Network& network, const Model& model, const SearchOptions& options)
        : network_(network), model_(model), scopes_(model.constraints.size()), usersOf_(model.variables.size()),
          rankOf_(model.variables.size(), none), definedBy_(model.constraints.size(), none),
          isReached_(model.constraints.size()), visitedIn_(model.variables.size(), none) {
        for (ConstraintId id = 0; id < countOf(model.constraints); ++id) {
            if (options.disabled.contains(id))
                continue;
            enabled_.push_back(id);
            scopes_[id] = scopeOf(model.constraints[id].rule);
            bool mentionsComputed = false;
            for (const VarId x : scopes_[id]) {
                if (isOpenHelper(x)) {
                    usersOf_[x].push_back(id);
                    mentionsComputed = true;
                }
            }
            if (mentionsComputed)
                network.constraintsOnComputed_.push_back(id);
        }
    }

    void build() {
        findDefinitions();
        for (const ConstraintId id : enabled_)
            if (definedBy_[id] == none && isReached_[id] == 0)
                addLinkFor(id);
        // A definition can fail too: an index may be out of range, or a value outside the declared ones. Most are
        // checked along with a constraint that uses them. The others get links of their own, the outermost first.
        for (int rank = countOf(definitions_) - 1; rank >= 0; --rank) {
            const auto [id, x] = definitions_[rank];
            const bool isAuthors = !isHelper(model_, x) || std::holds_alternative<Table>(model_.constraints[id].rule);
            if (isReached_[id] == 0 || isAuthors)
                addLinkFor(id);
        }
    }

private:
    /// Whether it is computed, and is not a constant.
    bool isOpenHelper(VarId x) const { return network_.isComputed(x) && model_.variables[x].domain.size() > 1; }
    bool isFree(VarId x) const { return isOpenHelper(x) && rankOf_[x] == none; }

    /// Gives a helper a definition as soon as some suitable constraint has no other helper without one.
    void findDefinitions() {
        std::vector<int> freeCounts(model_.constraints.size());
        std::deque<ConstraintId> ready;
        for (const ConstraintId id : network_.constraintsOnComputed_) {
            freeCounts[id] =
                static_cast<int>(std::ranges::count_if(scopes_[id], [this](VarId x) { return isFree(x); }));
            if (freeCounts[id] == 1)
                ready.push_back(id);
        }
        for (; !ready.empty(); ready.pop_front()) {
            const ConstraintId id = ready.front();
            if (freeCounts[id] != 1)
                continue;
            const VarId x = *std::ranges::find_if(scopes_[id], [this](VarId each) { return isFree(each); });
            // The compiler's own word on which constraint defines a helper counts, unless that one is switched off.
            const ConstraintId stated = model_.variables[x].definition;
            if (stated != none && !scopes_[stated].empty() ? stated != id : !mayCompute(model_.constraints[id], x))
                continue;
            rankOf_[x] = countOf(definitions_);
            definedBy_[id] = x;
            definitions_.push_back({id, x});
            for (const ConstraintId user : usersOf_[x])
                if (--freeCounts[user] == 1)
                    ready.push_back(user);
        }
    }

    /// Follows definitions back from some variables. It fills in the link's variables and definitions, and returns the
    /// helpers on the way that have no definition.
    Scope gather(Scope waiting, Link& link) {
        Scope free;
        std::vector<int> ranks;
        for (++visit_; !waiting.empty();) {
            const VarId x = waiting.back();
            waiting.pop_back();
            if (std::exchange(visitedIn_[x], visit_) == visit_)
                continue;
            ++work_;
            if (!network_.isComputed(x)) {
                link.variables.push_back(x);
            } else if (isFree(x)) {
                free.push_back(x);
            } else if (isOpenHelper(x)) {
                ranks.push_back(rankOf_[x]);
                std::ranges::copy(scopes_[definitions_[rankOf_[x]].constraint], std::back_inserter(waiting));
            }
        }
        std::ranges::sort(link.variables);
        std::ranges::sort(ranks);
        for (const int rank : ranks)
            link.definitions.push_back(definitions_[rank]);
        return free;
    }

    /// All the constraints that are tied to these helpers through helpers without definitions.
    std::vector<ConstraintId> constraintsSharing(Scope free) {
        std::vector<ConstraintId> found;
        while (!free.empty()) {
            const VarId x = free.back();
            free.pop_back();
            for (const ConstraintId id : std::exchange(usersOf_[x], {})) {
                if (isReached_[id] != 0)
                    continue;
                isReached_[id] = 1;
                found.push_back(id);
                std::ranges::copy_if(scopes_[id], std::back_inserter(free),
                                     [this](VarId each) { return isFree(each); });
            }
        }
        std::ranges::sort(found);
        return found;
    }

    Link searchedLink(Scope free) {
        Link link{Link::Kind::Searched};
        link.searched = constraintsSharing(std::move(free));
        link.constraint = link.searched.front();
        Scope mentioned;
        for (const ConstraintId id : link.searched)
            std::ranges::copy(scopes_[id], std::back_inserter(mentioned));
        gather(std::move(mentioned), link);
        for (const Definition& definition : link.definitions)
            link.searched.push_back(definition.constraint);
        for (const ConstraintId id : link.searched)
            std::ranges::copy_if(scopes_[id], std::back_inserter(link.helpers),
                                 [this](VarId x) { return network_.isComputed(x); });
        return link;
    }

    /// Empty unless it is an `alldifferent` in which each argument depends on one variable, and no two on the same.
    std::vector<Member> membersOf(const Link& link) {
        const auto* different = std::get_if<AllDifferent>(&model_.constraints[link.constraint].rule);
        if (different == nullptr || different->vars.size() != link.variables.size() || different->vars.size() < 2)
            return {};
        std::vector<Member> members;
        for (const VarId value : different->vars) {
            Link own;
            gather({value}, own);
            if (own.variables.size() != 1)
                return {};
            members.push_back({own.variables.front(), value, std::move(own.definitions)});
        }
        std::ranges::sort(members, {}, &Member::variable);
        return members;
    }

    void addLinkFor(ConstraintId id) {
        // A long chain of definitions that many constraints use would take quadratic room. The constraints past this
        // limit are still checked, but only once every variable is assigned.
        constexpr std::int64_t mostWork = 20'000'000;
        Link link{.constraint = id};
        if (work_ > mostWork && std::ranges::any_of(scopes_[id], [this](VarId x) { return isOpenHelper(x); }))
            return;
        if (Scope free = gather(scopes_[id], link); !free.empty()) {
            link = searchedLink(std::move(free));
        } else if (definedBy_[id] == none) {
            link.members = membersOf(link);
            if (!link.members.empty())
                link.kind = Link::Kind::Pairwise;
            else if (descriptorOf(model_.constraints[id].rule).isBroken != nullptr)
                link.kind = Link::Kind::Partial;
        }
        const VarId objective = model_.objective.value_or(Objective{}).variable;
        const auto mentionsObjective = [&](ConstraintId each) {
            return std::ranges::count(scopes_[each], objective) > 0;
        };
        if (std::ranges::count(link.definitions, objective, &Definition::variable) > 0 ||
            std::ranges::any_of(link.searched, mentionsObjective))
            network_.linksOnObjective_.push_back(countOf(network_.links_));
        for (const Definition& definition : link.definitions)
            isReached_[definition.constraint] = 1;
        for (const VarId x : link.variables)
            network_.linksOn_[x].push_back(countOf(network_.links_));
        network_.links_.push_back(std::move(link));
    }

    Network& network_;
    const Model& model_;
    std::vector<ConstraintId> enabled_;
    /// By constraint. It is empty for one that is disabled.
    std::vector<Scope> scopes_;
    /// For each helper, the enabled constraints that mention it.
    std::vector<std::vector<ConstraintId>> usersOf_;
    /// The definitions in an order in which they can be computed, and each helper's place in that order, or none.
    std::vector<Definition> definitions_;
    std::vector<int> rankOf_;
    /// For each constraint, the helper that it defines or none, and whether some link checks it already.
    std::vector<VarId> definedBy_;
    std::vector<std::uint8_t> isReached_;
    /// For each variable, the number of the last call of gather() that came to it.
    std::vector<int> visitedIn_;
    int visit_ = 0;
    std::int64_t work_ = 0;
};

Network::Network(const Model& model, const SearchOptions& options)
    : isComputed_(model.variables.size()), linksOn_(model.variables.size()) {
    for (VarId x = 0; x < countOf(model.variables); ++x) {
        isComputed_[x] = !options.branchesOnHelpers && followsFromOthers(model, model.variables[x]) ? 1 : 0;
        if (!isComputed(x))
            variables_.push_back(x);
    }
    Builder(*this, model, options).build();
}

std::vector<int> Network::linksBetween(VarId x, VarId y) const {
    std::vector<int> shared;
    std::ranges::set_intersection(linksOn_[x], linksOn_[y], std::back_inserter(shared));
    return shared;
}

Scope Network::neighboursOf(VarId x) const {
    Scope neighbours;
    for (const int link : linksOn_[x])
        std::ranges::remove_copy(links_[link].variables, std::back_inserter(neighbours), x);
    sortAndKeepOneOfEach(neighbours);
    return neighbours;
}

std::string constraintWords(const Model& model, ConstraintId constraint) {
    const Constraint& stated = model.constraints[constraint];
    // A label such as "linear 3" or "line 7" was made up by the reader, and says less than the constraint does.
    const bool hasMadeUpLabel = stated.label.starts_with(typeName(stated.rule)) || stated.line > 0;
    if (instanceOf(model, constraint) != nullptr || !hasMadeUpLabel)
        return nameInSentence(model, constraint);
    if (const auto* different = std::get_if<AllDifferent>(&stated.rule);
        different != nullptr && different->vars.size() == 2)
        return model.variables[different->vars[0]].label + " ≠ " + model.variables[different->vars[1]].label;
    return ruleText(model, stated.rule);
}

std::string linksText(const Model& model, const Network& network, const std::vector<int>& links,
                      std::string_view conjunction) {
    std::vector<std::string> texts;
    for (const int link : links)
        if (std::string text = constraintWords(model, network.links()[link].constraint);
            std::ranges::count(texts, text) == 0)
            texts.push_back(std::move(text));
    return listText(texts, conjunction);
}

} // namespace quarbor
