#include "numeric/panel_schedule.h"

#include <algorithm>
#include <thread>

namespace sa {
namespace {

constexpr double multiplicationsPerMicrosecond = 2e4;
constexpr double microsecondsPerUpdate = 0.15;
/// Enough for the threads to end their subtrees at about the same time.
constexpr double subtreesPerThread = 16;
/// A shorter panel is not worth passing to another thread.
constexpr double leastMicrosecondsPerTask = 20;
/// Most waits are shorter than going to sleep would be.
constexpr int yieldsBeforeSleep = 200;

double microsecondsOf(const FactorPattern& pattern, std::size_t index) {
    const Panel& panel = pattern.panels[index];
    double multiplications = 0.5 * panel.height * panel.width * panel.width;
    for (const PanelUpdate& update : pattern.updatesOf(index)) {
        const Panel& source = pattern.panels[update.source];
        multiplications += static_cast<double>(source.height - update.firstRow) * update.reach * source.width;
    }
    return multiplications / multiplicationsPerMicrosecond +
           microsecondsPerUpdate * static_cast<double>(pattern.updatesOf(index).size() + 1);
}

}  // namespace

double PanelSchedule::microseconds(const FactorPattern& pattern) {
    return pattern.multiplications / multiplicationsPerMicrosecond +
           microsecondsPerUpdate * static_cast<double>(pattern.updates.size() + pattern.panels.size());
}

PanelSchedule::PanelSchedule(const FactorPattern& pattern, std::size_t threads) : finished_(pattern.panels.size()) {
    const int count = static_cast<int>(pattern.panels.size());
    const double share = microseconds(pattern) / (subtreesPerThread * static_cast<double>(threads));
    const auto parentOf = [&](int index) {
        const Panel& panel = pattern.panels[index];
        return panel.height > panel.width ? pattern.panelOf[pattern.rows[panel.firstRow + panel.width]] : count;
    };
    std::vector<double> own(count);
    std::vector<double> subtree(count + 1);
    subtree[count] = 2 * share;
    for (int index = 0; index < count; ++index) {
        subtree[index] += own[index] = microsecondsOf(pattern, index);
        subtree[parentOf(index)] += subtree[index];
    }

    sequence_.reserve(count);
    starts_.push_back(0);
    const auto endTask = [&] {
        if (sequence_.size() > starts_.back()) starts_.push_back(sequence_.size());
    };
    double gathered = 0;
    for (int index = 0; index < count; ++index) {
        if (subtree[index] > share) continue;
        sequence_.push_back(index);
        gathered += own[index];
        if (subtree[parentOf(index)] <= share || 2 * gathered < share) continue;
        endTask();
        gathered = 0;
    }
    endTask();
    for (int index = 0; index < count; ++index) {
        if (subtree[index] <= share) continue;
        if (own[index] >= leastMicrosecondsPerTask) endTask();
        sequence_.push_back(index);
    }
    endTask();
}

std::span<const int> PanelSchedule::take() {
    const std::size_t task = nextTask_++;
    if (task + 1 >= starts_.size()) return {};
    return {sequence_.data() + starts_[task], sequence_.data() + starts_[task + 1]};
}

void PanelSchedule::markFinished(int panel) {
    finished_[panel] = true;
    if (sleepers_ == 0) return;
    const std::lock_guard lock(mutex_);
    progress_.notify_all();
}

void PanelSchedule::await(int panel) {
    for (int yields = 0; yields < yieldsBeforeSleep; ++yields) {
        if (finished_[panel]) return;
        std::this_thread::yield();
    }
    std::unique_lock lock(mutex_);
    ++sleepers_;
    progress_.wait(lock, [&] { return finished_[panel].load(); });
    --sleepers_;
}

}  // namespace sa
