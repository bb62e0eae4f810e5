#include "labs/grover_lab.h"

#include "authored/wording.h"
#include "trace/grover_sentences.h"

namespace quarbor {

GroverLab::GroverLab(const Session& session, SettingsStore& store) : session_(session), store_(store) {
    setObjectName(QStringLiteral("grover"));
    connect(&store, &SettingsStore::groverChanged, this, &GroverLab::followSettings);
    // The seed is an option of the session.
    connect(&session, &Session::setupChanged, this, &GroverLab::followSettings);
    connect(this, &Track::moved, this, [this] {
        if (currentStep() != state().halfSteps())
            store_.edit([this](Settings& all) { all.grover = {state().afterHalfSteps(currentStep())}; });
    });
}

void GroverLab::followSettings() {
    outcomes_ = state().measure(store_.grover().measurements, session_.options().seed);
    resetStep(state().halfSteps());
}

int GroverLab::lastIteration() const {
    constexpr int leastShown = 4;
    return std::max({leastShown, (2 * state().bestIterations()) + 2, (state().halfSteps() + 1) / 2});
}

void GroverLab::toggleMark(int item) {
    store_.edit([item](Settings& all) {
        all.grover.state.isMarked[item] ^= 1U;
        all.grover.measurements = 0;
    });
}

void GroverLab::measure(int runs) {
    store_.edit([runs](Settings& all) {
        all.grover.measurements = std::min(all.grover.measurements + runs, GroverOptions::mostMeasurements);
    });
}

bool GroverLab::endsStep(int index, StepSize size) const {
    switch (size) {
    case StepSize::Constraint: return index % 2 == 1;
    case StepSize::Node: return index % 2 == 0;
    case StepSize::Solution: return index == 2 * state().bestIterations();
    default: return true;
    }
}

QStringList GroverLab::stepNames() const {
    return {tr("half"), tr("query"), tr("iteration"), tr("best"), tr("half")};
}

QString GroverLab::sentence() const {
    return qtText(outcomes_.empty() ? halfStepSentence(state()) : outcomesSentence(state(), outcomes_));
}

QStringList GroverLab::status() const {
    return {tr("%1 of %2 marked").arg(state().markedCount()).arg(qtText(countText(state().size(), "item"))),
            state().isFlipped ? tr("halfway through iteration %1").arg(state().iterations + 1)
                              : qtText(countText(state().iterations, "iteration"))};
}

QString GroverLab::hint() const {
    return tr("→ half an iteration   ·   N a whole one   ·   Ctrl+M measure   ·   in Amplitudes, a click marks");
}

QString GroverLab::kindAt(int index) const {
    return index % 2 == 1 ? QStringLiteral("flip") : QStringLiteral("reflection");
}

} // namespace quarbor
