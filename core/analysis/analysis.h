#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/memo_key.h"
#include "cells/grid.h"
#include "cells/problem.h"
#include "members/results.h"
#include "model/model.h"
#include "solver/solver.h"

namespace sa {

/// A load combination: factors on plain cases (static, pattern or moving), each case once.
using Combination = std::vector<CaseTerm>;

enum class Bound { None, Max, Min };
enum class Item { Node, Member, Plate, Cable, Case };

/// A case as a formula names it: `ULS`, `Train:MAX`.
struct CaseChoice {
    std::size_t index = 0;
    Bound bound = Bound::None;
};

/// A model that has been read, with all that has been worked out from it so far. Safe across threads.
/// Methods throw Failure with a message for the user.
class Analysis {
public:
    explicit Analysis(Grid table);
    ~Analysis();

    /// The cells that it was read from.
    const Grid& table() const;
    /// The reader's errors and warnings. Never throws.
    const std::vector<Problem>& problems() const;
    /// Throws the reader's errors.
    const Model& model() const;
    /// Throws for a mechanism; with OPTION PDELTA, only its `solve` does.
    const Solver& solver() const;

    /// By name, in any letter case.
    std::optional<std::size_t> find(Item item, std::string_view name) const;
    /// As find, but throws with the nearest name.
    std::size_t require(Item item, std::string_view name) const;

    /// With no name, the model's only case. A bound is accepted, but not demanded.
    CaseChoice chooseCase(const std::optional<std::string>& name) const;
    /// Whether the case has a largest and a least value, rather than one.
    bool isBounded(std::size_t caseIndex) const;
    /// The combinations that a case stands for: one, unless it is or holds an envelope.
    std::vector<Combination> alternatives(std::size_t caseIndex) const;
    /// For a method that needs one set of loads standing still: the named case, or the only one. Refuses the rest.
    Combination staticCombination(const std::optional<std::string>& name) const;
    /// All the loads of a combination that stand still. Pattern cases and trains are left out.
    Loading loading(const Combination& combination) const;

    /// Whether superposition holds: no PDELTA, one-way bar or support that lifts off.
    bool isLinear() const;
    /// Refuses by name whatever breaks superposition, for a `method` ("Moment distribution") that rests on it.
    void requireLinear(std::string_view method) const;
    /// Of loading(combination), by the theory that the model asks for.
    std::shared_ptr<const Solution> solution(const Combination& combination) const;
    /// Solves these on several threads, where that pays, for solution() to find. Any Failure is left to solution().
    void solveTogether(const std::vector<Combination>& combinations) const;

    /// Works a thing out once for this model; a Failure is remembered too. `key` is a MemoKey, and holds all else that
    /// the thing depends on. The thing has a method bytes(), since old ones are dropped to keep the cache within its
    /// bound.
    template <typename Key, typename Make>
    std::shared_ptr<const typename Key::Value> remember(const Key& key, const Make& make) const {
        using T = typename Key::Value;
        return std::static_pointer_cast<const T>(rememberAny(key.bytes(), [&]() -> Remembered {
            auto made = std::make_shared<const T>(make());
            return {made, made->bytes()};
        }));
    }

    /// The memory held, for the cache's bound.
    std::size_t bytes() const;

private:
    struct Remembered {
        std::shared_ptr<const void> value;
        std::size_t bytes = 0;
    };
    std::shared_ptr<const void> rememberAny(const std::string& key, const std::function<Remembered()>& make) const;

    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace sa
