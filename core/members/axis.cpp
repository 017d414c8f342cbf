#include "members/axis.h"

#include <algorithm>
#include <numbers>

#include "numeric/roots.h"

namespace sa {
namespace {

constexpr double pi = std::numbers::pi;

Axes frameOf(const Structure& structure, const Member& member) {
    const Axes chord = structure.chordAxes(member);
    if (!member.isArch()) return chord;
    const Vector3 level{chord.x.x, 0, chord.x.z};
    const Vector3 x = level / norm(level);
    return {x, cross(chord.z, x), chord.z};
}

class Line final : public Axis {
public:
    Line(const Structure& structure, const Member& member) : Axis(structure, member) {}

private:
    Point at(double t) const override { return {t * span(), span(), span(), {t * span(), 0, 0}, {}}; }
    double innerParameter(double x) const override { return x / span(); }
};

/// An arch is worked out with y upwards. The frame's y points down where a plane arch is drawn from right to left.
class Arch : public Axis {
protected:
    Arch(const Structure& structure, const Member& member)
        : Axis(structure, member),
          rise_(member.rise),
          climb_(structure.chord(member).y),
          up_(frame().y.y < 0 ? -1 : 1) {}

    Point point(double x, double y, double xRate, double yRate) const {
        const double speed = std::sqrt(xRate * xRate + yRate * yRate);
        const double c = xRate / speed;
        const double s = up_ * yRate / speed;
        return {x, xRate, speed, {x, up_ * y, 0}, {{c, s, 0}, {-s, c, 0}, {0, 0, 1}}};
    }
    double rise() const { return rise_; }
    /// Of end j above end i.
    double climb() const { return climb_; }

private:
    double rise_;
    double climb_;
    double up_;
};

class Parabola final : public Arch {
public:
    Parabola(const Structure& structure, const Member& member) : Arch(structure, member) {}

private:
    Point at(double t) const override {
        return point(t * span(), t * (climb() + 4 * rise() * (1 - t)), span(), climb() + 4 * rise() * (1 - 2 * t));
    }
    double innerParameter(double x) const override { return x / span(); }
};

/// Half an ellipse, sheared to stand on the chord. πt is the eccentric angle.
class Ellipse final : public Arch {
public:
    Ellipse(const Structure& structure, const Member& member) : Arch(structure, member) {}

private:
    Point at(double t) const override {
        const double s = std::sin(pi * t / 2);
        const double c = std::sin(pi * (1 - t) / 2);
        return point(span() * s * s, climb() * s * s + 2 * rise() * s * c, pi * span() * s * c,
                     pi * (climb() * s * c + rise() * (c - s) * (c + s)));
    }
    double innerParameter(double x) const override { return 2 / pi * std::atan2(std::sqrt(x), std::sqrt(span() - x)); }
};

/// Points are reached by chords from end i, since the centre of a flat arc is too far off to measure from.
class Circle final : public Arch {
public:
    Circle(const Structure& structure, const Member& member) : Arch(structure, member) {
        const double chord = std::hypot(span(), climb());
        const double tilt = std::atan2(climb(), span());
        halfAngle_ = std::atan2(4 * rise() * span(), chord * chord - 4 * rise() * rise());
        startSlope_ = tilt + halfAngle_;
        radius_ = chord / (2 * std::sin(halfAngle_));
    }

private:
    Point at(double t) const override {
        const double half = t * halfAngle_;
        const double chord = 2 * radius_ * std::sin(half);
        const double length = 2 * radius_ * halfAngle_;
        const double slope = startSlope_ - 2 * half;
        return point(chord * std::cos(startSlope_ - half), chord * std::sin(startSlope_ - half),
                     length * std::cos(slope), length * std::sin(slope));
    }
    double innerParameter(double x) const override {
        const double centreBelow = std::max(radius_ * std::cos(startSlope_), 0.0);
        const double power = x * (2 * radius_ * std::sin(startSlope_) - x);
        const double y = power / (std::sqrt(std::max(centreBelow * centreBelow + power, 0.0)) + centreBelow);
        return (startSlope_ - std::atan2(y, x)) / halfAngle_;
    }

    double halfAngle_;
    double startSlope_;
    double radius_;
};

class PlanCurve final : public Axis {
public:
    PlanCurve(const Structure& structure, const Member& member) : Axis(structure, member) {
        const double chord = norm(structure.chord(member));
        halfAngle_ = 2 * std::atan2(2 * member.rise, chord);
        radius_ = member.rise / 2 + chord * chord / (8 * member.rise);
    }

private:
    Point at(double t) const override {
        const double half = t * halfAngle_;
        const double chord = 2 * radius_ * std::sin(half);
        const double c = std::cos(halfAngle_ - 2 * half);
        const double s = std::sin(halfAngle_ - 2 * half);
        return {t * span(),
                span(),
                2 * radius_ * halfAngle_,
                {chord * std::cos(halfAngle_ - half), 0, chord * std::sin(halfAngle_ - half)},
                {{c, 0, s}, {0, 1, 0}, {-s, 0, c}}};
    }
    double innerParameter(double x) const override { return x / span(); }

    double halfAngle_;  ///< With the sign of the offset, as is the radius.
    double radius_;
};

}  // namespace

Axis::Axis(const Structure& structure, const Member& member)
    : origin_(structure.nodes[member.i].position),
      frame_(frameOf(structure, member)),
      span_(member.span),
      normal_(member.isArch() ? Vector3{0, 0, 1} : Vector3{0, 1, 0}) {}

double Axis::parameter(double x) const {
    if (x <= 0) return 0;
    if (x >= span_) return 1;
    return std::clamp(innerParameter(x), 0.0, 1.0);
}

std::vector<double> Axis::tangentTo(const Vector3& direction) const {
    const Vector3 across = cross(direction, normal_);
    const auto miss = [&](double t) { return dot(at(t).axes.x, across); };
    // No quarter of an axis turns through 180°, so none holds two.
    std::vector<double> found;
    for (const double start : {0.0, 0.25, 0.5, 0.75}) {
        const double end = start + 0.25;
        if ((miss(start) < 0) != (miss(end) < 0)) found.push_back(findRoot(miss, start, end));
    }
    return found;
}

std::unique_ptr<const Axis> makeAxis(const Structure& structure, const Member& member) {
    switch (member.shape) {
    case Shape::Parabolic:
        return std::make_unique<Parabola>(structure, member);
    case Shape::Circular:
        return std::make_unique<Circle>(structure, member);
    case Shape::Elliptical:
        return std::make_unique<Ellipse>(structure, member);
    case Shape::CurvedInPlan:
        return std::make_unique<PlanCurve>(structure, member);
    case Shape::Straight:
        break;
    }
    return std::make_unique<Line>(structure, member);
}

}  // namespace sa
