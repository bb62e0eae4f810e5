#include "io/minizinc/minizinc.h"

#include "authored/answer.h"
#include "io/flatzinc/annotations.h"
#include "io/flatzinc/defined_variables.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/minizinc/compilation.h"
#include "io/minizinc/included_files.h"
#include "io/minizinc/parameters.h"
#include "io/minizinc/reconcile.h"

#include <QFileInfo>
#include <fmt/core.h>

#include <ranges>

namespace quarbor {
namespace {

using minizinc::Compilation;
using minizinc::Compiled;
using minizinc::CompileRequest;
using SharedSources = std::shared_ptr<const std::vector<SourceFile>>;

constexpr std::string_view standInFlatZinc = "% The model does not compile.\nsolve satisfy;\n";

/// Each contradiction becomes a constraint that always fails, under its own line.
Model modelOf(Compiled compiled, const SharedSources& sources) {
    std::string failing;
    for (const minizinc::Contradiction& contradiction : compiled.contradictions)
        failing += fmt::format("constraint bool_clause([],[]):: mzn_path(\"{}\");\n", contradiction.path);
    compiled.flatZinc.insert(compiled.flatZinc.rfind("\nsolve ") + 1, failing);
    try {
        Model model =
            readFlatZinc(std::move(compiled.flatZinc), {std::move(compiled.outputModel), sources, compiled.leftOut});
        constexpr int mostWarnings = 3;
        for (const std::string& warning : compiled.warnings | std::views::take(mostWarnings))
            flatzinc::warn(model, warning);
        return model;
    } catch (const InputError& error) {
        throw InputError(error.what()).inFile(sources->front().path);
    }
}

/// The compiler works on a global constraint in a condition last of all, when it has forgotten where it was called.
/// So the statement is found by bisection, as the first that makes the same error come up.
InputError placedInSource(const minizinc::LibraryError& error, const std::vector<SourceFile>& sources,
                          const minizinc::SourceItems& items, const std::set<int>& leftOut) {
    const std::vector<Statement>& statements = items.statements();
    const auto comesUpBefore = [&](int end) {
        std::set<int> later = leftOut;
        for (int number = end; number < countOf(statements); ++number)
            if (statements[number].kind == Statement::Kind::Constraint)
                later.insert(number);
        try {
            Compilation(sources, items, {.leftOut = later}).finish();
            return false;
        } catch (const InputError& other) {
            return std::string_view(other.what()) == error.what();
        }
    };
    const auto numbers = std::views::iota(0, countOf(statements));
    // With no constraint at all, it can only come from the definition of a variable.
    const auto found =
        comesUpBefore(0)
            ? std::ranges::find_if(numbers, [&](int number) { return items.mentions(number, error.global()); })
            : std::ranges::partition_point(numbers, [&](int number) { return !comesUpBefore(number + 1); });
    if (found == numbers.end())
        return error.inFile(sources.front().path);
    return InputError(statements[*found].line, error.what()).inFile(sources[items.sourceOf(*found)].path);
}

/// The ordinary compile says what the model means, and another one says which line each constraint came from.
/// `trace` is given what the ordinary one printed with trace(), even if it fails.
Model compileWithLines(const SharedSources& sources, const std::set<int>& leftOut, std::string& trace) {
    using enum CompileRequest::Mode;
    const minizinc::SourceItems items(*sources);
    const auto request = [&](CompileRequest::Mode mode, const std::set<std::string>& keptNames) {
        return CompileRequest{.mode = mode,
                              .leftOut = leftOut,
                              .extraItems = flatzinc::itemsForDefinedVariables(*items.program(), keptNames)};
    };
    const auto compileOrdinarily = [&](const std::set<std::string>& keptNames) {
        return Compilation(*sources, items, request(Ordinary, keptNames)).finish();
    };
    Compilation debugging(*sources, items, request(Debug, {}));
    Compilation first(*sources, items, request(Ordinary, {}));
    Compiled ordinary;
    try {
        ordinary = first.finish();
        trace = first.trace();
    } catch (const minizinc::LibraryError& error) {
        trace = first.trace();
        throw placedInSource(error, *sources, items, leftOut);
    } catch (const InputError&) {
        trace = first.trace();
        throw;
    }
    for (const CompileRequest::Mode mode : {Debug, WithPaths}) {
        try {
            const Compiled labelled =
                mode == Debug ? debugging.finish() : Compilation(*sources, items, request(mode, {})).finish();
            if (std::optional<Compiled> merged = reconcile(labelled, ordinary, items, compileOrdinarily))
                return modelOf(std::move(*merged), sources);
        } catch (const InputError&) {
            // A decomposition may need the narrow domains that debug mode denies it. Any fault that is the model's
            // own comes up again below.
            continue;
        }
    }
    return modelOf(std::move(ordinary), sources);
}

/// The compiler names one missing parameter at a time, so its message is replaced by one that names them all.
CompileError explained(const InputError& error, const SharedSources& sources, const std::string& trace) {
    std::vector<OpenParameter> missing;
    if (std::string_view(error.what()).find("must be defined") != std::string_view::npos)
        std::ranges::copy_if(openParametersOf(*sources), std::back_inserter(missing), &OpenParameter::isMissing);
    std::vector<std::string> names;
    std::ranges::transform(missing, std::back_inserter(names), &OpenParameter::name);
    return {missing.empty() ? error.inFile(sources->front().path) : missingParametersError(missing), sources, trace,
            names};
}

Model compileWithTrace(const SharedSources& sources, const std::set<int>& leftOut) {
    std::string trace;
    try {
        Model model = compileWithLines(sources, leftOut, trace);
        model.trace = trace;
        return model;
    } catch (const InputError& error) {
        // Without the compiler there is nothing that the user could mend in the text.
        if (minizinc::compilerProgram().isEmpty())
            throw;
        throw explained(error, sources, trace);
    }
}

class MiniZincRecompiler final : public Recompiler {
public:
    explicit MiniZincRecompiler(std::shared_ptr<const Model> model)
        : model_(std::move(model)), items_(*model_->sources) {}

