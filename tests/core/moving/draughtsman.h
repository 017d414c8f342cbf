#pragma once

#include <cstdlib>
#include <random>
#include <string>
#include <vector>

#include "cells/text.h"

namespace sa::test {

/// SA_TRIALS multiplies the number of structures, for a longer hunt.
inline unsigned trialsFactor() {
    const char* more = std::getenv("SA_TRIALS");
    return more == nullptr ? 1 : std::stoul(more);
}

enum class Family { Beam, Frame, Truss, Arch, Space, Girder, Jointed, Bedded };

/// Makes model tables, with round numbers so that axles often meet joints and sections exactly.
class Draughtsman {
public:
    explicit Draughtsman(unsigned seed) : random_(seed) {}

    int whole(int low, int high) { return low + static_cast<int>(random_() % static_cast<unsigned>(high - low + 1)); }
    double real(double low, double high) { return low + (high - low) * static_cast<double>(random_()) / 0x1p32; }
    bool chance(int oneIn) { return whole(1, oneIn) == 1; }
    std::string oneOf(const std::vector<std::string>& words) { return words[whole(0, int(words.size()) - 1)]; }

    std::string structure(Family family) {
        rows_ =
            "SECTION, S, 200, 3, 2 | SECTION, D, 200, 5, 9 | SECTION, Z, 200, 4, 3 | PROPERTY, Z, G, 80, AS, 0.7 | "
            "SECTION, R, 200, , 2 | PROPERTY, S, G, 80, J, 1.5, IY, 4 | PROPERTY, D, G, 80, J, 3, IY, 6 | "
            "PROPERTY, R, G, 80, J, 1, IY, 3";
        if (family == Family::Beam) beam();
        if (family == Family::Frame) frame();
        if (family == Family::Truss) truss();
        if (family == Family::Arch) arch();
        if (family == Family::Space) space();
        if (family == Family::Girder) girder();
        if (family == Family::Jointed) chance(3) ? floor() : jointed();
        if (family == Family::Bedded) bedded();
        return rows_;
    }

    std::string train() {
        std::string rows;
        double behind = 0;
        const bool round = chance(2);
        for (int axle = chance(4) ? whole(6, 9) : whole(1, 5); axle > 0; --axle) {
            rows += phrase(" | AXLE, {}, {}", whole(5, 30), behind);
            behind += round ? whole(1, 4) : real(0.3, 4);
        }
        if (chance(3)) rows += phrase(" | LANE, {}, {}, {}", whole(1, 6), whole(1, 25), whole(-3, 6));
        if (chance(3)) rows += phrase(" | LANE, {}", whole(1, 4));
        if (chance(3)) rows += " | OPTION, ONEWAY";
        return rows;
    }

private:
    void add(const std::string& row) { rows_ += " | " + row; }

    /// Drawn either way.
    void join(const std::string& keyword, const std::string& name, int a, int b, const std::string& rest) {
        if (chance(3)) std::swap(a, b);
        add(phrase("{}, {}, n{}, n{}, {}", keyword, name, a, b, rest));
    }

    void beam() {
        const int spans = whole(1, 5);
        const bool level = !chance(4);
        for (int node = 0, x = 0; node <= spans; ++node, x += whole(3, 9)) {
            add(phrase("NODE, n{}, {}, {}", node, x, level ? 0 : whole(-2, 2)));
            const std::string support = oneOf({"", "PINNED", "PINNED", "ROLLER", "ROLLER, 25", "FIXED", "spring"});
            if (support == "spring") add(phrase("SPRING, n{}, Y, 7", node));
            if (!support.empty() && support != "spring") add(phrase("SUPPORT, n{}, {}", node, support));
            if (node == 0) continue;
            const std::string name = phrase("m{}", node);
            const bool tapered = chance(6);
            join("MEMBER", name, node - 1, node,
                 (tapered ? "S" : oneOf({"S", "D", "Z", "R", "R"})) + oneOf({"", "", "", "", ", I", ", J"}));
            if (tapered) add(phrase("TAPER, {}, D, 1, 3", name));
            const bool hinged = chance(8);
            if (hinged) add(phrase("HINGE, {}, 2", name));
            if (chance(12) && !hinged) add(phrase("RELEASE, {}, {}, {}", name, oneOf({"I", "J"}), oneOf({"V", "N"})));
        }
    }

