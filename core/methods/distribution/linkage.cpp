#include "methods/distribution/linkage.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "cells/problem.h"
#include "cells/text.h"
#include "methods/common/linear_form.h"
#include "methods/distribution/frame.h"

namespace sa::hand {
namespace {

using working::LinearForm;

/// In radians. Between these two, a kink is likelier to be a rounded coordinate than to be meant.
constexpr double leastKink = 1e-3;
constexpr double straight = 3e-10;

/// Each must be 0. The unknowns, or columns, are each node's X and Y.
std::vector<LinearForm> constraintsOf(const Structure& structure, std::span<const Link> links,
                                      const std::vector<bool>& moving, std::span<const Vector6> ground) {
    std::vector<LinearForm> rows;
    const auto put = [&](std::size_t node, const Vector3& direction) {
        if (direction.x != 0) rows.back().terms[2 * node] = direction.x;
        if (direction.y != 0) rows.back().terms[2 * node + 1] = direction.y;
    };
    for (const Support& support : structure.supports) {
        for (const Freedom freedom : {DX, DY}) {
            if (!support.held[freedom] || !moving[support.node]) continue;
            const Vector3 direction = turnedAxes(support.angle)[freedom];
            rows.push_back({-dot(direction, linearPart(ground[support.node]))});
            put(support.node, direction);
        }
    }
    for (const Link& link : links) {
        const Member& member = structure.members[link.member];
        const Vector3 along = structure.chordAxes(member).x;
        rows.push_back({-link.growth});
        put(member.i, -along);
        put(member.j, along);
    }
    return rows;
}

/// The columns, with those that make the worst props first, since what is eliminated last is left free.
std::vector<std::size_t> eliminationOrder(const Structure& structure, std::span<const Link> links,
                                          const std::vector<bool>& moving) {
    std::vector<bool> onColumn(structure.nodes.size());
    for (const Link& link : links) {
        const Member& member = structure.members[link.member];
        const Vector3 chord = structure.chord(member);
        if (std::abs(chord.y) > std::abs(chord.x)) onColumn[member.i] = onColumn[member.j] = true;
    }
    std::vector<std::size_t> columns;
    for (std::size_t column = 2 * moving.size(); column-- > 0;) {
        if (moving[column / 2]) columns.push_back(column);
    }
    const auto merit = [&](std::size_t column) { return column % 2 == 1 ? 0 : onColumn[column / 2] ? 2 : 1; };
    std::stable_sort(columns.begin(), columns.end(), [&](std::size_t a, std::size_t b) { return merit(a) < merit(b); });
    return columns;
}

/// Sparse Gaussian elimination with partial pivoting, of the columns that the caller picks and in its order.
class ConstraintRows {
public:
    ConstraintRows(std::vector<LinearForm> rows, std::size_t columns) : rows_(std::move(rows)), rowsWith_(columns) {
        for (std::size_t r = 0; r < rows_.size(); ++r) {
            for (const auto& term : rows_[r].terms) rowsWith_[term.first].push_back(r);
        }
    }

    /// Does nothing unless a row has an entry larger than `least` there.
    bool eliminate(std::size_t column, double least) {
        std::size_t best = none;
        for (const std::size_t r : rowsWith_[column]) {
            const double size = std::abs(entry(r, column));
            if (size < least || (size == least && (best == none || r > best))) continue;
            best = r;
            least = size;
        }
        if (best == none) return false;

        const double pivot = entry(best, column);
        LinearForm value;
        value.add(-1 / pivot, std::exchange(rows_[best], {}));
        value.terms.erase(column);
        for (const std::size_t r : std::exchange(rowsWith_[column], {})) {
            const double factor = entry(r, column);
            if (factor == 0) continue;
            rows_[r].terms.erase(column);
            for (const auto& term : value.terms) {
                if (!rows_[r].terms.contains(term.first)) rowsWith_[term.first].push_back(r);
            }
            rows_[r].add(factor, value);
        }
        eliminated_.emplace_back(column, std::move(value));
        return true;
    }

    /// What is left of the rows, in the columns that were not eliminated. One that was used is empty.
    const std::vector<LinearForm>& rows() const { return rows_; }