    std::shared_ptr<const Model> without(const std::set<int>& leftOut, Detail detail) const override {
        try {
            if (detail == Detail::Lines)
                return std::make_shared<Model>(compileWithout(*model_, leftOut));
            return std::make_shared<Model>(
                modelOf(compile({.leftOut = leftOut, .setsContradictionsAside = false}), model_->sources));
        } catch (const InputError&) {
            return nullptr;
        }
    }

    std::optional<Switched> withSwitches() const override {
        try {
            Compiled compiled =
                compile({.leftOut = leftOutOf(*model_), .setsContradictionsAside = false, .addsSwitches = true});
            Switched switched{
                readFlatZinc(std::move(compiled.flatZinc), {std::move(compiled.outputModel), model_->sources})};
            const std::map<Entry, Operand> entries = entriesOf(switched.model);
            for (int statement = 0; statement < countOf(items_.statements()); ++statement) {
                if (const auto found = entries.find({minizinc::switchName(statement)}); found != entries.end())
                    switched.switches[statement] = found->second.variable;
                if (items_.readsDomains(statement))
                    switched.readsDomains.insert(statement);
            }
            return switched;
        } catch (const InputError&) {
            return std::nullopt;
        }
    }

private:
    Compiled compile(CompileRequest request) const {
        return Compilation(*model_->sources, items_, std::move(request)).finish();
    }

    std::shared_ptr<const Model> model_;
    minizinc::SourceItems items_;
};

} // namespace

Model compileMiniZinc(std::vector<SourceFile> sources) {
    minizinc::addIncludedFiles(sources);
    return compileWithTrace(std::make_shared<std::vector<SourceFile>>(std::move(sources)), {});
}

Model standInFor(const CompileError& error) {
    Model model = readFlatZinc(std::string(standInFlatZinc));
    model.sources = error.sources();
    model.name = QFileInfo(QString::fromStdString(model.sources->front().path)).fileName().toStdString();
    model.description = "This model does not compile yet, so there is nothing to search.";
    model.trace = error.trace();
    return model;
}

bool isStandIn(const Model& model) {
    const auto* flat = std::get_if<FlatModel>(&model.family);
    return flat != nullptr && *flat->flatZinc == standInFlatZinc;
}

Model compileWithout(const Model& model, const std::set<int>& leftOut) {
    Model part = compileWithTrace(model.sources, leftOut);
    part.name = model.name;
    part.description = model.description;
    return part;
}

std::set<int> leftOutOf(const Model& model) {
    std::set<int> leftOut;
    for (int number = 0; number < countOf(model.statements); ++number)
        if (model.statements[number].isLeftOut)
            leftOut.insert(number);
    return leftOut;
}

bool canRecompile(const Model& model) {
    return model.program && !minizinc::compilerProgram().isEmpty();
}

std::shared_ptr<const Recompiler> recompilerOf(const std::shared_ptr<const Model>& model) {
    return canRecompile(*model) ? std::make_shared<MiniZincRecompiler>(model) : nullptr;
}

} // namespace quarbor
