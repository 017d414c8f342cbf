#pragma once

#include <cstddef>
#include <functional>

namespace sa {

/// Does what `for (index = 0; index < count; ++index) job(index)` does, on several threads if that pays.
///
/// - `microsecondsEach` is a guess at one job's time; a factor of three is near enough. It only decides how many
///   threads are worth starting.
/// - Each job writes only to places of its own, and the caller sums afterwards in the order of the indices. The digits
///   then do not depend on the number of threads.
/// - A job must not take a lock that the caller holds, such as the one held during Analysis::remember.
/// - If jobs throw, the caller gets the exception of the lowest index. Jobs above that one may or may not have run.
/// - Only one loop at a time has threads. Any other, nested or not, runs on its caller's thread, as does a loop for
///   which no thread can be started. No thread outlives the call, so Calc may unload the library at any time.
void parallelFor(std::size_t count, double microsecondsEach, const std::function<void(std::size_t)>& job);

/// How many threads, the caller's included, a loop that started now would use for this much work in all.
std::size_t threadsFor(double microseconds);

/// While it lives, every loop uses this many threads however small its jobs are. For tests and benchmarks; users set
/// the environment variable SA_THREADS, which is an upper bound.
class ForcedThreads {
public:
    explicit ForcedThreads(std::size_t count);
    ForcedThreads(const ForcedThreads&) = delete;
    ForcedThreads& operator=(const ForcedThreads&) = delete;
    ~ForcedThreads();

private:
    std::size_t before_;
};

}  // namespace sa