    void frame() {
        const int bays = whole(1, 3);
        const std::string section = oneOf({"S", "R"});
        std::string path = "PATH";
        for (int node = 0; node <= bays; ++node) {
            add(phrase("NODE, n{}, {}, {}", node, 6 * node, whole(4, 6)));
            add(phrase("NODE, n{}, {}, 0", node + 10, 6 * node + whole(-1, 1)));
            add(phrase("SUPPORT, n{}, {}", node + 10, oneOf({"FIXED", "PINNED"})));
            join("MEMBER", phrase("c{}", node), node, node + 10, section);
            if (node == 0) continue;
            join("MEMBER", phrase("m{}", node), node - 1, node, section + oneOf({"", "", ", I", ", BOTH"}));
            if (chance(3)) join("BAR", phrase("b{}", node), node - 1, node + 10, "S");
            if (chance(4)) join("MEMBER", phrase("k{}", node), node, node + 9, section);
            path += phrase(", m{}", node);
        }
        add(path);
    }

    void truss() {
        const int panels = whole(2, 6);
        const int deck = chance(2) ? 0 : 10;
        std::string path = "PATH";
        for (int node = 0; node <= panels; ++node) {
            add(phrase("NODE, n{}, {}, 0 | NODE, n{}, {}, {}", node, 4 * node, node + 10, 4 * node, whole(3, 4)));
            join("BAR", phrase("v{}", node), node, node + 10, "S");
            if (node == 0) continue;
            for (const int chord : {0, 10}) {
                join("BAR", phrase("m{}", node + chord), node + chord - 1, node + chord, "D");
            }
            join("BAR", phrase("d{}", node), node - 1, node + 10, "S");
            if (chance(3)) join("BAR", phrase("e{}", node), node, node + 9, "S");
            path += phrase(", m{}", node + deck);
        }
        add(phrase("SUPPORT, n0, PINNED | SUPPORT, n{}, {} | {}", whole(2, panels), oneOf({"ROLLER", "PINNED"}), path));
    }

    void arch() {
        const std::string shape = oneOf({"PARABOLIC", "PARABOLIC", "CIRCULAR", "ELLIPTICAL"});
        const bool semicircle = shape == "CIRCULAR" && chance(3);
        add(phrase("NODE, n0, 0, 0 | NODE, n1, 12, {} | NODE, n2, 17, 0", shape == "PARABOLIC" ? whole(0, 2) : 0));
        join("ARCH", "m1", 0, 1, phrase("{}, {}, {}", semicircle ? 6 : whole(2, 4), oneOf({"S", "R"}), shape));
        join("MEMBER", "m2", 1, 2, "S, BOTH");
        const bool tied = chance(3);
        if (tied) join("BAR", "tie", 0, 1, "S");
        add(phrase("SUPPORT, n0, {} | SUPPORT, n1, {}", oneOf({"PINNED", "FIXED"}), tied ? "ROLLER" : "PINNED"));
        if (chance(2)) add("HINGE, m1, 6");
        add("SUPPORT, n2, ROLLER | PATH, m1, m2");
    }

    void space() {
        const int spans = whole(1, 3);
        add("OPTION, SPACE | SUPPORT, n0, FIXED");
        for (int node = 0; node <= spans; ++node) {
            const bool curved = node > 0 && chance(3);
            add(phrase("NODE, n{}, {}, 0, {}", node, 5 * node, whole(-2, 2)));
            if (node == 0) continue;
            if (chance(2)) add(phrase("SUPPORT, n{}, {}", node, oneOf({"FIXED", "PINNED", "Y"})));
            const std::string section = oneOf({"S", "D", "R"});
            join(curved ? "CURVE" : "MEMBER", phrase("m{}", node), node - 1, node, (curved ? "1.5, " : "") + section);
            if (!curved && section == "S") add(phrase("TAPER, m{0}, D, 1, 3 | ROLL, m{0}, 20", node));
        }
        add(phrase("NODE, n9, 4, -4, 3 | SUPPORT, n9, FIXED | PATH, m1{}{}", spans > 1 ? ", m2" : "",
                   spans > 2 ? ", m3" : ""));
        join(oneOf({"MEMBER", "BAR"}), "prop", 9, 1, "S");
    }

