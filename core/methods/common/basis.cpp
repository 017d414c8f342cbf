#include "methods/common/basis.h"

#include <cmath>
#include <numeric>

namespace sa::working {

Basis::Vector Basis::remainder(Vector v) const {
    // A second pass removes what round-off leaves after the first.
    for (int pass = 0; pass < 2; ++pass) {
        for (const Vector& unit : vectors_) {
            const double share = dot(unit, v);
            if (share == 0) continue;
            for (std::size_t k = 0; k < v.size(); ++k) v[k] -= share * unit[k];
        }
    }
    return v;
}

bool Basis::add(const Vector& v, double least) {
    if (norm(v) <= least) return false;
    Vector rest = remainder(v);
    const double length = norm(rest);
    if (length <= least) return false;
    for (double& component : rest) component /= length;
    vectors_.push_back(std::move(rest));
    return true;
}

double dot(const Basis::Vector& a, const Basis::Vector& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), 0.0);
}

double norm(const Basis::Vector& v) {
    return std::sqrt(dot(v, v));
}

}  // namespace sa::working
