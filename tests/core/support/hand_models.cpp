#include "support/hand_models.h"

#include <cmath>
#include <random>
#include <stdexcept>

#include "cells/text.h"
#include "support/sheet.h"

namespace sa::test::hand {
namespace {

class Builder {
public:
    explicit Builder(unsigned seed) : random_(seed) {
        add("EI, 5000");
        add("SECTION, Warm, 5000, , 1.5 | PROPERTY, Warm, ALPHA, 1e-5, DEPTH, 0.4");
    }

    int pick(int count) { return static_cast<int>(random_() % count); }
    bool oneIn(int count) { return pick(count) == 0; }
    /// In quarters, which are exact.
    double between(int low, int high) { return low + pick(4 * (high - low) + 1) / 4.0; }
    void add(const std::string& row) { text_ += row + "\n"; }
    std::string text() const { return text_; }

    char node(double x, double y) {
        const char name = static_cast<char>('A' + nodes_.size());
        nodes_.emplace_back(x, y);
        add(phrase("NODE, {}, {}, {}", name, x, y));
        if (oneIn(4))
            add(phrase("LOAD, {}, {}, {}, {}", name, between(-9, 9), between(-9, 9), pick(2) * between(-9, 9)));
        return name;
    }

    std::string section() { return phrase("{}EI", 1 + pick(3)); }

    /// Drawn either way, and loaded. `hinged` is a node at which it is pinned.
    std::string member(char i, char j, const std::string& section, char hinged = 0) {
        if (oneIn(3)) std::swap(i, j);
        std::string name{i, j};
        add(phrase("MEMBER, {}, {}, {}, {}, {}", name, i, j, section, hinged == i ? "I" : hinged == j ? "J" : ""));
        const auto [xi, yi] = nodes_[i - 'A'];
        const auto [xj, yj] = nodes_[j - 'A'];
        const double length = std::floor(std::hypot(xj - xi, yj - yi));
        const char* way = std::abs(xj - xi) > std::abs(yj - yi) ? "DOWN" : "RIGHT";
        if (oneIn(2)) add(phrase("UDL, {}, {}, {}", name, way, between(1, 9)));
        if (oneIn(3)) add(phrase("POINT, {}, {}, {}, {}", name, way, between(5, 40), length * pick(5) / 4));
        if (oneIn(5)) add(phrase("UVL, {}, {}, {}, {}, 0.25, {}", name, way, between(0, 9), between(1, 9), length));
        if (oneIn(6)) add(phrase("COUPLE, {}, CW, {}, {}", name, between(-9, 9), length * pick(3) / 2));
        return name;
    }

    /// Some are tapered, and some warmer on one face.
    void variedMember(char i, char j, bool mayGrow) {
        const int kind = pick(10);
        const std::string name = member(i, j, kind == 0 ? "Warm" : section());
        if (kind == 0) add(phrase("TEMP, {}, {}, 30", name, mayGrow ? 40 : 0));
        if (kind == 1) add(phrase("TAPER, {}, 4EI", name));
        if (kind == 2 && mayGrow) add(phrase("MISFIT, {}, 0.002", name));
    }

    void overhang(char root, double direction) {
        for (int count = 1 + pick(2); count > 0; --count) {
            const auto [x, y] = nodes_[root - 'A'];
            const char tip = node(x + direction * between(1, 2), y);
            member(root, tip, section());
            root = tip;
        }
    }

