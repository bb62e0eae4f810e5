#include "session/inquiry.h"

#include "authored/correspondence.h"
#include "families/builders.h"
#include "io/input_error.h"
#include "io/json/widened_json.h"
#include "io/minizinc/minizinc.h"
#include "io/minizinc/widened_source.h"
#include "io/text/text.h"

#include <fmt/core.h>

namespace quarbor {

Inquiry inquiryOf(const Setup& setup) {
    return {.model = setup.model,
            .options = setup.options,
            .recompiler = recompilerOf(setup.model),
            .widener = widenerOf(setup.model)};
}

Setup withStatements(const Setup& setup, const std::vector<int>& chosen, bool areOn) {
    const Statements statements(*setup.model);
    const bool recompiles = canRecompile(*setup.model);
    Setup changed = setup;
    std::set<int> leftOut = leftOutOf(*setup.model);
    std::vector<Literal> givens;
    for (const int number : chosen) {
        const Statement& statement = statements[number];
        const bool needsRecompiling = recompiles && statement.kind == Statement::Kind::Constraint;
        if (areOn)
            leftOut.erase(number);
        else if (needsRecompiling)
            leftOut.insert(number);
        else
            givens.insert(givens.end(), statement.givens.begin(), statement.givens.end());
        for (const ConstraintId id : statement.constraints) {
            if (areOn)
                changed.options.disabled.erase(id);
            else
                changed.options.disabled.insert(id);
        }
    }
    if (leftOut != leftOutOf(*setup.model))
        changed.model = std::make_shared<Model>(compileWithout(*setup.model, leftOut));
    else if (!givens.empty())
        changed.model = std::make_shared<Model>(withoutGivens(*setup.model, givens));
    if (changed.model != setup.model)
        changed.options = Correspondence(*setup.model, *changed.model).options(changed.options);
    return changed;
}

Setup withDomains(const Setup& setup, const std::vector<DeclaredDomain>& domains) {
    const Model& old = *setup.model;
    const auto model =
        std::make_shared<Model>(old.program ? compileWithDomains(old, domains) : jsonModelWithDomains(old, domains));
    return {model, Correspondence(old, *model).options(setup.options)};
}

NamedConstraints constraintsNamed(const Model& model, std::string_view option, const std::string& name) {
    NamedConstraints found = findConstraints(model, trimmed(name));
    if (!found.isEmpty())
        return found;
    const Statements statements(model);
    std::vector<std::string_view> labels;
    for (const Statement& statement : statements)
        if (statement.kind != Statement::Kind::Declaration)
            labels.emplace_back(statement.label);
    throw InputError(
        fmt::format("--{}: there is no constraint {}{}", option, inQuotes(name), suggestion(name, labels)));
}

SearchOptions carriedOptions(const Setup& old, const Model& model) {
    SearchOptions options = Correspondence(*old.model, model).options(old.options);
    const SearchOptions before = defaultOptions(*old.model);
    const SearchOptions after = defaultOptions(model);
    const auto followDefault = [&](auto member) {
        if (options.*member == before.*member)
            options.*member = after.*member;
    };
    followDefault(&SearchOptions::variableOrder);
    followDefault(&SearchOptions::valueOrder);
    followDefault(&SearchOptions::branching);
    followDefault(&SearchOptions::restarts);
    return options;
}

Setup carriedOver(const Setup& old, std::shared_ptr<const Model> model) {
    std::set<int> leftOut;
    if (const std::set<int> before = leftOutOf(*old.model); !before.empty() && canRecompile(*model)) {
        const Correspondence correspondence(*old.model, *model);
        for (const int number : before)
            leftOut.insert(correspondence.statement(number));
        leftOut.erase(none);
    }
    if (!leftOut.empty())
        model = std::make_shared<Model>(compileWithout(*model, leftOut));
    return {model, carriedOptions(old, *model)};
}

bool isOn(const Statement& statement, const SearchOptions& options) {
    return !statement.isLeftOut &&
           (statement.constraints.empty() || !std::ranges::all_of(statement.constraints, [&](ConstraintId id) {
                return options.disabled.contains(id);
            }));
}

Blame blameOf(const Model& model, const std::vector<Finding>& findings, std::vector<VarId> variables) {
    const Statements statements(model);
    Blame blame{std::move(variables)};
    for (const Finding& finding : findings) {
        const Statement& statement = finding.statement;
        if (finding.number != none)
            std::ranges::copy(statements[finding.number].constraints, std::back_inserter(blame.constraints));
        if (statement.line == 0)
            continue;
        // If the instances point to lines inside the statement, only those and its first line are blamed.
        const bool namesInnerLines =
            std::ranges::any_of(finding.instances, [&](const Instance& each) { return each.line != statement.line; });
        blame.lines.push_back({statement.file, statement.line, namesInnerLines ? statement.line : statement.lastLine});
        for (const Instance& instance : finding.instances)
            blame.lines.push_back({statement.file, instance.line, instance.line});
    }
    std::ranges::sort(blame.constraints);
    return blame;
}

} // namespace quarbor
