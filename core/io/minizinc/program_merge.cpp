#include "io/minizinc/program_merge.h"

#include "io/minizinc/flatzinc_writer.h"
#include "io/minizinc/variable_pairs.h"

#include <fmt/core.h>

#include <unordered_map>

namespace quarbor::flatzinc {
namespace {

Expression nameExpression(std::string_view name) {
    return {.kind = Expression::Kind::Name, .name = name};
}

Expression callExpression(std::string_view name, std::vector<Expression> arguments) {
    return {.kind = Expression::Kind::Call, .name = name, .items = std::move(arguments)};
}

class ProgramMerge {
public:
    ProgramMerge(FlatProgram& labelled, FlatProgram& ordinary, const MergeInput& input)
        : labelled_(labelled), ordinary_(ordinary), input_(input), pairs_(labelled, ordinary),
          isKept_(labelled.items().size()), isDefined_(labelled.declared().size()),
          droppedOn_(labelled.declared().size()), borrowedNames_(ordinary.declared().size()) {}

    std::optional<std::string> run() {
        labelled_.resetDomains();
        if (!pairs_.pairUsersVariables())
            return std::nullopt;
        narrowLabelledHelpers();
        const std::vector<int> ordinaryItems = itemsThatCanFail(ordinary_, pairs_.ordinaryShapes());
        pairs_.pairHelpers(itemsThatCanFail(labelled_, pairs_.labelledShapes()), ordinaryItems);
        if (!chooseLabelledItems(ordinaryItems))
            return std::nullopt;
        addMissingItems();
        chooseDefinedVariables();
        chooseSolveItem();
        return textWithinBox();
    }

private:
    using Item = FlatProgram::Item;

    /// The ordinary compile has no helper for a test whose result it knows. Propagation fixes such a helper here too.
    /// Any value would be safe, since the constraints are checked with that value in place.
    void narrowLabelledHelpers() {
        const std::vector<Variable>& variables = labelled_.model().variables;
        std::set<ConstraintId> onUsersVariables;
        for (const Item& item : labelled_.items())
            if (std::ranges::none_of(item.variables, [&](VarId x) { return variables[x].isIntroduced; }))
                for (ConstraintId id = item.first; id < item.end; ++id)
                    onUsersVariables.insert(onUsersVariables.end(), id);
        std::vector<std::pair<VarId, ValueSet>> box;
        for (VarId x = 0; x < countOf(variables); ++x)
            if (!variables[x].isIntroduced)
                box.emplace_back(x, labelled_.domain(x));
        labelled_.propagate(std::move(onUsersVariables));
        for (auto& [x, values] : box)
            labelled_.setDomain(x, std::move(values));
    }

    static std::vector<int> itemsThatCanFail(const FlatProgram& program, ConstraintShapes& shapes) {
        std::vector<int> numbers;
        for (int number = 0; number < countOf(program.items()); ++number)
            if (!shapes.alwaysHolds(program.items()[number]))
                numbers.push_back(number);
        return numbers;
    }

    /// Whether it is a labelled helper that nothing in the result gives a value yet.
    bool isUndefined(VarId x) const {
        return pairs_.ordinaryOf(x) == none && labelled_.domain(x).size() > 1 && isDefined_[x] == 0;
    }

    /// The Boolean that the item sets to the result of a test, if it has no partner. None otherwise.
    VarId flagDefinedBy(const Item& item) const {
        const auto* test = item.end == item.first + 1
                               ? std::get_if<Reified>(&labelled_.model().constraints[item.first].rule)
                               : nullptr;
        const bool isFree = test != nullptr && isUndefined(test->flag) &&
                            std::ranges::count(test->test.terms, test->flag, &Term::variable) == 0;
        return isFree ? test->flag : none;
    }

    /// The first test that gives such a Boolean its value can always be met, so it loses no solution.
    void keepDefinitionsOfFlags() {
        for (bool hasKeptMore = true; hasKeptMore;) {
            hasKeptMore = false;
            for (int number = 0; number < countOf(isKept_); ++number) {
                const Item& item = labelled_.items()[number];
                const VarId flag = isKept_[number] == 0 ? flagDefinedBy(item) : none;
                if (flag == none ||
                    std::ranges::any_of(item.variables, [&](VarId x) { return x != flag && isUndefined(x); }))
                    continue;
                isKept_[number] = isDefined_[flag] = 1;
                hasKeptMore = true;
            }
        }
    }

