#include "cli/commands.h"
#include "cli/walk_options.h"

#include <QJsonArray>
#include <fmt/format.h>

#include <ostream>

namespace quarbor {
namespace {

template <class Number>
QJsonArray arrayOf(const std::vector<Number>& numbers) {
    QJsonArray array;
    for (const Number number : numbers)
        array.append(number);
    return array;
}

void printSize(WholeTree& tree, double delta, bool asJson, std::ostream& out) {
    const double estimate = tree.estimateSize(delta);
    if (asJson)
        printJson(
            out,
            {{"size_estimate", estimate}, {"nodes", tree.whole().size()}, {"quantum", walkLedgerJson(tree.ledger())}});
    else
        out << fmt::format("About {:.1f} nodes; there are {}\n{}", estimate, tree.whole().size(),
                           walkLedgerText(tree.ledger()));
}

void runWalk(const Arguments& arguments, std::ostream& out) {
    const std::optional<double> delta = arguments.number("estimate-size", 0.01, 1);
    const auto bits = static_cast<int>(arguments.integer("bits", {1, 16}).value_or(5));
    const Value steps = arguments.integer("steps", {0, 1'000'000}).value_or(1);
    WholeTree tree(arguments);
    if (delta) {
        printSize(tree, *delta, arguments.has("json"), out);
        return;
    }
    const Walk walk(tree.whole(), tree.alpha());
    const std::vector<double> amplitudes = walk.afterHalfSteps(2 * steps);
    const std::vector<double> distribution = phaseDistribution(walk, bits, tree.stop());
    const std::optional<double> resistance = tree.whole().resistance();
    if (arguments.has("json"))
        printJson(out, {{"alpha", tree.alpha()},
                        {"amplitudes", arrayOf(amplitudes)},
                        {"distribution", arrayOf(distribution)},
                        {"resistance", resistance ? QJsonValue(*resistance) : QJsonValue()}});
    else
        out << fmt::format("α: {}\nAmplitudes: {:.4f}\nOutcomes: {:.4f}\nResistance: {}\n", tree.alpha(),
                           fmt::join(amplitudes, " "), fmt::join(distribution, " "),
                           resistance ? fmt::format("{:.4f}", *resistance) : "infinite, as no node is marked");
}

void listChunks(const Arguments& arguments, std::ostream& out) {
    WholeTree tree(arguments);
    QJsonArray list;
    int number = 0;
    for (const TreePart& chunk : tree.chunks()) {
        if (arguments.has("json"))
            list.append(
                QJsonObject{{"nodes", arrayOf(tree.nodesOf(chunk))}, {"first", chunk.first}, {"last", chunk.last}});
        else
            out << fmt::format("Chunk {}: {}\n", ++number, fmt::join(tree.nodesOf(chunk), " "));
    }
    if (arguments.has("json"))
        printJson(out, {{"chunks", list}});
}

Options subtreeOption() {
    return {{"node", "N", "Only the tree below this node"}};
}

} // namespace

Command walkCommand() {
    const Options own{{"bits", "S", "The bits of phase estimation; 5 by default"},
                      {"estimate-size", "DELTA", "Estimate the tree's size to within this fraction instead"}};
    return {"walk", "FILE", "Simulate the quantum walk on the search tree",
            walkOptions() + own + subtreeOption() + modelOptions() + jsonOption(), runWalk};
}

Command chunksCommand() {
    return {"chunks", "FILE --chunk N", "List the chunks of the search tree",
            chunkOptions() + subtreeOption() + modelOptions() + jsonOption(), listChunks};
}

} // namespace quarbor
