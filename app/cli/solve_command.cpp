#include "authored/cells.h"
#include "authored/solution_data.h"
#include "authored/wording.h"
#include "base/platform.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "cli/ledger_report.h"
#include "cli/walk_options.h"
#include "families/builders.h"
#include "io/input_error.h"
#include "io/json/json_array.h"
#include "io/json/json_model.h"
#include "io/minizinc/solution_output.h"
#include "paint/surface.h"

#include <QJsonArray>
#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

/// The variables in rows under column titles, each column as wide as its longest entry.
std::string tableText(const Model& model, const std::vector<Value>& solution, const std::vector<std::string>& rowNames,
                      const std::vector<std::string>& columnNames) {
    std::vector<std::vector<std::string>> rows{columnNames};
    rows.front().insert(rows.front().begin(), "");
    VarId x = 0;
    for (const std::string& name : rowNames) {
        rows.push_back({name});
        for (std::size_t column = 0; column < columnNames.size(); ++column, ++x)
            rows.back().push_back(valueText(model, x, solution[x]));
    }
    return alignedRows(rows);
}

std::string sudokuText(const Sudoku& sudoku, const std::vector<Value>& solution) {
    std::string text;
    for (int row = 0; row < sudoku.side(); ++row) {
        text += row > 0 && row % sudoku.boxRows == 0 ? "\n" : "";
        for (int column = 0; column < sudoku.side(); ++column)
            text += fmt::format("{}{:>{}}", column > 0 && column % sudoku.boxColumns == 0 ? " " : "",
                                sudoku.symbol(solution[sudoku.variable(row, column)]), sudoku.side() > 9 ? 3 : 2);
        text += "\n";
    }
    return text;
}

/// Follows the successors from each city that has not been visited, so that each subtour gets a line of its own.
std::string toursText(int cities, const std::vector<Value>& solution) {
    std::vector<std::uint8_t> isVisited(cities, 0);
    std::string text;
    for (Value start = 0; start < cities; ++start) {
        if (isVisited[start] != 0)
            continue;
        Value city = start;
        for (; isVisited[city] == 0; city = solution[city] - 1) {
            isVisited[city] = 1;
            text += fmt::format("{} → ", city + 1);
        }
        text += fmt::format("{}\n", city + 1);
    }
    return text;
}

/// A solution as the terminal shows it: a grid, a table, a tour or a list.
std::string solutionText(const Model& model, const std::vector<Value>& solution) {
    return std::visit(
        Overloaded{[&](const Sudoku& sudoku) { return sudokuText(sudoku, solution); },
                   [&](const Roster& roster) { return tableText(model, solution, roster.nurses, roster.days); },
                   [&](const Tournament& tournament) {
                       return tableText(model, solution, tournament.teams, numberedNames("Round", tournament.rounds()));
                   },
                   [&](const TravellingSalesman& tour) { return toursText(tour.distance->size(), solution); },
                   [&](const auto&) { return solutionListing(model, solution); }},
        model.family);
}

/// The result of a classical or a quantum search, in the form that is printed.
struct Result {
    SearchStatus status = SearchStatus::Unknown;
    bool isComplete = false;
    SearchCounts counts;
    /// It has a meaning only if `counts` has a solution.
    std::vector<Value> solution;
    QJsonObject quantum = {};
    std::string quantumText = {};
    double seconds = 0;
    bool isOutOfMemory = false;
    bool isInconclusiveDueToCap = false;
    bool isRestarting = false;
    /// The place of the solution, if a classical search found one and the run is to be saved.
    Place place = {};
    /// What MiniZinc prints for the solution, if the model came from MiniZinc and that is to be shown.
    SolutionOutput output = {};

    std::optional<Value> objective(const Model& model) const {
        return model.objective && counts.solutions > 0 ? std::optional(solution[model.objective->variable])
                                                       : std::nullopt;
    }
};

Result searchClassically(const Arguments& arguments, const std::shared_ptr<const Model>& model, Job& job) {
    Search search(model, arguments.searchOptions(*model), job.stop());
    job.showProgress([&] { return progressText(search); });
    search.run(arguments.goal(*model));
    job.clearProgress();
    Result result{search.status(), search.isProved(), search.counts(), search.solution()};
    result.isInconclusiveDueToCap = search.isInconclusiveDueToCap();
    result.isRestarting = search.isRestarting();
    if (arguments.has("output") && search.solutionNode() != none) {
        result.place = placeOf(*model, search.tree(), search.solutionNode());
        if (result.place.path)
            result.place.event = {"solution"};
    }
    result.isOutOfMemory = !search.isComplete() && result.counts.nodes >= arguments.nodesWithinMemory();
    if (search.ledger().calls > 0) {
        result.quantum = ledgerJson(search.ledger(), search.options().quantum);
        result.quantumText = ledgerText(search.ledger(), search.options().quantum);
    }
    return result;
}

