#include "work/worker.h"

#include <utility>

namespace quarbor {

Worker::Worker(IdleHandler onIdle) : onIdle_(std::move(onIdle)), thread_([this] { serve(); }) {}

Worker::~Worker() {
    {
        const std::scoped_lock lock(mutex_);
        isQuitting_ = true;
    }
    cancel();
    thread_.join();
}

std::int64_t Worker::post(Task task, bool isReplaceable) {
    const std::scoped_lock lock(mutex_);
    if (isReplaceable && !waiting_.empty() && waiting_.back().isReplaceable)
        waiting_.pop_back();
    waiting_.push_back({std::move(task), isReplaceable});
    workOrCancel_.notify_one();
    return ++posted_;
}

void Worker::cancel() {
    const std::scoped_lock lock(mutex_);
    waiting_.clear();
    isCancelled_ = true;
    stop_.request();
    workOrCancel_.notify_one();
}

void Worker::serve() {
    std::unique_lock lock(mutex_);
    while (!isQuitting_) {
        if (isCancelled_)
            stop_.clear();
        isCancelled_ = false;
        if (waiting_.empty()) {
            onIdle_(posted_);
            workOrCancel_.wait(lock, [&] { return isCancelled_ || !waiting_.empty(); });
            continue;
        }
        Entry entry = std::move(waiting_.front());
        waiting_.pop_front();
        lock.unlock();
        const bool isFinished = entry.task();
        lock.lock();
        if (!isFinished && !isCancelled_)
            waiting_.push_back(std::move(entry));
    }
}

} // namespace quarbor
