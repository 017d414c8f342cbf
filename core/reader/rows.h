#pragma once

#include "reader/draft.h"
#include "reader/fields.h"

// How each kind of row is read into the draft. row_kinds.cpp says when.

namespace sa::reader {

// setting_rows.cpp
void readUnits(Draft& draft, Fields& row);
void readOption(Draft& draft, Fields& row);

// section_rows.cpp
void readSection(Draft& draft, Fields& row);
void readShape(Draft& draft, Fields& row);
void readProperty(Draft& draft, Fields& row);
/// Fills in what follows from the properties, and reports those that members and plates need and lack.
void completeSections(Draft& draft);

// made_sections.cpp
void readRigidity(Draft& draft, Fields& row);
void readAxialRigidity(Draft& draft, Fields& row);
void readTorsionalRigidity(Draft& draft, Fields& row);
void readPlasticMoment(Draft& draft, Fields& row);
/// Reads the name of a section. A steel section, or a multiple of EI, AE or Mp, it makes one.
std::size_t sectionIn(Draft& draft, Fields& row);

// path_rows.cpp
void readPath(Draft& draft, Fields& row);
void readRoute(Draft& draft, Fields& row);
void readWheelLine(Draft& draft, Fields& row);
void readTravel(Draft& draft, Fields& row);
/// Reports a member on two lines of a case, and a case that says where its loads travel but has none.
void checkWheelLines(Draft& draft);

// vehicles.cpp
void readVehicle(Draft& draft, Fields& row);
/// Makes a lane that trails without end as long as its case's path. Reports the axles and lanes whose distance from a
/// vehicle in their case is unknown.
void completeVehicles(Draft& draft);

// member_rows.cpp
void readNode(Draft& draft, Fields& row);
void readSpanNodes(Draft& draft, Fields& row);
void readSpanMember(Draft& draft, Fields& row);
void readMember(Draft& draft, Fields& row);
void readBar(Draft& draft, Fields& row);
void readArch(Draft& draft, Fields& row);
void readCurve(Draft& draft, Fields& row);
void readCable(Draft& draft, Fields& row);
/// The node at the end of one more span of the beam; and later, in the same order, that span's member.
void addSpan(Draft& draft, Fields& row, double length);
Member& joinNextSpan(Draft& draft, Fields& row);
/// Below this, a length is only round-off in the coordinates.
double shortestLength(const Draft& draft);

// structure_rows.cpp
void readBeamNodes(Draft& draft, Fields& row);
void readBeamMembers(Draft& draft, Fields& row);
void readPortalNodes(Draft& draft, Fields& row);
void readPortalMembers(Draft& draft, Fields& row);
void readFrameNodes(Draft& draft, Fields& row);
void readFrameMembers(Draft& draft, Fields& row);
void readTrussNodes(Draft& draft, Fields& row);
void readTrussMembers(Draft& draft, Fields& row);
/// Without a PATH row, loads travel on the bottom chord of a TRUSS or the roof of a FRAME.
void addDefaultPath(Draft& draft);

// groups.cpp
void readGroup(Draft& draft, Fields& row);

// detail_rows.cpp
void readHinge(Draft& draft, Fields& row);
void readRelease(Draft& draft, Fields& row);
void readTaper(Draft& draft, Fields& row);
void readRoll(Draft& draft, Fields& row);
void readGirder(Draft& draft, Fields& row);
/// Pins the members at hinged nodes, and puts each member's hinges and tapers in order.
void completeMembers(Draft& draft);
/// Reads I, J or BOTH; neither after an error.
std::array<bool, 2> endsIn(Fields& row);
/// What a hinge releases.
Freedoms hingeReleases(const Structure& structure);

// joint_rows.cpp
void readSemiRigid(Draft& draft, Fields& row);
void readFoundation(Draft& draft, Fields& row);
void readDiaphragm(Draft& draft, Fields& row);
/// Once the hinges are known: reports what these rows, and RIGID, cannot go with.
void completeJoints(Draft& draft);

// mass_rows.cpp
void readMass(Draft& draft, Fields& row);
void readMassCase(Draft& draft, Fields& row);
/// In a model that has no other error. The rows are ascending.
void checkMassCases(Draft& draft, std::span<const int> selfWeightRows);

// idle_rows.cpp
/// Reports the hinges, loads and masses that can have no effect, in a model that has no other error.
void reportIdleRows(Draft& draft);

// support_rows.cpp
void readSupport(Draft& draft, Fields& row);
void readEdgeSupport(Draft& draft, Fields& row);
void readSpring(Draft& draft, Fields& row);
void readLiftOff(Draft& draft, Fields& row);
void readSettlement(Draft& draft, Fields& row);
/// Those of BEAM, PORTAL, FRAME and TRUSS rows, at the nodes that have no SUPPORT row.
void addDefaultSupports(Draft& draft);

// plate_rows.cpp
void readPlate(Draft& draft, Fields& row);
void readMesh(Draft& draft, Fields& row);

// side_rows.cpp
/// Reads two nodes, and gives the edges of plates that lead straight from one to the other; none after an error.
std::vector<SideEdge> sideIn(Draft& draft, Fields& row);
void readEdgeLoad(Draft& draft, Fields& row);

// load_rows.cpp
void readNodeLoad(Draft& draft, Fields& row);
void readPointLoad(Draft& draft, Fields& row);
void readUniformLoad(Draft& draft, Fields& row);
void readVaryingLoad(Draft& draft, Fields& row);
void readCouple(Draft& draft, Fields& row);
void readTemperature(Draft& draft, Fields& row);
void readMisfit(Draft& draft, Fields& row);
void readSelfWeight(Draft& draft, Fields& row);

// floor_rows.cpp
void readFloor(Draft& draft, Fields& row);

// tendon_rows.cpp
void readTendon(Draft& draft, Fields& row);

// case_rows.cpp
void readCase(Draft& draft, Fields& row);
/// Reads the name of a case, combination or envelope.
std::size_t caseIn(Draft& draft, Fields& row);
void readCombinationName(Draft& draft, Fields& row);
void readCombinationTerms(Draft& draft, Fields& row);
void readEnvelopeName(Draft& draft, Fields& row);
void readEnvelopeTerms(Draft& draft, Fields& row);
/// The current case, which the row makes a moving one.
Case& movingCase(Draft& draft, Fields& row);
void readAxle(Draft& draft, Fields& row);
void readLane(Draft& draft, Fields& row);
void addDefaultCase(Draft& draft);
void refuseCycles(Draft& draft);

}  // namespace sa::reader
