#pragma once

#include <memory>
#include <vector>

#include "analysis/analysis.h"

namespace sa {

/// A value, and the size below which it is round-off.
struct Measured {
    double value = 0;
    double noise = 0;
};

/// What the loads of a mix that always act do; and on a cable, what its patterned loads add to that.
/// It keeps the member or cable last asked about, and serves one thread only.
class Standing {
public:
    Standing(const Analysis& analysis, Mix mix);

    Measured of(const Effect& effect);
    /// Where the loads break the curves of the effect's member or cable; ascending, from 0 to the span.
    std::vector<double> breaks(const Effect& effect);
    const Results& cable(std::size_t index);
    /// What the loads of one pattern case on a cable add, with their factor.
    double patternOnCable(std::size_t caseIndex, const Effect& effect);

private:
    const Solution& solution();
    const MemberResponse& response(std::size_t member);
    void turnToCable(std::size_t index);

    const Analysis& analysis_;
    Mix mix_;
    bool unloaded_ = true;
    std::shared_ptr<const Solution> solution_;
    std::size_t member_ = 0;
    std::shared_ptr<const MemberResponse> response_;

    struct WithPattern {
        std::size_t caseIndex = 0;
        std::shared_ptr<const Results> results;
    };
    std::size_t cableIndex_ = 0;
    std::shared_ptr<const Results> cable_;
    std::vector<WithPattern> patterned_;
    std::vector<double> cableBreaks_;
};

}  // namespace sa