    /// Step 1 of reconcile.h. It returns false if it would have to drop the domain of a declaration, which it cannot.
    bool chooseLabelledItems(const std::vector<int>& ordinaryItems) {
        for (const int number : ordinaryItems) {
            Shape shape = pairs_.ordinaryShapes().shapeOf(ordinary_.items()[number]);
            const int* twin =
                shape.unknowns.empty() ? &twins_.try_emplace(std::move(shape.text), none).first->second : nullptr;
            wanted_.emplace_back(number, twin);
        }
        for (int number = 0; number < countOf(isKept_); ++number) {
            const Shape shape = pairs_.labelledShapes().shapeOf(labelled_.items()[number]);
            if (const auto twin = twins_.find(shape.text); twin != twins_.end() && shape.unknowns.empty()) {
                twin->second = number;
                isKept_[number] = 1;
            }
        }
        keepDefinitionsOfFlags();
        for (int number = 0; number < countOf(isKept_); ++number) {
            const Item& item = labelled_.items()[number];
            if (isKept_[number] == 0 &&
                std::ranges::none_of(item.variables, [this](VarId x) { return isUndefined(x); }))
                isKept_[number] = pairs_.labelledShapes().alwaysHolds(item) ? 1 : 0;
            if (isKept_[number] != 0)
                continue;
            if (item.comesFromDeclaration)
                return false;
            isChanged_ = true;
            for (const VarId x : item.variables)
                droppedOn_[x].push_back(number);
        }
        return true;
    }

    /// An ordinary constraint has no line of its own. It takes that of the labelled constraint that it replaces, which
    /// is judged to be the dropped one with the most variables in common, and among those the nearest to `place`.
    Annotations lineFor(const Scope& variables, int place) const {
        std::map<int, int> sharedVariables;
        for (const VarId x : variables) {
            const std::vector<int>& dropped = droppedOn_[x];
            const auto later = std::ranges::upper_bound(dropped, place);
            if (later != dropped.end())
                ++sharedVariables[*later];
            if (later != dropped.begin())
                ++sharedVariables[*(later - 1)];
        }
        const auto best = std::ranges::max_element(sharedVariables, {}, [&](const auto& candidate) {
            return std::pair(candidate.second, -std::abs(candidate.first - place - 1));
        });
        if (best != sharedVariables.end()) {
            Annotations line = labelled_.items()[best->first].source.annotations;
            std::erase_if(line, [](const Expression& each) { return !each.name.starts_with("mzn_"); });
            return line;
        }
        for (const MissingStatement& statement : input_.missing)
            for (const VarId x : variables)
                if (const std::string& name = labelled_.model().variables[x].name;
                    statement.mentions(std::string_view(name).substr(0, name.find('['))))
                    return {callExpression("mzn_path", {{.kind = Expression::Kind::Text, .name = statement.path}})};
        return {};
    }

    /// An expression of the ordinary program in the names of the result. A helper without a partner is declared anew.
    Expression borrowed(const Expression& expression) {
        Symbols& symbols = ordinary_.symbols();
        if (expression.kind == Expression::Kind::Name && !symbols.isDeclared(expression))
            return expression;
        const Expression& value = symbols.resolve(expression);
        if (value.kind != Expression::Kind::Name) {
            Expression copy{value.kind, value.number, value.end, value.name};
            for (const Expression& part : value.items)
                copy.items.push_back(borrowed(part));
            return copy;
        }
        const VarId x = symbols.operand(value).variable;
        if (const VarId partner = pairs_.labelledOf(x); partner != none && labelled_.declarationOf(partner) != nullptr)
            return nameExpression(labelled_.declarationOf(partner)->name);
        if (ordinary_.domain(x).size() == 1)
            return {.number = ordinary_.domain(x).min()};
        if (borrowedNames_[x].empty()) {
            borrowedNames_[x] = fmt::format("X_INTRODUCED_ORDINARY_{}_", x);
            Declaration& declared = borrowedDeclarations_.emplace_back();
            declared.isVariable = true;
            declared.type = ordinary_.declarationOf(x)->type;
            declared.domain = domainExpression(ordinary_.domain(x));
            declared.name = borrowedNames_[x];
        }
        return nameExpression(borrowedNames_[x]);
    }

