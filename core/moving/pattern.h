#pragma once

#include <functional>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analysis/analysis.h"
#include "members/element.h"
#include "moving/member_curve.h"

namespace sa {

/// What bears a group of pattern loads. `Ground` is a node's settlement.
enum class Bearer { Member, Node, Ground, Plate };
/// By bearer and its index.
using PatternGroups = std::map<std::pair<Bearer, std::size_t>, Loading>;
PatternGroups patternGroups(const Loading& loading);

/// A pattern case, solved once for each group of loads that comes and goes as one: those on a member, on a node or on a
/// plate, and each node's settlement. By superposition, the bounds of an effect are Σ max(eₖ, 0) and Σ min(eₖ, 0).
/// Loads on cables are not among them.
class Pattern {
public:
    /// Throws Failure if the groups and the structure are too many together.
    Pattern(const Analysis& analysis, const Case& loads);

    struct Group {
        std::string name;
        Noise noise;
        std::optional<std::size_t> member;
        std::shared_ptr<const MemberResponse> response;  ///< Of that member.
    };
    const std::vector<Group>& groups() const { return groups_; }
    /// The response of a member to its own loads; null if it has none.
    const MemberResponse* ownResponse(std::size_t member) const;

    Vector6 displacement(std::size_t node, std::size_t group) const { return read(node, group); }
    Vector6 reaction(std::size_t node, std::size_t group) const;
    /// As Solution::ends.
    Vector6 end(std::size_t member, std::size_t end, std::size_t group) const {
        return read(firstEnd_ + 2 * member + end, group);
    }

    /// The sums that were last worked out, which the combinations of an envelope ask for in turn.
    struct LastSums {
        std::mutex mutex;
        std::size_t member = 0;
        Along quantity = Along::N;
        std::shared_ptr<const SignedSums> sums;
    };
    LastSums& lastSums() const { return *lastSums_; }

    std::size_t bytes() const;

private:
    void keep(std::size_t group, const Solution& solution);
    Vector6 read(std::size_t slot, std::size_t group) const;
    void write(std::size_t slot, std::size_t group, const Vector6& value);

    std::span<const Freedom> freedoms_;
    std::vector<Group> groups_;
    std::vector<std::optional<std::size_t>> groupOfMember_;
    std::vector<std::size_t> restrained_;  ///< The nodes that have reactions; ascending.
    std::size_t firstEnd_ = 0;
    std::size_t firstReaction_ = 0;
    /// By slot, then group: the nodes' displacements, the members' ends and the reactions, in the model's freedoms.
    std::vector<double> values_;
    std::unique_ptr<LastSums> lastSums_ = std::make_unique<LastSums>();
};

/// What each group of a pattern case does. It keeps the member last asked about, and serves one thread only.
class PatternEffects {
public:
    PatternEffects(const Analysis& analysis, std::size_t caseIndex);

    const Pattern& pattern() const { return *pattern_; }
    /// For each group, with round-off cleaned. Valid until the next call.
    const std::vector<double>& of(const Effect& effect);
    /// The bounds all along a member, of a quantity that isPolynomial.
    std::shared_ptr<const SignedSums> along(std::size_t member, Along quantity);

private:
    SignedSums sumsAlong(const Effect& effect);
    /// Under a group that does not load the member. Nothing if it takes more than the forces and movements of the ends.
    std::optional<Powers<6>> fromEnds(const Effect& effect, const Axes& axes, std::size_t group) const;
    /// `linear`: the effect is a straight line along the member wherever it carries no load.
    double ofMember(const Effect& effect, std::size_t group, bool linear);
    std::shared_ptr<const MemberResponse> unloadedResponse(std::size_t member, std::size_t group) const;

    const Structure* structure_;
    std::shared_ptr<const Pattern> pattern_;
    std::vector<double> values_;
    std::size_t member_ = 0;
    std::vector<std::shared_ptr<const MemberResponse>> responses_;
    /// The member's response, from its nodes' displacements and their forces on it.
    std::function<std::unique_ptr<MemberResponse>(const EndPair&, const EndPair&)> respond_;
    std::array<Axes, 2> endAxes_;
};

}  // namespace sa
