#include "analysis/cache.h"

#include <algorithm>
#include <list>
#include <mutex>

namespace sa {
namespace {

struct Entry {
    Grid table;
    std::size_t tableBytes = 0;
    std::shared_ptr<const Analysis> analysis;

    std::size_t bytes() const { return tableBytes + analysis->bytes(); }
};

// With so few entries, comparing content is quicker than hashing it: tables that differ mostly do so early.
struct Cache {
    std::mutex mutex;
    std::list<Entry> entries;  // The last used first.
    std::vector<std::weak_ptr<const Solver>> solvers;
    CacheStatistics counts;

    std::shared_ptr<const Analysis> find(const Grid& table) {
        const auto found =
            std::find_if(entries.begin(), entries.end(), [&](const Entry& entry) { return entry.table == table; });
        if (found == entries.end()) return nullptr;
        entries.splice(entries.begin(), entries, found);
        return found->analysis;
    }
};

Cache& cache() {
    static Cache instance;
    return instance;
}

}  // namespace

std::shared_ptr<const Analysis> analyse(Grid table) {
    Cache& shared = cache();
    {
        const std::lock_guard lock(shared.mutex);
        if (auto known = shared.find(table)) return known;
    }
    auto analysis = std::make_shared<const Analysis>(table);
    const std::size_t tableBytes = table.bytes();
    const std::lock_guard lock(shared.mutex);
    ++shared.counts.readings;
    shared.entries.push_front({std::move(table), tableBytes, analysis});
    return analysis;
}

std::shared_ptr<const Solver> solverFor(const std::shared_ptr<const Structure>& structure) {
    Cache& shared = cache();
    {
        const std::lock_guard lock(shared.mutex);
        std::erase_if(shared.solvers, [](const auto& solver) { return solver.expired(); });
        for (const auto& known : shared.solvers) {
            auto solver = known.lock();
            if (solver && solver->structure() == *structure) return solver;
        }
    }
    auto solver = std::make_shared<const Solver>(structure);
    const std::lock_guard lock(shared.mutex);
    ++shared.counts.factorisations;
    shared.solvers.push_back(solver);
    return solver;
}

void trimCache() {
    Cache& shared = cache();
    const std::lock_guard lock(shared.mutex);
    std::size_t kept = 0;
    std::size_t bytes = 0;
    for (const Entry& entry : shared.entries) {
        bytes += entry.bytes();
        if (kept > 0 && (bytes > cacheBytesBound || kept == cacheModelsBound)) break;
        ++kept;
    }
    while (shared.entries.size() > kept) shared.entries.pop_back();
}

void clearCache() {
    const std::lock_guard lock(cache().mutex);
    cache().entries.clear();
}

CacheStatistics cacheStatistics() {
    Cache& shared = cache();
    const std::lock_guard lock(shared.mutex);
    CacheStatistics statistics = shared.counts;
    statistics.models = shared.entries.size();
    for (const Entry& entry : shared.entries) statistics.bytes += entry.bytes();
    return statistics;
}

}  // namespace sa
