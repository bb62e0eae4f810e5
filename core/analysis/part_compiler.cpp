#include "analysis/part_compiler.h"

#include "base/stop_signal.h"

#include <algorithm>
#include <future>
#include <thread>

namespace quarbor {

std::shared_ptr<const Model> PartCompiler::compile(const std::set<int>& leftOut) {
    using namespace std::chrono_literals;
    constexpr unsigned mostAtOnce = 6;
    if (const auto known = ready_.find(leftOut); known != ready_.end())
        return known->second;
    std::vector<std::set<int>> batch{leftOut};
    std::erase(upcoming_, leftOut);
    for (; !upcoming_.empty() && batch.size() < std::min(std::thread::hardware_concurrency(), mostAtOnce);
         upcoming_.pop_front())
        batch.push_back(upcoming_.front());
    StopSignal stop;
    std::vector<std::future<std::shared_ptr<const Model>>> results;
    results.reserve(batch.size());
    for (const std::set<int>& part : batch)
        results.push_back(std::async(std::launch::async, [&] {
            const StopScope scope(stop);
            return recompiler_->without(part, detail_);
        }));
    // While waiting, pass a request to stop on to the threads that compile.
    for (const auto& result : results)
        while (result.wait_for(10ms) != std::future_status::ready)
            if (StopScope::isRaised())
                stop.request();
    ready_.clear();
    for (std::size_t place = 0; place < batch.size(); ++place)
        ready_[batch[place]] = results[place].get();
    return ready_.at(leftOut);
}

} // namespace quarbor