    /// Step 2. To keep the order of the source, each goes after the labelled twin of the ordinary constraint before it.
    void addMissingItems() {
        int place = none;
        for (const auto& [number, twin] : wanted_) {
            if (twin != nullptr && *twin != none) {
                place = *twin;
                continue;
            }
            const Item& item = ordinary_.items()[number];
            Scope partners;
            for (const VarId x : item.variables)
                if (pairs_.labelledOf(x) != none)
                    partners.push_back(pairs_.labelledOf(x));
            ConstraintItem copy{0, borrowed(item.source.call), lineFor(partners, place)};
            for (const Expression& annotation : item.source.annotations)
                copy.annotations.push_back(borrowed(annotation));
            added_.emplace(place, std::move(copy));
        }
        for (const auto& [x, y] : pairs_.merged())
            added_.emplace(none,
                           ConstraintItem{0, callExpression("int_eq", {nameOf(x), nameOf(y)}), lineFor({x, y}, none)});
        isChanged_ = isChanged_ || !added_.empty();
    }

    Expression nameOf(VarId labelled) const { return nameExpression(labelled_.declarationOf(labelled)->name); }

    /// Whether an integer or a Boolean of the labelled program has the same value as one of the ordinary program.
    bool isSameValue(const Expression& labelled, const Expression& ordinary) {
        const Operand x = labelled_.symbols().operand(labelled);
        const Operand y = ordinary_.symbols().operand(ordinary);
        if (x.variable != none && y.variable != none && pairs_.ordinaryOf(x.variable) == y.variable)
            return true;
        const ValueSet wanted = y.variable == none ? ValueSet::single(y.constant) : ordinary_.domain(y.variable);
        return wanted.size() == 1 &&
               isSubset(x.variable == none ? ValueSet::single(x.constant) : labelled_.domain(x.variable), wanted);
    }

    bool hasSameObjective() {
        const std::optional<Expression>& own = labelled_.program().objective;
        const std::optional<Expression>& wanted = ordinary_.program().objective;
        return own && wanted ? isSameValue(*own, *wanted) : !own && !wanted;
    }

    /// The entries of a defined variable must be those of the ordinary compile, or they would show wrong values.
    void chooseDefinedVariables() {
        const auto areSame = [this](const Expression& x, const Expression& y) { return isSameValue(x, y); };
        for (const auto& [key, wanted] : ordinary_.definedParts()) {
            const auto own = labelled_.definedParts().find(key);
            const bool isSame =
                own != labelled_.definedParts().end() &&
                (wanted.kind != DefinedPart::Kind::Set || wanted.firstMember() == own->second.firstMember()) &&
                std::ranges::equal(labelled_.symbols().items(own->second.entries()),
                                   ordinary_.symbols().items(wanted.entries()), areSame);
            definedVariables_.push_back(isSame ? own->second.call : ConstraintItem{0, borrowed(wanted.call.call), {}});
            isChanged_ = isChanged_ || !isSame;
        }
    }

    void chooseSolveItem() {
        const Program& wanted = ordinary_.program();
        objective_ = labelled_.program().objective;
        if (!hasSameObjective()) {
            objective_ = wanted.objective ? std::optional(borrowed(*wanted.objective)) : std::nullopt;
            isChanged_ = true;
        }
        searchAnnotations_ = labelled_.program().searchAnnotations;
        const Expression all{.kind = Expression::Kind::Array, .items = searchAnnotations_};
        if (std::ranges::any_of(labelled_.variablesIn(all), [this](VarId x) { return isUndefined(x); })) {
            searchAnnotations_ = borrowed({.kind = Expression::Kind::Array, .items = wanted.searchAnnotations}).items;
            isChanged_ = true;
        }
    }

    std::string text() const {
        if (!isChanged_)
            return input_.labelledText;
        Program program;
        // A declaration without a line is one that the output model supplies, and will supply again.
        std::ranges::copy_if(labelled_.program().declarations, std::back_inserter(program.declarations),
                             [](const Declaration& declared) { return declared.line > 0; });
        std::ranges::copy(borrowedDeclarations_, std::back_inserter(program.declarations));
        auto next = added_.begin();
        for (int number = 0; number <= countOf(isKept_); ++number) {
            for (; next != added_.end() && next->first < number; ++next)
                program.constraints.push_back(next->second);
            if (number < countOf(isKept_) && isKept_[number] != 0 && !labelled_.items()[number].comesFromDeclaration)
                program.constraints.push_back(labelled_.items()[number].source);
        }
        std::ranges::copy(definedVariables_, std::back_inserter(program.constraints));
        program.searchAnnotations = searchAnnotations_;
        program.objective = objective_;
        program.isMaximising = ordinary_.program().isMaximising;
        return programText(program);
    }

