#pragma once

#include "analysis/recompiler.h"

#include <deque>

namespace quarbor {

/// Compiles parts of a MiniZinc model. That takes longer than most searches, so whenever it compiles one part, it uses
/// the other processors to compile those that are likely to be asked for next.
class PartCompiler {
public:
    PartCompiler(std::shared_ptr<const Recompiler> recompiler, Recompiler::Detail detail)
        : recompiler_(std::move(recompiler)), detail_(detail) {}

    Recompiler::Detail detail() const { return detail_; }

    /// Says which parts will probably be asked for, in order. Each is given by the statements that it leaves out.
    void expect(std::deque<std::set<int>> upcoming) { upcoming_ = std::move(upcoming); }
    /// The model without those statements, or null if it does not compile. Within a StopScope it may throw Stopped.
    std::shared_ptr<const Model> compile(const std::set<int>& leftOut);

private:
    std::shared_ptr<const Recompiler> recompiler_;
    Recompiler::Detail detail_;
    std::deque<std::set<int>> upcoming_;
    std::map<std::set<int>, std::shared_ptr<const Model>> ready_;
};

} // namespace quarbor
