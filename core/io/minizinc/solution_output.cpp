#include "io/minizinc/solution_output.h"

#include "authored/solution_data.h"
#include "io/minizinc/compilation.h"

namespace quarbor {
namespace {

SolutionOutput askMiniZinc(const Model& model, const std::vector<Value>& solution, bool runsChecker) {
    using minizinc::CompileRequest;
    const minizinc::SourceItems items(*model.sources);
    CompileRequest request{.mode = CompileRequest::Mode::ForOutput,
                           .extraItems = solutionData(model, solution),
                           .addsChecker = runsChecker};
    for (int number = 0; number < countOf(items.statements()); ++number)
        if (items.statements()[number].kind == Statement::Kind::Constraint)
            request.leftOut.insert(number);
    minizinc::Compilation compilation(*model.sources, items, std::move(request));
    const minizinc::CompilerReports reports = compilation.awaitReports();
    SolutionOutput output{reports.printed("solution"), reports.printed("checker")};
    if (!output.text || (runsChecker && !output.checkerReport)) {
        reports.throwError();
        throw InputError("MiniZinc printed nothing");
    }
    return output;
}

} // namespace

bool hasOwnOutput(const Model& model) {
    const auto saysHowToPrint = [](const SourceFile& source) {
        return source.role == SourceFile::Role::Ordinary && source.text.find("output") != std::string::npos &&
               std::ranges::any_of(zinc::tokensOf(source.text), [](const zinc::Token& token) {
                   return token.is("output") || token.is("add_to_output");
               });
    };
    return model.program && std::ranges::any_of(*model.sources, saysHowToPrint);
}

bool hasChecker(const Model& model) {
    return model.program && std::ranges::count(*model.sources, SourceFile::Role::Checker, &SourceFile::role) > 0;
}

SolutionOutput outputOf(const Model& model, const std::vector<Value>& solution) {
    if (minizinc::compilerProgram().isEmpty())
        return {.problem = "The model's output needs the program minizinc, which is not installed."};
    std::string problemOfChecker;
    if (hasChecker(model)) {
        try {
            return askMiniZinc(model, solution, true);
        } catch (const InputError& error) {
            problemOfChecker = std::string("The solution checker could not be run: ") + error.what();
        }
    }
    try {
        SolutionOutput output = askMiniZinc(model, solution, false);
        output.problem = problemOfChecker;
        return output;
    } catch (const InputError& error) {
        return {.problem = std::string("The model's output could not be made: ") + error.what()};
    }
}

} // namespace quarbor
