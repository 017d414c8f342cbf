#include "stability/ritz/sample_table.h"

#include <algorithm>

#include "numeric/vectors.h"
#include "stability/ritz/pencil.h"

namespace sa::ritz {
namespace {

/// For each sample, a label that it shares with those that an inner shape ties it to; 0 if no inner shape moves it.
std::vector<std::size_t> tiedSamples(const std::vector<std::vector<double>>& rows, std::size_t firstInner) {
    std::vector<std::size_t> labels(rows.front().size());
    for (std::size_t k = firstInner; k < rows.size(); ++k) {
        std::vector<bool> absorbed(k + 1);
        for (std::size_t s = 0; s < labels.size(); ++s) {
            if (rows[k][s] != 0 && labels[s] != 0) absorbed[labels[s]] = true;
        }
        for (std::size_t s = 0; s < labels.size(); ++s) {
            if (rows[k][s] != 0 || absorbed[labels[s]]) labels[s] = k;
        }
    }
    return labels;
}

}  // namespace

SampleTable::SampleTable(SharedBasis basis, const Sampler& sampler) : basis_(std::move(basis)) {
    const std::size_t ends = basis_->endCount();
    std::vector<std::vector<double>> rows(basis_->size());
    for (std::size_t k = 0; k < rows.size(); ++k) rows[k] = sampler(*basis_, basis_->unitField(k));
    const std::vector<std::size_t> labels = tiedSamples(rows, ends);
    std::map<std::size_t, Group> byLabel;
    for (std::size_t s = 0; s < labels.size(); ++s) byLabel[labels[s]].samples.push_back(s);

    for (auto& entry : byLabel) {
        Group& group = entry.second;
        const auto take = [&](std::size_t from, std::size_t to) {
            for (std::size_t k = from; k < to; ++k) {
                const auto moves = [&](std::size_t s) { return rows[k][s] != 0; };
                if (std::any_of(group.samples.begin(), group.samples.end(), moves)) group.coordinates.push_back(k);
            }
        };
        take(ends, rows.size());
        group.innerCount = group.coordinates.size();
        take(0, ends);
        group.values = Matrix(group.coordinates.size(), group.samples.size());
        for (std::size_t k = 0; k < group.coordinates.size(); ++k) {
            for (std::size_t s = 0; s < group.samples.size(); ++s)
                group.values(k, s) = rows[group.coordinates[k]][group.samples[s]];
        }
        if (!group.coordinates.empty()) groups_.push_back(std::move(group));
    }
}

void SampleTable::Group::appendForm(double factor, std::span<const double> weights,
                                    std::vector<double>& triangle) const {
    std::vector<double> weighted(samples.size());
    for (std::size_t r = 0; r < values.rows(); ++r) {
        for (std::size_t s = 0; s < samples.size(); ++s) weighted[s] = factor * weights[samples[s]] * values(r, s);
        for (std::size_t c = 0; c <= r; ++c) triangle.push_back(dot(weighted, rowOf(values, c)));
    }
}

std::size_t SampleTable::formSize() const {
    std::size_t size = 0;
    for (const Group& group : groups_) size += triangleOf(group.coordinates.size());
    return size;
}

void SampleTable::addSamples(std::span<const double> coordinates, std::span<double> samples) const {
    SA_ASSERT(coordinates.size() == basis_->size());
    for (const Group& group : groups_) {
        const double* value = group.values.values().data();
        for (const std::size_t k : group.coordinates) {
            const double amount = coordinates[k];
            for (const std::size_t s : group.samples) samples[s] += amount * *value++;
        }
    }
}

void SampleTable::addWork(std::span<const double> forces, std::span<double> work) const {
    SA_ASSERT(work.size() == basis_->size());
    for (const Group& group : groups_) {
        const double* value = group.values.values().data();
        for (const std::size_t k : group.coordinates) {
            double sum = 0;
            for (const std::size_t s : group.samples) sum += forces[s] * *value++;
            work[k] += sum;
        }
    }
}

SharedTable SampleTables::of(const SharedBasis& basis) {
    // A table keeps its basis, so the address stands for no other while the table lives.
    std::weak_ptr<const SampleTable>& entry = made_[basis.get()];
    SharedTable table = entry.lock();
    if (!table) entry = table = std::make_shared<const SampleTable>(basis, sampler_);
    return table;
}

std::vector<double> slopeSamples(const MemberBasis& basis, const MemberField& field) {
    const MemberAxis& axis = basis.mesh().axis();
    const auto& points = basis.mesh().points();
    std::vector<double> samples;
    samples.reserve(points.size() * (axis.structure().space ? 2 : 1));
    for (std::size_t p = 0; p < points.size(); ++p) {
        samples.push_back(dot(field.slopes[p], points[p].axes.y));
        if (axis.structure().space) samples.push_back(dot(field.slopes[p], points[p].axes.z));
    }
    // At a slide the axial force does the work 2·N·slip·slope, which is a difference of two squares.
    for (std::size_t j = 0; j < basis.jumps().size(); ++j) {
        const Jump& jump = basis.jumps()[j];
        if (!jump.slides()) continue;
        const double slip = dot(field.slips[j], jump.direction) / axis.chordLength();
        const double slope = dot(field.slipSlopes[j], jump.direction);
        samples.insert(samples.end(), {slip + slope, slip - slope});
    }
    return samples;
}

std::vector<double> slopeWeights(const MemberBasis& basis, const AxialForce& axial) {
    std::vector<double> weights;
    weights.reserve(2 * basis.mesh().points().size());
    forEachSlopePlace(basis, [&](const SlopePlace& at) { weights.push_back(at.weight * axial(at.x, at.side)); });
    return weights;
}

}  // namespace sa::ritz
