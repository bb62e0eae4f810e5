#include "constraints/matching/channel.h"

namespace quarbor {

namespace {

/// Kept out of line, so that the loop over the values stays small.
[[gnu::noinline]] void removeBecauseOfInverse(Pruner& pruner, Literal gone, Literal inverse) {
    pruner.remove(gone.variable, gone.value, [&] {
        Reason reason{Reason::Kind::Channel, exclusionText(pruner.model(), inverse), {inverse.variable}};
        reason.needsGone(inverse.variable, {inverse.value, inverse.value});
        return reason;
    });
}

} // namespace

bool removeWithoutInverse(Pruner& pruner, const Scope& x, const Scope& y) {
    for (int i = 0; i < countOf(x); ++i) {
        stopPoint(countOf(y));
        pruner.domains().forEach(x[i], [&](Value j) {
            const Literal inverse{y[j - 1], i + 1};
            if (!pruner.domains().contains(inverse.variable, inverse.value))
                removeBecauseOfInverse(pruner, {x[i], j}, inverse);
        });
        if (pruner.domains().isEmpty(x[i]))
            return false;
    }
    return true;
}

} // namespace quarbor
