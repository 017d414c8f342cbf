#pragma once

#include <atomic>
#include <condition_variable>
#include <mutex>

#include "numeric/sparse_pattern.h"

namespace sa {

/// Shares the panels of a factor among threads. Whole subtrees are handed out first, and need nothing from each other.
/// The panels above them follow one by one, each taking its updates as their sources are finished. A panel is always
/// handed out after its sources, so one thread alone never waits, and several never all do.
class PanelSchedule {
public:
    PanelSchedule(const FactorPattern& pattern, std::size_t threads);

    /// A guess at the time that one thread takes over the whole factor.
    static double microseconds(const FactorPattern& pattern);

    /// Panels to factorise in turn, each of which must then be marked as finished. Empty when none are left.
    std::span<const int> take();
    void markFinished(int panel);
    void await(int panel);

private:
    std::vector<int> sequence_;
    std::vector<std::size_t> starts_;  ///< Of each task in the sequence, and its end.
    std::atomic<std::size_t> nextTask_ = 0;
    std::vector<std::atomic<bool>> finished_;
    std::atomic<int> sleepers_ = 0;
    std::mutex mutex_;
    std::condition_variable progress_;
};

}  // namespace sa
