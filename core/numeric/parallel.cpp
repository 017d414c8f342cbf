#include "numeric/parallel.h"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "cells/require.h"

namespace sa {
namespace {

/// Starting a thread, filling its caches and joining it take about a tenth of this.
constexpr double leastMicrosecondsPerThread = 1000;
/// Beyond this the work waits for memory, and each thread's heap and scratch space cost more than it gains.
constexpr std::size_t mostThreadsByDefault = 8;
constexpr std::size_t mostThreadsOnRequest = 64;

std::atomic<std::size_t> forcedThreads = 0;
std::atomic<bool> threadsAreTaken = false;

std::size_t allowedThreads() {
    static const std::size_t count = [] {
        const char* setting = std::getenv("SA_THREADS");
        const auto asked = setting != nullptr ? std::strtol(setting, nullptr, 10) : 0;
        if (asked > 0) return std::min(static_cast<std::size_t>(asked), mostThreadsOnRequest);
        return std::clamp<std::size_t>(std::thread::hardware_concurrency(), 1, mostThreadsByDefault);
    }();
    return count;
}

/// Hands out the indices in ascending order, so every job below one that fails has been started.
class SharedLoop {
public:
    SharedLoop(std::size_t count, const std::function<void(std::size_t)>& job) : job_(job), end_(count) {}

    void work() noexcept {
        for (std::size_t index = next_++; index < end_; index = next_++) {
            try {
                job_(index);
            } catch (...) {
                const std::lock_guard lock(mutex_);
                if (index >= end_) return;
                end_ = index;
                failure_ = std::current_exception();
            }
        }
    }

    void rethrow() const {
        if (failure_) std::rethrow_exception(failure_);
    }

private:
    const std::function<void(std::size_t)>& job_;
    std::atomic<std::size_t> next_ = 0;
    std::atomic<std::size_t> end_;  ///< The count, or the lowest index that has failed.
    std::mutex mutex_;
    std::exception_ptr failure_;
};

}  // namespace

std::size_t threadsFor(double microseconds) {
    if (threadsAreTaken) return 1;
    if (const std::size_t forced = forcedThreads; forced > 0) return forced;
    const double worthwhile = microseconds / leastMicrosecondsPerThread;
    if (!(worthwhile >= 2)) return 1;
    return static_cast<std::size_t>(std::min(worthwhile, static_cast<double>(allowedThreads())));
}

void parallelFor(std::size_t count, double microsecondsEach, const std::function<void(std::size_t)>& job) {
    const std::size_t wanted = std::min(count, threadsFor(static_cast<double>(count) * microsecondsEach));
    if (wanted <= 1 || threadsAreTaken.exchange(true)) {
        for (std::size_t index = 0; index < count; ++index) job(index);
        return;
    }
    SharedLoop loop(count, job);
    std::vector<std::thread> threads;
    try {
        while (threads.size() + 1 < wanted) threads.emplace_back([&loop] { loop.work(); });
    } catch (const std::exception&) {
        // The threads that did start, and this one, do all the work.
    }
    loop.work();
    for (std::thread& thread : threads) thread.join();
    threadsAreTaken = false;
    loop.rethrow();
}

ForcedThreads::ForcedThreads(std::size_t count) : before_(forcedThreads) {
    SA_REQUIRE(count >= 1);
    forcedThreads = count;
}

ForcedThreads::~ForcedThreads() {
    forcedThreads = before_;
}

}  // namespace sa
