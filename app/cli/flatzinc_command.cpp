#include "cli/commands.h"
#include "flatzinc/flatzinc_reader.h"
#include "io/input_error.h"
#include "session/session.h"
#include "window/launch.h"

#include <fmt/core.h>

#include <csignal>
#include <ostream>

namespace quarbor {
namespace {

StopSignal& interruption() {
    static StopSignal stop;
    return stop;
}

void printStatistics(const Search& search, double seconds, std::ostream& out) {
    const SearchCounts& counts = search.counts();
    out << fmt::format("%%%mzn-stat: nodes={}\n%%%mzn-stat: failures={}\n%%%mzn-stat: nSolutions={}\n"
                       "%%%mzn-stat: peakDepth={}\n%%%mzn-stat: solveTime={:.6f}\n%%%mzn-stat-end\n",
                       counts.nodes, counts.failures, counts.solutions, counts.depth, seconds);
}

void runSolver(const Arguments& arguments, const std::shared_ptr<const Model>& model, const SearchOptions& options,
               std::ostream& out) {
    const auto start = StopSignal::Clock::now();
    StopSignal& stop = interruption();
    // MiniZinc and its IDE stop a solver this way, and still expect the best solution.
    std::signal(SIGINT, [](int) { interruption().request(); });
    if (const Value limit = arguments.integer("milliseconds", {0, 1'000'000'000'000}).value_or(0); limit > 0)
        stop.setDeadline(start + std::chrono::milliseconds(limit));
    const Value asked = arguments.integer("solutions", {0, maxValue}).value_or(0);
    const bool printsEach = !model->objective || arguments.has("all") || arguments.has("solutions");
    const bool wantsAll = model->objective || arguments.has("all") || arguments.has("solutions");
    const Value wanted = asked > 0 && !model->objective ? asked : Value{wantsAll ? maxValue : 1};
    const auto print = [&](const std::vector<Value>& solution) {
        out << flatZincSolution(std::get<FlatModel>(model->family), solution) << "----------\n" << std::flush;
    };

    Search search(model, options, stop);
    for (std::int64_t count = 1; count <= wanted && !stop.isRaised(); ++count) {
        search.run({.solutions = count});
        if (search.counts().solutions < count)
            break;
        if (printsEach)
            print(search.newestSolution());
    }
    if (!printsEach && search.counts().solutions > 0)
        print(search.solution());
    if (search.counts().solutions == 0)
        out << (search.isComplete() ? "=====UNSATISFIABLE=====\n" : "=====UNKNOWN=====\n");
    else if (search.isComplete() && wantsAll)
        out << "==========\n";
    if (arguments.has("statistics"))
        printStatistics(search, std::chrono::duration<double>(StopSignal::Clock::now() - start).count(), out);
}

void solveFlatZinc(const Arguments& arguments, std::ostream& out) {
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
        runSolver(arguments, model, options, out);
}

} // namespace

Command flatZincCommand() {
    return {"flatzinc",
            "FILE",
            "Act as a solver for MiniZinc",
            {{"all", "", "Print every solution, or every improving one", "a"},
             {"solutions", "N", "Stop after so many, unless the model has an objective", "n"},
             {"statistics", "", "Print statistics", "s"},
             {"milliseconds", "MS", "Stop after this time, and print the best solution", "t"},
             {"seed", "N", "Seeds every random choice", "r"},
             {"free", "", "Ignore the search annotations, and use dom/wdeg", "f"},
             {"window", "", "Open the window instead"}},
            solveFlatZinc};
}

} // namespace quarbor