Result searchByQuantumWalks(QuantumJob search, Job& job) {
    search.onProgress = [&](const WalkLedger& ledger) {
        job.showProgress([&ledger] { return countText(ledger.walkCalls(), "walk call") + " simulated"; });
    };
    const QuantumRun run = runQuantumSearch(search, job.stop());
    job.clearProgress();
    Result result{run.status, run.isComplete, run.built, run.solution, quantumRunJson(run), quantumRunText(run)};
    result.isInconclusiveDueToCap = run.isInconclusiveDueToCap;
    result.counts.solutions = run.solutionCount;
    return result;
}

QJsonValue solutionJson(const Model& model, const Result& result) {
    if (result.counts.solutions == 0)
        return QJsonValue::Null;
    // Added one by one out of order, the keys of a large model would take quadratic time.
    QVariantMap solution;
    for (VarId x = 0; x < countOf(result.solution); ++x)
        if (!model.variables[x].isIntroduced && model.variables[x].cell == none)
            solution[qtText(model.variables[x].name)] = valueJson(model, x, result.solution[x]).toVariant();
    for (const Cell& cell : model.cells) {
        const zinc::Datum value = valueIn(result.solution, cell);
        for (const Cell::Member& member : cell.members)
            solution[qtText(memberName(cell, member.value))] = isMember(member.value, value) ? 1 : 0;
        if (cell.kind != Cell::Kind::Set)
            solution[qtText(cell.name)] =
                value.isNumber() ? QVariant(qint64{value.number}) : QVariant::fromValue(nullptr);
    }
    return QJsonObject::fromVariantMap(solution);
}

QJsonObject resultJson(const Model& model, const Result& result) {
    const std::optional<Value> objective = result.objective(model);
    QJsonObject json{{"name", qtText(model.name)},
                     {"read_as", qtText(readAs(model))},
                     {"status", qtText(nameOf(result.status))},
                     {"solution", solutionJson(model, result)},
                     {"objective", objective ? QJsonValue(qint64{*objective}) : QJsonValue()},
                     {"complete", result.isComplete},
                     {"nodes", qint64{result.counts.nodes}},
                     {"failures", qint64{result.counts.failures}},
                     {"solutions", qint64{result.counts.solutions}},
                     {"depth", result.counts.depth},
                     {"seconds", result.seconds}};
    if (model.program)
        json["output"] = result.output.text ? QJsonValue(qtText(*result.output.text)) : QJsonValue();
    if (result.output.checkerReport)
        json["checker_report"] = qtText(*result.output.checkerReport);
    if (!result.output.problem.empty())
        json["output_problem"] = qtText(result.output.problem);
    if (result.isRestarting)
        json["restarts"] = result.counts.restarts;
    if (abilitiesOf(model).reportsSkips)
        json["skipped"] = qint64{result.counts.skipped};
    if (!model.warnings.empty())
        json["warnings"] = arrayOf(model.warnings, [](const std::string& warning) { return qtText(warning); });
    if (result.isOutOfMemory)
        json["memory_limit_reached"] = true;
    if (result.isInconclusiveDueToCap)
        json["rests_on_cap"] = true;
    if (!result.quantum.isEmpty())
        json["quantum"] = result.quantum;
    return json;
}

/// A model that does not say how to print a solution has only its variables as output, and those are listed anyway.
std::string outputText(const Model& model, const SolutionOutput& output) {
    std::string text;
    if (output.text && hasOwnOutput(model))
        text += "\nThe model's output:\n" + *output.text;
    if (output.checkerReport)
        text += "\nThe solution checker's report:\n" + *output.checkerReport;
    return text.empty() ? text : text + '\n';
}

/// MiniZinc is run only if something that it prints will be shown.
SolutionOutput outputToShow(const Arguments& arguments, const Model& model, const Result& result) {
    if (!model.program || result.counts.solutions == 0 ||
        !(arguments.has("json") || hasOwnOutput(model) || hasChecker(model)))
        return {};
    SolutionOutput output = outputOf(model, result.solution);
    if (!output.problem.empty())
        arguments.warn(output.problem);
    return output;
}

