#include "cli/commands.h"
#include "cli/job.h"
#include "cli/walk_options.h"
#include "figures/resource_table.h"

#include <QJsonArray>

#include <ostream>

namespace quarbor {
namespace {

QJsonObject resourcesJson(const Resources& resources, std::optional<int> phaseBits) {
    const RegisterWidths& widths = resources.widths;
    QJsonObject qram;
    for (const QramCost& cost : resources.qram)
        qram[qtText(cost.word)] =
            QJsonObject{{"qubits", cost.qubits}, {"depth", cost.depth}, {"load_time", cost.loadTime}};
    QJsonArray schemes;
    for (const Scheme& scheme : resources.schemes)
        schemes.append(QJsonObject{{"name", QString::fromStdString(scheme.name)},
                                   {"qubits", scheme.qubits},
                                   {"phase_bits", QString::fromStdString(scheme.phaseBits)},
                                   {"time", QString::fromStdString(scheme.time)}});
    QJsonObject json{{"max_depth", resources.bounds.depth},
                     {"max_children", resources.bounds.children},
                     {"qubits", QJsonObject{{"level", widths.level},
                                            {"branches", widths.branches},
                                            {"domains", widths.domains},
                                            {"removed", widths.removed},
                                            {"total", widths.total()},
                                            {"ancillas", widths.ancillas()}}},
                     {"qram", qram},
                     {"schemes", schemes},
                     {"orders_of_growth", QJsonArray{"qram", "schemes"}}};
    if (phaseBits) {
        const std::optional<std::int64_t> chunk = largestChunkFor(*phaseBits, resources.bounds.depth);
        json["largest_chunk"] = chunk ? QJsonValue(qint64{*chunk}) : QJsonValue();
    }
    return json;
}

void printResources(const Arguments& arguments, std::ostream& out) {
    const std::shared_ptr<const Model> model = firstModel(arguments);
    const Resources resources = estimateResources(*model, treeBoundsOf(arguments, *model));
    const std::optional<int> phaseBits =
        arguments.has("phase-bits") ? std::optional(arguments.applyTo({}).view.phaseBits) : std::nullopt;
    if (arguments.has("json")) {
        QJsonObject json = resourcesJson(resources, phaseBits);
        json["read_as"] = QString::fromStdString(readAs(*model));
        printJson(out, json);
        return;
    }
    out << readAsText(*model);
    for (const TextTable& table : {registerTable(resources), qramTable(resources), schemeTable(resources)})
        out << table.text();
    if (phaseBits)
        out << chunkAdvice(*phaseBits, resources.bounds.depth).toStdString() << '\n';
}

} // namespace

Command resourcesCommand() {
    return {"resources",
            "FILE",
            "Count the qubits of a quantum search",
            optionsNamed({"max-depth", "max-children", "phase-bits"}) + modelOptions() + jsonOption(),
            printResources,
            false};
}

} // namespace quarbor
