#include "analysis/analysis.h"

#include <algorithm>
#include <atomic>
#include <map>
#include <mutex>
#include <unordered_map>

#include "analysis/cache.h"
#include "analysis/limit_states.h"
#include "analysis/name_advice.h"
#include "cells/text.h"
#include "cells/words.h"
#include "model/features.h"
#include "numeric/parallel.h"
#include "reader/reader.h"
#include "stability/second_order.h"

namespace sa {
namespace {

template <typename Named>
std::vector<std::string> namesOf(const std::vector<Named>& things) {
    std::vector<std::string> names;
    names.reserve(things.size());
    for (const Named& thing : things) names.push_back(thing.name);
    return names;
}

std::vector<std::string> namesOf(const Model& model, Item item) {
    switch (item) {
    case Item::Node:
        return namesOf(model.structure.nodes);
    case Item::Member:
        return namesOf(model.structure.members);
    case Item::Plate:
        return namesOf(model.structure.plates);
    case Item::Cable:
        return namesOf(model.cables);
    case Item::Case:
        break;
    }
    return namesOf(model.cases);
}

/// Those for which superposition is known to hold. Any other goes to solveNonlinear, which has a list of its own.
constexpr Features linearFeatures = feature::anyFrame | feature::joints | feature::rodLoads |
                                    Features{Feature::Foundation, Feature::Plate, Feature::Cable};

using SolutionKey = MemoKey<struct SolutionTag, Solution, Combination>;

/// For each node, member or plate: about how long a solve takes, and at most how much Solution::bytes counts.
constexpr double microsecondsToSolvePart = 0.4;
constexpr double microsecondsToBendPart = 20;
constexpr std::size_t solutionBytesPerPart = 6 * sizeof(Vector6);
/// In second order each thread holds a factor of its own, so a larger structure is solved one loading at a time.
constexpr std::size_t mostSolverBytesToBendTogether = std::size_t{16} << 20;

std::size_t bytesOf(const Model& model) {
    const Structure& structure = model.structure;
    std::size_t bytes = structure.nodes.capacity() * sizeof(Node) + structure.members.capacity() * sizeof(Member) +
                        structure.plates.capacity() * sizeof(Plate) + structure.sections.capacity() * sizeof(Section);
    for (const MemberGroup& group : model.groups) bytes += group.members.capacity() * sizeof(std::size_t);
    for (const Case& each : model.cases) {
        const Loading& loading = each.loading;
        bytes += sizeof(Case) + (loading.onNodes.capacity() + loading.settlements.capacity()) * sizeof(NodeLoad) +
                 (loading.onMembers.capacity() + loading.onCables.capacity()) * sizeof(MemberLoad) +
                 loading.onPlates.capacity() * sizeof(PlateLoad);
    }
    return bytes;
}

}  // namespace

struct Analysis::State {
    struct Memory {
        std::shared_ptr<const void> value;
        std::optional<Failure> failure;
    };

    Grid table;
    std::shared_ptr<const Reading> reading;
    std::vector<Problem> errors;
    std::optional<Occurrence> nonlinearity;

