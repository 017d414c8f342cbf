#pragma once

#include <vector>

#include "members/results.h"
#include "model/structure.h"

namespace sa {

/// The pressure of the ground on a member that has a bed: a force per length, positive in compression. It is a monotone
/// function of the deflection, so the bounds of the one give those of the other.
struct SoilPressure {
    double perDeflection = 0;
    bool liftsOff = false;

    double at(double deflection) const;
    Range of(const Range& deflections) const;
    Extremes of(const Extremes& deflections) const;
};

SoilPressure soilPressureOf(const Structure& structure, const Member& member);

/// The stretches on which the member presses into its bed by more than `noise`, each out to where its deflection is 0.
/// They are plain beds, which can pull.
std::vector<Bed> pressedStretches(const Structure& structure, const Member& member, const MemberResponse& response,
                                  double noise);

/// The whole force of the ground on the member, and its moment about node i. Global.
Vector6 soilResultant(const Structure& structure, const Member& member, const MemberResponse& response);

}  // namespace sa
