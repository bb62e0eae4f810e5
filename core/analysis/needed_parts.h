#pragma once

#include "analysis/instances.h"

namespace quarbor {

/// Looks inside a conflict that has been narrowed to its instances, for what of them it really needs.
///
/// One instance may be long, as `open -> (a = b /\ c = d /\ e = f)` is. The statement's finding then gets a remark
/// that names the comparisons which the conflict needs. If there is an answer, the result is the values
/// of the answer that the conflict needs, such as "x[2] = 3". Each search may take `effort`, and all of them together
/// about `budget`. It may throw Stopped.
std::vector<std::string> findNeededParts(const ModelParts& parts, Narrowing& narrowing, Effort effort, Effort budget,
                                         const Prover& prover);

} // namespace quarbor