    // One lock for all that is worked out late. It is recursive because one such thing needs others.
    std::recursive_mutex mutex;
    std::shared_ptr<const Solver> solver;
    std::optional<Failure> solverFailure;
    std::map<Item, std::unordered_map<std::string, std::size_t>> names;
    std::unordered_map<std::string, Memory> memories;
    std::atomic<std::size_t> fixedBytes = 0;
    std::atomic<std::size_t> memoryBytes = 0;
};

Analysis::Analysis(Grid table) : state_(std::make_unique<State>()) {
    state_->table = std::move(table);
    state_->reading = std::make_shared<const Reading>(readModel(state_->table));
    for (const Problem& problem : problems()) {
        if (problem.severity == Severity::Error) state_->errors.push_back(problem);
        state_->fixedBytes += 2 * (sizeof(Problem) + problem.message.size());
    }
    state_->fixedBytes += bytesOf(state_->reading->model);
    if (!state_->errors.empty()) return;
    state_->nonlinearity = firstOutside(linearFeatures, model());
}

Analysis::~Analysis() = default;

const Grid& Analysis::table() const {
    return state_->table;
}

const std::vector<Problem>& Analysis::problems() const {
    return state_->reading->problems;
}

const Model& Analysis::model() const {
    if (!state_->errors.empty()) throw Failure(state_->errors);
    return state_->reading->model;
}

const Solver& Analysis::solver() const {
    const std::lock_guard lock(state_->mutex);
    if (state_->solverFailure) throw Failure(*state_->solverFailure);
    if (!state_->solver) {
        try {
            // In second order, tension may hold what would be a mechanism. Each loading decides that.
            state_->solver = solverFor({state_->reading, &model().structure}, model().options.pDelta);
        } catch (const Failure& failure) {
            state_->solverFailure = failure;
            throw;
        }
        state_->fixedBytes += state_->solver->bytes();
    }
    return *state_->solver;
}

std::optional<std::size_t> Analysis::find(Item item, std::string_view name) const {
    const std::lock_guard lock(state_->mutex);
    if (!state_->names.contains(item)) {
        std::unordered_map<std::string, std::size_t> index;
        const std::vector<std::string> names = namesOf(model(), item);
        for (std::size_t k = 0; k < names.size(); ++k) index.emplace(folded(names[k]), k);
        state_->fixedBytes += names.size() * 2 * sizeof(std::string);
        state_->names.emplace(item, std::move(index));
    }
    const auto& index = state_->names[item];
    const auto found = index.find(folded(name));
    if (found == index.end()) return {};
    return found->second;
}

std::size_t Analysis::require(Item item, std::string_view name) const {
    if (const auto index = find(item, name)) return *index;
    throw Failure(phrase("The model has no {} '{}'. {}", nounOf(item), name,
                         adviceOnName(*this, item, name, namesOf(model(), item))));
}

bool Analysis::isLinear() const {
    return !state_->nonlinearity;
}

void Analysis::requireLinear(std::string_view method) const {
    if (isLinear()) return;
    throw Failure(phrase("{} rests on superposition, which does not hold with {}. Remove that, or read a case of "
                         "standing loads from SA_FRAMESOLVE or SA_RESULT.",
                         method, state_->nonlinearity->words()),
                  state_->nonlinearity->row);
}

std::shared_ptr<const Solution> Analysis::solution(const Combination& combination) const {
    return remember(SolutionKey(combination), [&] {
        if (isLinear()) return solver().solve(loading(combination));
        return solveNonlinear(solver(), loading(combination), model().options.pDelta, openingMemory(*this));
    });
}

void Analysis::solveTogether(const std::vector<Combination>& combinations) const {
    const Structure& structure = model().structure;
    const std::size_t parts = structure.nodes.size() + structure.members.size() + structure.plates.size();
    const double microseconds =
        (isLinear() ? microsecondsToSolvePart : microsecondsToBendPart) * static_cast<double>(parts);
    if (threadsFor(microseconds * static_cast<double>(combinations.size())) == 1) return;
    // One-way parts share what they remember, under the lock that is held here.
    if (!isLinear() && firstOutside(linearFeatures | Features{Feature::SecondOrder}, model())) return;

    const std::lock_guard lock(state_->mutex);
    std::vector<Combination> wanted;
    for (const Combination& combination : combinations) {
        // More than the cache can keep would only be solved twice.
        if (state_->memoryBytes + (wanted.size() + 1) * parts * solutionBytesPerPart > cacheBytesBound) break;
        if (!state_->memories.contains(SolutionKey(combination).bytes())) wanted.push_back(combination);
    }
    if (wanted.size() < 2) return;
    std::vector<Solution> solutions(wanted.size());
    try {
        const Solver& shared = solver();
        if (!isLinear() && shared.bytes() > mostSolverBytesToBendTogether) return;
        parallelFor(wanted.size(), microseconds, [&](std::size_t k) {
            const Loading loads = loading(wanted[k]);
            solutions[k] = isLinear() ? shared.solve(loads) : solveSecondOrder(shared, loads);
        });
    } catch (const Failure&) {
        // solution() meets it again, if it is asked for that combination.
    }
    for (std::size_t k = 0; k < wanted.size(); ++k) {
        if (solutions[k].response) remember(SolutionKey(wanted[k]), [&] { return std::move(solutions[k]); });
    }
}

std::size_t Analysis::bytes() const {
    return state_->fixedBytes + state_->memoryBytes;
}

std::shared_ptr<const void> Analysis::rememberAny(const std::string& key,
                                                  const std::function<Remembered()>& make) const {
    const std::lock_guard lock(state_->mutex);
    if (const auto found = state_->memories.find(key); found != state_->memories.end()) {
        if (found->second.failure) throw Failure(*found->second.failure);
        return found->second.value;
    }
    const auto keep = [&](State::Memory memory, std::size_t size) {
        constexpr std::size_t overhead = 256;
        size += key.size() + overhead;
        if (state_->memoryBytes + size > cacheBytesBound) {
            state_->memories.clear();
            state_->memoryBytes = 0;
        }
        state_->memories.emplace(key, std::move(memory));
        state_->memoryBytes += size;
    };
    try {
        const Remembered made = make();
        keep({.value = made.value}, made.bytes);
        return made.value;
    } catch (const Failure& failure) {
        keep({.failure = failure}, failure.problems().size() * std::string_view(failure.what()).size());
        throw;
    }
}

}  // namespace sa
