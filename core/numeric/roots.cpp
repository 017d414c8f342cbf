#include "numeric/roots.h"

#include <boost/math/tools/minima.hpp>
#include <boost/math/tools/toms748_solve.hpp>
#include <cmath>
#include <limits>

namespace sa {
namespace {

constexpr boost::uintmax_t mostCalls = 300;

}  // namespace

double findRoot(const std::function<double(double)>& f, double a, double b) {
    const double atA = f(a);
    const double atB = f(b);
    const bool bracketed = a < b && ((atA < 0 && atB > 0) || (atA > 0 && atB < 0));
    if (!bracketed) return std::abs(atB) < std::abs(atA) ? b : a;
    boost::uintmax_t calls = mostCalls;
    const auto [low, high] =
        boost::math::tools::toms748_solve(f, a, b, atA, atB, boost::math::tools::eps_tolerance<double>(), calls);
    return low + (high - low) / 2;
}

Minimum findMinimum(const std::function<double(double)>& f, double a, double b) {
    // Brent's tolerance is partly absolute, so the search is on a unit interval.
    const auto scaled = [&](double t) { return f(std::lerp(a, b, t)); };
    boost::uintmax_t calls = mostCalls;
    const auto [t, value] =
        boost::math::tools::brent_find_minima(scaled, 0.0, 1.0, std::numeric_limits<double>::digits / 2, calls);
    const double atA = f(a);
    if (atA <= value) return {a, atA};
    return {std::lerp(a, b, t), value};
}

}  // namespace sa
