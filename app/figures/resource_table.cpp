#include "figures/resource_table.h"

#include "authored/wording.h"
#include "paint/surface.h"

#include <QObject>

namespace quarbor {
namespace {

QString textOf(double size) {
    return qtText(sizeText(size));
}

} // namespace

TextTable registerTable(const Resources& resources) {
    const RegisterWidths& widths = resources.widths;
    return {{{QObject::tr("Register"), QObject::tr("qubits")},
             {QObject::tr("l, the level"), textOf(widths.level)},
             {QObject::tr("b, the branches"), textOf(widths.branches)},
             {QObject::tr("D, the domains"), textOf(widths.domains)},
             {QObject::tr("R, the removed edges"), textOf(widths.removed)},
             {QObject::tr("One node in all"), textOf(widths.total())},
             {QObject::tr("Ancillas of W_A"), textOf(widths.ancillas())}},
            {QObject::tr("Exact counts, for L = %1, B = %2, |X| = %3, |V| = %4 and m = %5.")
                 .arg(textOf(resources.bounds.depth), textOf(resources.bounds.children), textOf(resources.variables),
                      textOf(resources.values), textOf(resources.edges)),
             QObject::tr("They leave out the scratch space of filtering and branching, and error correction.")}};
}

TextTable qramTable(const Resources& resources) {
    TextTable table{
        {{QObject::tr("QRAM"), QObject::tr("qubits"), QObject::tr("depth"), QObject::tr("load time")}},
        {QObject::tr(
             "Orders of growth with every constant set to 1, for the adjacency lists of the whole value graph."),
         QObject::tr("The implicit circuit has its data built into its gates, so it needs no loading, and cannot hold "
                     "domains in superposition.")}};
    for (const QramCost& cost : resources.qram)
        table.rows.append({qtText(cost.title), textOf(cost.qubits), textOf(cost.depth), textOf(cost.loadTime)});
    return table;
}

TextTable schemeTable(const Resources& resources) {
    TextTable table{{{QObject::tr("Scheme"), QObject::tr("qubits"), QObject::tr("phase bits"), QObject::tr("time")}},
                    {QObject::tr("Theory: orders of growth, without logarithms in the times. T is the tree's size."),
                     QObject::tr("f and q are the mean cost of filtering a node, classically and with quantum filters. "
                                 "F and Q are the worst case, which the walk pays at every node.")}};
    for (const Scheme& scheme : resources.schemes)
        table.rows.append({qtText(scheme.name), textOf(scheme.qubits), qtText(scheme.phaseBits), qtText(scheme.time)});
    return table;
}

QString chunkAdvice(int phaseBits, double depth) {
    const std::optional<std::int64_t> chunk = largestChunkFor(phaseBits, depth);
    const QString bits = qtText(countText(phaseBits, "bit"));
    return chunk ? QObject::tr("With %1 of phase, detection fits exact chunks of up to χ = %2.")
                       .arg(bits, qtText(groupedText(*chunk)))
                 : QObject::tr("With %1 of phase, no chunk of a tree this deep fits. Try bounded-depth search.")
                       .arg(bits);
}

} // namespace quarbor
