// Laws that hold for any frame, on seeded random ones.

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <random>

#include "members/rod.h"
#include "members/soil_pressure.h"
#include "solver/solver.h"
#include "support/distorted_frame.h"

namespace sa::test {
namespace {

using Kind = MemberLoad::Kind;

/// Forces are about 10 and displacements about 1.
constexpr double tolerance = 1e-9;

Solution solved(const LoadedFrame& frame) {
    return Solver(frame.structure).solve(frame.loading);
}

void expectAlike(const Vector6& actual, const Vector6& expected, double within = tolerance) {
    for (std::size_t k = 0; k < 6; ++k) EXPECT_NEAR(actual[k], expected[k], within) << "component " << k;
}

void makeLoadsGlobal(LoadedFrame& frame) {
    for (MemberLoad& load : frame.loading.onMembers) {
        if (load.local)
            load.direction = frame.structure.chordAxes(frame.structure.members[load.member]).toGlobal(load.direction);
        load.local = false;
    }
}

class RandomFrames : public testing::Test {
protected:
    template <typename Check>
    static void forEach(const Check& check, FrameTraits traits = {}) {
        for (unsigned seed = 1; seed <= 100 && !HasFailure(); ++seed) {
            SCOPED_TRACE(seed);
            traits.areas = seed % 2 == 0;
            traits.jointsAndGround = seed > 60;
            check(distortedFrame(seed, traits));
        }
    }
};

TEST_F(RandomFrames, ReactionsBalanceTheLoads) {
    forEach([](LoadedFrame frame) {
        const Solution solution = solved(frame);
        makeLoadsGlobal(frame);
        Vector6 total{};
        const auto add = [&](const Vector3& at, const Vector6& force) {
            addScaled(total, 1, joined(linearPart(force), angularPart(force) + cross(at, linearPart(force))));
        };
        const auto& nodes = frame.structure.nodes;
        for (std::size_t node = 0; node < nodes.size(); ++node) add(nodes[node].position, solution.reactions[node]);
        for (const NodeLoad& load : frame.loading.onNodes) add(nodes[load.node].position, load.value);
        for (const MemberLoad& load : frame.loading.onMembers) {
            const auto rod = makeRod(frame.structure, frame.structure.members[load.member]);
            if (load.kind == Kind::Couple) add({}, joined({}, load.value * load.direction));
            if (load.kind == Kind::Point) add(rod->position(load.a), joined(load.value * load.direction, {}));
            if (load.kind == Kind::DistributedCouple)
                add({}, joined({}, (load.value + load.endValue) / 2 * (load.b - load.a) * load.direction));
            if (load.kind != Kind::Distributed) continue;
            const double length = load.b - load.a;
            add(rod->position(load.a + length / 3), joined(load.value * length / 2 * load.direction, {}));
            add(rod->position(load.b - length / 3), joined(load.endValue * length / 2 * load.direction, {}));
        }
        for (std::size_t index = 0; index < frame.structure.members.size(); ++index) {
            const Member& member = frame.structure.members[index];
            if (!member.beds.empty())
                add(nodes[member.i].position, soilResultant(frame.structure, member, *solution.response(index)));
        }
        expectAlike(total, {});
    });
}

TEST_F(RandomFrames, MembersMeetTheirNodes) {
    forEach([](const LoadedFrame& frame) {
        const Solution solution = solved(frame);
        for (std::size_t index = 0; index < frame.structure.members.size(); ++index) {
            const Member& member = frame.structure.members[index];
            const auto response = solution.response(index);
            const SectionState end = response->state(member.span, Side::After);
            expectAlike(frame.structure.chordAxes(member).toGlobal(end.displacement), solution.displacements[member.j]);
            expectAlike(response->state(member.span, Side::Before).force, solution.ends[index][1]);
        }
    });
}

TEST_F(RandomFrames, MaxwellBettiHoldsBetweenAMemberAndANode) {
    forEach([](const LoadedFrame& frame) {
        const Solver solver(frame.structure);
        const std::size_t node = frame.structure.nodes.size() - 1;
        const std::size_t member = frame.structure.members.size() / 2;
        const Solution atNode = solver.solve({.onNodes = {{node, {0, 0, 0, 0, 0, 1}}}});
        const Solution onMember = solver.solve({.onMembers = {{member, Kind::Point, {0, 1, 0}, true, {}, 1, 0, 1.3}}});
        EXPECT_NEAR(atNode.response(member)->state(1.3, Side::After).displacement[DY], onMember.displacements[node][RZ],
                    1e-12);
    });
}

TEST_F(RandomFrames, LoadsSuperpose) {
    forEach([](const LoadedFrame& frame) {
        const Solver solver(frame.structure);
        const Loading first{.onNodes = frame.loading.onNodes};
        const Loading second{.onMembers = frame.loading.onMembers};
        Loading both;
        both.add(1.35, first);
        both.add(-1.5, second);
        const std::array solutions{solver.solve(first), solver.solve(second), solver.solve(both)};
        for (std::size_t member = 0; member < frame.structure.members.size(); ++member) {
            Vector6 sum{};
            addScaled(sum, 1.35, solutions[0].response(member)->state(1.1, Side::After).force);
            addScaled(sum, -1.5, solutions[1].response(member)->state(1.1, Side::After).force);
            expectAlike(solutions[2].response(member)->state(1.1, Side::After).force, sum);
        }
    });
}

TEST_F(RandomFrames, NoSampleBeatsAnExtreme) {
    forEach([](const LoadedFrame& frame) {
        const std::size_t member = frame.loading.onMembers.empty() ? 0 : frame.loading.onMembers.back().member;
        const auto response = solved(frame).response(member);
        for (const Along along : {Along::N, Along::V, Along::M, Along::Deflection}) {
            const Extremes extremes = extremesOf(response->candidates(along), 0);
            for (int k = 0; k < 100; ++k) {
                const double value =
                    valueOf(along, response->state(frame.structure.members[member].span * k / 100, Side::After));
                EXPECT_LE(value, extremes.max.value + 1e-12);
                EXPECT_GE(value, extremes.min.value - 1e-12);
            }
        }
    });
}

void expectSameNodes(const Solution& actual, const Solution& expected) {
    for (std::size_t node = 0; node < expected.displacements.size(); ++node) {
        expectAlike(actual.displacements[node], expected.displacements[node]);
        expectAlike(actual.reactions[node], expected.reactions[node]);
    }
}

TEST_F(RandomFrames, ReversingMembersChangesNothing) {
    forEach([](LoadedFrame frame) {
        const Solution before = solved(frame);
        makeLoadsGlobal(frame);
        for (Member& member : frame.structure.members) {
            std::swap(member.i, member.j);
            std::swap(member.releasedI, member.releasedJ);
            for (SemiRigidEnd& end : member.semiRigidEnds) end.end = 1 - end.end;
        }
        for (MemberLoad& load : frame.loading.onMembers) {
            load.a = frame.structure.members[load.member].span - load.a;
            load.b = frame.structure.members[load.member].span - load.b;
            if (extentOf(load) != Extent::FromAToB) continue;
            std::swap(load.a, load.b);
            std::swap(load.value, load.endValue);
        }
        expectSameNodes(solved(frame), before);
    });
}

/// Between where the loads start and where they stop.
void split(LoadedFrame& frame, std::size_t index) {
    Structure& structure = frame.structure;
    Member second = structure.members[index];
    Member& first = structure.members[index];
    const double x = 0.52 * first.span;
    structure.nodes.push_back({"Mid", makeRod(structure, first)->position(x)});
    first.j = second.i = structure.nodes.size() - 1;
    first.releasedJ = second.releasedI = {};
    first.span = x;
    second.span -= x;
    std::erase_if(first.semiRigidEnds, [](const SemiRigidEnd& end) { return end.end == 1; });
    std::erase_if(second.semiRigidEnds, [](const SemiRigidEnd& end) { return end.end == 0; });
    for (Member* part : {&first, &second}) {
        for (Bed& bed : part->beds) bed.b = part->span;
    }
    structure.members.push_back(second);
    std::vector<MemberLoad> moved;
    for (MemberLoad& load : frame.loading.onMembers) {
        if (load.member != index || load.kind == Kind::Point) continue;
        MemberLoad later = load;
        later.member = structure.members.size() - 1;
        later.a = std::max(0.0, load.a - x);
        later.b = std::min(load.b - x, second.span);
        if (load.kind == Kind::Couple) {
            load = later;
            continue;
        }
        later.value = load.endValue = load.value + (load.endValue - load.value) * (x - load.a) / (load.b - load.a);
        load.b = x;
        moved.push_back(later);
    }
    frame.loading.onMembers.insert(frame.loading.onMembers.end(), moved.begin(), moved.end());
}

TEST_F(RandomFrames, SplittingMembersChangesNothing) {
    forEach([](LoadedFrame frame) {
        const Solution before = solved(frame);
        for (std::size_t index = frame.structure.members.size(); index-- > 0;) split(frame, index);
        expectSameNodes(solved(frame), before);
    });
}

TEST_F(RandomFrames, ShufflingNodesAndMembersChangesNothing) {
    forEach([](const LoadedFrame& frame) {
        std::mt19937 generator;
        const auto shuffled = [&](std::size_t count) {
            std::vector<std::size_t> places(count);
            std::iota(places.begin(), places.end(), 0);
            std::shuffle(places.begin(), places.end(), generator);
            return places;
        };
        const auto nodeAt = shuffled(frame.structure.nodes.size());
        const auto memberAt = shuffled(frame.structure.members.size());
        LoadedFrame other = frame;
        for (std::size_t k = 0; k < nodeAt.size(); ++k) other.structure.nodes[nodeAt[k]] = frame.structure.nodes[k];
        for (std::size_t k = 0; k < memberAt.size(); ++k) {
            Member& member = other.structure.members[memberAt[k]] = frame.structure.members[k];
            member.i = nodeAt[member.i];
            member.j = nodeAt[member.j];
        }
        for (Support& support : other.structure.supports) support.node = nodeAt[support.node];
        for (Spring& spring : other.structure.springs) spring.node = nodeAt[spring.node];
        for (NodeLoad& load : other.loading.onNodes) load.node = nodeAt[load.node];
        for (MemberLoad& load : other.loading.onMembers) load.member = memberAt[load.member];
        const Solution before = solved(frame);
        const Solution after = solved(other);
        for (std::size_t k = 0; k < memberAt.size(); ++k) expectAlike(after.ends[memberAt[k]][0], before.ends[k][0]);
    });
}

void turn(LoadedFrame& frame, const Axes& axes) {
    makeLoadsGlobal(frame);
    for (Node& node : frame.structure.nodes) node.position = axes.toGlobal(node.position);
    for (NodeLoad& load : frame.loading.onNodes) load.value = axes.toGlobal(load.value);
    for (MemberLoad& load : frame.loading.onMembers) load.direction = axes.toGlobal(load.direction);
}

void expectSameForces(const Solution& actual, const Solution& expected) {
    for (std::size_t member = 0; member < expected.ends.size(); ++member) {
        for (const std::size_t end : {0, 1}) expectAlike(actual.ends[member][end], expected.ends[member][end]);
    }
}

TEST_F(RandomFrames, RotatingTheModelChangesNoMemberForce) {
    const auto check = [](LoadedFrame frame) {
        const Solution before = solved(frame);
        turn(frame, turnedAxes(127));
        expectSameForces(solved(frame), before);
    };
    forEach(check, {.springs = false});
}

TEST_F(RandomFrames, TurnedAnyWayInSpaceTheyGiveThePlanesForces) {
    const auto check = [](LoadedFrame frame) {
        const Solution inPlane = solved(frame);
        const Vector3 x =
            frame.loading.onNodes.empty() ? Vector3{} : linearPart(frame.loading.onNodes[0].value) + Vector3{0, 0, 2};
        const Vector3 y = cross(x, {0.3, 0.5, -0.8});
        const Axes axes{x / norm(x), y / norm(y), cross(x, y) / norm(cross(x, y))};
        turn(frame, axes);
        Structure& structure = frame.structure;
        structure.space = true;
        for (Support& support : structure.supports) support.held.set();
        for (Section& section : structure.sections) {
            if (!section.rigid) section.IY = section.J = section.G = 2;
        }
        for (Member& member : structure.members) {
            const Vector3 normal = structure.chordAxes(member).toLocal(axes.z);
            member.roll = std::atan2(-normal.y, normal.z) * 45 / std::atan(1);
        }
        expectSameForces(solved(frame), inPlane);
    };
    forEach(check, {.springs = false});
}

TEST_F(RandomFrames, InextensibleMembersAreTheLimitOfOneGrowingEA) {
    forEach([](const LoadedFrame& frame) {
        const auto withEA = [&](double EA) {
            LoadedFrame stiff = frame;
            for (Section& section : stiff.structure.sections) {
                if (!section.rigid) section.A = section.A.value_or(EA / section.E);
            }
            return solved(stiff);
        };
        // The difference from the limit is a series in 1/EA, so three solutions extrapolate to it.
        const std::array solutions{solved(frame), withEA(2e9), withEA(4e9), withEA(8e9)};
        for (std::size_t member = 0; member < frame.structure.members.size(); ++member) {
            Vector6 limit{};
            addScaled(limit, 1.0 / 3, solutions[1].ends[member][0]);
            addScaled(limit, -2, solutions[2].ends[member][0]);
            addScaled(limit, 8.0 / 3, solutions[3].ends[member][0]);
            expectAlike(solutions[0].ends[member][0], limit, 1e-5);
        }
    });
}

}  // namespace
}  // namespace sa::test
