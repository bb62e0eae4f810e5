#include "labs/circuit_lab.h"

#include "authored/wording.h"

namespace quarbor {

CircuitLab::CircuitLab(Session& session, SettingsStore& store) : SimulationLab(session, store) {
    setObjectName(QStringLiteral("circuit"));
    // After a change of its own options, the old circuit stays on show until the new one comes.
    connect(&store, &SettingsStore::circuitChanged, this, &CircuitLab::markStale);
    connect(&session, &Session::setupChanged, this, [this] {
        dropSteps();
        markStale();
    });
}

std::vector<Experiment::Measurement> CircuitLab::planSimulation() {
    return {[this, setup = session().setup(), options = options()](const StopSignal& stop) {
        if (!abilitiesOf(*setup.model).hasDomains)
            throw std::invalid_argument(std::string(noDomainsText));
        return [this, run = std::make_shared<CircuitRun>(runCircuit(setup.model, setup.options, options, stop))] {
            adopt(run);
        };
    }};
}

void CircuitLab::adopt(std::shared_ptr<const CircuitRun> run) {
    int index = 0;
    // Turning a control leaves the view on the same block, if the new circuit has it.
    for (int frame = 0; current() != nullptr && frame < countOf(run->frames); ++frame)
        if (run->frames[frame].reflection == current()->reflection && run->frames[frame].path == current()->path)
            index = frame;
    run_ = std::move(run);
    showSteps(index);
}

QStringList CircuitLab::notice() const {
    if (isRefused())
        return {refusal() + u'.', tr("Try a small model, such as “Three variables” among the examples.")};
    return {isBusy() ? tr("Simulating…") : tr("Go to the Circuit workspace to see this.")};
}

std::vector<int> CircuitLab::openPath() const {
    const std::vector<int>& path = current()->path;
    return {path.begin(), path.end() - (path.empty() ? 0 : 1)};
}

void CircuitLab::visit(int block) {
    std::vector<int> path = openPath();
    path.push_back(block);
    if (!run_->circuitOf(*current()).at(path).inside.empty())
        path.push_back(0);
    for (int frame = 0; frame < count(); ++frame)
        if (run_->frames[frame].reflection == current()->reflection && run_->frames[frame].path == path)
            goTo(frame);
}

void CircuitLab::stepOut() {
    if (current() == nullptr)
        return;
    const std::vector<int> open = openPath();
    int frame = currentStep();
    while (frame + 1 < count() && run_->frames[frame].path != open)
        ++frame;
    goTo(frame);
}

bool CircuitLab::endsStep(int index, StepSize size) const {
    const CircuitFrame& frame = run_->frames[index];
    const bool endsReflection = index + 1 == count() || run_->frames[index + 1].path.empty();
    switch (size) {
    case StepSize::Algorithm: return frame.path.size() <= std::max<std::size_t>(1, current()->path.size());
    case StepSize::Constraint: return frame.path.size() <= 1;
    case StepSize::Node: return endsReflection;
    case StepSize::Solution: return endsReflection && frame.reflection % 2 == 1;
    default: return true;
    }
}

QStringList CircuitLab::stepNames() const {
    return {tr("block"), tr("outer block"), tr("reflection"), tr("walk step"), tr("gate")};
}

QString CircuitLab::sentence() const {
    return current() != nullptr ? qtText(current()->text) : notice().join(u' ');
}

QStringList CircuitLab::status() const {
    if (current() == nullptr)
        return {};
    return {tr("Walk step %1").arg((current()->reflection / 2) + 1), qtText(countText(run_->tree->size(), "node")),
            tr("depth %1, up to %2 children").arg(run_->bounds.depth).arg(run_->bounds.children),
            tr("%1 qubits hold a node").arg(qtText(sizeText(run_->widths.total()))), tr("simulated")};
}

QString CircuitLab::hint() const {
    return tr("→ next block   ·   F11 step into   ·   C outer block   ·   N next reflection");
}

} // namespace quarbor
