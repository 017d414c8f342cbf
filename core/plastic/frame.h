#pragma once

#include <optional>
#include <vector>

#include "model/features.h"
#include "solver/solver.h"

// A plane frame as the simple plastic theory sees it: sections that yield in bending at ±Mp, and in nothing else.

namespace sa::plastic {

inline constexpr Scope scope{
    "Plastic analysis", "first-order plane frames whose strength is that of hinges in bending",
    feature::planeFrame | Features{Feature::SemiRigidEnd, Feature::RigidMember, Feature::TurnedSpring}};

/// Every moment diagram in equilibrium with a multiple of the loads is that multiple of the elastic one, plus a
/// residual diagram that is straight along each member.
struct Bending {
    double factor = 0;
    std::array<double, 2> residual{};  ///< At ends i and j.
};

/// One for each member.
using Bendings = std::vector<Bending>;

Bendings scaled(Bendings bendings, double factor);

/// A section, and the sense of a moment in it.
struct Place {
    std::size_t member = 0;
    std::size_t piece = 0;
    double x = 0;
    double sign = 1;  ///< +1 for sagging.
};

/// A stretch of a member on which the elastic moment is one cubic, and Mp one quadratic, in x − a.
struct Piece {
    double a = 0;
    double b = 0;
    std::array<double, 4> elastic{};
    std::array<double, 3> capacity{};
    bool joinsLast = false;  ///< Neither of them steps at a.

    bool isCurved() const { return elastic[2] != 0 || elastic[3] != 0 || capacity[2] != 0; }
};

class Frame {
public:
    /// Throws Failure for what the theory does not cover, a missing Mp, or loads that bend nothing.
    Frame(Solver solver, Loading loading);

    const Solver& solver() const { return solver_; }
    const Structure& structure() const { return solver_.structure(); }
    const Loading& loading() const { return loading_; }
    const Solution& elastic() const { return elastic_; }
    std::size_t memberCount() const { return pieces_.size(); }
    double span(std::size_t member) const { return structure().members[member].span; }
    /// None for a rigid member or a bar without Mp, which never yield.
    const std::vector<Piece>& pieces(std::size_t member) const { return pieces_[member]; }
    /// The load factor at which the elastic moments first reach Mp.
    double firstYield() const { return firstYield_; }

    /// Just inside end 0 (i) or 1 (j).
    Place endOf(std::size_t member, std::size_t end, double sign = 1) const;
    /// Which end of its member a place is, if any.
    std::optional<std::size_t> endAt(const Place& place) const;
    std::optional<std::size_t> nodeAt(const Place& place) const;
    Side sideOf(const Place& place) const;
    Vector3 positionOf(const Place& place) const;
    /// Where just two members meet rigidly, their ends carry one moment. This gives the other end.
    std::optional<Place> twinOf(const Place& place) const;
    /// Of such a pair the weaker end, or the first, stands for both.
    Place canonical(const Place& place) const;

    double elasticMoment(const Place& place) const;
    double elasticShear(const Place& place) const;
    double moment(const Place& place, const Bending& bending) const;
    double capacity(const Place& place) const;
    /// sign·M / Mp − 1.
    double excess(const Place& place, const Bending& bending) const;
    /// Every place where a member may come nearest to yield: the ends of its pieces and the peaks between, in order.
    std::vector<Place> criticalPlaces(std::size_t member, const Bending& bending) const;
    /// The nearest peak uphill. It does not cross a straight stretch, whose ends are critical places of their own.
    Place climb(Place place, const Bending& bending) const;
    struct Crest {
        Place place;
        double sharpness = 0;  ///< −d²(sign·M − Mp)/dx² at a true peak; otherwise 0.
    };
    /// The highest point of sign·M − Mp on the part of the place's piece where that is concave. It moves with the
    /// moments without a jump, and with the piece's ends it bounds the whole piece.
    Crest crestOf(Place place, const Bending& bending) const;
    /// The largest |M| / Mp anywhere.
    double utilisation(const Bendings& bendings) const;

private:
    std::array<double, 4> overload(const Place& place, const Bending& bending) const;
    std::optional<double> peakOf(const Place& place, const Bending& bending) const;
    Place normalised(Place place) const;
    void pairEnds();

    Solver solver_;
    Loading loading_;
    Solution elastic_;
    std::vector<std::vector<Piece>> pieces_;
    std::vector<std::optional<std::size_t>> twins_;  ///< By 2·member + end.
    double firstYield_ = 0;
};

/// A plastic rotation, positive where it sags, as a load on the elastic structure.
MemberLoad kinkAt(std::size_t member, double x, double rotation);

}  // namespace sa::plastic
