#include "model/features.h"

#include "cells/problem.h"
#include "cells/text.h"

// The structured bindings below name every field on purpose. A new field stops them from compiling, and whoever adds it
// then decides here whether it makes a Feature. It does if any method could get a wrong answer by not reading it.

namespace sa {
namespace {

constexpr Features cubicMember =
    feature::releases |
    Features{Feature::Bar,          Feature::TensionOnly, Feature::CompressionOnly, Feature::ShearDeformation,
             Feature::Inextensible, Feature::RigidMember, Feature::SemiRigidEnd};
constexpr Features straightMember = cubicMember | Features{Feature::Taper};
constexpr Features freeSpanningMember = straightMember | feature::curved;

struct Wording {
    std::string_view thing;  ///< The owner's name follows.
    std::string_view mend;
};

Wording wordingOf(Feature feature) {
    constexpr std::string_view bothWays = "Make it act both ways or leave it out";
    constexpr std::string_view ownCase = "Put it in a case of its own";
    switch (feature) {
    case Feature::Cable:
        return {"the CABLE ", "Leave the cable out"};
    case Feature::Plate:
        return {"the PLATE ", "Make a model of members alone"};
    case Feature::Space:
        return {"a space model", "Analyse each plane frame on its own"};
    case Feature::SecondOrder:
        return {"OPTION PDELTA", "Leave the option out"};
    case Feature::Diaphragm:
        return {"the DIAPHRAGM through ", "Brace the floor with bars instead"};
    case Feature::RigidMember:
        return {"the RIGID member ", "Give it a section of its own"};
    case Feature::FoundationLiftOff:
        return {"the FOUNDATION with LIFTOFF under ", "Leave LIFTOFF out"};
    case Feature::Foundation:
        return {"the FOUNDATION under ", "Put a SPRING at each of several nodes instead"};
    case Feature::SemiRigidEnd:
        return {"the SEMIRIGID end of ", "Make the joint rigid or hinged"};
    case Feature::Arch:
        return {"the ARCH ", "Make it of straight members"};
    case Feature::CurveInPlan:
        return {"the CURVE ", "Make it of straight members"};
    case Feature::TensionOnly:
        return {"the TENSION bar ", bothWays};
    case Feature::CompressionOnly:
        return {"the COMPRESSION bar ", bothWays};
    case Feature::Bar:
        return {"the pin-ended BAR ", "Make it a MEMBER"};
    case Feature::Taper:
        return {"the TAPER of ", "Make the member prismatic"};
    case Feature::ShearDeformation:
        return {"the shear area of ", "Leave AS out of its section"};
    case Feature::Inextensible:
        return {"the inextensible member ", "Give its section an area"};
    case Feature::EndHinge:
        return {"the hinge at an end of ", "Remove the hinge"};
    case Feature::InnerHinge:
        return {"the hinge within ", "Remove the hinge"};
    case Feature::ShearRelease:
        return {"the shear RELEASE of ", "Remove the release"};
    case Feature::AxialRelease:
        return {"the axial RELEASE of ", "Remove the release"};
    case Feature::TorsionRelease:
        return {"the torsion RELEASE of ", "Remove the release"};
    case Feature::LiftOff:
        return {"the LIFTOFF support at ", bothWays};
    case Feature::TurnedSupport:
        return {"the turned support at ", "Leave its angle out"};
    case Feature::TurnedSpring:
        return {"the turned SPRING at ", "Leave its angle out"};
    case Feature::Spring:
        return {"the SPRING at ", "Remove it or make it a SUPPORT"};
    case Feature::Settlement:
        return {"the settlement of ", ownCase};
    case Feature::Prestress:
        return {"the TENDON in ", ownCase};
    case Feature::DistributedCouple:
        return {"the distributed couple on ", ownCase};
    case Feature::GradientZ:
        return {"the temperature gradient across local z of ", ownCase};
    case Feature::PointLoad:
        return {"the POINT load on ", ownCase};
    case Feature::Couple:
        return {"the COUPLE on ", ownCase};
    case Feature::DistributedLoad:
        return {"the distributed load on ", ownCase};
    case Feature::Temperature:
        return {"the temperature of ", ownCase};
    case Feature::Misfit:
        return {"the MISFIT of ", ownCase};
    case Feature::Dislocation:
        break;
    }
    return {"the dislocation in ", ownCase};
}

Features featuresOf(Shape shape) {
    switch (shape) {
    case Shape::Parabolic:
    case Shape::Circular:
    case Shape::Elliptical:
        return {Feature::Arch};
    case Shape::CurvedInPlan:
        return {Feature::CurveInPlan};
    case Shape::Straight:
        break;
    }
    return {};
}

Features featuresOf(OneWay oneWay) {
    switch (oneWay) {
    case OneWay::Tension:
        return {Feature::TensionOnly};
    case OneWay::Compression:
        return {Feature::CompressionOnly};
    case OneWay::No:
        break;
    }
    return {};
}

Features featuresOf(const Section& section) {
    const auto& [name, row, E, A, I, Mp, IY, J, G, shearArea, alpha, depth, weight, mass, nu, thickness, shearAreaZ,
                 width, rigid] = section;
    Features features;
    features.add(Feature::Inextensible, !A);
    features.add(Feature::ShearDeformation, shearArea || shearAreaZ);
    features.add(Feature::RigidMember, rigid);
    return features;
}

Features featuresOf(const Bed& bed) {
    const auto& [a, b, modulus, liftsOff, row] = bed;
    return {Feature::Foundation, liftsOff ? Feature::FoundationLiftOff : Feature::Foundation};
}

Features featuresOf(const Support& support) {
    const auto& [node, held, angle, liftsOff, row] = support;
    Features features;
    features.add(Feature::TurnedSupport, angle != 0);
    features.add(Feature::LiftOff, liftsOff);
    return features;
}

Features featuresOf(const Spring& spring) {
    const auto& [node, freedom, stiffness, row, liftsOff, angle] = spring;
    Features features{Feature::Spring};
    features.add(Feature::TurnedSpring, angle != 0);
    features.add(Feature::LiftOff, liftsOff);
    return features;
}

Features featuresOf(const MemberLoad& load) {
    const auto& [member, kind, direction, local, measure, value, endValue, a, b, row, prestress] = load;
    if (value == 0 && endValue == 0) return {};
    if (prestress) return {Feature::Prestress};
    switch (kind) {
    case MemberLoad::Kind::Point:
        return {Feature::PointLoad};
    case MemberLoad::Kind::Couple:
        return {Feature::Couple};
    case MemberLoad::Kind::Distributed:
        return {Feature::DistributedLoad};
    case MemberLoad::Kind::DistributedCouple:
        return {Feature::DistributedCouple};
    case MemberLoad::Kind::GradientZ:
        return {Feature::GradientZ};
    case MemberLoad::Kind::Temperature:
        return {Feature::Temperature};
    case MemberLoad::Kind::Misfit:
        return {Feature::Misfit};
    case MemberLoad::Kind::Gap:
    case MemberLoad::Kind::Kink:
        break;
    }
    return {Feature::Dislocation};
}

/// Keeps the first feature that it is shown and does not accept.
class Search {
public:
    explicit Search(Features accepted) : accepted_(accepted) {}

