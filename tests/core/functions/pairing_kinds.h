#pragma once

#include <string>
#include <vector>

#include "cells/text.h"

// Each kind of joint, ground and load in a small structure, beside a twin of plain members, springs and loads.

namespace sa::test {

struct PairingKind {
    std::string words;  ///< A refusal must have these.
    std::string shared;
    std::string own;
    std::string twin;
    double tolerance = 1e-7;  ///< More where the twin is only a close likeness.
};

/// Every structure has a member AB, whose end B moves, and its loads in the case D.
inline std::vector<PairingKind> pairingKinds() {
    const std::string sections =
        "UNITS,kN,m | SECTION,S,1000,,2,50 | PROPERTY,S,MASS,1,WEIGHT,2,ALPHA,1e-3,DEPTH,0.5,WIDTH,0.25,IY,2,G,400,J,1 "
        "| SECTION,Stiff,1e3,2e7,2e7,1e6 | PROPERTY,Stiff,IY,2e7,J,2e7,G,1e3 | SECTION,Bar,1000,3,2 | "
        "PROPERTY,Bar,MASS,1 | ";
    const std::string nodes = sections + "NODE,A,0,0 | NODE,B,6,0 | NODE,C,10,0 | MEMBER,AB,A,B,S | ";
    const std::string loads = "SUPPORT,B,ROLLER | PATH,AB | CASE,D | UDL,AB,DOWN,3 | LOAD,B,LEFT,5 | ";
    const std::string propped = nodes + "MEMBER,BC,B,C,S | SUPPORT,C,ROLLER | " + loads;
    const std::string beam = propped + "SUPPORT,A,FIXED | ";
    const std::string overhung = nodes + loads + "SUPPORT,A,FIXED | LOAD,C,DOWN,1 | ";
    const std::string portal = sections +
                               "NODE,A,0,4 | NODE,B,6,4 | NODE,F,0,0 | NODE,G,6,0 | MEMBER,AB,A,B,S | MEMBER,FA,F,A,S "
                               "| SUPPORT,F,FIXED | PATH,AB | CASE,D | UDL,AB,DOWN,3 | LOAD,A,RIGHT,2 | ";
    const std::string truss = sections +
                              "NODE,A,0,0 | NODE,B,4,3 | NODE,C,8,0 | BAR,AB,A,B,Bar | BAR,AC,A,C,Bar | "
                              "SUPPORT,A,PINNED | PATH,AB | CASE,D | LOAD,B,DOWN,9 | LOAD,B,RIGHT,2 | ";
    const std::string arch =
        sections + "NODE,A,0,0 | NODE,B,10,0 | ARCH,AB,A,B,2,S | SUPPORT,B,PINNED | CASE,D | POINT,AB,DOWN,9,3 | ";
    const std::string floor =
        sections +
        "NODE,A,0,3,0 | NODE,B,6,3,0 | NODE,C,6,3,4 | NODE,D,0,3,4 | NODE,F,0,0,0 | NODE,G,6,0,0 | NODE,H,6,0,4 | "
        "NODE,K,0,0,4 | MEMBER,AB,A,B,S | MEMBER,BC,B,C,S | MEMBER,CD,C,D,S | MEMBER,DA,D,A,S | MEMBER,FA,F,A,S | "
        "MEMBER,GB,G,B,S | MEMBER,HC,H,C,S | MEMBER,KD,K,D,S | GROUP,Feet,F,G,H,K | SUPPORT,Feet,FIXED | PATH,AB | "
        "CASE,D | UDL,AB,DOWN,3 | LOAD,A,RIGHT,8 | ";

    // A spring of 100 at 30° from upright, as a long bar.
    const std::string longBar =
        "SECTION,Long,1e8,1 | NODE,Far,500010,-866025.4037844386 | SUPPORT,Far,PINNED | BAR,Long,Far,C,Long";
    const auto springs = [](bool liftOff) {
        constexpr int count = 80;
        std::string rows = "SPRING,B,Y,2.5 | SPRING,C,Y,2.5";
        const auto node = [](int k) { return k == 0 ? "B" : k == count ? "C" : phrase("N{}", k); };
        for (int k = 1; k <= count; ++k) {
            if (k < count) rows += phrase(" | NODE,N{0},{1},0 | SPRING,N{0},Y,5", k, 6 + 4.0 * k / count);
            rows += phrase(" | MEMBER,M{},{},{},S", k, node(k - 1), node(k));
        }
        return rows + (liftOff ? " | LIFTOFF,N* | LIFTOFF,C" : "");
    };
    std::string couples = "TITLE";
    for (int k = 0; k < 100; ++k) couples += phrase(" | COUPLE,BC,CW,0.16,{}", 0.04 * k + 0.02);

    return {
        {"SEMIRIGID", propped, "SUPPORT,A,FIXED | SEMIRIGID,AB,I,900", "SUPPORT,A,PINNED | SPRING,A,RZ,900"},
        {"SEMIRIGID", portal + "MEMBER,GB,G,B,S | ", "SUPPORT,G,FIXED | SEMIRIGID,GB,I,900",
         "SUPPORT,G,PINNED | SPRING,G,RZ,900"},
        {"SEMIRIGID", arch, "SUPPORT,A,FIXED | SEMIRIGID,AB,I,900", "SUPPORT,A,PINNED | SPRING,A,RZ,900"},
        {"RIGID", overhung, "MEMBER,BC,B,C,RIGID", "MEMBER,BC,B,C,Stiff", 1e-5},
        {"RIGID", portal + "SUPPORT,G,PINNED | ", "MEMBER,GB,G,B,RIGID", "MEMBER,GB,G,B,Stiff", 1e-5},
        {"RIGID", truss + "SUPPORT,C,ROLLER | ", "BAR,BC,B,C,RIGID", "BAR,BC,B,C,Stiff", 1e-5},
        // The twin's slab feels the forces in its own plane in second order, so the columns' must far outweigh them.
        {"DIAPHRAGM", floor + "GROUP,Ring,AB,BC,CD,DA | RELEASE,Ring,I,N | GROUP,Tops,A,B,C,D | LOAD,Tops,DOWN,300 | ",
         "DIAPHRAGM,A,B,C,D",
         "MEMBER,AC,A,C,Stiff | MEMBER,BD,B,D,Stiff | MEMBER,CB,C,B,Stiff | GROUP,Slab,AC,BD,CB | RELEASE,Slab,BOTH,M "
         "| RELEASE,Slab,I,T",
         1e-3},
        {"FOUNDATION", overhung, "MEMBER,BC,B,C,S | FOUNDATION,BC,100", springs(false), 3e-4},
        // This load puts the point of lift-off midway between two of the twin's springs.
        {"FOUNDATION", overhung + "LOAD,C,DOWN,0.53 | ", "MEMBER,BC,B,C,S | FOUNDATION,BC,100,LIFTOFF", springs(true),
         1e-3},
        {"spring", overhung + "MEMBER,BC,B,C,S | ", "SPRING,C,Y,100,30", longBar, 1e-5},
        {"spring", truss + "BAR,BC,B,C,Bar | ", "SPRING,C,X,100,90", "SPRING,C,Y,100"},
        {"distributed couple", beam, "UDL,BC,CW,4,0,4", couples, 1e-4},
        {"TENDON", beam, "TENDON,BC,40,0.1,0.15,-0.2",
         "UDL,BC,UP,4 | POINT,BC,DOWN,5,0 | POINT,BC,DOWN,11,4 | COUPLE,BC,CCW,4,0 | COUPLE,BC,CCW,8,4"},
        {"gradient across local z", floor, "TEMP,GB,0,0,7", "ROLL,GB,90 | TEMP,GB,0,14"},
        {"shear area",
         floor + "NODE,E,6,3,-2 | SUPPORT,E,FIXED | MEMBER,BE,B,E,T | SECTION,T,1000,,2 | PROPERTY,T,IY,2,G,400,J,1 | ",
         "PROPERTY,T,ASZ,0.5", "ROLL,BE,90 | PROPERTY,T,ASY,0.5,ASZ,1e12"},
        {"FLOOR", floor, "FLOOR,2,A,B,C,D,ONEWAY", "UDL,BC,DOWN,6 | UDL,DA,DOWN,6"},
        {"SELFWEIGHT", portal + "MEMBER,GB,G,B,S | SUPPORT,G,FIXED | ", "SELFWEIGHT,0.5,X", "UDL,ALL,RIGHT,1"},
        {"SELFWEIGHT", arch + "SUPPORT,A,PINNED | ", "SELFWEIGHT,1,-Y", "SELFWEIGHT"},
        {"MASS", "CASE,M | LOAD,C,DOWN,9.80665 | " + overhung + "MEMBER,BC,B,C,S | ", "MASS,C,2,Y | MASSCASE,M,3",
         "MASS,C,5"},
    };
}

}  // namespace sa::test
