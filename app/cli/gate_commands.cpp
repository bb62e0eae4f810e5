// qasm and estimate.

#include "circuit/compiled/qasm.h"
#include "cli/commands.h"
#include "cli/walk_options.h"
#include "figures/estimate_table.h"
#include "io/file_writing.h"
#include "io/input_error.h"
#include "io/json/json_array.h"
#include "labs/gate_lab.h"

#include <QJsonArray>

#include <ostream>

namespace quarbor {
namespace {

QJsonObject circuitJson(const gates::CompiledWalk& walk, const std::optional<gates::Depths>& depths) {
    const gates::Counts& counts = walk.program.main().counts;
    QJsonObject byName;
    for (int kind = 0; kind < gates::gateKinds; ++kind)
        if (counts[kind] > 0)
            byName[qtText(nameOf(static_cast<gates::Kind>(kind)))] = counts[kind];
    return {{"qubits", walk.program.width()},
            {"gates", byName},
            {"toffolis", counts.of(gates::Kind::CCX)},
            {"t_gates", counts.tGates()},
            {"rotations", counts.rotations()},
            {"depth", depths ? QJsonValue(qint64{depths->asWritten}) : QJsonValue()},
            {"depth_cx_u", depths ? QJsonValue(qint64{depths->inCxAndU}) : QJsonValue()},
            {"alpha", walk.alpha},
            {"levels", walk.plan.depth}};
}

void writeQasm(const Arguments& arguments, std::ostream& out) {
    if (arguments.has("steps") && arguments.has("bits"))
        throw InputError("--steps asks for the walk and --bits for phase estimation; give one of them");
    const std::string path = arguments.output();
    const std::shared_ptr<const Model> model = firstModel(arguments);
    const WalkOptions options = arguments.walkSettings().walk;
    const gates::Request request{options.alpha, walkStepsOption(arguments).value_or(1),
                                 arguments.has("bits") ? options.bits : 0};
    Job job(arguments);
    job.showProgress([] { return "compiling"; });
    const StopScope scope(job.stop());
    const gates::CompiledWalk walk = gates::compileWalk(*model, arguments.searchOptions(*model), request, job.stop());
    const std::optional<gates::Depths> depths = depthsIfQuick(walk.program);
    writeFile(path, gates::qasmText(walk), arguments.inputs());
    job.clearProgress();
    if (arguments.has("json"))
        printJson(out, circuitJson(walk, depths));
    else
        out << gateTable(walk, depths).text();
}

QJsonObject estimateJson(const Estimate& estimate, const std::vector<Machine>& machines) {
    const auto orNull = [](std::optional<double> number) { return number ? QJsonValue(*number) : QJsonValue(); };
    QJsonArray list;
    for (const Machine& machine : machines) {
        const MachineCost cost = estimate.costOn(machine);
        list.append(QJsonObject{{"name", qtText(machine.name)},
                                {"cycle_seconds", machine.cycleSeconds},
                                {"error_rate", machine.errorRate},
                                {"code_distance", cost.codeDistance},
                                {"physical_qubits", cost.physicalQubits},
                                {"seconds", cost.seconds},
                                {"crossing_nodes", orNull(estimate.crossingOn(machine))}});
    }
    return {{"nodes", estimate.tree.nodes},
            {"nodes_exact", estimate.tree.isExact()},
            {"nodes_error", estimate.tree.standardError},
            {"levels", estimate.depth},
            {"walk_calls", estimate.walkCalls()},
            {"toffolis_per_call", estimate.toffolisPerCall},
            {"logical_qubits", estimate.logicalQubits()},
            {"classical_nodes", estimate.classicalTree.nodes},
            {"classical_seconds", estimate.classicalSeconds()},
            {"classical_measured", estimate.measuredSeconds.has_value()},
            {"default_strategy_seconds", orNull(estimate.defaultSeconds)},
            {"changes", arrayOf(estimate.changes, [](const std::string& change) { return qtText(change); })},
            {"machines", list}};
}

void printEstimate(const Arguments& arguments, std::ostream& out) {
    const std::shared_ptr<const Model> model = firstModel(arguments);
    const std::vector<Machine> machines = arguments.applyTo({}).view.machines();
    Job job(arguments);
    job.showProgress([] { return "searching, compiling and sampling"; });
    const Estimate estimate = estimateAdvantage(*model, arguments.searchOptions(*model), job.stop());
    job.clearProgress();
    if (arguments.has("json"))
        printJson(out, estimateJson(estimate, machines));
    else
        out << estimateTable(estimate, machines).text() << estimateVerdict(estimate, machines).toStdString() << '\n';
}

} // namespace

Command qasmCommand() {
    return {"qasm", "FILE -o OUT", "Compile the walk to gates, and write it as OpenQASM",
            Options{{"output", "OUT", "The file to write", "o"}} + walkOptions() + optionsNamed({"bits"}) +
                modelOptions() + timeLimitOption() + jsonOption(),
            writeQasm};
}

Command estimateCommand() {
    return {"estimate", "FILE", "Estimate the time on a quantum computer, and compare it with classical search",
            optionsNamed({"cycle-ns", "error-rate"}) + modelOptions() + timeLimitOption() + jsonOption(),
            printEstimate};
}

} // namespace quarbor
