#include "analysis/scaling.h"
#include "cli/commands.h"
#include "cli/job.h"
#include "io/input_error.h"
#include "io/text.h"
#include "model/wording.h"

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

void scaling(const Arguments& arguments, std::ostream& out) {
    if (!arguments.files().isEmpty())
        throw InputError("scaling makes its own graphs, and takes no file");
    const Settings settings = arguments.applyTo({.view = {.scalingRoutine = ScalingRoutine::Scc}});
    const ScalingExperiment experiment = settings.scalingExperiment();
    const std::vector<int> sizes = sizesOf(arguments, experiment);
    const bool asJson = arguments.has("json");
    if (!asJson)
        out << fmt::format("{:>7}{:>16}{:>16}{:>16}{:>8}\n", "n", "quantum, list", "quantum, matrix", "classical",
                           "ratio");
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
                                {"classical_queries", row.classical.mean}});
        const auto text = [](const Spread& spread) { return groupedText(std::llround(spread.mean)); };
        if (!asJson)
            out << fmt::format("{:>7}{:>16}{:>16}{:>16}{:>8.2f}\n", size, text(row.quantum), text(row.matrix),
                               text(row.classical), row.quantum.mean / row.classical.mean)
                << std::flush;
    }
    job.clearProgress();
    const bool isComplete = rows.size() == sizes.size();
    if (!asJson && !isComplete)
        out << "The time limit passed before the other sizes were measured.\n";
    std::ranges::sort(rows, {}, &ScalingRow::size);
    const std::optional<double> crossover = crossoverOf(rows);
    if (asJson)
        printJson(out, {{"rows", json},
                        {"complete", isComplete},
                        {"crossover", crossover ? QJsonValue(*crossover) : QJsonValue()}});
    else if (crossover)
        out << fmt::format("Quantum needs fewer queries from about n = {}.\n", groupedText(std::llround(*crossover)));
}

} // namespace

Command scalingCommand() {
    const Options own{{"sizes", "N,N,…", "The numbers of variables, and of values"}};
    return {"scaling", "--routine R --sizes N,N", "Count queries on random value graphs",
            own + optionsNamed({"routine", "density", "seeds", "error", "seed"}) + timeLimitOption() + jsonOption(),
            scaling};
}

} // namespace quarbor
