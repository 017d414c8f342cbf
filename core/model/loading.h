#pragma once

#include <vector>

#include "model/geometry.h"

namespace sa {

/// A force and moment on a node, or a movement of the ground beneath it; in global axes.
struct NodeLoad {
    std::size_t node = 0;
    Vector6 value{};
    int row = 0;
};

struct MemberLoad {
    enum class Kind : std::uint8_t {
        Point,        ///< `value` along `direction`, at a.
        Couple,       ///< `value` right-handed about `direction`, at a.
        Distributed,  ///< Along `direction`, from `value` at a to `endValue` at b > a.
        Temperature,  ///< A rise of `value`; the local +y face is warmer than the −y face by `endValue`.
        Misfit,       ///< Too long by `value`, spread evenly along the member.
        Gap,          ///< The part after a is displaced by `value` along `direction`, relative to the part before.
        Kink,         ///< Likewise turned about `direction`. These two dislocations make influence lines.
        DistributedCouple,  ///< Right-handed about `direction`, from `value` at a to `endValue` at b > a.
        GradientZ,          ///< The local +z face is warmer than the −z face by `value`.
    };
    /// What an intensity is per unit of.
    enum class Measure : std::uint8_t {
        Length,      ///< Of the member's axis.
        Horizontal,  ///< Arches and cables only.
        Projected,   ///< Of the member seen along the load.
    };

    std::size_t member = 0;
    Kind kind = Kind::Point;
    Vector3 direction;   ///< A unit vector.
    bool local = false;  ///< Whether `direction` is in the member's axes, which turn along a curved one.
    Measure measure = Measure::Length;
    double value = 0;
    double endValue = 0;
    double a = 0;  ///< Within 0..span, and exactly 0 or span at an end. There it acts on the member, inside a release.
    double b = 0;
    int row = 0;
    /// One of the loads that a tendon puts on its member. Those of a row balance each other, and their own section
    /// forces are the primary ones.
    bool prestress = false;
};

inline bool isMisfit(const MemberLoad& load) {
    return load.kind == MemberLoad::Kind::Misfit;
}

// Code that computes with loads switches on their kind, with no default, so that a new kind does not compile until it
// has been taught. Code that only sorts them asks these.

/// Where a load acts.
enum class Extent : std::uint8_t { AtSection, FromAToB, WholeMember };

inline Extent extentOf(const MemberLoad& load) {
    switch (load.kind) {
    case MemberLoad::Kind::Point:
    case MemberLoad::Kind::Couple:
    case MemberLoad::Kind::Gap:
    case MemberLoad::Kind::Kink:
        return Extent::AtSection;
    case MemberLoad::Kind::Distributed:
    case MemberLoad::Kind::DistributedCouple:
        return Extent::FromAToB;
    case MemberLoad::Kind::GradientZ:
    case MemberLoad::Kind::Temperature:
    case MemberLoad::Kind::Misfit:
        break;
    }
    return Extent::WholeMember;
}

/// A force or couple, as against an imposed deformation.
inline bool isForce(const MemberLoad& load) {
    switch (load.kind) {
    case MemberLoad::Kind::Point:
    case MemberLoad::Kind::Couple:
    case MemberLoad::Kind::Distributed:
    case MemberLoad::Kind::DistributedCouple:
        return true;
    case MemberLoad::Kind::GradientZ:
    case MemberLoad::Kind::Temperature:
    case MemberLoad::Kind::Misfit:
    case MemberLoad::Kind::Gap:
    case MemberLoad::Kind::Kink:
        break;
    }
    return false;
}

/// A force or couple at one section, which makes the force diagrams step.
inline bool isConcentratedForce(const MemberLoad& load) {
    return isForce(load) && extentOf(load) == Extent::AtSection;
}

/// A strain that comes with no force, as of temperature or lack of fit.
inline bool isInitialStrain(const MemberLoad& load) {
    return !isForce(load) && extentOf(load) != Extent::AtSection;
}

/// Appends the places where a load starts, stops or acts.
inline void addBreaks(const MemberLoad& load, std::vector<double>& breaks) {
    const Extent extent = extentOf(load);
    if (extent != Extent::WholeMember) breaks.push_back(load.a);
    if (extent == Extent::FromAToB) breaks.push_back(load.b);
}

struct PlateLoad {
    enum class Kind : std::uint8_t {
        Edge,         ///< Per length along `direction`, from `value` at corner `edge` to `endValue` at the next.
        Body,         ///< `value` per volume along `direction`.
        Temperature,  ///< A rise of `value`.
    };

    std::size_t plate = 0;
    Kind kind = Kind::Edge;
    std::size_t edge = 0;
    Vector3 direction;  ///< A global unit vector.
    double value = 0;
    double endValue = 0;
    int row = 0;
};

/// Loads that act together. Self-weight is already spelt out, as loads down on each member, plate and cable.
struct Loading {
    std::vector<NodeLoad> onNodes;
    /// A support follows the ground in the directions that it holds, and the base of a spring in its own.
    std::vector<NodeLoad> settlements;
    std::vector<MemberLoad> onMembers;
    std::vector<PlateLoad> onPlates;
    std::vector<MemberLoad> onCables;  ///< `member` indexes Model::cables.

    void add(double factor, const Loading& other);
    bool empty() const;
};

}  // namespace sa
