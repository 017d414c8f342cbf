#pragma once

#include "model/model.h"

namespace sa::test {

struct LoadedFrame {
    Structure structure;
    Loading loading;
};

struct FrameTraits {
    bool areas = true;  ///< Otherwise about two members in three are inextensible.
    bool hinges = true;
    bool springs = true;
    bool jointsAndGround = false;  ///< Semi-rigid ends, beds, turned springs, distributed couples, and a rigid member.
};

/// A sound plane frame on a distorted grid, with braces, turned supports and every kind of force and couple.
LoadedFrame distortedFrame(unsigned seed, FrameTraits traits = {});

}  // namespace sa::test
