#include "methods/strain_energy.h"

#include "methods/common/steps.h"
#include "methods/energy/virtual_work.h"
#include "model/features.h"
#include "results/plate_results.h"

namespace sa {
namespace {

using namespace working;

struct Energies {
    std::vector<ElasticWork> members;  ///< Twice the energy.
    std::vector<double> beds;          ///< For each member.
    std::vector<double> joints;        ///< The semi-rigid ends, member by member.
    std::vector<double> springs;
    std::vector<double> plates;
    double total = 0;

    std::size_t bytes() const {
        return sizeof(double) * (5 * members.size() + joints.size() + springs.size() + plates.size());
    }
};

/// A CABLE has no stiffness, so its energy is not known.
constexpr Scope energyScope{"Strain energy", "elastic members, plates and springs in first order",
                            feature::anyFrame | feature::oneWay | feature::joints | feature::rodLoads |
                                Features{Feature::Plate, Feature::Foundation, Feature::FoundationLiftOff}};

using EnergiesKey = MemoKey<struct EnergiesTag, Energies, Combination>;

Energies workOut(const Analysis& analysis, const Combination& combination) {
    const Structure& structure = analysis.model().structure;
    const auto solution = analysis.solution(combination);
    Energies energies;
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const Member& member = structure.members[m];
        const auto response = solution->response(m);
        const ForceDiagram forces{*response, solution->noise};
        const ElasticWork work = elasticWork(*makeRod(structure, member), forces, forces);
        energies.members.push_back(work);
        energies.total += (work.bending + work.axial + work.shear + work.torsion) / 2;
        energies.total += energies.beds.emplace_back(bedWork(structure, member, *response) / 2);
        for (const SemiRigidEnd& end : member.semiRigidEnds) {
            const double moment = jointMoment(member, end, forces);
            energies.total += energies.joints.emplace_back(moment * moment / end.stiffness / 2);
        }
    }
    const Loading loading = analysis.loading(combination);
    const SortedLoads loads(structure, loading);
    for (const Spring& spring : structure.springs) {
        const double force = springForce(spring, *solution, loads.ground[spring.node]);
        energies.total += energies.springs.emplace_back(force * force / spring.stiffness / 2);
    }
    const PlateResults plates(structure, *solution, loading);
    for (std::size_t p = 0; p < structure.plates.size(); ++p) {
        energies.total += energies.plates.emplace_back(plates.strainEnergy(p));
    }
    return energies;
}

std::shared_ptr<const Energies> energiesOf(const Analysis& analysis, const Combination& combination) {
    return analysis.remember(EnergiesKey(combination), [&] {
        requireScope(energyScope, analysis.model(), combination);
        return workOut(analysis, combination);
    });
}

}  // namespace

double strainEnergy(const Analysis& analysis, const Combination& combination) {
    return energiesOf(analysis, combination)->total;
}

Grid strainEnergyTable(const Analysis& analysis, const Combination& combination) {
    const auto energies = energiesOf(analysis, combination);
    const Structure& structure = analysis.model().structure;
    const auto headed = [&](std::string_view name) {
        return heading(name, "", dimension::moment, analysis.model().units);
    };
    SumTable table("Member");
    const auto bending = table.terms(headed("Bending ∫M²/2EI"));
    const auto axial = table.terms(headed("Axial ∫N²/2AE"));
    const auto shear = table.terms(headed("Shear ∫V²/2GAs"));
    const auto torsion = table.terms(headed("Torsion ∫T²/2GJ"));
    const auto beds = table.terms(headed("Foundation ∫kw²/2"));
    const auto springs = table.terms(headed("Spring F²/2k"));
    const auto plates = table.terms(headed("Plate ∫σε/2"));
    for (std::size_t m = 0; m < structure.members.size(); ++m) {
        const ElasticWork& twice = energies->members[m];
        table.beginRow(structure.members[m].name);
        table.enter(bending, twice.bending / 2);
        table.enter(axial, twice.axial / 2);
        table.enter(shear, twice.shear / 2);
        table.enter(torsion, twice.torsion / 2);
        table.enter(beds, energies->beds[m]);
    }
    auto joint = energies->joints.begin();
    for (const Member& member : structure.members) {
        for (const SemiRigidEnd& end : member.semiRigidEnds) {
            table.beginRow(nameOfJoint(structure, member, end));
            table.enter(springs, *joint++);
        }
    }
    for (std::size_t s = 0; s < structure.springs.size(); ++s) {
        table.beginRow(nameOfSpring(structure, structure.springs[s]));
        table.enter(springs, energies->springs[s]);
    }
    for (std::size_t p = 0; p < structure.plates.size(); ++p) {
        table.beginRow(structure.plates[p].name);
        table.enter(plates, energies->plates[p]);
    }
    return table.finish(headed("Strain energy U"), "Total");
}

}  // namespace sa
