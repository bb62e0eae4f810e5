#include "labs/gate_lab.h"

#include "authored/wording.h"

namespace quarbor {

std::optional<gates::Depths> depthsIfQuick(const gates::Program& program) {
    constexpr double mostGates = 100e6;
    return program.main().counts.total() <= mostGates ? std::optional(gates::depthsOf(program, program.main()))
                                                      : std::nullopt;
}

GateLab::GateLab(Session& session, SettingsStore& store) : SimulationLab(session, store) {
    setObjectName(QStringLiteral("gates"));
    connect(&store, &SettingsStore::gatesChanged, this, &GateLab::startAfresh);
    connect(&session, &Session::setupChanged, this, &GateLab::startAfresh);
}

void GateLab::dropSteps() {
    run_.reset();
    cachedState_.reset();
}

void GateLab::startAfresh() {
    compiled_.reset();
    dropSteps();
    markStale();
}

/// Compiling and simulating are separate, so that the circuit is on show while it is simulated, and stays if it turns
/// out too large for that.
std::vector<Experiment::Measurement> GateLab::planSimulation() {
    const auto made = std::make_shared<Compiled>();
    const gates::Request request = options().request();
    const auto compile = [=, this, setup = session().setup()](const StopSignal& stop) {
        const StopScope scope(stop);
        made->walk = gates::compileWalk(*setup.model, setup.options, request, stop);
        if (made->walk.plan.depth == 0)
            throw gates::NotCompilable("This model is decided at the root, so there is no tree to walk");
        made->depths = depthsIfQuick(made->walk.program);
        return [=, this] {
            compiled_ = made;
            // The last block is the whole circuit.
            browsed_ = {{countOf(made->walk.program.blocks) - 1}};
            resetStep(0);
        };
    };
    const auto simulate = [=, this](const StopSignal& stop) -> std::function<void()> {
        // The worker may come here before the window's thread has heard that compiling failed.
        if (made->walk.plan.depth == 0)
            return {};
        return [this, run = std::make_shared<gates::GateRun>(made->walk, request, stop)] {
            run_ = run;
            showSteps(0);
        };
    };
    return {compile, simulate};
}

QStringList GateLab::notice() const {
    if (isRefused() && compiled_)
        return {refusal() + u'.', tr("Its blocks can still be opened, and it can be saved.")};
    if (isRefused())
        return {refusal() + u'.'};
    if (compiled_)
        return {tr("Simulating…")};
    return {isBusy() ? tr("Compiling…") : tr("Go to the Circuit workspace to see this.")};
}

std::vector<gates::GateRun::Frame> GateLab::frames() const {
    return run_ ? run_->framesAt(currentStep()) : browsed_;
}

void GateLab::visit(int op) {
    if (run_) {
        goTo(run_->placeOfOp(currentStep(), op));
        return;
    }
    if (!compiled_)
        return;
    browsed_.back().done = op;
    const gates::Op chosen = compiled_->walk.program.blocks[browsed_.back().block].opAt(op, browsed_.back().isInverse);
    if (chosen.kind == gates::Kind::Call)
        browsed_.push_back({chosen.block(), chosen.isInverse});
    resetStep(0);
}

void GateLab::stepOut() {
    if (!run_) {
        browsed_.resize(std::max(1, countOf(browsed_) - 1));
        resetStep(0);
        return;
    }
    int next = currentStep();
    while (next + 1 < count() && run_->nestingAt(next) >= run_->nestingAt(currentStep()))
        ++next;
    goTo(next);
}

/// It looks only at the steps that enter a block, because there may be a million gates.
QString GateLab::kindAt(int index) const {
    if (index == 0 || run_->nestingAt(index) <= run_->nestingAt(index - 1))
        return {};
    return qtText(run_->program().blocks[run_->framesAt(index).back().block].name);
}

const gates::SparseState& GateLab::state() const {
    if (!cachedState_ || cachedState_->first != currentStep())
        cachedState_.emplace(currentStep(), run_->stateAt(currentStep()));
    return cachedState_->second;
}

bool GateLab::endsStep(int index, StepSize size) const {
    const int open = run_->nestingAt(currentStep());
    switch (size) {
    case StepSize::Algorithm: return run_->nestingAt(index) <= open;
    case StepSize::Constraint: return run_->nestingAt(index) < std::max(2, open);
    case StepSize::Node: return run_->nestingAt(index) == 1;
    case StepSize::Solution: return run_->endsWalkStep(index);
    default: return true;
    }
}

QStringList GateLab::stepNames() const {
    return {tr("next"), tr("block"), tr("outer"), tr("walk step"), tr("gate")};
}

QString GateLab::sentence() const {
    return run_ ? qtText(run_->sentenceAt(currentStep())) : notice().join(u' ');
}

QStringList GateLab::status() const {
    if (!compiled_)
        return {};
    const gates::Program& program = compiled_->walk.program;
    QStringList parts{qtText(countText(program.width(), "qubit")),
                      tr("%1 gates").arg(qtText(sizeText(program.main().counts.total())))};
    if (compiled_->depths)
        parts << tr("%1 of gates").arg(qtText(countText(compiled_->depths->asWritten, "layer")));
    if (run_)
        parts << tr("simulated");
    return parts;
}

QString GateLab::hint() const {
    return tr("→ next   ·   F11 or a click opens a block   ·   Shift+F11 out   ·   S next walk step");
}

} // namespace quarbor
