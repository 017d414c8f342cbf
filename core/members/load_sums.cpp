#include "members/load_sums.h"

#include <algorithm>

#include "members/load_actions.h"
#include "numeric/piecewise.h"

namespace sa {
namespace {

/// Adds the loads that cover the whole of `breaks` to those of a longer stretch, `outer`, and leaves the others to its
/// two halves.
void sumByHalves(std::span<const double> breaks, std::span<const MemberLoad*> loads, const MemberLoad& outer,
                 std::vector<MemberLoad>& sums) {
    const double a = breaks.front();
    const double b = breaks.back();
    MemberLoad sum = outer;
    sum.a = a;
    sum.b = b;
    sum.value = intensityAt(outer, a).value;
    sum.endValue = intensityAt(outer, b).value;
    const auto missing =
        std::partition(loads.begin(), loads.end(), [&](auto* load) { return load->a < b && a < load->b; });
    const auto covering =
        std::partition(loads.begin(), missing, [&](auto* load) { return a < load->a || load->b < b; });
    for (const MemberLoad* load : std::span(covering, missing)) {
        sum.value += intensityAt(*load, a).value;
        sum.endValue += intensityAt(*load, b).value;
    }
    if (covering == loads.begin()) {
        if (sum.value != 0 || sum.endValue != 0) sums.push_back(sum);
        return;
    }
    const std::size_t middle = breaks.size() / 2;
    sumByHalves(breaks.first(middle + 1), {loads.begin(), covering}, sum, sums);
    sumByHalves(breaks.subspan(middle), {loads.begin(), covering}, sum, sums);
}

}  // namespace

std::vector<MemberLoad> withoutOverlaps(std::vector<const MemberLoad*> loads) {
    std::vector<MemberLoad> sums;
    for (auto first = loads.begin(); first != loads.end();) {
        MemberLoad none = **first;
        SA_REQUIRE(extentOf(none) == Extent::FromAToB);
        none.value = none.endValue = 0;
        const auto end = std::partition(first, loads.end(), [&](auto* load) { return actAlike(*load, none); });
        std::vector<double> breaks;
        for (const MemberLoad* load : std::span(first, end)) addBreaks(*load, breaks);
        sortUnique(breaks);
        sumByHalves(breaks, {first, end}, none, sums);
        first = end;
    }
    return sums;
}

}  // namespace sa
