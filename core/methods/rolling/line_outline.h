#pragma once

#include <optional>
#include <vector>

#include "moving/line.h"

namespace sa::working {

/// An influence line as it is sketched by hand.
class LineOutline {
public:
    /// An end, a step or a change of slope, with the ordinates on its two sides. Those off the path are 0.
    struct Corner {
        double position = 0;
        double before = 0;
        double after = 0;
    };
    struct Triangle {
        double start = 0;
        double peak = 0;
        double end = 0;
        double height = 0;
    };

    explicit LineOutline(const Line& line);

    /// Between its corners.
    bool isStraight() const { return straight_; }
    /// Ascending. On a curved line, the joints too.
    const std::vector<Corner>& corners() const { return corners_; }
    /// Where the whole line is one triangle, without a step.
    std::optional<Triangle> triangle() const;
    /// With round-off cleaned.
    double at(double position, Approach approach = Approach::Exactly) const;
    bool steps(const Corner& corner) const { return std::abs(corner.after - corner.before) > noise_; }

private:
    bool isSeam(const Corner& corner, std::size_t index) const;

    const Line& line_;
    double noise_ = 0;
    bool straight_ = true;
    std::vector<Corner> corners_;
};

}  // namespace sa::working
