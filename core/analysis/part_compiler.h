#pragma once

#include "analysis/recompiler.h"

#include <deque>

namespace quarbor {

/// Compiling takes longer than most searches, so the other processors compile the parts that are likely to come next.
class PartCompiler {
public:
    PartCompiler(std::shared_ptr<const Recompiler> recompiler, Recompiler::Detail detail)
        : recompiler_(std::move(recompiler)), detail_(detail) {}

    Recompiler::Detail detail() const { return detail_; }

    void expect(std::deque<std::set<int>> upcoming) { upcoming_ = std::move(upcoming); }
    /// Within a StopScope it may throw Stopped.
    std::shared_ptr<const Model> compile(const std::set<int>& leftOut);

private:
    std::shared_ptr<const Recompiler> recompiler_;
    Recompiler::Detail detail_;
    std::deque<std::set<int>> upcoming_;
    std::map<std::set<int>, std::shared_ptr<const Model>> ready_;
};

} // namespace quarbor
