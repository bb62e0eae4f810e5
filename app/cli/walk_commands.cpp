#include "authored/wording.h"
#include "cli/commands.h"
#include "cli/ledger_report.h"
#include "cli/walk_options.h"
#include "io/json/json_array.h"

#include <QJsonArray>
#include <fmt/format.h>

#include <ostream>

namespace quarbor {
namespace {

std::string stoppedText(const WholeTree& tree) {
    return fmt::format("Stopped at the limit, with {} built.", countText(tree.nodesBuilt(), "node"));
}

void printSize(WholeTree& tree, double delta, bool asJson, std::ostream& out) {
    const double estimate = tree.estimateSize(delta);
    tree.clearProgress();
    if (asJson)
        printJson(out, {{"size_estimate", estimate},
                        {"nodes", tree.whole().size()},
                        {"complete", true},
                        {"quantum", walkLedgerJson(tree.ledger())}});
    else
        out << fmt::format("About {:.1f} nodes; there are {}\n{}", estimate, tree.whole().size(),
                           walkLedgerText(tree.ledger()));
}

void printWalk(WholeTree& tree, bool asJson, std::ostream& out) {
    const std::vector<double> amplitudes = tree.amplitudes();
    const std::vector<double> distribution = tree.phases();
    const std::optional<double> resistance = tree.whole().resistance();
    tree.clearProgress();
    if (asJson)
        printJson(out, {{"alpha", tree.alpha()},
                        {"amplitudes", arrayOf(amplitudes, std::identity())},
                        {"distribution", arrayOf(distribution, std::identity())},
                        {"resistance", resistance ? QJsonValue(*resistance) : QJsonValue()},
                        {"complete", true}});
    else
        out << fmt::format("α: {}\nAmplitudes: {:.4f}\nOutcomes: {:.4f}\nResistance: {}\n", tree.alpha(),
                           fmt::join(amplitudes, " "), fmt::join(distribution, " "),
                           resistance ? fmt::format("{:.4f}", *resistance) : "infinite, as no node is marked");
}

void runWalk(const Arguments& arguments, std::ostream& out) {
    const std::optional<double> delta = arguments.number("estimate-size", 0.01, 1);
    const bool asJson = arguments.has("json");
    WholeTree tree(arguments);
    try {
        tree.build();
        if (delta)
            printSize(tree, *delta, asJson, out);
        else
            printWalk(tree, asJson, out);
    } catch (const Stopped&) {
        tree.clearProgress();
        if (asJson)
            printJson(out, {{"complete", false}, {"nodes", int{tree.nodesBuilt()}}});
        else
            out << stoppedText(tree) << " The walk has no partial result.\n";
    }
}

void listChunks(const Arguments& arguments, std::ostream& out) {
    WholeTree tree(arguments);
    std::vector<TreePart> chunks;
    bool isComplete = true;
    try {
        tree.build();
        chunks = tree.chunks();
    } catch (const Stopped&) {
        chunks = tree.chunksSoFar();
        isComplete = false;
    }
    tree.clearProgress();
    QJsonArray list;
    for (int number = 0; const TreePart& chunk : chunks) {
        if (arguments.has("json"))
            list.append(QJsonObject{{"nodes", arrayOf(tree.nodesOf(chunk), [](NodeId node) { return int{node}; })},
                                    {"first", int{chunk.first}},
                                    {"last", int{chunk.last}}});
        else
            out << fmt::format("Chunk {}: {}\n", ++number, fmt::join(tree.nodesOf(chunk), " "));
    }
    if (arguments.has("json"))
        printJson(out, {{"chunks", list}, {"complete", isComplete}});
    else if (!isComplete)
        out << stoppedText(tree) << '\n';
}

Options subtreeOption() {
    return {{"node", "N", "Use only the subtree below this node"}};
}

} // namespace

Command walkCommand() {
    const Options own{
        {"estimate-size", "DELTA", "Estimate the size of the tree instead, with a relative error of at most DELTA"}};
    return {"walk", "FILE", "Simulate the quantum walk on the search tree",
            walkOptions() + optionsNamed({"bits", "noise", "constants"}) + own + subtreeOption() + modelOptions() +
                treeLimitOptions() + jsonOption(),
            runWalk};
}

Command chunksCommand() {
    return {"chunks", "FILE --chunk N", "List the chunks of the search tree",
            optionsNamed({"chunk", "boundaries", "constants", "noise"}) + subtreeOption() + modelOptions() +
                treeLimitOptions() + jsonOption(),
            listChunks};
}

} // namespace quarbor
