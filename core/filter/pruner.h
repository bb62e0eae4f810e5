#pragma once

#include "authored/wording.h"
#include "base/stop_signal.h"
#include "filter/recorder.h"
#include "model/domains.h"

#include <fmt/core.h>

#include <functional>

namespace quarbor {

class QuantumFiltering;

/// The interface through which a filter reads the domains and removes values.
///
/// Each removal comes with `why`, a function that returns its Reason. That function is called only when a recorder is
/// watching, and before the domain changes. The functions that remove values return false if the domain is left empty.
class Pruner {
public:
    Pruner(const Model& model, Domains& domains, Recorder* recorder, QuantumFiltering* quantum = nullptr)
        : model_(model), domains_(domains), recorder_(recorder), quantum_(quantum) {}

    const Model& model() const { return model_; }
    const Domains& domains() const { return domains_; }
    /// For changes that need no reason: notes, trailed numbers, and kernels.
    Domains& rawDomains() { return domains_; }
    /// Null when nobody is watching.
    Recorder* recorder() const { return recorder_ != nullptr && !recorder_->isFull() ? recorder_ : nullptr; }
    /// Null when this run is classical.
    QuantumFiltering* quantum() const { return quantum_; }
    /// Whether this run is classical and nobody watches it, so that a filter may take a faster way to the same domains.
    bool isClassicalAndUnwatched() const { return recorder() == nullptr && quantum_ == nullptr; }

    /// A pruner that passes each reason through `amend`, which must outlive it. A filter that runs under a condition,
    /// as in a reified constraint, uses this to add the condition to its reasons.
    Pruner withAmendedReasons(const std::function<void(Reason&)>& amend) const {
        Pruner copy = *this;
        copy.amend_ = &amend;
        return copy;
    }

    /// Says which part of the algorithm the next steps belong to, so that the right line of pseudocode is marked.
    void setStage(Stage stage) const {
        if (recorder_ != nullptr)
            recorder_->setStage(stage);
    }

    template <class Why>
    bool remove(VarId x, Interval gone, const Why& why) {
        stopPoint();
        if (recorder() != nullptr)
            removeAndRecord(x, gone, [&] { return amended(why()); });
        else
            domains_.remove(x, gone);
        return !domains_.isEmpty(x);
    }

    template <class Why>
    bool remove(VarId x, Value value, const Why& why) {
        return recorder_ == nullptr ? domains_.exclude(x, value) && !domains_.isEmpty(x)
                                    : remove(x, Interval{value, value}, why);
    }

    template <class Why>
    bool keepAtLeast(VarId x, Value least, const Why& why) {
        return least <= domains_.min(x) || (recorder_ == nullptr ? domains_.keepAtLeast(x, least)
                                                                 : remove(x, Interval{-maxValue - 1, least - 1}, why));
    }

    template <class Why>
    bool keepAtMost(VarId x, Value most, const Why& why) {
        return most >= domains_.max(x) ||
               (recorder_ == nullptr ? domains_.keepAtMost(x, most) : remove(x, Interval{most + 1, maxValue + 1}, why));
    }

    template <class Why>
    bool keepWithin(VarId x, Interval kept, const Why& why) {
        return keepAtLeast(x, kept.min, why) && keepAtMost(x, kept.max, why) && !domains_.isEmpty(x);
    }

    /// Removes base + i for each bit i of `gone`. Here `why` is given each run of consecutive values that goes.
    template <class Why>
    bool removeBits(VarId x, Value base, Domains::Word gone, const Why& why) {
        if (recorder_ == nullptr)
            return domains_.removeBits(x, base, gone);
        // Adding its lowest bit to `gone` carries through the lowest run of ones, so the `&` clears that run.
        for (gone &= domains_.bitsFrom(x, base); gone != 0; gone &= gone + (gone & -gone)) {
            const Value first = base + std::countr_zero(gone);
            const Interval run{first, first + std::countr_one(gone >> std::countr_zero(gone)) - 1};
            remove(x, run, [&] { return why(run); });
        }
        return !domains_.isEmpty(x);
    }

    /// Removes every value that is not in `kept`, which must be sorted.
    template <class Why>
    bool keepOnly(VarId x, std::span<const Value> kept, const Why& why) {
        Value next = -maxValue - 1;
        for (const Value value : kept) {
            if (next < value && !remove(x, Interval{next, value - 1}, why))
                return false;
            next = value + 1;
        }
        return remove(x, Interval{next, maxValue + 1}, why);
    }

    /// Records why the constraint has failed. It always returns false, so that a filter can return its result.
    template <class Why>
    bool fail(const Why& why) const {
        if (recorder() != nullptr)
            recorder_->fail(amended(why()));
        return false;
    }

    const std::string& label(VarId x) const { return model_.variables[x].label; }
    std::string text(VarId x, Value value) const { return valueText(model_, x, value); }
    /// Says in words that x has the value: "r1c1 is 5", "Ash in round 1 plays Birch".
    std::string statement(VarId x, Value value) const;

private:
    Reason amended(Reason reason) const {
        if (amend_ != nullptr)
            (*amend_)(reason);
        return reason;
    }
    void removeAndRecord(VarId x, Interval gone, const std::function<Reason()>& why);

    const Model& model_;
    Domains& domains_;
    Recorder* recorder_;
    QuantumFiltering* quantum_;
    const std::function<void(Reason&)>* amend_ = nullptr;
};

/// Keeps each variable within 1..count, as constraints over positions require.
bool keepPositions(Pruner& pruner, const Scope& vars, int count);

StoryVertex variableVertex(const Model& model, VarId variable);
/// `owner` is any variable that can take the value. It decides how the value is written.
StoryVertex valueVertex(const Model& model, VarId owner, Value value);

} // namespace quarbor
