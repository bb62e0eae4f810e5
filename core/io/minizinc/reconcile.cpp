#include "io/minizinc/reconcile.h"

#include "io/minizinc/program_merge.h"

namespace quarbor::minizinc {
namespace {

using flatzinc::FlatProgram;

/// The ordinary compile drops a variable such as `any: total = sum(x)` if nothing uses it. The labelled one has it, and
/// the user wants to see it, so its definition has to be checked too. Most such variables are kept from the start, but
/// not those whose type cannot be told from the source.
std::set<std::string> namesOnlyIn(const FlatProgram& labelled, FlatProgram& ordinary) {
    std::set<std::string> names;
    for (const auto& [entry, operand] : labelled.entries()) {
        const flatzinc::Declaration* declared =
            operand.variable == none ? nullptr : labelled.declarationOf(operand.variable);
        if (declared != nullptr && declared->name == entry.name && !declared->name.starts_with("X_INTRODUCED_") &&
            !ordinary.findEntry(entry))
            names.insert(entry.name);
    }
    return names;
}

/// The statements that the labelled compile may have wrongly taken to be always false or always true, and so has no
/// constraints for.
std::vector<flatzinc::MissingStatement> missingStatements(const Compiled& labelled, const Compiled& ordinary,
                                                          const SourceItems& source) {
    std::vector<flatzinc::MissingStatement> missing;
    const auto add = [&](int statement, const std::string& path) {
        missing.push_back(
            {path, [&source, statement](std::string_view name) { return source.mentions(statement, name); }});
    };
    for (const Contradiction& each : labelled.contradictions)
        if (std::ranges::count(ordinary.contradictions, each.statement, &Contradiction::statement) == 0)
            add(each.statement, each.path);
    for (int statement = 0; statement < countOf(source.statements()); ++statement)
        if (source.statements()[statement].kind == Statement::Kind::Constraint && source.readsDomains(statement) &&
            !ordinary.leftOut.contains(statement))
            add(statement, source.pathTo(statement));
    return missing;
}

} // namespace

std::optional<Compiled> reconcile(const Compiled& labelled, const Compiled& ordinary, const SourceItems& source,
                                  const CompileKeeping& compileOrdinarily) {
    Compiled result{{}, labelled.outputModel, ordinary.contradictions, ordinary.warnings, ordinary.leftOut};
    FlatProgram labelledProgram(labelled.flatZinc, labelled.outputModel);
    std::optional<FlatProgram> ordinaryProgram(std::in_place, ordinary.flatZinc, ordinary.outputModel);
    Compiled keepingMore;
    if (const std::set<std::string> names = namesOnlyIn(labelledProgram, *ordinaryProgram); !names.empty()) {
        keepingMore = compileOrdinarily(names);
        ordinaryProgram.emplace(keepingMore.flatZinc, keepingMore.outputModel);
    }

    // Two models that have no solution agree, and the labelled one shows step by step why it has none.
    const bool hasNoSolution = !ordinaryProgram->propagate() || !ordinary.contradictions.empty();
    if (hasNoSolution && !labelledProgram.propagate()) {
        std::erase_if(result.contradictions, [&](const Contradiction& each) {
            return std::ranges::count(labelled.contradictions, each.statement, &Contradiction::statement) == 0;
        });
        result.flatZinc = labelled.flatZinc;
        return result;
    }

    // The smaller the box, the more constraints can be seen to agree, so propagation has narrowed it. If the result
    // cannot be brought to narrow that far, the box is the declared domains, which step 3 can always state.
    const std::vector<flatzinc::MissingStatement> missing = missingStatements(labelled, ordinary, source);
    const flatzinc::MergeInput input{labelled.flatZinc, labelled.outputModel, missing};
    std::optional<std::string> text = flatzinc::mergePrograms(labelledProgram, *ordinaryProgram, input);
    if (!text) {
        ordinaryProgram->resetDomains();
        text = flatzinc::mergePrograms(labelledProgram, *ordinaryProgram, input);
    }
    // With a contradiction added, any text has no solution.
    if (!text && ordinary.contradictions.empty())
        return std::nullopt;
    result.flatZinc = text.value_or(labelled.flatZinc);
    return result;
}

} // namespace quarbor::minizinc
