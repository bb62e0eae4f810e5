#include "authored/wording.h"
#include "base/platform.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "io/flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "session/session.h"
#include "window/launch.h"

#include <fmt/core.h>

#include <ostream>
#include <unordered_set>

namespace quarbor {
namespace {

void printStatistics(const Search& search, double initSeconds, double seconds, std::ostream& out) {
    const auto print = [&](std::string_view name, auto value) {
        out << fmt::format("%%%mzn-stat: {}={}\n", name, value);
    };
    print("nodes", search.counts().nodes);
    print("failures", search.counts().failures);
    if (search.isRestarting())
        print("restarts", search.counts().restarts);
    print("nSolutions", search.counts().solutions);
    print("peakDepth", search.counts().depth);
    print("variables", search.model().variables.size());
    print("propagators", search.model().constraints.size());
    if (!search.improvements().empty())
        print("objective", search.improvements().back().objective);
    print("initTime", fmt::format("{:.6f}", initSeconds));
    print("solveTime", fmt::format("{:.6f}", seconds - initSeconds));
    out << "%%%mzn-stat-end\n";
}

void printVerdict(const Search& search, bool wantsAll, std::ostream& out) {
    if (search.isInconclusiveDueToCap())
        out << "% " << capText() << '\n';
    if (search.counts().solutions == 0)
        out << (search.isProved() ? "=====UNSATISFIABLE=====\n" : "=====UNKNOWN=====\n");
    else if (search.isProved() && wantsAll)
        out << "==========\n";
}

/// MiniZinc shows only the output variables, so to its user two solutions that agree on those are one. Marking all the
/// others as introduced lets the search skip most such repeats.
std::shared_ptr<const Model> withOnlyOutputsCounted(const Model& model) {
    auto marked = std::make_shared<Model>(model);
    for (Variable& variable : marked->variables)
        variable.isIntroduced = variable.isIntroduced || variable.cell == none;
    return marked;
}

bool hasHiddenVariables(const Model& model) {
    const auto isHidden = [](const Variable& each) { return !each.isIntroduced && each.cell == none; };
    return !model.cells.empty() && std::ranges::any_of(model.variables, isHidden);
}

void runSolver(const Arguments& arguments, const std::shared_ptr<const Model>& model, const SearchOptions& options,
               Job& job, std::ostream& out) {
    const double initSeconds = job.seconds();
    const StopSignal& stop = job.stop();
    if (const Value limit = arguments.integer("milliseconds", {0, 1'000'000'000'000}).value_or(0); limit > 0)
        job.setTimeLimit(static_cast<double>(limit) / 1000);
    const Value asked = arguments.integer("solutions", {0, maxValue}).value_or(0);
    const bool printsEach =
        !model->objective || arguments.has("all") || arguments.has("solutions") || arguments.has("intermediate");
    const bool wantsAll = model->objective || arguments.has("all") || arguments.has("solutions");
    const Value wanted = asked > 0 && !model->objective ? asked : Value{wantsAll ? maxValue : 1};
    const bool mayRepeat = !model->objective && wanted > 1 && hasHiddenVariables(*model);
    Value printedCount = 0;
    std::unordered_set<std::string> printed;
    const auto print = [&](const std::vector<Value>& solution) {
        const std::string text = flatZincSolution(std::get<FlatModel>(model->family), solution);
        if (mayRepeat && !printed.insert(text).second)
            return;
        ++printedCount;
        out << text << "----------\n" << std::flush;
    };

    Search search(mayRepeat ? withOnlyOutputsCounted(*model) : model, options, stop);
    const auto log = [&](std::string_view event) {
        if (arguments.has("verbose"))
            out << fmt::format("% {:.3f} s, {}: {}\n", job.seconds(), countText(search.counts().nodes, "node"), event)
                << std::flush;
    };
    log(fmt::format("read {} and {}", countText(countOf(model->variables), "variable"),
                    countText(countOf(model->constraints), "constraint")));
    for (std::int64_t count = 1; printedCount < wanted && !stop.isRaised(); ++count) {
        search.run({.solutions = count});
        if (search.counts().solutions < count)
            break;
        if (model->objective)
            log(fmt::format("objective {}", search.improvements().back().objective));
        if (printsEach)
            print(search.newestSolution());
    }
    if (!printsEach && search.counts().solutions > 0)
        print(search.solution());
    printVerdict(search, wantsAll, out);
    log(search.isComplete() ? "finished" : "stopped");
    if (arguments.has("statistics"))
        printStatistics(search, initSeconds, job.seconds(), out);
}

void solveFlatZinc(const Arguments& arguments, std::ostream& out) {
    Job job(arguments);
    // The search has one thread, so the value of --parallel is checked and then ignored.
    arguments.integer("parallel", {0, maxValue});
    // MiniZinc, its IDE and a batch system stop a solver by a signal, and still expect the best solution.
    std::optional<platform::InterruptGuard> guard;
    if (!arguments.has("window"))
        guard.emplace();
    const std::shared_ptr<const Model> model = arguments.readFile().model(0);
    if (!std::holds_alternative<FlatModel>(model->family))
        throw InputError("this command takes FlatZinc; `quarbor solve` takes the other files")
            .inFile(arguments.files().front().toStdString());
    SearchOptions options =
        arguments.has("free") ? SearchOptions{.variableOrder = VariableOrder::DomWdeg} : defaultOptions(*model);
    options.seed = arguments.applyTo({}).search.seed;
    if (arguments.has("window"))
        launchWindow(Setup{model, options});
    else
        runSolver(arguments, model, options, job, out);
}

} // namespace

Command flatZincCommand() {
    return {"flatzinc",
            "FILE",
            "Act as a solver for MiniZinc",
            {{"all", "", "Print every solution, or every improving one", "a"},
             {"solutions", "N", "Stop after N solutions, unless the model has an objective", "n"},
             {"intermediate", "", "Print every improving solution", "i"},
             {"verbose", "", "Print the search's progress, as comments", "v"},
             {"parallel", "N", "MiniZinc may pass this, but the search always uses one thread", "p"},
             {"statistics", "", "Print statistics", "s"},
             {"milliseconds", "MS", "Stop after this time, and print the best solution", "t"},
             {"seed", "N", "The seed for every random choice", "r"},
             {"free", "", "Ignore the search annotations, and use dom/wdeg", "f"},
             {"window", "", "Open the window instead"}},
            solveFlatZinc,
            false};
}

} // namespace quarbor