    /// Each column in terms of the `free` ones, by their places in that list.
    std::vector<LinearForm> solution(std::span<const std::size_t> free) const {
        std::vector<LinearForm> values(rowsWith_.size());
        for (std::size_t k = 0; k < free.size(); ++k) values[free[k]].terms[k] = 1;
        for (auto step = eliminated_.rbegin(); step != eliminated_.rend(); ++step) {
            LinearForm& value = values[step->first];
            value.constant = step->second.constant;
            for (const auto& [column, coefficient] : step->second.terms) value.add(coefficient, values[column]);
        }
        return values;
    }

private:
    double entry(std::size_t row, std::size_t column) const {
        const auto term = rows_[row].terms.find(column);
        return term == rows_[row].terms.end() ? 0 : term->second;
    }

    std::vector<LinearForm> rows_;
    std::vector<std::vector<std::size_t>> rowsWith_;  ///< For each column; also some that no longer have it.
    std::vector<std::pair<std::size_t, LinearForm>> eliminated_;
};

/// Leaves the free columns in `columns`.
void eliminate(ConstraintRows& constraints, std::vector<std::size_t>& columns) {
    // Small pivots wait, so that a nearly level beam is propped across its length, not along it.
    constexpr double clearEntry = 0.1;
    for (const double least : {clearEntry, leastKink}) {
        std::vector<std::size_t> left;
        for (const std::size_t column : columns) {
            if (!constraints.eliminate(column, least)) left.push_back(column);
        }
        columns = std::move(left);
    }
}

void refuseSlightKinks(const Structure& structure, std::span<const LinearForm> left) {
    for (const LinearForm& row : left) {
        for (auto term = row.terms.rbegin(); term != row.terms.rend(); ++term) {
            if (std::abs(term->second) <= straight) continue;
            const Node& node = structure.nodes[term->first / 2];
            throw Failure(
                phrase("{} is nearly, but not quite, in line with its neighbours. Without axial strain the kink would "
                       "hold it like a support. Give the coordinates in full, or use SA_FRAMESOLVE with areas.",
                       node.name),
                node.row);
        }
    }
}

double& component(std::vector<Vector3>& movement, std::size_t column) {
    return column % 2 == 0 ? movement[column / 2].x : movement[column / 2].y;
}

}  // namespace

Linkage linkageOf(const Structure& structure, std::span<const Link> links, const std::vector<bool>& moving,
                  std::span<const Vector6> ground) {
    SA_REQUIRE(!structure.space && moving.size() == structure.nodes.size() && ground.size() == moving.size());
    ConstraintRows constraints(constraintsOf(structure, links, moving, ground), 2 * moving.size());
    double imposedSize = 0;
    for (const LinearForm& row : constraints.rows()) imposedSize = std::max(imposedSize, std::abs(row.constant));
    std::vector<std::size_t> free = eliminationOrder(structure, links, moving);
    eliminate(constraints, free);

    refuseSlightKinks(structure, constraints.rows());
    for (const LinearForm& row : constraints.rows()) {
        if (std::abs(row.constant) <= tolerances::negligible * imposedSize) continue;
        throw Failure(
            "The settlement, temperature or misfit would have to stretch a member, and the hand methods "
            "ignore axial strain. Give the members areas and use SA_FRAMESOLVE.");
    }
    if (free.size() > mostSways) {
        throw Failure(
            phrase("The model can sway in {} ways, too many to tabulate: the limit is {}. Join members "
                   "that are in line into one, or use SA_FRAMESOLVE.",
                   free.size(), mostSways));
    }

    std::sort(free.begin(), free.end());
    Linkage linkage{.imposed = std::vector<Vector3>(moving.size())};
    for (const std::size_t column : free) linkage.props.push_back({column / 2, Freedom(column % 2), linkage.imposed});
    const std::vector<LinearForm> values = constraints.solution(free);
    for (std::size_t column = 0; column < values.size(); ++column) {
        component(linkage.imposed, column) = values[column].constant;
        for (const auto& [prop, amount] : values[column].terms)
            component(linkage.props[prop].movement, column) = amount;
    }
    return linkage;
}

}  // namespace sa::hand