    /// The labelled variables that can leave their part of the box in that program, even after propagation.
    Scope outsideBox(FlatProgram& result) const {
        Scope outside;
        if (!result.propagate())
            return outside;
        for (VarId x = 0; x < countOf(box_); ++x) {
            const bool isBoxed = pairs_.ordinaryOf(x) != none || box_[x].size() == 1;
            if (!isBoxed || labelled_.declarationOf(x) == nullptr || !result.symbols().isDeclared(nameOf(x)))
                continue;
            if (!isSubset(result.domain(result.symbols().operand(nameOf(x)).variable), box_[x]))
                outside.push_back(x);
        }
        return outside;
    }

    /// The values that the ordinary compile declares for a labelled variable, before any propagation.
    const ValueSet& statedDomain(VarId x) const {
        return pairs_.ordinaryOf(x) == none ? box_[x] : ordinary_.declared()[pairs_.ordinaryOf(x)];
    }

    void addDomainConstraint(VarId x) {
        const ValueSet& values = statedDomain(x);
        ConstraintItem item{0,
                            values.size() == 1 ? callExpression("int_eq", {nameOf(x), {.number = values.min()}})
                                               : callExpression("set_in", {nameOf(x), domainExpression(values)}),
                            lineFor({x}, none)};
        item.annotations.push_back(nameExpression("domain_change_constraint"));
        added_.emplace(droppedOn_[x].empty() ? countOf(isKept_) - 1 : droppedOn_[x].front(), std::move(item));
        isChanged_ = true;
    }

    /// Step 3. It returns nothing if the result cannot be made to stay within the box.
    std::optional<std::string> textWithinBox() {
        for (VarId x = 0; x < countOf(isDefined_); ++x)
            box_.push_back(labelled_.domain(x));
        std::string merged = text();
        std::optional<FlatProgram> reread;
        labelled_.resetDomains();
        FlatProgram& result = isChanged_ ? reread.emplace(merged, input_.outputModel) : labelled_;
        const Scope outside = outsideBox(result);
        if (outside.empty())
            return merged;
        bool needsPropagation = false;
        for (const VarId x : outside) {
            if (!isSubset(result.domain(result.symbols().operand(nameOf(x)).variable), statedDomain(x)))
                addDomainConstraint(x);
            needsPropagation = needsPropagation || !isSubset(statedDomain(x), box_[x]);
        }
        reread.reset();
        merged = text();
        if (needsPropagation && !outsideBox(reread.emplace(merged, input_.outputModel)).empty())
            return std::nullopt;
        return merged;
    }

    FlatProgram& labelled_;
    FlatProgram& ordinary_;
    const MergeInput& input_;
    VariablePairs pairs_;
    /// For each labelled variable, the values within which the constraints were compared.
    std::vector<ValueSet> box_;

    /// For the shape of each ordinary constraint, a labelled one that has it too, or none.
    std::unordered_map<std::string, int> twins_;
    /// The ordinary constraints that can fail, each with its entry in `twins_`. Null if it has a helper with no
    /// partner.
    std::vector<std::pair<int, const int*>> wanted_;
    /// By labelled constraint, and by labelled variable.
    std::vector<std::uint8_t> isKept_, isDefined_;
    /// For each labelled variable, its constraints that are not kept, in order.
    std::vector<std::vector<int>> droppedOn_;

    /// The new constraints, each by the number of the labelled one that it follows.
    std::multimap<int, ConstraintItem> added_;
    /// By ordinary variable.
    std::vector<std::string> borrowedNames_;
    std::vector<Declaration> borrowedDeclarations_;
    std::vector<ConstraintItem> definedVariables_;
    std::optional<Expression> objective_;
    Annotations searchAnnotations_;
    /// The result differs from the labelled program.
    bool isChanged_ = false;
};

} // namespace

std::optional<std::string> mergePrograms(FlatProgram& labelled, FlatProgram& ordinary, const MergeInput& input) {
    return ProgramMerge(labelled, ordinary, input).run();
}

} // namespace quarbor::flatzinc