    /// A frame with semi-rigid ends, rigid beams and turned springs.
    void jointed() {
        const int bays = whole(1, 3);
        std::string path = "PATH";
        for (int node = 0; node <= bays; ++node) {
            add(phrase("NODE, n{}, {}, {} | NODE, n{}, {}, 0", node, 6 * node, whole(4, 5), node + 10, 6 * node));
            add(chance(2) ? phrase("SUPPORT, n{}, {}", node + 10, oneOf({"FIXED", "PINNED"}))
                          : phrase("SPRING, n{0}, Y, 90, 25 | SPRING, n{0}, X, 40, -10", node + 10));
            join("MEMBER", phrase("c{}", node), node, node + 10, "S");
            if (node == 0) continue;
            const std::string section = oneOf({"S", "Z", "R", "RIGID", "RIGID"});
            join("MEMBER", phrase("m{}", node), node - 1, node, section);
            if (!chance(3)) add(phrase("SEMIRIGID, m{}, {}, {}", node, oneOf({"I", "J", "BOTH"}), whole(20, 400)));
            if (section == "S" && chance(3)) add(phrase("TAPER, m{}, D, 1, 3", node));
            path += phrase(", m{}", node);
        }
        add(path);
    }

    /// A storey whose floor is a diaphragm.
    void floor() {
        for (int node = 0; node < 4; ++node) {
            add(phrase("NODE, n{0}, {2}, 4, {3} | NODE, n{1}, {2}, 0, {3}", node, node + 10,
                       node == 1 || node == 2 ? 6 : 0, node < 2 ? 0 : whole(4, 6)));
            add(phrase("SUPPORT, n{}, FIXED", node + 10));
            join("MEMBER", phrase("c{}", node), node, node + 10, oneOf({"S", "D"}));
            if (node > 0) join("MEMBER", phrase("m{}", node), node - 1, node, oneOf({"S", "D", "R"}));
        }
        add("DIAPHRAGM, n0, n1, n2, n3 | SEMIRIGID, m2, I, 150 | PATH, m1, m2, m3");
    }

    /// From a fraction of the bed's wavelength to hundreds, some of them sloping or in space.
    void bedded() {
        const int spans = whole(1, 3);
        const bool level = !chance(4);
        const bool space = chance(4);
        add(space ? "OPTION, SPACE | SUPPORT, n0, FIXED" : "SUPPORT, n0, " + oneOf({"X", "X", "PINNED", "FIXED"}));
        for (int node = 0, x = 0; node <= spans; ++node, x += whole(4, 9)) {
            add(phrase("NODE, n{}, {}, {}", node, x, level ? 0 : whole(-2, 2)));
            if (node == 0) continue;
            if (chance(4)) add(phrase("SUPPORT, n{}, {}", node, oneOf({"Y", "FIXED"})));
            const std::string name = phrase("m{}", node);
            const std::string section = space ? "S" : oneOf({"S", "S", "Z", "R", node == 2 && level ? "RIGID" : "D"});
            const int joint = space || section == "RIGID" ? 0 : whole(0, 5);
            join("MEMBER", name, node - 1, node, section + (joint == 1 ? ", J" : ""));
            if (joint == 2) add(phrase("HINGE, {}, 2", name));
            if (joint == 3) add(phrase("SEMIRIGID, {}, BOTH, 300", name));
            if (node != 1 && chance(4)) continue;
            add(phrase("FOUNDATION, {}, {}", name, oneOf({"0.5", "40", "3000", section == "Z" ? "9000" : "2e8"})));
        }
    }

    void girder() { rows_ = phrase("CABLE, m1, {}, 3, {} | GIRDER, m1, {}", whole(12, 30), whole(-2, 2), whole(2, 3)); }

    std::mt19937 random_;
    std::string rows_;
};

}  // namespace sa::test
