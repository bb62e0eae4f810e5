#include "io/flatzinc/locator.h"

#include "io/flatzinc/annotations.h"
#include "io/text/text.h"

#include <fmt/format.h>

#include <ranges>

namespace quarbor::flatzinc {
namespace {

std::string annotationText(const Annotations& annotations, std::string_view name) {
    const Expression* found = findAnnotation(annotations, name);
    return found != nullptr && found->items.size() == 1 ? unescaped(found->items.front().name) : std::string();
}

bool isBinding(std::string_view what) {
    return !contains(what, "|") && contains(what, "=");
}

/// Whether the expression only groups constraints together, as a conjunction or a forall does. The compiler writes "ac"
/// for a comprehension, "l" for a let, "ite" for an if-then-else and "al" for an array literal.
bool isConnective(std::string_view what) {
    return isBinding(what) || what == "ac" || what == "l" || what == "ite" || what == "al" || what == "bin|'/\\'" ||
           what.ends_with("forall") || what.ends_with("_constraint");
}

} // namespace

Locator::Locator(const minizinc::SourceItems* source, const Enums& enums, Model& model, FlatModel& flat)
    : source_(source), enums_(enums), model_(model), flat_(flat) {
    if (source != nullptr)
        flat.statements = source->statements();
}

std::vector<Locator::PathStep> Locator::stepsOf(std::string_view path) const {
    std::vector<PathStep> steps;
    for (const std::string_view text : split(path, ";")) {
        const std::vector<std::string_view> fields = split(text, "|");
        if (fields.size() < 6 || fields[0].empty())
            continue;
        const auto number = [&](int field) {
            return static_cast<int>(
                std::clamp<Value>(parseInteger(fields[field]).value_or(0), 0, std::numeric_limits<int>::max()));
        };
        steps.push_back({fields[0],
                         source_ != nullptr ? source_->sourceNamed(fields[0]) : none,
                         {number(1), number(2)},
                         {number(3), number(4)},
                         text.substr(fields[5].data() - text.data())});
    }
    return steps;
}

/// The label, line and file that follow from the path alone, without the source. The label is empty if there are none.
Constraint Locator::placeFromPath(const std::vector<PathStep>& steps, const std::string& name, int flatLine) {
    Constraint place{name, {}, steps.empty() ? flatLine : steps.front().first.first};
    if (!steps.empty())
        place.file = steps.front().file.substr(steps.front().file.rfind('/') + 1);
    if (place.line > 0)
        place.label += (name.empty() ? "line " : ", line ") + std::to_string(place.line);
    for (const PathStep& step : steps)
        if (step.file == steps.front().file && isBinding(step.what))
            place.label.append(", ").append(step.what);
    return place;
}

Locator::Bindings Locator::bindingsOf(std::span<const PathStep> steps) {
    Bindings bindings;
    for (const PathStep& step : steps) {
        if (step.source == none || !isBinding(step.what))
            continue;
        const auto [known, isNew] = loopValues_.try_emplace({step.source, step.first});
        if (isNew)
            known->second = source_->loopValuesAt(step.source, step.first, enums_);
        const std::size_t equals = step.what.find('=');
        auto& [name, value] = bindings.emplace_back(step.what.substr(0, equals), step.what.substr(equals + 1));
        if (const Value number = parseInteger(value).value_or(0);
            known->second && number >= 1 && number < countOf(*known->second))
            value = (*known->second)[number];
    }
    return bindings;
}

/// The source text of an expression, with each loop variable replaced by its value.
std::string Locator::textWithLoopValues(const PathStep& step, const Bindings& bindings) const {
    const minizinc::Tokens tokens = source_->between(step.source, step.first, step.last);
    // The compiler's place for an expression leaves out brackets at its ends.
    int open = 0;
    int unopened = 0;
    for (const minizinc::Token& token : tokens) {
        open += token.nesting();
        unopened = std::max(unopened, -open);
    }
    std::string text(unopened, '(');
    for (const char* end = nullptr; const minizinc::Token& token : tokens) {
        const auto innermostFirst = std::views::reverse(bindings);
        const auto bound = std::ranges::find(innermostFirst, token.text, &Bindings::value_type::first);
        const bool isTight = end == nullptr || end == token.text.data() || text.ends_with('(') || token.is(")");
        text.append(isTight ? "" : " ").append(bound != innermostFirst.end() ? bound->second : token.text);
        end = token.text.data() + token.text.size();
    }
    return text.append(open + unopened, ')');
}

std::shared_ptr<const std::string> Locator::writtenForm(const PathStep& part, const Bindings& bindings) {
    constexpr std::size_t longest = 90;
    std::shared_ptr<const std::string>& known = parts_[{part.source, part.first, bindings}];
    if (!known) {
        const std::string text = textWithLoopValues(part, bindings);
        known = std::make_shared<std::string>(text.size() <= longest ? text : "");
    }
    return known;
}

/// If an element constraint came from an array access that the user wrote, this labels its helper variables after that
/// access, such as "cost[Ash,day[Ash]]".
void Locator::nameAccess(const std::vector<PathStep>& steps, const Bindings& bindings, Symbols& symbols) const {
    const auto* element = std::get_if<Element>(&model_.constraints.back().rule);
    const auto fromInside = std::views::reverse(steps);
    const auto last = std::ranges::find_if(fromInside, [](const PathStep& step) { return step.source != none; });
    if (element == nullptr || last == fromInside.end() || last->what != "aa")
        return;
    const std::string text = textWithLoopValues(*last, bindings);
    if (!text.ends_with(']'))
        return;
    symbols.describe(element->index, "the place of " + text);
    if (element->value.variable != none)
        symbols.describe(element->value.variable, text);
}

void Locator::locate(const ConstraintItem& item, ConstraintId first, Symbols& symbols) {
    const std::string path = annotationText(item.annotations, "mzn_path");
    const std::string name = annotationText(item.annotations, "mzn_constraint_name");
    const std::vector<PathStep> steps = path.empty() ? std::vector<PathStep>() : stepsOf(path);
    Constraint place = placeFromPath(steps, name, path.empty() && source_ == nullptr ? item.line : 0);
    const auto outermost = std::ranges::find_if(steps, [&](const PathStep& step) {
        return step.source != none && source_->statementAt(step.source, step.first) != none;
    });
    const int statement = outermost == steps.end() ? none : source_->statementAt(outermost->source, outermost->first);
    if (statement != none && first < countOf(model_.constraints)) {
        const Statement& written = flat_.statements[statement];
        const auto part =
            std::find_if_not(outermost, steps.end(), [](const PathStep& step) { return isConnective(step.what); });
        const bool isInside = part != steps.end() && part->source == outermost->source &&
                              written.covers(part->first.first) && written.kind == Statement::Kind::Constraint;
        place.line = isInside ? part->first.first : written.line;
        place.file = written.file;
        place.label = fmt::format("{}line {}{}", name.empty() ? "" : name + ", ", place.line,
                                  outermost->source > 0 ? " of " + place.file : "");
        if (isInside)
            place.written = writtenForm(*part, bindingsOf({outermost, part}));
        const Bindings bindings = bindingsOf(steps);
        for (const auto& [variable, value] : bindings)
            place.label.append(", ").append(variable).append("=").append(value);
        nameAccess(steps, bindings, symbols);
    }
    for (ConstraintId id = first; id < countOf(model_.constraints); ++id) {
        Constraint& constraint = model_.constraints[id];
        constraint.label = place.label.empty() ? fmt::format("{} {}", typeName(constraint.rule), id + 1) : place.label;
        constraint.line = place.line;
        constraint.file = place.file;
        constraint.written = place.written;
        if (source_ != nullptr)
            (statement == none ? withoutStatement_ : flat_.statements[statement].constraints).push_back(id);
    }
}

bool Locator::isConsistencyAskedByAuthor(const ConstraintItem& item) const {
    // Without the source, the one kind that the library annotates is taken to be its own: the sum for an array's index.
    if (source_ == nullptr)
        return item.call.name != "int_lin_eq" || findAnnotation(item.annotations, "defines_var") == nullptr;
    const std::string path = annotationText(item.annotations, "mzn_path");
    return std::ranges::any_of(stepsOf(path), [&](const PathStep& step) {
        return step.source != none &&
               std::ranges::any_of(source_->annotationsAfter(step.source, step.last),
                                   [](std::string_view name) { return consistencyNamed(name).has_value(); });
    });
}

/// A constraint without a statement goes to the first statement that uses one of its helper variables. If there is
/// none, it goes to an extra statement that stands for the declarations.
void Locator::finish() {
    if (withoutStatement_.empty())
        return;
    const int declarations = countOf(flat_.statements);
    flat_.statements.push_back({Statement::Kind::Declaration, "the declarations"});
    std::vector<int> firstUsers(model_.variables.size(), none);
    for (int statement = declarations - 1; statement >= 0; --statement)
        for (const ConstraintId id : flat_.statements[statement].constraints)
            for (const VarId x : mentionedVariables(model_.constraints[id].rule))
                firstUsers[x] = model_.variables[x].isIntroduced ? statement : none;
    for (const ConstraintId id : withoutStatement_) {
        Constraint& constraint = model_.constraints[id];
        const Scope scope = mentionedVariables(constraint.rule);
        const auto shared = std::ranges::find_if(scope, [&](VarId x) { return firstUsers[x] != none; });
        Statement& owner = flat_.statements[shared == scope.end() ? declarations : firstUsers[*shared]];
        owner.constraints.insert(std::ranges::upper_bound(owner.constraints, id), id);
        constraint.label = owner.label;
        constraint.line = owner.line;
        constraint.file = owner.file;
    }
}

} // namespace quarbor::flatzinc
