#include "limits/nonlinear.h"

#include "limits/one_way.h"
#include "limits/second_order.h"

namespace sa {

Solution solveNonlinear(const Analysis& analysis, const Loading& loading) {
    const Model& model = analysis.model();
    if (!hasOneWayParts(model.structure)) return solveSecondOrder(analysis.solver(), loading).solution;
    return model.options.pDelta ? solveOneWaySecondOrder(analysis, loading) : solveOneWay(analysis, loading);
}

}  // namespace sa
