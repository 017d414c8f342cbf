#include "stability/prestress.h"

#include <algorithm>
#include <iterator>

#include "cells/require.h"

namespace sa {
namespace {

/// A response with a constant added to N between the anchors.
class PulledResponse final : public MemberResponse {
public:
    PulledResponse(std::shared_ptr<const MemberResponse> response, double span, double pull)
        : response_(std::move(response)), span_(span), pull_(pull) {}

    SectionState state(double x, Side side) const override {
        SectionState state = response_->state(x, side);
        if (side == Side::Before ? x > 0 && x <= span_ : x >= 0 && x < span_) state.force[DX] += pull_;
        return state;
    }
    std::vector<double> breaks() const override { return response_->breaks(); }
    std::vector<Ordinate> candidates(Along quantity) const override {
        std::vector<Ordinate> found = response_->candidates(quantity);
        for (Ordinate& ordinate : found) ordinate.value += quantity == Along::N ? pull_ : 0;
        return found;
    }

private:
    std::shared_ptr<const MemberResponse> response_;
    double span_;
    double pull_;
};

struct Pull {
    double span = 0;
    double force = 0;
};

Solution pulledBy(double factor, const Structure& structure, const Loading& loading, Solution solution) {
    std::vector<Pull> pulls;
    for (const MemberLoad& load : loading.onMembers) {
        if (!load.prestress || load.kind != MemberLoad::Kind::Point || load.direction.x == 0) continue;
        const double span = structure.members[load.member].span;
        SA_REQUIRE(load.local && (load.a == 0 || load.a == span));
        if (load.a != 0) continue;
        pulls.resize(structure.members.size());
        pulls[load.member] = {span, pulls[load.member].force + factor * load.value * load.direction.x};
    }
    if (pulls.empty()) return solution;
    for (std::size_t m = 0; m < pulls.size(); ++m) {
        for (Vector6& end : solution.ends[m]) end[DX] += pulls[m].force;
    }
    solution.response = [pulls = std::make_shared<const std::vector<Pull>>(std::move(pulls)),
                         inner = std::move(solution.response)](std::size_t m) -> std::shared_ptr<const MemberResponse> {
        const auto [span, force] = (*pulls)[m];
        if (force == 0) return inner(m);
        return std::make_shared<const PulledResponse>(inner(m), span, force);
    };
    return solution;
}

}  // namespace

Solution withTendons(const Structure& structure, const Loading& loading, Solution solution) {
    return pulledBy(1, structure, loading, std::move(solution));
}

Solution withoutTendons(const Structure& structure, const Loading& loading, Solution solution) {
    return pulledBy(-1, structure, loading, std::move(solution));
}

Loading prestressOf(const Loading& loading) {
    Loading tendons;
    std::copy_if(loading.onMembers.begin(), loading.onMembers.end(), std::back_inserter(tendons.onMembers),
                 [](const MemberLoad& load) { return load.prestress; });
    return tendons;
}

}  // namespace sa