    const std::optional<Occurrence>& found() const { return found_; }

    void look(const Model& model) {
        const auto& [structure, cables, cases, path, pathCable, masses, units, options, groups, massCases] = model;
        const auto& [pDelta, oneWay, lumpedMass, stations, preload] = options;
        if (!cables.empty()) see({Feature::Cable}, cables.front().name, cables.front().row);
        if (pDelta) see({Feature::SecondOrder}, {}, 0);
        look(structure);
    }

    void look(const Structure& structure) {
        const auto& [space, secantArches, planeStrain, nodes, sections, members, plates, supports, springs,
                     diaphragms] = structure;
        if (!plates.empty()) see({Feature::Plate}, plates.front().name, plates.front().row);
        if (space) see({Feature::Space}, {}, 0);
        for (const auto& [joined, row] : diaphragms) see({Feature::Diaphragm}, nodes[joined.front()].name, row);
        for (const Member& member : members) {
            for (const Bed& bed : member.beds) see(featuresOf(bed), member.name, bed.row);
            for (const SemiRigidEnd& end : member.semiRigidEnds) see({Feature::SemiRigidEnd}, member.name, end.row);
            see(sa::featuresOf(structure, member), member.name, member.row);
        }
        for (const Support& support : supports) see(featuresOf(support), nodes[support.node].name, support.row);
        for (const Spring& spring : springs) see(featuresOf(spring), nodes[spring.node].name, spring.row);
    }

