#include "methods/common/restraints.h"

#include "cells/text.h"
#include "methods/common/loads.h"
#include "methods/common/steps.h"

namespace sa::working {

std::vector<Restraint> restraintsOf(const Structure& structure) {
    std::vector<Restraint> restraints;
    for (const Support& support : structure.supports) {
        for (const Freedom freedom : structure.freedoms()) {
            if (!support.held[freedom]) continue;
            const Vector6 action = turnedAxes(support.angle).toGlobal(unitAlong(freedom));
            restraints.push_back({support.node, freedom, action, 0,
                                  phrase("{}{} at {}", reactionName(freedom), action == unitAlong(freedom) ? "" : "′",
                                         structure.nodes[support.node].name)});
        }
    }
    for (const Spring& spring : structure.springs) {
        restraints.push_back(
            {spring.node, spring.freedom, unitAlong(spring.freedom), 1 / spring.stiffness,
             phrase("spring {} at {}", reactionName(spring.freedom), structure.nodes[spring.node].name)});
    }
    return restraints;
}

}  // namespace sa::working