    void support(char node, const std::string& kind) {
        add(phrase("SUPPORT, {}, {}", node, kind));
        if (oneIn(5)) add(phrase("SETTLE, {}, DOWN, 0.004", node));
        if (kind == "FIXED" && oneIn(5)) add(phrase("SETTLE, {}, CW, 0.001", node));
    }

private:
    std::mt19937 random_;
    std::string text_;
    std::vector<std::pair<double, double>> nodes_;
};

}  // namespace

std::string twoSpans(const std::string& supportAtA) {
    return "SPAN, 12, EI | SPAN, 12, EI | SUPPORT, B, ROLLER | SUPPORT, C, FIXED | POINT, AB, DOWN, 4, 6 | "
           "UDL, BC, DOWN, 1 | SUPPORT, A, " +
           supportAtA;
}

const std::string swayingPortal =
    "NODE, A, 0, 0 | NODE, B, 0, 8 | NODE, C, 8, 8 | NODE, D, 8, 0 | MEMBER, AB, A, B, EI | MEMBER, BC, B, C, EI | "
    "MEMBER, CD, C, D, EI | SUPPORT, A, FIXED | SUPPORT, D, FIXED | POINT, BC, DOWN, 32, 2";

std::string randomBeam(unsigned seed) {
    Builder model(seed);
    double x = 0;
    const char first = model.node(x, 0);
    char last = first;
    model.support(first, model.oneIn(2) ? "FIXED" : "PINNED");
    for (int spans = 1 + model.pick(4); spans > 0; --spans) {
        for (int pieces = model.oneIn(4) ? 2 : 1; pieces > 0; --pieces) {
            x += model.between(3, 8);
            const char next = model.node(x, 0);
            model.variedMember(last, next, false);
            last = next;
        }
        model.support(last, model.oneIn(spans == 1 ? 2 : 8) ? "FIXED" : "ROLLER");
    }
    if (model.oneIn(3)) model.overhang(first, -1);
    if (model.oneIn(3)) model.overhang(last, 1);
    return model.text();
}

std::string randomFrame(unsigned seed) {
    Builder model(seed);
    const int columns = 2 + model.pick(2);
    const int storeys = 1 + model.pick(3);
    const bool raked = model.oneIn(4);
    std::string below;
    for (int c = 0; c < columns; ++c) {
        below += model.node(6 * c - (raked ? model.between(-1, 1) : 0), -model.pick(3));
        const bool rolls = c == 2 && model.oneIn(3);
        if (rolls) model.add(phrase("SUPPORT, {}, ROLLER, {}", below.back(), 30 * model.pick(2)));
        if (!rolls) model.support(below.back(), model.oneIn(3) ? "PINNED" : "FIXED");
    }
    for (int storey = 1; storey <= storeys; ++storey) {
        std::string level;
        for (int c = 0; c < columns; ++c) {
            level += model.node(6 * c, 4 * storey);
            model.variedMember(below[c], level[c], true);
        }
        if (storey == storeys && model.oneIn(3)) {
            const char apex = model.node(model.between(2, 4), 4 * storey + 2);
            model.variedMember(level[0], apex, true);
            model.variedMember(apex, level[1], true);
        } else if (model.oneIn(5)) {
            model.member(level[0], level[1], model.section(), level[0]);
        } else if (model.oneIn(6)) {
            model.add(phrase("HINGE, {}, 2", model.member(level[0], level[1], model.section())));
        } else {
            model.variedMember(level[0], level[1], true);
        }
        if (columns > 2) model.variedMember(level[1], level[2], true);
        if (model.oneIn(5)) model.overhang(level[0], -1);
        below = level;
    }
    return model.text();
}

std::string randomSymmetricFrame(unsigned seed) {
    Builder model(seed);
    const bool middleColumn = model.oneIn(3);
    const std::string foot = model.oneIn(2) ? "FIXED" : "PINNED";
    const double reach = 4 + model.pick(2);
    std::string below{model.node(-reach, 0), model.node(reach, 0)};
    if (middleColumn) below += model.node(0, 0);
    for (const char node : below) model.support(node, foot);
    const int storeys = 1 + model.pick(2);
    for (int storey = 1; storey <= storeys; ++storey) {
        const bool gable = storey == storeys && model.oneIn(2);
        std::string level{model.node(-4, 4 * storey), model.node(4, 4 * storey)};
        if (middleColumn || gable) level += model.node(0, 4 * storey + (gable ? 2 : 0));
        const std::string column = model.section();
        const std::string beam = model.section();
        for (std::size_t c = 0; c < below.size(); ++c) model.member(below[c], level[c], column);
        model.member(level[0], level.back(), beam);
        if (level.size() > 2) model.member(level[2], level[1], beam);
        below = level;
    }
    return model.text();
}

MomentsByEnd solverMoments(const std::string& model) {
    const Grid ends = table("SA_FRAMESOLVE", model, R"("ENDS")");
    MomentsByEnd moments;
    for (std::size_t row = 1; row < ends.rows(); ++row) {
        const std::string name = toText(ends(row, 0));
        if (name.size() != 2) continue;
        moments[name] = numberIn(ends(row, 3));
        moments[{name[1], name[0]}] = numberIn(ends(row, 6));
    }
    return moments;
}

double largestMoment(const MomentsByEnd& moments) {
    double largest = 0;
    for (const auto& [end, moment] : moments) largest = std::max(largest, std::abs(moment));
    return largest;
}

MomentsByEnd rowOf(const Grid& table, std::size_t row) {
    MomentsByEnd moments;
    for (std::size_t column = 1; column < table.columns(); ++column) {
        if (!isEmpty(table(row, column))) moments[toText(table(0, column))] = numberIn(table(row, column));
    }
    return moments;
}

std::size_t rowLabelled(const Grid& table, const std::string& label) {
    for (std::size_t row = 0; row < table.rows(); ++row) {
        if (toText(table(row, 0)).starts_with(label)) return row;
    }
    throw std::runtime_error("No row " + label + " in\n" + printed(table));
}

Grid verdictsOn(const std::string& model, const Grid& worked, Argument tolerance) {
    return call(*findFunction("SA_MDCHECK"), {tableFrom(model), worked, std::move(tolerance)}).cells;
}

}  // namespace sa::test::hand