    /// Whatever accepts plates or cables accepts their loads, whose kinds it meets in a switch.
    void look(const Structure& structure, const Loading& loading) {
        const auto& [onNodes, settlements, onMembers, onPlates, onCables] = loading;
        for (const auto& [node, value, row] : settlements) see({Feature::Settlement}, structure.nodes[node].name, row);
        for (const MemberLoad& load : onMembers) see(featuresOf(load), structure.members[load.member].name, load.row);
    }

private:
    void see(Features features, std::string_view owner, int row) {
        if (features.within(accepted_) || found_) return;
        found_ = Occurrence{features.firstOutside(accepted_), std::string(owner), row};
    }

    Features accepted_;
    std::optional<Occurrence> found_;
};

void refuseFound(const Scope& scope, const Search& search) {
    if (!search.found()) return;
    const Occurrence& found = *search.found();
    throw Failure(phrase("{} is for {}, and does not treat {}. {}{}{}.", scope.method, scope.purpose, found.words(),
                         wordingOf(found.feature).mend, scope.instead.empty() ? "" : ", or use ", scope.instead),
                  found.row);
}

}  // namespace

Features featuresOf(const Structure& structure, const Member& member) {
    const auto& [name, row, i, j, section, span, shape, bar, oneWay, rise, roll, releasedI, releasedJ, hinges, tapers,
                 semiRigidEnds, beds] = member;
    Features features = featuresOf(shape) | featuresOf(oneWay) | featuresOf(structure.sections[section]);
    for (const auto& [farSection, a, b, taperRow] : tapers) {
        features = features | Features{Feature::Taper} | featuresOf(structure.sections[farSection]);
    }
    for (const Bed& bed : beds) features = features | featuresOf(bed);
    features.add(Feature::SemiRigidEnd, !semiRigidEnds.empty());
    const Freedoms released = releasedI | releasedJ;
    features.add(Feature::Bar, bar);
    features.add(Feature::EndHinge, released[RY] || released[RZ]);
    features.add(Feature::InnerHinge, !hinges.empty());
    features.add(Feature::ShearRelease, released[DY] || released[DZ]);
    features.add(Feature::AxialRelease, released[DX]);
    features.add(Feature::TorsionRelease, released[RX]);
    return features;
}

bool followsStatics(const Structure& structure, const Member& member) {
    return featuresOf(structure, member).within(freeSpanningMember);
}

bool hasLinearForces(const Structure& structure, const Member& member) {
    return featuresOf(structure, member).within(straightMember);
}

bool hasCubicDeflection(const Structure& structure, const Member& member) {
    return featuresOf(structure, member).within(cubicMember);
}

std::string Occurrence::words() const {
    return std::string(wordingOf(feature).thing) + owner;
}

std::optional<Occurrence> firstOutside(Features accepted, const Model& model) {
    Search search(accepted);
    search.look(model);
    return search.found();
}

void requireScope(const Scope& scope, const Model& model, std::span<const CaseTerm> cases) {
    Search search(scope.accepted);
    search.look(model);
    for (const CaseTerm& term : cases) {
        if (term.factor != 0) search.look(model.structure, model.cases[term.index].loading);
    }
    refuseFound(scope, search);
}

void requireScope(const Scope& scope, const Structure& structure, const Loading& loading) {
    Search search(scope.accepted);
    search.look(structure);
    search.look(structure, loading);
    refuseFound(scope, search);
}

}  // namespace sa
