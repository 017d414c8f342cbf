#include "stability/sway_states.h"

#include <algorithm>
#include <iterator>
#include <set>

#include "cells/text.h"
#include "numeric/sparse_rows.h"
#include "stability/one_way_parts.h"
#include "stability/prestress.h"

namespace sa {
namespace {

/// Multiples of a solution's noise: a force or a gap whose sign can be relied on.
constexpr double firm = 10;
/// The stiffness that stands in for a slack part, over the structure's own: it only keeps the sway finite.
constexpr double tokenStiffness = 1e-3;
/// What the other members' areas are multiplied by, so that a sway never tightens both rods of a cross.
constexpr double stiffening = 1e3;
/// A panel is free if a sway strains its slack bar this many times as much as any member that acts. Among rigid
/// members, any strain above `roundOffStrain` of the sway's is enough.
constexpr double freeStrain = 2;
constexpr double roundOffStrain = 1e-7;
/// In a panel that taut bars hold, a slack bar acts if it follows their lengthening by this share. Where a taut bar
/// itself does not, they pull against each other and show no way of leaning.
constexpr double following = 0.05;
/// The share of the notional loads that is kept beside a mode's, for the panels that the mode does not move.
constexpr double notionalShare = 1e-3;
/// A first mode must be this share lower to count as lower.
constexpr double clearlyLower = 1e-9;
constexpr int mostImprovements = 3;
/// A mechanism opens a gap, or its axial forces work, if that is above this share of what it could be.
constexpr double noticeableShare = 1e-6;

using PartList = std::vector<std::size_t>;
using ModesOf = std::function<Modes(const Solver&, std::size_t count)>;

/// Mostly one way, as wind is; uneven, so that every panel is sheared; and along every axis.
std::vector<NodeLoad> notionalLoads(const Structure& structure) {
    const std::vector<double> scatter = scatteredValues(3 * structure.nodes.size());
    std::vector<NodeLoad> loads;
    for (std::size_t node = 0; node < structure.nodes.size(); ++node) {
        const Vector3 uneven{scatter[3 * node], scatter[3 * node + 1], scatter[3 * node + 2]};
        loads.push_back({node, joined(Vector3{1, -0.37, 0.71} + 0.3 * uneven, {})});
    }
    return loads;
}

double largestTranslation(const std::vector<Vector6>& displacements) {
    double largest = 0;
    for (const Vector6& moved : displacements) largest = std::max(largest, norm(linearPart(moved)));
    return largest;
}

/// All but the one-way bars.
Structure withStiffMembers(Structure structure) {
    const std::size_t count = structure.sections.size();
    for (std::size_t k = 0; k < count; ++k) {
        structure.sections.push_back(structure.sections[k]);
        if (auto& area = structure.sections[k].A) *area *= stiffening;
    }
    for (Member& member : structure.members) member.section += member.oneWay == OneWay::No ? 0 : count;
    return structure;
}

class SwayStates {
public:
    SwayStates(const Solver& whole, const Loading& loading, const Solution& firstOrder, bool supportsRest)
        : whole_(whole),
          structure_(whole.structure()),
          firstOrder_(withTendons(structure_, loading, firstOrder)),
          parts_(structure_, loading) {
        const std::vector<double> forces = parts_.forces(firstOrder);
        for (std::size_t k = 0; k < parts_.size(); ++k) {
            if (forces[k] > firm * firstOrder.noise.force) {
                if (parts_.isBar(k)) taut_.push_back(k);
            } else if (!parts_.isBar(k) && parts_.gap(k, firstOrder) > firm * firstOrder.noise.translation) {
                lifted_.push_back(k);
            } else if (parts_.isBar(k) || !supportsRest) {
                slack_.push_back(k);
            }
        }
    }

