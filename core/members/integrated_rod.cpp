#include "members/integrated_rod.h"

#include <algorithm>

#include "members/integrated_response.h"
#include "members/rod_geometry.h"
#include "numeric/quadrature.h"

namespace sa {
namespace {

class IntegratedRod final : public Rod {
public:
    IntegratedRod(const Structure& structure, const Member& member)
        : geometry_(std::make_shared<RodGeometry>(structure, member)) {}

    Vector3 position(double x) const override {
        return axis().origin() + axis().frame().toGlobal(axis().at(axis().parameter(x)).offset);
    }

    Axes axes(double x) const override {
        const Axes& frame = axis().frame();
        const Axes inFrame = axis().at(axis().parameter(x)).axes;
        return {frame.toGlobal(inFrame.x), frame.toGlobal(inFrame.y), frame.toGlobal(inFrame.z)};
    }

    Vector6 compliance(double x) const override { return geometry_->at(axis().parameter(x)).section.compliance; }

    double integrate(const std::function<double(double)>& f, double a, double b) const override {
        if (b < a) return -integrate(f, b, a);
        const auto integrand = [&](double t) {
            const Axis::Point point = axis().at(t);
            return f(std::clamp(point.x, a, b)) * point.speed;
        };
        // As many points as a series has terms, so the product of two series is integrated exactly.
        const double end = axis().parameter(b);
        double reached = axis().parameter(a);
        double sum = 0;
        for (const double cut : geometry_->cuts()) {
            const double next = std::min(cut, end);
            if (next <= reached) continue;
            sum += gaussIntegral(integrand, reached, next, Chebyshev::order);
            reached = next;
        }
        return sum;
    }

    std::unique_ptr<MemberResponse> follow(const SectionState& start,
                                           std::span<const MemberLoad> loads) const override {
        return integrateResponse(geometry_, start, loads);
    }

private:
    const Axis& axis() const { return geometry_->axis(); }

    std::shared_ptr<const RodGeometry> geometry_;
};

}  // namespace

std::shared_ptr<const Rod> makeIntegratedRod(const Structure& structure, const Member& member) {
    return std::make_shared<IntegratedRod>(structure, member);
}

}  // namespace sa
