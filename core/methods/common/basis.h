#pragma once

#include <cmath>
#include <vector>

#include "numeric/vectors.h"

namespace sa::working {

inline double norm(const std::vector<double>& v) {
    return std::sqrt(dot(v, v));
}

/// An orthonormal basis that grows a vector at a time: it tells which equations or forces are independent, in the order
/// in which a person would try them.
class Basis {
public:
    using Vector = std::vector<double>;

    /// The part of v that the basis does not span.
    Vector remainder(Vector v) const {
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

    /// Adds v if its remainder is longer than `least`.
    bool add(const Vector& v, double least) {
        if (norm(v) <= least) return false;
        Vector rest = remainder(v);
        const double length = norm(rest);
        if (length <= least) return false;
        for (double& component : rest) component /= length;
        vectors_.push_back(std::move(rest));
        return true;
    }

    const std::vector<Vector>& vectors() const { return vectors_; }
    std::size_t size() const { return vectors_.size(); }

private:
    std::vector<Vector> vectors_;
};

}  // namespace sa::working
