#include "circuit/circuit_figure.h"
#include "circuit/gate_figure.h"
#include "figures/estimate_table.h"
#include "figures/registry.h"
#include "paint/caption.h"

namespace quarbor {
namespace {

GateScene gateSceneOf(const GateLab& lab) {
    const gates::GateRun::Frame frame = lab.frames().back();
    return {{lab.compiled(), &lab.compiled()->walk.program}, frame.block, frame.isInverse, frame.done};
}

std::unique_ptr<Figure> gatesIn(const GateLab& lab, QSizeF room) {
    if (lab.compiled())
        return makeGateFigure(gateSceneOf(lab), room);
    return std::make_unique<NoticeFigure>(wrappedLines(lab.notice().join(u' '), 380, 13));
}

std::vector<Exportable> gatesOf(const GateLab& lab) {
    constexpr QSizeF page(1100, 640);
    if (!lab.compiled())
        return {};
    return {{QObject::tr("This block"), "gates",
             [=, scene = gateSceneOf(lab)](const Look& look) mutable {
                 scene.showsLegend = look.showsLegend;
                 return makeGateFigure(scene, look.room.value_or(page));
             }},
            tableExportable(QObject::tr("Gate counts"), "gate-counts",
                            gateTable(lab.compiled()->walk, lab.compiled()->depths))};
}

std::vector<Exportable> circuitsOf(const Workbench& bench) {
    if (bench.gateLab.options().isShown)
        return gatesOf(bench.gateLab);
    const CircuitLab& lab = bench.circuitLab;
    const CircuitFrame* frame = lab.current();
    if (frame == nullptr)
        return {};
    const Block& whole = lab.run().circuitOf(*frame);
    const CircuitPanel panel{whole.at(lab.openPath()), frame->path.empty() ? none : frame->path.back()};
    const RegisterWidths widths = lab.run().widths;
    return {{QObject::tr("This circuit"), "circuit",
             [=, wires = wiresOf(whole)](const Look& look) {
                 return makeCircuitFigure({panel}, widths, look.showsLegend, wires);
             }},
            {QObject::tr("The three circuits"), "circuits",
             [=](const Look& look) { return makeThreeCircuitsFigure(widths, look.showsLegend); }}};
}

std::unique_ptr<Figure> circuitIn(const Workbench& bench, QSizeF room) {
    if (bench.gateLab.options().isShown)
        return gatesIn(bench.gateLab, room);
    const std::vector<Exportable> circuits = circuitsOf(bench);
    return circuits.empty() ? std::make_unique<NoticeFigure>(bench.circuitLab.notice()) : circuits.front().make({});
}

/// The names of the nested blocks that are open, from the outermost.
QString openCircuits(const Workbench& bench) {
    const CircuitLab& lab = bench.circuitLab;
    QStringList names;
    if (const GateLab& gates = bench.gateLab; gates.options().isShown) {
        if (!gates.compiled())
            return {};
        for (const auto& frame : gates.frames())
            names.append(qtText(gates.compiled()->walk.program.blocks[frame.block].title));
        return names.mid(1).join(QStringLiteral(" › "));
    }
    if (lab.current() == nullptr)
        return {};
    const std::vector<int> path = lab.openPath();
    for (std::size_t depth = 0; depth <= path.size(); ++depth)
        names.append(qtText(lab.run().circuitOf(*lab.current()).at(std::span(path).first(depth)).name()));
    return names.join(QStringLiteral("  ›  "));
}

/// The state of the gate circuit as amplitudes on the tree. Several basis states may stand for one node, when they
/// differ in their ancillas or phase bits. The node then gets their norm, with the sign of the largest.
QuantumScene gateStateOf(const GateLab& lab, bool showsLegend) {
    const gates::SparseState& state = lab.state();
    std::map<NodeId, std::pair<double, double>> byNode;
    for (int term = 0; term < state.size(); ++term) {
        auto& [probability, largest] = byNode[lab.run()->tree().nodeOf(state, term)];
        probability += std::norm(state.amplitude(term));
        largest = std::max(largest, state.amplitude(term).real(),
                           [](double a, double b) { return std::abs(a) < std::abs(b); });
    }
    QuantumScene scene{.tree = lab.run()->tree().index(), .showsLegend = showsLegend};
    scene.step.line = QuantumStep::Line::Walk;
    for (const auto& [node, sums] : byNode)
        scene.step.amplitudes.emplace_back(node, static_cast<float>(std::copysign(std::sqrt(sums.first), sums.second)));
    return scene;
}

bool hasSuperposition(const Workbench& bench) {
    return bench.gateLab.options().isShown ? bench.gateLab.run() != nullptr : bench.circuitLab.current() != nullptr;
}

QuantumScene superpositionOf(const Workbench& bench, bool showsLegend) {
    if (bench.gateLab.options().isShown)
        return gateStateOf(bench.gateLab, showsLegend);
    const CircuitRun& run = bench.circuitLab.run();
    const CircuitFrame& frame = *bench.circuitLab.current();
    QuantumScene scene{run.tree};
    scene.step.line = frame.reflection % 2 == 0 ? QuantumStep::Line::WalkA : QuantumStep::Line::WalkB;
    scene.step.amplitudes = frame.amplitudes;
    scene.showsLegend = showsLegend;
    if (run.part) {
        scene.step.line = QuantumStep::Line::Walk;
        scene.step.part = *run.part;
        scene.partName = QObject::tr("this part");
    }
    return scene;
}

std::vector<Exportable> superpositionTreeOf(const Workbench& bench) {
    if (!hasSuperposition(bench))
        return {};
    return {{QObject::tr("Nodes in superposition"), "superposition",
             [scene = superpositionOf(bench, true)](const Look& look) {
                 return makeQuantumTreeFigure(sceneWith(scene, look));
             }}};
}

std::unique_ptr<Figure> superpositionTreeIn(const Workbench& bench, QSizeF room) {
    if (!hasSuperposition(bench))
        return std::make_unique<NoticeFigure>(
            QStringList{QObject::tr("This appears once the circuit has been simulated.")});
    return makeQuantumTreeFigure(superpositionOf(bench, false), room);
}

} // namespace

std::vector<FigureEntry> circuitEntries() {
    return {{.name = "circuit",
             .subject = FigureSubject::Other,
             .parameters = {"circuitLevel", "gateAlpha", "gateSteps", "gateBits", "circuitAlpha", "circuitSteps",
                            "circuitBounds", "circuitChunk", "circuitChunkSize"},
             .figures = circuitsOf,
             .inRoom = circuitIn,
             .subtitle = openCircuits},
            {.name = "litTree",
             .subject = FigureSubject::Other,
             .figures = superpositionTreeOf,
             .inRoom = superpositionTreeIn}};
}

} // namespace quarbor
