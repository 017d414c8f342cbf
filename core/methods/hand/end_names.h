#pragma once

#include <map>

#include "cells/grid.h"
#include "methods/hand/frame.h"

namespace sa::hand {

/// Without spaces, dashes, arrows, brackets and the like.
std::string withoutMarks(std::string text);

/// Knows a frame's ends as `AB`, `A-B`, `M_AB`, `M(A,B)`, `Mab (kN·m)` and the like.
class EndNames {
public:
    explicit EndNames(const Frame& frame);

    /// `none` if the cell names no end, or could name two.
    std::size_t find(const Cell& cell) const;

private:
    std::map<std::string, std::size_t> exact_;
    std::map<std::string, std::size_t> loose_;
};

}  // namespace sa::hand
