#include "io/minizinc/minizinc.h"

#include "authored/answer.h"
#include "io/flatzinc/annotations.h"
#include "io/flatzinc/defined_variables.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/minizinc/compilation.h"
#include "io/minizinc/reconcile.h"
#include "io/model_file.h"

#include <QDir>
#include <fmt/core.h>

#include <ranges>

namespace quarbor {
namespace {

using minizinc::Compilation;
using minizinc::Compiled;
using minizinc::CompileRequest;
using SharedSources = std::shared_ptr<const std::vector<SourceFile>>;

QString folderOf(const SourceFile& source) {
    const QFileInfo file(QString::fromStdString(source.path));
    return file.isNativePath() && file.absoluteDir().exists() ? file.absolutePath() : QString();
}

/// Adds the user's files that the sources include, directly or not. One that is among the sources already keeps its
/// text, because it may have been edited.
void addIncludedFiles(std::vector<SourceFile>& sources) {
    constexpr int mostFiles = 1000;
    const std::vector<SourceFile> earlier = sources;
    std::erase_if(sources, [](const SourceFile& source) { return !source.includedAs.empty(); });
    const QString home = folderOf(sources.front());
    for (std::size_t next = 0; next < sources.size() && countOf(sources) < mostFiles; ++next) {
        const QString beside = QFileInfo(QString::fromStdString(sources[next].includedAs)).path() + u'/';
        for (const std::string& name : minizinc::includesOf(sources[next].text)) {
            const std::string relative = QDir::cleanPath("./" + beside + QString::fromStdString(name)).toStdString();
            QFileInfo file(QDir(home), QString::fromStdString(relative));
            // A file in a subfolder may also include one that lies beside the model.
            if (!file.isFile())
                file = QFileInfo(QDir(home), QString::fromStdString(name));
            const auto isTaken = [&](const SourceFile& source) {
                return source.includedAs == relative ||
                       (file.exists() && QFileInfo(QString::fromStdString(source.path)) == file);
            };
            if (name.starts_with('/') || std::ranges::any_of(sources, isTaken))
                continue;
            if (const auto known = std::ranges::find(earlier, relative, &SourceFile::includedAs);
                known != earlier.end())
                sources.push_back(*known);
            else if (const std::string path = file.absoluteFilePath().toStdString(); !home.isEmpty() && file.isFile())
                sources.push_back({path, readTextFile(path), relative});
        }
    }
}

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
Model compileWithLines(const SharedSources& sources, const std::set<int>& leftOut) {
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
    Compiled ordinary;
    try {
        ordinary = compileOrdinarily({});
    } catch (const minizinc::LibraryError& error) {
        throw placedInSource(error, *sources, items, leftOut);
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
    addIncludedFiles(sources);
    return compileWithLines(std::make_shared<std::vector<SourceFile>>(std::move(sources)), {});
}

Model compileWithout(const Model& model, const std::set<int>& leftOut) {
    Model part = compileWithLines(model.sources, leftOut);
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
