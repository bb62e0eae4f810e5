#pragma once

#include "model/model.h"

#include <deque>
#include <functional>
#include <set>

namespace quarbor {

/// Compiles a MiniZinc model again without some of its statements. Null if it does not compile that way.
/// Several threads may call it at once, and it watches the StopScope of each.
using Recompiler = std::function<std::shared_ptr<const Model>(const std::set<int>& leftOut)>;

/// Compiling takes longer than most searches, so the other processors compile the parts that are likely to come next.
class PartCompiler {
public:
    explicit PartCompiler(Recompiler recompile) : recompile_(std::move(recompile)) {}

    void expect(std::deque<std::set<int>> upcoming) { upcoming_ = std::move(upcoming); }
    /// Within a StopScope it may throw Stopped.
    std::shared_ptr<const Model> compile(const std::set<int>& leftOut);

private:
    Recompiler recompile_;
    std::deque<std::set<int>> upcoming_;
    std::map<std::set<int>, std::shared_ptr<const Model>> ready_;
};

} // namespace quarbor
