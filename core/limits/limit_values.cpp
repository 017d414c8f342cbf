#include "limits/limit_values.h"

#include "limits/collapse.h"
#include "limits/modes.h"

namespace sa {

double collapseFactor(const Analysis& analysis, const Mix& mix) {
    return collapseOf(analysis, mix)->factor();
}

double bucklingFactor(const Analysis& analysis, const Mix& mix, std::size_t mode) {
    return bucklingModes(analysis, mix, mode)->mode(mode).value;
}

double naturalFrequency(const Analysis& analysis, std::size_t mode) {
    return vibrationModes(analysis, mode)->mode(mode).value;
}

}  // namespace sa
