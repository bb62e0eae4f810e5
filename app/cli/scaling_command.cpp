// scaling and crossover, which make their own inputs.

#include "analysis/scaling.h"
#include "authored/wording.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "io/input_error.h"
#include "io/text/text.h"

#include <QJsonArray>
#include <fmt/core.h>

#include <cmath>
#include <ostream>

namespace quarbor {
namespace {

std::vector<int> sizesOf(const Arguments& arguments, const ScalingExperiment& experiment) {
    const std::string list = arguments.has("sizes") ? arguments.text("sizes") : "9,32,128,512,2048";
    std::vector<int> sizes;
    for (const std::string_view word : split(list, ",")) {
        const Value size = parseInteger(trimmed(word)).value_or(0);
        if (size < 1 || size > ScalingExperiment::largestSize || !experiment.fits(static_cast<int>(size)))
            throw InputError(fmt::format(
                "--sizes takes numbers from 1 to {} between commas, for graphs of at most {} edges; {} is not one",
                groupedText(ScalingExperiment::largestSize), groupedText(ScalingExperiment::mostEdges),
                inQuotes(word)));
        sizes.push_back(static_cast<int>(size));
    }
    return sizes;
}

constexpr std::string_view columns = "{:>7}{:>15}{:>17}{:>17}{:>14}{:>14}{:>10}\n";

void scaling(const Arguments& arguments, std::ostream& out) {
    if (!arguments.files().isEmpty())
        throw InputError("scaling makes its own graphs, and takes no file");
    const Settings settings = arguments.applyTo({.view = {.scalingRoutine = ScalingRoutine::Scc}});
    const ScalingExperiment experiment = settings.scalingExperiment();
    const std::vector<int> sizes = sizesOf(arguments, experiment);
    const bool asJson = arguments.has("json");
    if (!asJson)
        out << fmt::format(columns, "n", "quantum, list", "quantum, matrix", "classical, best", "textbook",
                           "QRAM loads", "updates");
    Job job(arguments);
    std::vector<ScalingRow> rows;
    QJsonArray json;
    for (const int size : sizes) {
        job.showProgress(
            [&] { return fmt::format("measuring n = {}, size {} of {}", size, rows.size() + 1, sizes.size()); });
        try {
            rows.push_back(measureScaling(experiment, size, job.stop()));
        } catch (const Stopped&) {
            break;
        }
        job.clearProgress();
        const ScalingRow& row = rows.back();
        json.append(QJsonObject{{"size", size},
                                {"quantum_queries", row.quantum.mean},
                                {"quantum_least", row.quantum.least},
                                {"quantum_most", row.quantum.most},
                                {"matrix_queries", row.matrix.mean},
                                {"classical_queries", row.classical.mean},
                                {"best_classical_queries", row.best.mean},
                                {"qram_loads", row.qramLoads.mean},
                                {"qram_updates", row.qramUpdates.mean}});
        const auto text = [](const Spread& spread) { return groupedText(std::llround(spread.mean)); };
        if (!asJson)
            out << fmt::format(columns, size, text(row.quantum), text(row.matrix), text(row.best), text(row.classical),
                               text(row.qramLoads), text(row.qramUpdates))
                << std::flush;
    }
    job.clearProgress();
    const bool isComplete = rows.size() == sizes.size();
    if (!asJson && !isComplete)
        out << "The time limit passed before the other sizes were measured.\n";
    std::ranges::sort(rows, {}, &ScalingRow::size);
    const auto crossoverWith = [&](Spread ScalingRow::*rival) {
        const std::optional<double> size = sizeWhereQuantumWins(rows, rival);
        return size ? QJsonValue(*size) : QJsonValue();
    };
    if (asJson)
        printJson(out, {{"rows", json},
                        {"complete", isComplete},
                        {"crossover", crossoverWith(&ScalingRow::best)},
                        {"textbook_crossover", crossoverWith(&ScalingRow::classical)}});
    else if (!rows.empty())
        out << scalingText(rows) << '\n';
}

QJsonObject growthJson(TreeAlgorithm algorithm, const Growth& growth) {
    const auto pointOf = [](int depth, double work) {
        return QJsonObject{{"depth", depth}, {"nodes", nodesOfFullBinaryTree(depth)}, {"work", work}};
    };
    QJsonArray measured;
    for (const auto& [depth, work] : growth.measured)
        measured.append(pointOf(depth, work.mean));
    QJsonArray calculated;
    for (const auto& [depth, work] : growth.calculated)
        calculated.append(pointOf(depth, work));
    const std::optional<Growth::Crossing> crossing = growth.crossing();
    return {{"search", qtText(choiceOf(algorithm).word)},
            {"measured", measured},
            {"calculated", calculated},
            {"crossover", crossing ? QJsonValue(crossing->nodes) : QJsonValue()},
            {"crossover_measured", crossing && crossing->isMeasured}};
}

/// Prints the size of tree from which each quantum search costs less than classical search.
void crossover(const Arguments& arguments, std::ostream& out) {
    if (!arguments.files().isEmpty())
        throw InputError("crossover makes its own trees, and takes no file");
    const Settings settings = arguments.applyTo({});
    GrowthExperiment experiment = settings.growthExperiment();
    experiment.seeds = settings.view.scalingSeeds;
    Job job(arguments);
    QJsonArray searches;
    for (int index = 0; index < countOf(choicesOf<TreeAlgorithm>()) && !job.stop().isRaised(); ++index) {
        const auto algorithm = static_cast<TreeAlgorithm>(index);
        job.showProgress([=] { return fmt::format("measuring {}", choiceOf(algorithm).title); });
        Growth growth{{}, experiment.calculate(algorithm, job.stop()).value_or(std::map<int, double>())};
        for (int depth = settings.view.growthDepth; depth >= 2; depth -= 2)
            if (const std::optional<Spread> work = experiment.measure(algorithm, depth, job.stop()))
                growth.measured[depth] = *work;
        job.clearProgress();
        if (job.stop().isRaised())
            break;
        searches.append(growthJson(algorithm, growth));
        out << (arguments.has("json") ? "" : crossingText(algorithm, growth) + ".\n") << std::flush;
    }
    if (arguments.has("json"))
        printJson(out, {{"searches", searches}, {"complete", !job.stop().isRaised()}});
    else
        out << (job.stop().isRaised() ? "The time limit passed before the other searches were measured.\n" : "")
            << "The trees are full and binary, with no solution. A walk call counts as one node, though it is far "
               "slower.\n";
}

} // namespace

Command crossoverCommand() {
    return {"crossover", "", "Find how large a tree must be for quantum search to cost less than classical",
            optionsNamed({"measured-depth", "size-known", "constants", "hints", "chunk", "depth", "seeds", "error"}) +
                timeLimitOption() + jsonOption(),
            crossover};
}

Command scalingCommand() {
    const Options own{{"sizes", "N,N,…", "The sizes of the graphs; one of size N has N variables and N values"}};
    return {"scaling", "--routine R --sizes N,N", "Count queries on random value graphs",
            own + optionsNamed({"routine", "family", "density", "seeds", "error", "seed"}) + timeLimitOption() +
                jsonOption(),
            scaling};
}

} // namespace quarbor
