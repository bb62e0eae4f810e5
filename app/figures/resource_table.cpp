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
    return {{{QObject::tr("Group of qubits"), QObject::tr("qubits")},
             {QObject::tr("l, the level"), textOf(widths.level)},
             {QObject::tr("b, the branches"), textOf(widths.branches)},
             {QObject::tr("D, the domains"), textOf(widths.domains)},
             {QObject::tr("R, the removed values"), textOf(widths.removed)},
             {QObject::tr("One node in all"), textOf(widths.total())},
             {QObject::tr("Work qubits of W_A"), textOf(widths.ancillas())}},
            {QObject::tr("These counts are exact for depth L = %1 and B = %2 children a node. The model has %3 "
                         "variables, %4 different values, and %5 values in all its domains together.")
                 .arg(textOf(resources.bounds.depth), textOf(resources.bounds.children), textOf(resources.variables),
                      textOf(resources.values), textOf(resources.edges)),
             QObject::tr("They leave out error correction, and the work qubits of filtering and branching.")}};
}

TextTable qramTable(const Resources& resources) {
    TextTable table{
        {{QObject::tr("QRAM"), QObject::tr("qubits"), QObject::tr("depth"), QObject::tr("load time")}},
        {QObject::tr("A QRAM is a memory that a quantum search can query. This one holds the whole value graph. The "
                     "numbers are theory, with every constant set to 1."),
         QObject::tr("The implicit circuit has its data built into its gates, so it needs no loading, and cannot hold "
                     "domains in superposition.")}};
    for (const QramCost& cost : resources.qram)
        table.rows.append({qtText(cost.title), textOf(cost.qubits), textOf(cost.depth), textOf(cost.loadTime)});
    return table;
}

TextTable schemeTable(const Resources& resources) {
    TextTable table{
        {{QObject::tr("Scheme"), QObject::tr("qubits"), QObject::tr("phase bits"), QObject::tr("time")}},
        {QObject::tr(
             "This is theory, and the times leave out constants and logarithms. The tree has T nodes and depth L."),
         QObject::tr("f and q are the mean cost of filtering a node, classically and with quantum filters. "
                     "F and Q are the worst case, which the walk pays at every node.")}};
    for (const Scheme& scheme : resources.schemes)
        table.rows.append({qtText(scheme.name), textOf(scheme.qubits), qtText(scheme.phaseBits), qtText(scheme.time)});
    return table;
}

QString chunkAdvice(int phaseBits, double depth) {
    const std::optional<std::int64_t> chunk = largestChunkFor(phaseBits, depth);
    const QString bits = qtText(countText(phaseBits, "bit"));
    return chunk ? QObject::tr("Finding a boundary takes more bits than a test. If the boundaries are given, "
                               "%1 can test chunks of up to χ = %2 nodes.")
                       .arg(bits, qtText(groupedText(*chunk)))
                 : QObject::tr(
                       "With %1, phase estimation cannot test any chunk of a tree this deep. Try bounded-depth search.")
                       .arg(bits);
}

} // namespace quarbor
