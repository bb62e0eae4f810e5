#include "constraints/matching/channel.h"

namespace quarbor {

namespace {

/// Kept out of line, so that the loop over the values stays small.
[[gnu::noinline]] void removeForLackOf(Pruner& pruner, Literal gone, Literal answer) {
    pruner.remove(gone.variable, gone.value, [&] {
        Reason reason{Reason::Kind::Channel, exclusionText(pruner.model(), answer), {answer.variable}};
        reason.needsGone(answer.variable, {answer.value, answer.value});
        return reason;
    });
}

} // namespace

bool removeUnanswered(Pruner& pruner, const Scope& x, const Scope& y) {
    for (int i = 0; i < countOf(x); ++i) {
        stopPoint(countOf(y));
        pruner.domains().forEach(x[i], [&](Value j) {
            const Literal answer{y[j - 1], i + 1};
            if (!pruner.domains().contains(answer.variable, answer.value))
                removeForLackOf(pruner, {x[i], j}, answer);
        });
        if (pruner.domains().isEmpty(x[i]))
            return false;
    }
    return true;
}

} // namespace quarbor
