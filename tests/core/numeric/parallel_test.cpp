#include "numeric/parallel.h"

#include <gtest/gtest.h>

#include <atomic>
#include <stdexcept>
#include <string>
#include <thread>
#include <vector>

namespace sa {
namespace {

TEST(ParallelFor, RunsEachJobOnce) {
    for (const std::size_t threads : {1, 2, 5}) {
        const ForcedThreads forced(threads);
        for (const std::size_t count : {0, 1, 3, 1000}) {
            std::vector<int> runs(count);
            parallelFor(count, 0, [&](std::size_t index) { ++runs[index]; });
            EXPECT_EQ(runs, std::vector<int>(count, 1));
        }
    }
}

TEST(ParallelFor, GivesTheFailureOfTheLowestIndexEvenIfItComesLast) {
    const ForcedThreads forced(3);
    std::atomic<bool> laterFailed = false;
    const auto job = [&](std::size_t index) {
        while (index == 4 && !laterFailed) std::this_thread::yield();
        if (index == 9) laterFailed = true;
        if (index == 4 || index >= 9) throw std::runtime_error(std::to_string(index));
    };
    std::string message;
    try {
        parallelFor(100, 0, job);
    } catch (const std::runtime_error& error) {
        message = error.what();
    }
    EXPECT_EQ(message, "4");
    EXPECT_EQ(threadsFor(0), 3);
}

TEST(ParallelFor, KeepsANestedLoopOnItsCallersThread) {
    const ForcedThreads forced(2);
    std::atomic<int> atHome = 0;
    parallelFor(4, 0, [&](std::size_t) {
        const auto outer = std::this_thread::get_id();
        parallelFor(50, 1e6, [&](std::size_t) { atHome += std::this_thread::get_id() == outer ? 1 : 0; });
    });
    EXPECT_EQ(atHome, 200);
}

TEST(ParallelFor, StartsNoThreadForSmallJobs) {
    EXPECT_EQ(threadsFor(100), 1);
    const auto caller = std::this_thread::get_id();
    parallelFor(100, 1, [&](std::size_t) { EXPECT_EQ(std::this_thread::get_id(), caller); });
}

}  // namespace
}  // namespace sa