    Modes weakest(const ModesOf& modesOf, std::size_t count) {
        if (slack_.empty()) return modesOf(standing(lifted_), count);
        prepareSways();
        std::vector<NodeLoad> loads = notionalLoads(structure_);
        for (int round = 0; round <= mostImprovements && trySways(loads, modesOf); ++round) loads = loadsOfMode();
        SA_REQUIRE(best_.has_value());
        Modes modes = count == 1 ? std::move(best_->modes) : modesOf(best_->solver, count);
        for (const std::size_t k : slack_) {
            if (parts_.isBar(k) && std::count(best_->open.begin(), best_->open.end(), k) == 0)
                modes.tightened.push_back(parts_.name(k));
        }
        return modes;
    }

private:
    struct State {
        PartList open;
        Solver solver;
        Modes modes;
    };

    /// Sways are found on the structure without its slack parts, where they are far larger than any change of length.
    void prepareSways() {
        const double movement =
            largestTranslation(whole_.estimate({.onNodes = notionalLoads(structure_)}).displacements);
        ExtraRestraints extra{.holdsEveryMechanism = true};
        for (const std::size_t k : slack_)
            extra.springs.push_back(parts_.inPlaceOf(k, movement > 0 ? tokenStiffness / movement : 1));
        PartList open = lifted_;
        open.insert(open.end(), slack_.begin(), slack_.end());
        unbraced_.emplace(withStiffMembers(parts_.structureWithout(open)), extra);

        Loading lengthening;
        for (const std::size_t k : taut_) lengthening.onMembers.push_back(parts_.misfit(k, -parts_.length(k)));
        const std::vector<Vector6> leaning = unbraced_->estimate(lengthening).displacements;
        const auto follows = [&](std::size_t k) {
            return parts_.inPlaceOf(k, 0).stretch(leaning) > following * parts_.length(k);
        };
        if (std::all_of(taut_.begin(), taut_.end(), follows))
            std::copy_if(slack_.begin(), slack_.end(), std::inserter(followers_, followers_.end()), follows);
    }

    /// Whether the sway under these loads, or its reverse, gives a lower mode than any before.
    bool trySways(const std::vector<NodeLoad>& loads, const ModesOf& modesOf) {
        const std::vector<Vector6> sway = unbraced_.value().estimate({.onNodes = loads}).displacements;
        double strain = roundOffStrain * largestTranslation(sway) / structure_.size();
        for (const Member& member : unbraced_->structure().members) {
            if (member.shape != Shape::Straight || member.releasedI[DX] || member.releasedJ[DX]) continue;
            const Vector3 moved = linearPart(sway[member.j]) - linearPart(sway[member.i]);
            strain = std::max(strain, std::abs(dot(moved, structure_.chord(member))) / (member.span * member.span));
        }
        bool lowered = false;
        for (const double way : {1, -1}) {
            PartList open = lifted_;
            for (const std::size_t k : slack_) {
                const double swayed = way * parts_.inPlaceOf(k, 0).stretch(sway) / parts_.length(k);
                if (std::abs(swayed) > freeStrain * strain ? swayed < 0 : !followers_.contains(k)) open.push_back(k);
            }
            if (!tried_.insert(open).second) continue;
            Solver solver = standing(open);
            Modes modes = modesOf(solver, 1);
            const double ratio = best_ ? modes.found.front().value / best_->modes.found.front().value : 0;
            // Of equals, the one that relies on fewer parts may have lower modes after the first.
            const bool leaner = best_ && ratio <= 1 + clearlyLower && open.size() > best_->open.size();
            if (ratio >= 1 - clearlyLower && !leaner) continue;
            best_ = State{std::move(open), std::move(solver), std::move(modes)};
            lowered = true;
        }
        return lowered;
    }

    /// Loads that make the structure sway as the lowest mode so far does.
    std::vector<NodeLoad> loadsOfMode() const {
        const Modes& modes = best_.value().modes;
        std::vector<Vector6> shape;
        for (std::size_t node = 0; node < structure_.nodes.size(); ++node)
            shape.push_back(joined(linearPart(modes.model->ofNode(modes.found.front().coordinates, node)), {}));
        const double size = largestTranslation(shape);
        std::vector<NodeLoad> loads = notionalLoads(structure_);
        for (NodeLoad& load : loads) {
            if (size > 0) addScaled(load.value, 1 / (notionalShare * size), shape[load.node]);
        }
        return loads;
    }