void printResult(const Model& model, const Result& result, std::ostream& out) {
    const SearchCounts& counts = result.counts;
    out << model.name << ": " << nameOf(result.status);
    if (const std::optional<Value> objective = result.objective(model))
        out << ", objective " << groupedText(*objective);
    out << '\n' << readAsText(model);
    if (const std::string clash = clashText(model); !clash.empty())
        out << clash << '\n';
    if (counts.solutions > 0)
        out << solutionText(model, result.solution) << outputText(model, result.output);
    out << fmt::format("{}, {}, {}{}, depth {}, {:.3f} s; {}\n", countText(counts.nodes, "node"),
                       countText(counts.failures, "failure"), countText(counts.solutions, "solution"),
                       result.isRestarting ? ", " + countText(counts.restarts, "restart") : "", counts.depth,
                       result.seconds,
                       result.isComplete || result.isInconclusiveDueToCap ? "the whole tree was searched"
                                                                          : "the tree has more to search");
    if (result.isInconclusiveDueToCap)
        out << capText() << '\n';
    out << (result.isOutOfMemory ? "It stopped at the memory limit, which --memory-limit sets.\n" : "")
        << result.quantumText;
}

/// Writes the run that -o names. A run that was opened keeps its position and its marks, and a new one opens at the
/// solution.
void saveRun(const Arguments& arguments, const std::shared_ptr<const Model>& model, const Result& result) {
    SavedRun run = arguments.savedRun().value_or(SavedRun{.model = model, .position = result.place});
    if (arguments.savedRun()) {
        const Job job(arguments);
        nameOldPlaces(run, job.stop(), static_cast<NodeId>(arguments.nodesWithinMemory()));
    }
    run.settings.search = arguments.searchOptions(*model);
    if (const WalkSettings walk = arguments.walkSettings(); !walk.isBareWalk) {
        run.settings.walk = walk;
        // These are the options that the search really had, with --node and with solve's default for --boundaries.
        run.settings.walk.search = quantumJobOf(arguments, model).options;
        run.walkStep = 0;
        run.arrangement = {};
    }
    writeFile(arguments.output(), writeRun(run), arguments.inputs());
}

void saveSolution(const Arguments& arguments, const Model& model, const Result& result) {
    if (result.counts.solutions > 0)
        writeFile(arguments.output(), solutionData(model, result.solution), arguments.inputs());
    else
        arguments.warn(fmt::format("No solution was found, so {} was not written.", arguments.output()));
}

void solve(const Arguments& arguments, std::ostream& out) {
    const bool isQuantum = !arguments.walkSettings().isBareWalk;
    for (const char* option : {"node", "depth-bound"})
        if (arguments.has(option) && !isQuantum)
            throw InputError(fmt::format("--{} applies only if --search names a quantum search", option));
    const std::string savedEnding = arguments.has("output") ? endingOf(arguments.output()) : "";
    if (arguments.has("output") && savedEnding != SavedRun::ending && savedEnding != "dzn")
        throw InputError("the name after -o must end in .quarbor to save the run, or in .dzn to save the solution");
    // An interrupted search still prints its best solution.
    const platform::InterruptGuard guard;
    const ModelFile file = readWithProgress(arguments);
    const Interval range = arguments.modelRange(file);
    if (arguments.has("output") && range.max > range.min)
        throw InputError(
            fmt::format("-o saves one model's work, and this file has {}; choose one with --index", file.count()));
    if (savedEnding == "dzn" && !abilitiesOf(*file.model(0)).hasDomains)
        throw InputError("this tree has no variables, so there is no solution to save as a .dzn file");
    for (Value index = range.min; index <= range.max && !platform::InterruptGuard::wasInterrupted(); ++index) {
        const std::shared_ptr<const Model> model = arguments.model(file, index);
        Job job(arguments);
        Result result = isQuantum ? searchByQuantumWalks(quantumJobOf(arguments, model), job)
                                  : searchClassically(arguments, model, job);
        result.seconds = job.seconds();
        result.output = outputToShow(arguments, *model, result);
        if (arguments.has("json")) {
            printJson(out, resultJson(*model, result));
        } else {
            out << (index > range.min ? "\n" : "");
            printResult(*model, result, out);
        }
        out.flush();
        if (savedEnding == "dzn")
            saveSolution(arguments, *model, result);
        else if (arguments.has("output"))
            saveRun(arguments, model, result);
    }
    platform::InterruptGuard::passOn();
}

} // namespace

Command solveCommand() {
    return {"solve",
            "FILE",
            "Search for a solution of each model in the file",
            modelOptions() + limitOptions() + optionsNamed({"search"}) +
                Options{{"node", "N", "Run the quantum search only on the subtree below this node"},
                        {"output", "FILE",
                         "Also save the solution as a .dzn, or the run as a .quarbor that the window opens", "o"}} +
                searchShapeOptions() + jsonOption(),
            solve,
            false};
}

} // namespace quarbor
