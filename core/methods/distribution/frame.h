#pragma once

#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "methods/distribution/tolerances.h"
#include "model/model.h"
#include "numeric/cancellation.h"

// A plane structure and its loads as the hand methods see them: member ends that meet at joints, and the ways in which
// the joints can sway while no member changes length. Moments and rotations are clockwise.

namespace sa {
class Analysis;
}

namespace sa::hand {

inline constexpr std::size_t none = std::numeric_limits<std::size_t>::max();

/// A table has two columns for each member, and a sheet 1,024.
inline constexpr std::size_t mostMembers = 500;
inline constexpr std::size_t mostSways = 100;

/// One load's part in a member's fixed-end moments.
struct LoadShare {
    MemberLoad load;
    double here = 0;
    double there = 0;  ///< At the far end.
};

/// What each end of a member has, if either is joined to its node through a spring.
struct SemiRigidity {
    double spring = 0;  ///< Its stiffness S at this end; 0 if there is none.
    /// r = 1/(1 + 3EI/SL), where that gives the stiffness: in a prismatic member that only bends, with no release
    /// within it. It is the fixity factor of Monforton and Wu (1963).
    std::optional<double> fixity;
    double couple = 0;          ///< Applied between the spring and the section at which the end moment is read.
    double rigidStiffness = 0;  ///< Were both joints rigid.
    double rigidFem = 0;        ///< Likewise, under the member's loads and that couple.
};

/// A member's end, and so a column of a table. A rotational spring is one too, with no member and no far end.
struct End {
    std::string name;
    std::size_t member = none;
    std::size_t node = none;
    std::size_t farNode = none;
    std::size_t joint = none;
    std::size_t far = none;  ///< The end to which it carries over.
    double length = 0;
    double stiffness = 0;  ///< With the far end fixed.
    double carry = 0;
    bool overhang = false;          ///< Then it has no stiffness, and `fem` is its final moment, by statics.
    double fem = 0;                 ///< With every joint locked and every sway held.
    double movementFem = 0;         ///< The part of `fem` that comes from settlement or a change of length.
    double freeShear = 0;           ///< With the member simply supported; positive if it turns the member clockwise.
    std::vector<LoadShare> shares;  ///< Empty where there are too many loads to tell apart.
    std::optional<SemiRigidity> semiRigid;

    /// With both joints locked, as the chord turns.
    double swayMoment(double chord) const { return 0 - stiffness * (1 + carry) * chord; }
};

/// Ends that turn together. A hinged end has a joint to itself, named after the end.
struct Joint {
    std::string name;
    bool free = false;  ///< Whether it turns, and so is balanced.
    double couple = 0;  ///< What its end moments must add up to, if it is free.
    double turn = 0;    ///< By settlement, if it is not.
    std::vector<std::size_t> ends;
};

/// A unit movement of one prop while the others stay.
struct Sway {
    std::string name;  ///< "B along X"
    std::size_t node = 0;
    Freedom freedom = DX;
    std::vector<Vector3> movement;    ///< Of each node.
    std::vector<double> chord;        ///< For each end, the rotation of its member's chord.
    std::vector<double> fem;          ///< For each end.
    double force = 0;                 ///< In the prop, under the loads, while every end moment is zero.
    std::vector<double> springs;      ///< The force that springs put in each prop.
    std::vector<std::size_t> turned;  ///< The ends whose `chord` is not 0, ascending. A tall frame's are few.

    void listTurned();
    double largestChord() const;
    double largestFem() const;
};

struct FrameNode {
    std::string name;
    Vector3 position;
    Vector3 force;    ///< All that reaches it while the members are simply supported, overhangs included.
    Vector3 imposed;  ///< Its movement by settlement and changes of length, with every sway held.
};

struct Frame {
    std::vector<FrameNode> nodes;  ///< Those of the model.
    std::vector<End> ends;         ///< Node by node.
    std::vector<Joint> joints;
    std::vector<Sway> sways;
    Units units;
    bool hasAreas = false;

    bool hasSemiRigidEnds() const;
    /// Whether the end's joint is free to.
    bool turns(std::size_t e) const { return joints[ends[e].joint].free; }
    std::vector<double> fixedEndMoments() const;
    std::vector<double> couples() const;
    /// The largest moment that the loads put on the locked frame: the measure of round-off.
    double momentScale() const;
    /// The force that each prop exerts along its sway, by virtual work. `swayed` is how far each has moved, if any has.
    std::vector<double> holdingForces(std::span<const double> moments, bool loaded,
                                      std::span<const double> swayed = {}) const;
    /// The sways together, each by its amount; it keeps no name.
    Sway combined(std::span<const double> amounts) const;
    /// The memory held, for the cache's bound.
    std::size_t bytes() const;
};

/// Refuses, in the name of `method`, a model that the hand methods cannot treat, and says what to use instead.
std::shared_ptr<const Frame> frameOf(const Analysis& analysis, const std::optional<std::string>& caseName,
                                     std::string_view method);

/// "AB" for nodes of one letter, and otherwise "N1-N2".
std::string nameOfEnd(const std::string& near, const std::string& far);

double largestDifference(std::span<const double> a, std::span<const double> b);

}  // namespace sa::hand
