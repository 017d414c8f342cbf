#include "methods/matrix/member_shapes.h"

#include "cells/problem.h"
#include "cells/text.h"
#include "numeric/cancellation.h"

namespace sa::working {

Grid memberShapeFunctions(const Model& model, const Member& member, double x) {
    if (member.shape != Shape::Straight) {
        throw Failure(phrase("{} is curved, so it is integrated along its axis and has no shape functions. Name a "
                             "straight member, a bar or a plate.",
                             member.name),
                      member.row);
    }
    if (!member.beds.empty()) {
        throw Failure(
            phrase("Cubic shape functions are for a member that spans freely, and do not treat the FOUNDATION "
                   "under {}, which is solved exactly. Name another member.",
                   member.name),
            member.beds.front().row);
    }
    const double L = member.span;
    const double s = x / L;
    std::vector<Row> rows{{"Freedom (local axes)", "N", "dN/dx", "d²N/dx²", phrase("With s = x/L = {}", figure(s))}};
    // `c` holds the coefficients of 1, s, s² and s³.
    const auto add = [&](std::string_view freedom, std::size_t node, double scale, std::array<double, 4> c,
                         std::string formula) {
        const auto value = [&](double sum, double per) {
            return scale / per * cleaned(sum, CancellingSum::usualShare);
        };
        rows.push_back({phrase("{} at {}", freedom, model.structure.nodes[node].name),
                        value(c[0] + s * (c[1] + s * (c[2] + s * c[3])), 1),
                        value(c[1] + s * (2 * c[2] + 3 * s * c[3]), L), value(2 * c[2] + 6 * s * c[3], L * L),
                        std::move(formula)});
    };
    add("u", member.i, 1, {1, -1}, "N = 1 − s");
    add("u", member.j, 1, {0, 1}, "N = s");
    if (!member.bar) {
        add("v", member.i, 1, {1, 0, -3, 2}, "N = 1 − 3s² + 2s³");
        add("θ", member.i, L, {0, 1, -2, 1}, "N = L(s − 2s² + s³)");
        add("v", member.j, 1, {0, 0, 3, -2}, "N = 3s² − 2s³");
        add("θ", member.j, L, {0, 0, -1, 1}, "N = L(s³ − s²)");
    }
    return Grid(std::move(rows));
}

}  // namespace sa::working
