#include "methods/distribution/frame.h"

#include <algorithm>
#include <cctype>
#include <cmath>

#include "analysis/analysis.h"
#include "cells/text.h"
#include "methods/distribution/idealise.h"
#include "model/features.h"

namespace sa::hand {
namespace {

using FrameKey = MemoKey<struct FrameTag, Frame, Combination>;

void requireTabulableFrame(const Structure& structure, std::string_view method) {
    if (std::all_of(structure.members.begin(), structure.members.end(), [](const Member& m) { return m.bar; })) {
        throw Failure(phrase(
            "{} finds end moments, and a truss of bars has none. Use SA_TENSIONCOEFF or SA_FRAMESOLVE.", method));
    }
    if (structure.members.size() > mostMembers) {
        throw Failure(phrase("The model has {} members, too many to tabulate: the limit is {}. Use SA_FRAMESOLVE.",
                             structure.members.size(), mostMembers));
    }
}

double largestAmong(std::span<const double> values, std::span<const std::size_t> places) {
    double largest = 0;
    for (const std::size_t place : places) largest = std::max(largest, std::abs(values[place]));
    return largest;
}

}  // namespace

std::string nameOfEnd(const std::string& near, const std::string& far) {
    const auto isLetter = [](const std::string& name) {
        return name.size() == 1 && std::isalpha(static_cast<unsigned char>(name[0])) != 0;
    };
    return isLetter(near) && isLetter(far) ? near + far : near + "-" + far;
}

double largestDifference(std::span<const double> a, std::span<const double> b) {
    SA_REQUIRE(a.size() == b.size());
    double largest = 0;
    for (std::size_t k = 0; k < a.size(); ++k) largest = std::max(largest, std::abs(a[k] - b[k]));
    return largest;
}

void Sway::listTurned() {
    turned.clear();
    for (std::size_t e = 0; e < chord.size(); ++e) {
        if (chord[e] != 0) turned.push_back(e);
    }
}

double Sway::largestChord() const {
    return largestAmong(chord, turned);
}

double Sway::largestFem() const {
    return largestAmong(fem, turned);
}

bool Frame::hasSemiRigidEnds() const {
    return std::any_of(ends.begin(), ends.end(), [](const End& end) { return end.semiRigid.has_value(); });
}

std::vector<double> Frame::fixedEndMoments() const {
    std::vector<double> moments;
    moments.reserve(ends.size());
    for (const End& end : ends) moments.push_back(end.fem);
    return moments;
}

std::vector<double> Frame::couples() const {
    std::vector<double> moments;
    moments.reserve(joints.size());
    for (const Joint& joint : joints) moments.push_back(joint.couple);
    return moments;
}

double Frame::momentScale() const {
    double scale = std::max(largestMagnitude(fixedEndMoments()), largestMagnitude(couples()));
    for (const Sway& sway : sways) {
        const double rotation = sway.largestChord();
        if (rotation > 0) scale = std::max(scale, std::abs(sway.force) / rotation);
    }
    return scale;
}

std::vector<double> Frame::holdingForces(std::span<const double> moments, bool loaded,
                                         std::span<const double> swayed) const {
    SA_REQUIRE(moments.size() == ends.size());
    std::vector<double> forces;
    for (const Sway& sway : sways) {
        CancellingSum force;
        if (loaded) force.add(sway.force);
        for (const std::size_t e : sway.turned) force.add(-sway.chord[e] * moments[e]);
        for (std::size_t s = 0; s < swayed.size(); ++s) force.add(sway.springs[s] * swayed[s]);
        forces.push_back(force.value(tolerances::oneStep));
    }
    return forces;
}

Sway Frame::combined(std::span<const double> amounts) const {
    SA_REQUIRE(amounts.size() == sways.size());
    Sway sum{.movement = std::vector<Vector3>(nodes.size()),
             .chord = std::vector<double>(ends.size()),
             .fem = std::vector<double>(ends.size()),
             .springs = std::vector<double>(sways.size())};
    for (std::size_t s = 0; s < sways.size(); ++s) {
        if (amounts[s] == 0) continue;
        for (std::size_t n = 0; n < nodes.size(); ++n) sum.movement[n] += amounts[s] * sways[s].movement[n];
        addScaled(sum.chord, amounts[s], sways[s].chord);
        addScaled(sum.fem, amounts[s], sways[s].fem);
        addScaled(sum.springs, amounts[s], sways[s].springs);
        sum.force += amounts[s] * sways[s].force;
    }
    dropRoundOff(sum.chord, tolerances::cancelled);
    for (std::size_t e = 0; e < ends.size(); ++e) {
        if (sum.chord[e] == 0) sum.fem[e] = 0;
    }
    sum.listTurned();
    return sum;
}

std::size_t Frame::bytes() const {
    std::size_t total = nodes.size() * sizeof(FrameNode) + joints.size() * sizeof(Joint);
    for (const End& end : ends) total += sizeof(End) + end.shares.size() * sizeof(LoadShare);
    for (const Sway& sway : sways) total += sway.turned.capacity() * sizeof(std::size_t);
    return total + sways.size() * (nodes.size() * sizeof(Vector3) + (2 * ends.size() + sways.size()) * sizeof(double));
}

std::shared_ptr<const Frame> frameOf(const Analysis& analysis, const std::optional<std::string>& caseName,
                                     std::string_view method) {
    const Model& model = analysis.model();
    const Scope scope{method, "linear plane beams and frames of straight members",
                      feature::planeFrame | Features{Feature::SemiRigidEnd, Feature::TurnedSpring, Feature::Prestress,
                                                     Feature::DistributedCouple},
                      "SA_FRAMESOLVE"};
    requireScope(scope, model);
    requireTabulableFrame(model.structure, method);
    // Only so that a mechanism is refused by name. No figure comes from the solver.
    analysis.solver();
    const Combination combination = analysis.staticCombination(caseName);
    requireScope(scope, model, combination);
    return analysis.remember(FrameKey(combination), [&] { return idealise(model, analysis.loading(combination)); });
}

}  // namespace sa::hand
