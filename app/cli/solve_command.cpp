#include "base/platform.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "cli/ledger_report.h"
#include "cli/solution_text.h"
#include "cli/walk_options.h"
#include "io/input_error.h"
#include "model/wording.h"
#include "paint/surface.h"

#include <fmt/core.h>

#include <ostream>

namespace quarbor {
namespace {

/// What a search of either kind has to report.
struct Result {
    SearchStatus status = SearchStatus::Unknown;
    bool isComplete = false;
    SearchCounts counts;
    /// It counts only if there are solutions.
    std::vector<Value> solution;
    QJsonObject quantum = {};
    std::string quantumText = {};
    double seconds = 0;
    bool isOutOfMemory = false;
    bool restsOnCap = false;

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
    result.restsOnCap = search.restsOnCap();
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
    Result result{
        run.status, run.isComplete, run.built, run.solution, walkLedgerJson(run.ledger), walkLedgerText(run.ledger)};
    result.restsOnCap = run.restsOnCap;
    result.counts.solutions = run.solutionCount;
    result.quantum["classical_nodes"] = run.classicalNodes ? QJsonValue(qint64{*run.classicalNodes}) : QJsonValue();
    if (run.classicalNodes)
        result.quantumText +=
            "Classical search gives the same answer in " + countText(*run.classicalNodes, "node") + "\n";
    return result;
}

QJsonValue solutionJson(const Model& model, const Result& result) {
    if (result.counts.solutions == 0)
        return QJsonValue::Null;
    // Added one by one out of order, the keys of a large model would take quadratic time.
    QVariantMap solution;
    for (VarId x = 0; x < countOf(result.solution); ++x)
        if (!model.variables[x].isIntroduced)
            solution[qtText(model.variables[x].name)] = qint64{result.solution[x]};
    return QJsonObject::fromVariantMap(solution);
}

QJsonObject resultJson(const Model& model, const Result& result) {
    const std::optional<Value> objective = result.objective(model);
    QJsonObject json{{"name", qtText(model.name)},
                     {"status", qtText(nameOf(result.status))},
                     {"solution", solutionJson(model, result)},
                     {"objective", objective ? QJsonValue(qint64{*objective}) : QJsonValue()},
                     {"complete", result.isComplete},
                     {"nodes", qint64{result.counts.nodes}},
                     {"failures", qint64{result.counts.failures}},
                     {"solutions", qint64{result.counts.solutions}},
                     {"depth", result.counts.depth},
                     {"seconds", result.seconds}};
    if (result.isOutOfMemory)
        json["memory_limit_reached"] = true;
    if (result.restsOnCap)
        json["rests_on_cap"] = true;
    if (!result.quantum.isEmpty())
        json["quantum"] = result.quantum;
    return json;
}

void printResult(const Model& model, const Result& result, std::ostream& out) {
    const SearchCounts& counts = result.counts;
    out << model.name << ": " << nameOf(result.status);
    if (const std::optional<Value> objective = result.objective(model))
        out << ", objective " << groupedText(*objective);
    out << '\n';
    // It says what had to be chosen to read the puzzle.
    if (std::holds_alternative<Sudoku>(model.family) && !model.description.empty())
        out << model.description << '\n';
    if (const std::string clash = clashText(model); !clash.empty())
        out << clash << '\n';
    if (counts.solutions > 0)
        out << solutionText(model, result.solution);
    out << fmt::format(
        "{}, {}, {}, depth {}, {:.3f} s; {}\n", countText(counts.nodes, "node"), countText(counts.failures, "failure"),
        countText(counts.solutions, "solution"), counts.depth, result.seconds,
        result.isComplete || result.restsOnCap ? "the whole tree was searched" : "the tree has more to search");
    if (result.restsOnCap)
        out << capText() << '\n';
    out << (result.isOutOfMemory ? "It stopped at the memory limit, which --memory-limit sets.\n" : "")
        << result.quantumText;
}

/// An interrupt also ends MiniZinc. The time limit is for the search alone.
ModelFile readWithProgress(const Arguments& arguments) {
    Job job(arguments);
    job.liftTimeLimit();
    job.showProgress([] { return "compiling"; });
    const StopScope scope(job.stop());
    return arguments.readFile();
}

void solve(const Arguments& arguments, std::ostream& out) {
    const bool isQuantum = !arguments.walkSettings().isBareWalk;
    if (arguments.has("node") && !isQuantum)
        throw InputError("--node goes with a quantum --search");
    // An interrupted search still prints its best solution.
    const platform::InterruptGuard guard;
    const ModelFile file = readWithProgress(arguments);
    const Interval range = arguments.modelRange(file);
    for (Value index = range.min; index <= range.max && !platform::InterruptGuard::wasInterrupted(); ++index) {
        const std::shared_ptr<const Model> model = arguments.model(file, index);
        Job job(arguments);
        Result result = isQuantum ? searchByQuantumWalks(quantumJobOf(arguments, model), job)
                                  : searchClassically(arguments, model, job);
        result.seconds = job.seconds();
        if (arguments.has("json")) {
            printJson(out, resultJson(*model, result));
        } else {
            out << (index > range.min ? "\n" : "");
            printResult(*model, result, out);
        }
        out.flush();
    }
    platform::InterruptGuard::passOn();
}

} // namespace

Command solveCommand() {
    return {"solve", "FILE", "Search each model of the file",
            modelOptions() + limitOptions() + optionsNamed({"search"}) +
                Options{{"node", "N", "Search by quantum walks only below this node of the classical tree"}} +
                searchShapeOptions() + jsonOption(),
            solve};
}

} // namespace quarbor
