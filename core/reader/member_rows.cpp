#include <cmath>
#include <limits>
#include <utility>

#include "cells/addresses.h"
#include "members/arch_geometry.h"
#include "reader/rows.h"

namespace sa::reader {
namespace {

constexpr double unknownLength = std::numeric_limits<double>::quiet_NaN();

void addSpanNode(Draft& draft, Fields& row) {
    std::vector<Node>& nodes = draft.structure().nodes;
    const std::string name = columnLetters(draft.spanNodes.size());
    if (const std::size_t earlier = draft.nodeNames.add(name, nodes.size()); earlier != none) {
        row.fail(
            phrase("The name {} is repeated: {} rows name their nodes A, B, C…, and row {} has it already. "
                   "Rename that node.",
                   name, row.keyword(), nodes[earlier].row));
    }
    draft.spanNodes.push_back(nodes.size());
    nodes.push_back({name, {static_cast<double>(draft.spanEnd), 0, 0}, row.row()});
}

/// Reads the name and both nodes. The span is the chord's length, or NaN.
Member& startMember(Draft& draft, Fields& row) {
    Structure& structure = draft.structure();
    std::string name = row.definePart({Part::Kind::Member, structure.members.size()});
    Member& member = structure.members.emplace_back();
    member.name = std::move(name);
    member.row = row.row();
    member.i = row.node("the node i");
    member.j = row.node("the node j");
    member.span = member.i == none || member.j == none ? unknownLength : norm(structure.chord(member));
    if (member.span <= shortestLength(draft)) {
        const std::string& i = structure.nodes[member.i].name;
        row.fail(member.i == member.j
                     ? phrase("{} has zero length, as both its ends are node {}. Name two nodes.", member.name, i)
                     : phrase("{} has zero length, as nodes {} and {} are at the same place. Check their coordinates.",
                              member.name, i, structure.nodes[member.j].name));
        member.span = unknownLength;
    }
    return member;
}

/// The circle through both ends and the crown has its centre no higher than the lower springing up to this rise.
double greatestCircularRise(double span, double step) {
    return (std::sqrt(span * span + 2 * step * step) - std::abs(step)) / 2;
}

/// The rise that was typed is the depth of end i below the crown.
void takeRiseAsDepth(const Structure& structure, Member& arch, Fields& row) {
    const double depth = std::exchange(arch.rise, unknownLength);
    if (!(arch.span > 0 && depth > 0)) return;
    const double climb = structure.chord(arch).y;
    if (depth <= climb) {
        row.fail(phrase(
            "The crown of arch {} is {} above {}, and so not above {}, which is {} higher. Give the depth "
            "of the first node below the crown.",
            arch.name, figure(depth), structure.nodes[arch.i].name, structure.nodes[arch.j].name, figure(climb)));
    } else if (const auto rise = riseFromDepths(arch.shape, arch.span, depth, depth - climb)) {
        arch.rise = *rise;
    } else {
        row.fail(
            phrase("With its crown so high, circular arch {} would overhang a springing. Lower the crown, or make "
                   "it ELLIPTICAL.",
                   arch.name));
    }
}

void checkCable(Cable& cable, Fields& row) {
    const double chord = std::hypot(cable.span, cable.drop);
    if (cable.given == Cable::Given::Length && cable.value <= chord) {
        row.fail(phrase("Cable {} is {} long, which is no longer than its chord of {}. Give a greater length.",
                        cable.name, figure(cable.value, 10), figure(chord, 10)));
    } else if (cable.given == Cable::Given::Lowest && cable.value < cable.drop) {
        row.fail(
            phrase("The lowest point of cable {} is above its right end, which is {} below the left. Give at "
                   "least that depth.",
                   cable.name, figure(cable.drop)));
    } else if (cable.at <= 0 || cable.at >= cable.span) {
        row.fail(phrase("The sag must be given between the ends of cable {}: at an x above 0 and below {}.", cable.name,
                        figure(cable.span, 12)));
    }
}

}  // namespace

double shortestLength(const Draft& draft) {
    constexpr double roundOff = 1e-12;
    return roundOff * draft.size;
}

void readNode(Draft& draft, Fields& row) {
    std::vector<Node>& nodes = draft.structure().nodes;
    Node node{row.define(draft.nodeNames, nodes.size(), [&](std::size_t k) { return nodes[k].row; }), {}, row.row()};
    node.position.x = row.number("the coordinate x", quantity::length);
    node.position.y = row.number("the coordinate y", quantity::length);
    node.position.z = row.numberOr(0, "the coordinate z", quantity::length);
    nodes.push_back(std::move(node));
}

void addSpan(Draft& draft, Fields& row, double length) {
    if (draft.spanNodes.empty()) addSpanNode(draft, row);
    // After a faulty length the later spans are still worth checking, so it counts as 1.
    draft.spanEnd = draft.spanEnd + (std::isnan(length) ? 1 : length);
    addSpanNode(draft, row);
    draft.spans.push_back(length);
}

Member& joinNextSpan(Draft& draft, Fields& row) {
    Structure& structure = draft.structure();
    const std::size_t index = draft.spansJoined++;
    Member member{.row = row.row(), .i = draft.spanNodes[index], .j = draft.spanNodes[index + 1]};
    member.name = structure.nodes[member.i].name + structure.nodes[member.j].name;
    member.span = draft.spans[index];
    if (member.span <= shortestLength(draft)) {
        row.fail(phrase("Span {} has zero length beside the rest of the beam. Check its length.", member.name));
    }
    const std::size_t earlier =
        draft.partNames.add(member.name, Part{Part::Kind::Member, structure.members.size()}.code());
    if (earlier != none) {
        row.fail(
            phrase("The name {} is repeated: this span takes it from its nodes, and row {} has it already. Rename "
                   "that one.",
                   member.name, draft.rowOf(Part::from(earlier))));
    }
    return structure.members.emplace_back(std::move(member));
}

void readSpanNodes(Draft& draft, Fields& row) {
    addSpan(draft, row, row.positive("the length", quantity::length));
}

void readSpanMember(Draft& draft, Fields& row) {
    row.skipNumber(quantity::length);
    Member& member = joinNextSpan(draft, row);
    member.section = sectionIn(draft, row);
}

void readMember(Draft& draft, Fields& row) {
    static const Vocabulary<unsigned> hinges{{"I|START", 1}, {"J|END", 2}, {"BOTH|IJ|I J", 3}, {"NONE|NO|RIGID|-", 0}};
    Member& member = startMember(draft, row);
    member.section = sectionIn(draft, row);
    if (row.leftOut()) return;
    const unsigned ends = row.word("the hinged end", hinges).value_or(3);
    if ((ends & 1U) != 0) member.releasedI = hingeReleases(draft.structure());
    if ((ends & 2U) != 0) member.releasedJ = hingeReleases(draft.structure());
}

void readBar(Draft& draft, Fields& row) {
    static const Vocabulary<OneWay> ways{{"TENSION|TENSION ONLY|TENSION-ONLY", OneWay::Tension},
                                         {"COMPRESSION|COMPRESSION ONLY|COMPRESSION-ONLY", OneWay::Compression}};
    Member& member = startMember(draft, row);
    member.section = sectionIn(draft, row);
    member.bar = true;
    member.releasedI = member.releasedJ = hingeReleases(draft.structure());
    if (!row.leftOut()) member.oneWay = row.word("the only force it carries", ways).value_or(OneWay::No);
}

void readArch(Draft& draft, Fields& row) {
    static const Vocabulary<Shape> shapes{{"PARABOLIC|PARABOLA", Shape::Parabolic},
                                          {"CIRCULAR|CIRCLE|SEGMENTAL", Shape::Circular},
                                          {"ELLIPTICAL|ELLIPTIC|ELLIPSE", Shape::Elliptical}};
    Member& arch = startMember(draft, row);
    const Vector3 chord = std::isnan(arch.span) ? Vector3{unknownLength} : draft.structure().chord(arch);
    const double span = std::hypot(chord.x, chord.z);
    const bool upright = span <= positionTolerance(arch.span);
    if (upright) row.fail(phrase("Arch {} has no span: one end is straight above the other. Move an end.", arch.name));
    arch.span = upright ? unknownLength : span;
    arch.rise = row.positive("the rise", quantity::length);
    arch.section = sectionIn(draft, row);
    const bool shapeLeftOut = (row.has() && isCrown(row.peek())) || row.leftOut();
    arch.shape = shapeLeftOut ? Shape::Parabolic : row.word("the shape", shapes).value_or(Shape::Parabolic);
    if (row.has() && isCrown(row.peek())) {
        row.skip();
        takeRiseAsDepth(draft.structure(), arch, row);
    }
    if (arch.shape != Shape::Circular) return;

    const double greatest = greatestCircularRise(arch.span, chord.y);
    if (arch.rise > greatest + positionTolerance(arch.span)) {
        row.fail(
            phrase("With a rise of {}, circular arch {} would overhang a springing, as one beyond a semicircle "
                   "does. Give a rise of at most {}, or make it ELLIPTICAL.",
                   figure(arch.rise, 10), arch.name, figure(greatest, 10)));
    } else if (arch.rise > greatest) {
        arch.rise = greatest;
    }
}

void readCurve(Draft& draft, Fields& row) {
    Member& curve = startMember(draft, row);
    const double chord = curve.span;
    if (!std::isnan(chord) && std::abs(draft.structure().chord(curve).y) > positionTolerance(chord)) {
        row.fail(
            phrase("The ends of curve {} are at different heights. A CURVE lies in a level X–Z plane: give both "
                   "nodes the same y, or use ARCH for a curve in elevation.",
                   curve.name));
    }
    curve.shape = Shape::CurvedInPlan;
    curve.rise = row.number("the offset", quantity::length);
    const double offset = std::abs(curve.rise);
    if (offset <= positionTolerance(chord)) {
        row.fail(phrase("Curve {} has no offset, so it is straight. Give an offset, or use MEMBER.", curve.name));
        curve.span = unknownLength;
    } else {
        const double radius = (chord * chord / 4 + offset * offset) / (2 * offset);
        curve.span = 4 * radius * std::atan(2 * offset / chord);
    }
    curve.section = sectionIn(draft, row);
}

void readCable(Draft& draft, Fields& row) {
    static const Vocabulary<Cable::Given> measures{
        {"SAG", Cable::Given::Sag}, {"LOWEST", Cable::Given::Lowest}, {"LENGTH", Cable::Given::Length}};
    Cable cable{row.definePart({Part::Kind::Cable, draft.model.cables.size()}), row.row()};
    cable.span = row.positive("the span", quantity::length);
    cable.value = row.positive("the sag", quantity::length);
    const bool dropLeftOut = row.has() && measures.find(Key(row.peek()).text());
    if (!dropLeftOut) cable.drop = row.numberOr(0, "the drop", quantity::length);
    if (!row.leftOut()) cable.given = row.word("the measure of the sag", measures).value_or(Cable::Given::Sag);
    cable.at = cable.span / 2;
    if (cable.given == Cable::Given::Sag)
        cable.at = row.numberOr(cable.at, "the position of the sag", quantity::length);
    checkCable(cable, row);
    draft.model.cables.push_back(std::move(cable));
    draft.cableWeights.emplace_back();
}

}  // namespace sa::reader