    /// The structure without the open parts. Where that leaves a mechanism which no compression drives, as with a
    /// hanger that happens to carry nothing, the part that it needs is taken off the list.
    Solver standing(PartList& open) const {
        const double size = structure_.size();
        for (;;) {
            if (open.empty()) return whole_;
            Solver solver(parts_.structureWithout(open), {.holdsEveryMechanism = true});
            const std::size_t before = open.size();
            for (const HeldMechanism& mechanism : solver.mechanisms().held) {
                std::vector<Vector6> moved(structure_.nodes.size());
                for (const auto& [node, movement] : mechanism.movement) moved[node] = movement;
                const auto gapOf = [&](std::size_t k) { return std::abs(parts_.inPlaceOf(k, 0).stretch(moved)); };
                const auto needed = std::max_element(open.begin(), open.end(),
                                                     [&](std::size_t a, std::size_t b) { return gapOf(a) < gapOf(b); });
                if (needed == open.end() || gapOf(*needed) <= noticeableShare * mechanism.reach(size)) continue;
                if (isDrivenByCompression(moved)) refuseUnbraced(*needed);
                open.erase(needed);
            }
            if (open.size() == before) return solver;
        }
    }

    /// By the work Σ N·Δ²/L of the axial forces, as the members' chords turn.
    bool isDrivenByCompression(const std::vector<Vector6>& moved) const {
        double work = 0;
        double gross = 0;
        for (std::size_t m = 0; m < structure_.members.size(); ++m) {
            const Member& member = structure_.members[m];
            const Vector3 turn =
                cross(structure_.chordAxes(member).x, linearPart(moved[member.j]) - linearPart(moved[member.i]));
            const double force =
                cleaned(firstOrder_.ends[m][0][DX] + firstOrder_.ends[m][1][DX], firm * firstOrder_.noise.force);
            work += force * dot(turn, turn) / member.span;
            gross += std::abs(force) *
                     std::pow(norm(linearPart(moved[member.i])) + norm(linearPart(moved[member.j])), 2) / member.span;
        }
        return work < -noticeableShare * gross;
    }

    [[noreturn]] void refuseUnbraced(std::size_t k) const {
        throw Failure(phrase("Under these loads {} is slack, and the structure can fall over the way that slackens it "
                             "further, so it is unstable under any share of them. Add bracing the other way.",
                             parts_.words(k)),
                      parts_.row(k));
    }

    const Solver& whole_;
    const Structure& structure_;
    Solution firstOrder_;  // With its tendons.
    OneWayParts parts_;
    PartList lifted_;  // Left out of every state.
    PartList slack_;   // Left out unless a sway tightens them.
    PartList taut_;    // Bars only.
    std::optional<Solver> unbraced_;
    std::set<std::size_t> followers_;  // The slack parts that lean the same way as taut bars.
    std::set<PartList> tried_;
    std::optional<State> best_;
};

}  // namespace

Modes oneWayBucklingModes(const Solver& solver, const Loading& loading, const Solution& firstOrder, std::size_t count) {
    const ModesOf modesOf = [&](const Solver& state, std::size_t n) {
        return bucklingModes(state, loading, firstOrder, n);
    };
    return SwayStates(solver, loading, firstOrder, false).weakest(modesOf, count);
}

Modes oneWayVibrationModes(const Vibrating& vibrating, const Solver& solver, const Solution& state, std::size_t count) {
    const ModesOf modesOf = [&](const Solver& acting, std::size_t n) { return vibrationModes(vibrating, acting, n); };
    return SwayStates(solver, vibrating.loading, state, true).weakest(modesOf, count);
}

}  // namespace sa
