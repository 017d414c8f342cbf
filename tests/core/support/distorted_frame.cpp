#include "support/distorted_frame.h"

#include <random>

namespace sa::test {
namespace {

class Builder {
public:
    Builder(unsigned seed, FrameTraits traits) : generator_(seed), traits_(traits) {}

    LoadedFrame build() {
        const std::size_t columns = 2 + generator_() % 3;
        const std::size_t levels = 2 + generator_() % 3;
        const double distortion = chance(0.3) ? 0 : 0.8;
        for (std::size_t node = 0; node < columns * levels; ++node) {
            const std::size_t level = node / columns;
            const Vector3 place{5.0 * (node % columns), 4.0 * level, 0};
            structure().nodes.push_back(
                {"N" + std::to_string(node), place + distortion * Vector3{any(-1, 1), any(-1, 1), 0}});
            if (level == 0) {
                addSupport(node);
                continue;
            }
            addMember(node - columns, node, false);
            if (node % columns > 0) addMember(node - 1, node, traits_.hinges);
            if (node % columns > 0 && chance(0.3)) addMember(node - columns - 1, node, traits_.hinges);
            if (node % columns > 0 && chance(0.3)) addMember(node - columns, node - 1, traits_.hinges);
            if (traits_.springs && chance(0.2)) structure().springs.push_back({node, chance(0.5) ? DX : RZ, any(1, 9)});
            frame_.loading.onNodes.push_back({node, {any(-5, 5), any(-5, 5), 0, 0, 0, any(-5, 5)}});
        }
        if (traits_.jointsAndGround) addJointsAndGround();
        return frame_;
    }

private:
    Structure& structure() { return frame_.structure; }
    double any(double low, double high) { return low + (high - low) * generator_() / std::mt19937::max(); }
    bool chance(double probability) { return any(0, 1) < probability; }

    /// Each column stands by itself, so that no choice of hinges in the beams makes a mechanism.
    void addSupport(std::size_t node) {
        Freedoms held = Freedoms().set(DX).set(DY).set(RZ);
        const bool slides = traits_.springs && chance(0.3);
        if (slides) structure().springs.push_back({node, DX, any(1, 9)});
        structure().supports.push_back({node, slides ? held.reset(DX) : held, any(-40, 40)});
    }

    void addMember(std::size_t i, std::size_t j, bool mayHinge) {
        const std::size_t index = structure().members.size();
        Section section{.E = any(50, 200), .I = any(0.5, 3)};
        if (traits_.areas || chance(0.33)) section.A = any(5, 50);
        structure().sections.push_back(section);
        Member member{.name = "M" + std::to_string(index), .i = i, .j = j, .section = index};
        member.span = norm(structure().chord(member));
        member.releasedI[RZ] = mayHinge && chance(0.3);
        member.releasedJ[RZ] = mayHinge && chance(0.3);
        structure().members.push_back(member);

        using Kind = MemberLoad::Kind;
        const Vector3 direction = turnedAxes(any(0, 360)).x;
        const double a = any(0.05, 0.5) * member.span;
        const double b = any(0.55, 1) * member.span;
        auto& loads = frame_.loading.onMembers;
        if (chance(0.5)) loads.push_back({index, Kind::Point, direction, chance(0.5), {}, any(-9, 9), 0, a});
        if (chance(0.3)) loads.push_back({index, Kind::Couple, {0, 0, 1}, false, {}, any(-9, 9), 0, b});
        if (chance(0.6))
            loads.push_back({index, Kind::Distributed, direction, chance(0.5), {}, any(-3, 3), any(-3, 3), a, b});
    }

    /// One rigid member is never redundant, so its forces do not depend on how it is divided.
    void addJointsAndGround() {
        std::vector<Member>& members = structure().members;
        for (std::size_t index = 0; index < members.size(); ++index) {
            Member& member = members[index];
            if (!member.releasedI[RZ] && chance(0.3)) member.semiRigidEnds.push_back({0, RZ, any(20, 900)});
            if (!member.releasedJ[RZ] && chance(0.3)) member.semiRigidEnds.push_back({1, RZ, any(20, 900)});
            if (chance(0.3)) member.beds.push_back({0, member.span, std::pow(10, any(-4, 5))});
            if (chance(0.2)) {
                frame_.loading.onMembers.push_back({index,
                                                    MemberLoad::Kind::DistributedCouple,
                                                    {0, 0, 1},
                                                    false,
                                                    {},
                                                    any(-3, 3),
                                                    any(-3, 3),
                                                    0.1 * member.span,
                                                    0.9 * member.span});
            }
        }
        for (Spring& spring : structure().springs) spring.angle = spring.freedom == DX ? any(-30, 30) : 0;
        structure().sections[generator_() % members.size()] = {.rigid = true};
    }

    std::mt19937 generator_;
    FrameTraits traits_;
    LoadedFrame frame_;
};

}  // namespace

LoadedFrame distortedFrame(unsigned seed, FrameTraits traits) {
    return Builder(seed, traits).build();
}

}  // namespace sa::test
