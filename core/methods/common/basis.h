#pragma once

#include <vector>

namespace sa::working {

/// An orthonormal basis that grows a vector at a time: it tells which equations or forces are independent, in the order
/// in which a person would try them.
class Basis {
public:
    using Vector = std::vector<double>;

    /// The part of v that the basis does not span.
    Vector remainder(Vector v) const;
    /// Adds v if its remainder is longer than `least`.
    bool add(const Vector& v, double least);
    const std::vector<Vector>& vectors() const { return vectors_; }
    std::size_t size() const { return vectors_.size(); }

private:
    std::vector<Vector> vectors_;
};

double dot(const Basis::Vector& a, const Basis::Vector& b);
double norm(const Basis::Vector& v);

}  // namespace sa::working
