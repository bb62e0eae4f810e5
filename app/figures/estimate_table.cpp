#include "figures/estimate_table.h"

#include "authored/wording.h"

#include <QObject>

#include <cmath>

namespace quarbor {
namespace {

constexpr double year = 365.25 * 86'400;

/// A whole number with separators or, from ten million on, a short form such as "1.2e9".
QString roughly(double number) {
    return number < 1e7 ? qtText(groupedText(std::llround(number)))
                        : QString::number(number, 'e', 1).replace(QStringLiteral("e+0"), "e").remove(u'+');
}

/// The time in the largest unit of which it has at least two.
QString timeText(double seconds) {
    static const std::array<std::pair<double, const char*>, 7> units{
        {{year, "years"}, {86'400, "days"}, {3600, "h"}, {60, "min"}, {1, "s"}, {1e-3, "ms"}, {1e-6, "µs"}}};
    const auto* const unit =
        std::find_if(units.begin(), units.end() - 1, [&](const auto& each) { return seconds >= 2 * each.first; });
    const double count = seconds / unit->first;
    return (count < 10 ? QString::number(count, 'f', 1) : roughly(count)) + u' ' + QString::fromUtf8(unit->second);
}

/// Ticks for a logarithmic axis of seconds. They are in everyday units, and further apart on a longer axis.
std::vector<std::pair<double, QString>> timeTicksUpTo(double longest) {
    std::vector<std::pair<double, QString>> ticks{{1e-6, QStringLiteral("1 µs")}, {1, QStringLiteral("1 s")}};
    const int stride = 3 * std::max(1, static_cast<int>(std::log10(std::max(1.0, longest / year)) / 9));
    if (stride == 3)
        ticks.insert(ticks.end(), {{1e-3, QStringLiteral("1 ms")}, {3600, QStringLiteral("1 hour")}});
    ticks.emplace_back(year, QStringLiteral("1 year"));
    const QStringList names{"thousand", "million", "billion", "trillion"};
    for (int power = stride; std::pow(10, power) * year <= 1000 * longest; power += stride) {
        const double years = std::pow(10, power);
        ticks.emplace_back(years * year, power / 3 <= names.size()
                                             ? QObject::tr("1 %1 years").arg(names[(power / 3) - 1])
                                             : QObject::tr("%1 years").arg(briefNumber(years)));
    }
    return ticks;
}

/// A sentence on how the size of a tree was found.
QString sizeMethodText(const SampledSize& size) {
    return size.isExact() ? QObject::tr("The nodes were counted.")
                          : QObject::tr("This is estimated from %1 random paths down the tree, to about ± %2. A "
                                        "lopsided tree can be much larger.")
                                .arg(roughly(size.probes), roughly(size.standardError));
}

} // namespace

TextTable gateTable(const gates::CompiledWalk& walk, const std::optional<gates::Depths>& depths) {
    using enum gates::Register::Role;
    const gates::Program& program = walk.program;
    const gates::Counts& counts = program.main().counts;
    TreeBounds bounds = boundsBeforeSearch(*walk.plan.model, walk.plan.options.branching);
    bounds.depth = std::max(1, walk.plan.depth);
    const RegisterWidths paper = estimateResources(*walk.plan.model, bounds).widths;
    const auto text = [](double size) { return qtText(sizeText(size)); };
    const int phase = program.widthOf(Phase) + program.widthOf(Control);
    TextTable table{{{QObject::tr("Qubits"), QObject::tr("this circuit"), QObject::tr("the paper")},
                     {QObject::tr("Level, branches"), text(program.widthOf(Path)), text(paper.level + paper.branches)},
                     {QObject::tr("Domains"), text(program.widthOf(Domains)), text(paper.domains)},
                     {QObject::tr("Removed values"), text(0), text(paper.removed)},
                     {QObject::tr("Work qubits"), text(program.widthOf(Work)), text(paper.ancillas()) + u'+'},
                     {QObject::tr("Phase, control"), text(phase), text(program.widthOf(Phase))},
                     {QObject::tr("In all"), text(program.width()),
                      text(paper.total() + paper.ancillas() + program.widthOf(Phase)) + u'+'},
                     {QObject::tr("The whole circuit")},
                     {QObject::tr("Gates"), text(counts.total())},
                     {QObject::tr("Toffoli gates"), text(counts.of(gates::Kind::CCX))},
                     {QObject::tr("T gates"), text(counts.tGates())},
                     {QObject::tr("Rotations"), text(counts.rotations())}},
                    {QObject::tr("The paper's count leaves out the work qubits of filtering and branching. Both counts "
                                 "are for a tree of depth %1.")
                         .arg(bounds.depth),
                     QObject::tr("A Toffoli gate counts as 7 T gates. The T gates of rotations are not counted.")}};
    if (depths) {
        table.rows << QStringList{QObject::tr("Depth"), text(static_cast<double>(depths->asWritten))}
                   << QStringList{QObject::tr("Depth in CX and U"), text(static_cast<double>(depths->inCxAndU))};
        table.notes << QObject::tr("The depth is the number of layers of gates, if any two qubits may interact. The "
                                   "second depth is after every gate is rewritten as CX and one-qubit gates.");
    }
    return table;
}

TextTable estimateTable(const Estimate& estimate, const std::vector<Machine>& machines) {
    TextTable table{{{QObject::tr("To decide the model")}}, {}};
    const auto add = [&](const QString& name, const QString& figure, const QString& assumption) {
        table.rows << QStringList{name, figure} << QStringList{{}, assumption};
    };
    QString changes;
    for (const std::string& change : estimate.changes)
        changes += u' ' + qtText(change);
    add(QObject::tr("Nodes for the walk"), roughly(estimate.tree.nodes), sizeMethodText(estimate.tree) + changes);
    add(QObject::tr("Walk calls"), roughly(estimate.walkCalls()),
        QObject::tr("This is for one test of whether there is a solution, with a chance of error of %1 and a depth L = "
                    "%2. Finding the solution takes about 2L more tests.")
            .arg(estimate.error)
            .arg(estimate.depth));
    add(QObject::tr("Toffoli gates in a call"), roughly(estimate.toffolisPerCall),
        QObject::tr("They are counted in the compiled circuit. Its %1 rotations and all other gates are taken as free.")
            .arg(roughly(estimate.rotationsPerCall)));
    add(QObject::tr("Logical qubits"), roughly(estimate.logicalQubits()),
        QObject::tr("These are the qubits of the circuit and of phase estimation, before error correction. None are "
                    "added for moving data about."));
    add(QObject::tr("Classical time"), timeText(estimate.classicalSeconds()),
        estimate.measuredSeconds ? QObject::tr("This was measured on one core of this computer.")
                                 : QObject::tr("This is for %1 nodes, at the %2 a node that was measured on one core "
                                               "of this computer. A solution would end it sooner. %3")
                                       .arg(roughly(estimate.classicalTree.nodes), timeText(estimate.secondsPerNode),
                                            sizeMethodText(estimate.classicalTree)));
    if (estimate.defaultSeconds)
        add(QObject::tr("With the default strategy"), timeText(*estimate.defaultSeconds),
            QObject::tr("This was measured too. A fair comparison is with the faster of the two."));
    for (const Machine& machine : machines) {
        const MachineCost cost = estimate.costOn(machine);
        const std::optional<double> crossing = estimate.crossingOn(machine);
        add(QObject::tr("%1 machine").arg(qtText(machine.name)), timeText(cost.seconds),
            QObject::tr("A cycle takes %1 ns, and a gate errs with a chance of %2. That needs a code of distance %3, "
                        "and %4 physical qubits. %5")
                .arg(machine.cycleSeconds * 1e9)
                .arg(machine.errorRate)
                .arg(cost.codeDistance)
                .arg(roughly(cost.physicalQubits),
                     crossing ? QObject::tr("It wins once classical search needs %1 nodes.").arg(roughly(*crossing))
                              : QObject::tr("It wins on no tree of up to 1e60 nodes.")));
    }
    table.notes << QObject::tr("The machines are theory: a surface code with a 1% chance of any logical error, and one "
                               "factory that makes a Toffoli every 5.5d cycles. "
                               "A crossing assumes that both trees grow alike, with the same depth and circuit.");
    return table;
}

QString estimateVerdict(const Estimate& estimate, const std::vector<Machine>& machines) {
    if (estimate.depth == 0)
        return QObject::tr(
            "It would not pay: classical inference decides this model at the root, so there is no tree to walk.");
    const double classical =
        std::min(estimate.classicalSeconds(), estimate.defaultSeconds.value_or(estimate.classicalSeconds()));
    const Machine fastest =
        std::ranges::min(machines, {}, [&](const Machine& each) { return estimate.costOn(each).seconds; });
    const double quantum = estimate.costOn(fastest).seconds;
    // The verdict gets a warning if a sampled size may be off by more than a quarter.
    const bool isVague =
        estimate.tree.standardError > estimate.tree.nodes / 4 ||
        (!estimate.measuredSeconds && estimate.classicalTree.standardError > estimate.classicalTree.nodes / 4);
    const QString verdict =
        (quantum < classical ? QObject::tr("It would pay: %1 on %2 machine, against %3 classically.")
                             : QObject::tr("It would not pay: %1 even on %2 machine, against %3 classically."))
            .arg(timeText(quantum),
                 fastest.name == machines.back().name ? QObject::tr("your own")
                                                      : QObject::tr("the %1").arg(qtText(fastest.name).toLower()),
                 timeText(classical));
    if (isVague)
        return verdict + QObject::tr(" But the tree's size is poorly known.");
    return estimate.measuredSeconds ? verdict
                                    : verdict + QObject::tr(" That is if classical search finds nothing on the way.");
}

Plot estimatePlot(const std::optional<Estimate>& estimate, const std::vector<Machine>& machines) {
    constexpr std::array colours{&Theme::blue, &Theme::green, &Theme::purple, &Theme::sky};
    Plot plot{.x = {QObject::tr("nodes of classical search"), true},
              .y = {QObject::tr("time"), true},
              .whenEmpty = {QObject::tr("Press Run to compare the time of a quantum walk"),
                            QObject::tr("on this model with that of classical search.")}};
    if (!estimate)
        return plot;
    const double modelNodes = estimate->classicalTree.nodes;
    double largest = modelNodes;
    PlotSeries crossings{QObject::tr("quantum starts to win"), PlotSeries::Kind::Points, &Theme::vermilion};
    for (const Machine& machine : machines) {
        if (const std::optional<double> nodes = estimate->crossingOn(machine)) {
            crossings.add(*nodes, *nodes * estimate->secondsPerNode);
            largest = std::max(largest, *nodes);
        }
    }
    plot.series = {crossings,
                   {QObject::tr("classical, at the measured rate"), PlotSeries::Kind::Measured, &Theme::orange}};
    for (const Machine& machine : machines)
        plot.series.push_back({qtText(machine.name), PlotSeries::Kind::Theory, colours[plot.series.size() - 2]});
    constexpr int points = 80;
    for (int point = 0; point <= points; ++point) {
        const double nodes = std::pow(100 * largest, static_cast<double>(point) / points);
        plot.series[1].add(nodes, nodes * estimate->secondsPerNode);
        for (int index = 0; index < countOf(machines); ++index)
            plot.series[2 + index].add(nodes, estimate->costOn(machines[index], nodes / modelNodes).seconds);
    }
    plot.markers = {{Qt::Vertical, modelNodes}};
    plot.y.ticks = timeTicksUpTo(plot.series[1].points.back().y);
    return plot;
}

} // namespace quarbor
