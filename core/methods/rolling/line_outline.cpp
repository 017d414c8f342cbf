#include "methods/rolling/line_outline.h"

#include <algorithm>

#include "numeric/round_off.h"

namespace sa::working {
namespace {

/// Of the largest ordinate. A line is the deflection of a solved frame, and is straight only so closely.
constexpr double lineRoundOff = 1e-9;
/// Times that: more than a wave which is dying away can rise within one piece.
constexpr double clearlySloping = 1e3;

}  // namespace

LineOutline::LineOutline(const Line& line) : line_(line), noise_(line.noise) {
    const std::vector<double>& breaks = line.breaks();
    for (const double position : breaks) {
        for (const Approach approach : {Approach::Before, Approach::After}) {
            noise_ = std::max(noise_, lineRoundOff * std::abs(line.at(position, approach)));
        }
    }
    for (std::size_t piece = 0; piece < line.pieceCount(); ++piece) {
        const double first = line.at(breaks[piece], Approach::After);
        const double last = line.at(breaks[piece + 1], Approach::Before);
        for (const double share : {0.2, 0.5, 0.7}) {
            const double inner = line.at(std::lerp(breaks[piece], breaks[piece + 1], share));
            straight_ = straight_ && std::abs(inner - std::lerp(first, last, share)) <= noise_;
        }
    }
    for (std::size_t k = 0; k < breaks.size(); ++k) {
        const Corner corner{breaks[k], at(breaks[k], Approach::Before), at(breaks[k], Approach::After)};
        if (straight_ && k > 0 && k + 1 < breaks.size() && !steps(corner)) {
            const Corner& last = corners_.back();
            const double share = (breaks[k] - last.position) / (breaks[k + 1] - last.position);
            const double inLine = std::lerp(last.after, at(breaks[k + 1], Approach::Before), share);
            if (std::abs(corner.before - inLine) <= noise_) continue;
        }
        if (!straight_ && line.order() > 4 && k > 0 && k + 1 < breaks.size() && isSeam(corner, k)) continue;
        corners_.push_back(corner);
    }
}

/// Whether two pieces of one smooth curve merely join at this break, and no support is there.
bool LineOutline::isSeam(const Corner& corner, std::size_t index) const {
    const double before = evaluatePolynomial(differentiated(line_.powers(index - 1)), line_.width(index - 1));
    const double after = line_.powers(index)[1];
    const double width = std::min(line_.width(index - 1), line_.width(index));
    const bool held = corner.after == 0 && std::abs(after) * width > clearlySloping * noise_;
    return !steps(corner) && !held && std::abs(after - before) * width <= noise_;
}

std::optional<LineOutline::Triangle> LineOutline::triangle() const {
    const auto isRaised = [](const Corner& corner) { return corner.before != 0 || corner.after != 0; };
    if (!straight_ || std::count_if(corners_.begin(), corners_.end(), isRaised) != 1) return std::nullopt;
    const auto peak = std::find_if(corners_.begin(), corners_.end(), isRaised);
    if (peak == corners_.begin() || peak + 1 == corners_.end() || steps(*peak)) return std::nullopt;
    return Triangle{(peak - 1)->position, peak->position, (peak + 1)->position, peak->after};
}

double LineOutline::at(double position, Approach approach) const {
    return cleaned(line_.at(position, approach), noise_);
}

}  // namespace sa::working
