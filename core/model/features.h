#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "model/model.h"

// A model says which features it has, and each method and shortcut lists those that it has been taught. So a new
// feature is refused by name by every method, and passes by every shortcut, until it is added to that one's list.

namespace sa {

/// All that a model may have beyond a plane, first-order frame of straight, prismatic, rigidly jointed Euler–Bernoulli
/// members on rigid supports, loaded at its nodes.
enum class Feature : std::uint8_t {
    // Of the whole model.
    Cable,
    Plate,
    Space,
    SecondOrder,
    Diaphragm,
    // Of a member.
    RigidMember,
    FoundationLiftOff,
    Foundation,
    SemiRigidEnd,
    Arch,
    CurveInPlan,
    TensionOnly,
    CompressionOnly,
    Bar,
    Taper,
    ShearDeformation,
    Inextensible,
    EndHinge,
    InnerHinge,
    ShearRelease,
    AxialRelease,
    TorsionRelease,
    // Of what holds a node.
    LiftOff,
    TurnedSupport,
    TurnedSpring,
    Spring,
    // Of a loading.
    Settlement,
    Prestress,
    PointLoad,
    Couple,
    DistributedLoad,
    DistributedCouple,
    Temperature,
    GradientZ,
    Misfit,
    Dislocation,
};

class Features {
public:
    constexpr Features() = default;
    constexpr Features(std::initializer_list<Feature> features) {
        for (const Feature feature : features) add(feature);
    }

    constexpr void add(Feature feature, bool present = true) {
        bits_ |= static_cast<std::uint64_t>(present) << static_cast<unsigned>(feature);
    }
    constexpr Features operator|(Features other) const {
        other.bits_ |= bits_;
        return other;
    }
    constexpr bool within(Features accepted) const { return (bits_ & ~accepted.bits_) == 0; }
    /// In the order of Feature. Needs !within(accepted).
    constexpr Feature firstOutside(Features accepted) const {
        return static_cast<Feature>(std::countr_zero(bits_ & ~accepted.bits_));
    }
    constexpr bool operator==(const Features&) const = default;

private:
    std::uint64_t bits_ = 0;
};

/// Shorthand for the lists. These are closed: a feature added to one would be accepted by methods that never met it.
namespace feature {
inline constexpr Features curved{Feature::Arch, Feature::CurveInPlan};
inline constexpr Features oneWay{Feature::TensionOnly, Feature::CompressionOnly, Feature::LiftOff};
inline constexpr Features sections{Feature::Taper, Feature::ShearDeformation, Feature::Inextensible};
inline constexpr Features releases{Feature::EndHinge, Feature::InnerHinge, Feature::ShearRelease, Feature::AxialRelease,
                                   Feature::TorsionRelease};
inline constexpr Features forces{Feature::PointLoad, Feature::Couple, Feature::DistributedLoad};
inline constexpr Features loads = forces | Features{Feature::Settlement, Feature::Temperature, Feature::Misfit};
/// A linear plane frame or truss of straight members, with its loads.
inline constexpr Features planeFrame =
    sections | releases | loads | Features{Feature::Bar, Feature::TurnedSupport, Feature::Spring};
/// Also with curved members, and in space.
inline constexpr Features anyFrame = planeFrame | curved | Features{Feature::Space};
/// Joints that are stiffer or softer than the members that meet there, and springs at an angle.
inline constexpr Features joints{Feature::RigidMember, Feature::Diaphragm, Feature::SemiRigidEnd,
                                 Feature::TurnedSpring};
/// The loads beyond `loads` that every Rod follows.
inline constexpr Features rodLoads{Feature::Prestress, Feature::DistributedCouple, Feature::GradientZ};
}  // namespace feature

Features featuresOf(const Structure& structure, const Member& member);

// What a shortcut may assume of a member. Each implies the one before.

/// Nothing holds it between its ends, so its forces follow by statics from its loads and the forces at one end.
bool followsStatics(const Structure& structure, const Member& member);
/// Where it carries no load its forces are constant, and its moments linear.
bool hasLinearForces(const Structure& structure, const Member& member);
/// Where it carries no load, and between its hinges, it deflects as a cubic.
bool hasCubicDeflection(const Structure& structure, const Member& member);

/// A feature where a model has it.
struct Occurrence {
    Feature feature = Feature::Cable;
    std::string owner;  ///< The name of its member, node, plate or cable.
    int row = 0;

    /// "the ARCH Rib", "OPTION PDELTA".
    std::string words() const;
};

/// Loads are not looked at.
std::optional<Occurrence> firstOutside(Features accepted, const Model& model);

/// What a method accepts. A refusal reads "{method} is for {purpose}, and does not treat the ARCH Rib. Use straight
/// members, or use {instead}."
struct Scope {
    std::string_view method;
    std::string_view purpose;
    Features accepted;
    std::string_view instead;  ///< May be empty.
};

/// Throws Failure for the first feature outside the scope: in the model, or in the loads of these cases.
void requireScope(const Scope& scope, const Model& model, std::span<const CaseTerm> cases = {});
void requireScope(const Scope& scope, const Structure& structure, const Loading& loading);

}  // namespace sa
