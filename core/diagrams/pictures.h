#pragma once

#include "diagrams/diagram.h"

// One function for each kind of diagram. Each gives the table of SA_DIAGRAM, or throws Failure.

namespace sa::drawing {

struct Subject {
    const Analysis& analysis;
    const DiagramOrder& order;
    std::string title;
    View view;
    std::size_t mode;
};

Grid drawStructure(const Subject& subject);
Grid drawLoads(const Subject& subject);
Grid drawReactions(const Subject& subject);
Grid drawForces(const Subject& subject, Along quantity);
Grid drawDeflection(const Subject& subject);
Grid drawThrustLine(const Subject& subject);
Grid drawWilliot(const Subject& subject);
Grid drawMechanism(const Subject& subject);
Grid drawBuckling(const Subject& subject);
Grid drawVibration(const Subject& subject);

}  // namespace sa::drawing
