#include "methods/distribution/symmetry.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "cells/text.h"
#include "numeric/gram_schmidt.h"

namespace sa::hand {
namespace {

/// A sway is a new one if more than this share of it is; well above the error that mirrorTolerance lets in.
constexpr double distinctSway = 1e-7;

/// Figures typed to ten digits are mirror images.
constexpr double mirrorTolerance = 1e-9;

bool alike(double a, double b) {
    return std::abs(a - b) <= mirrorTolerance * std::max(std::abs(a), std::abs(b));
}

Vector3 reflected(const Vector3& v, Freedom across) {
    return across == DX ? Vector3{-v.x, v.y, 0} : Vector3{v.x, -v.y, 0};
}

/// Finds a mirror's parts in turn, stopping at the first flaw.
class Reflector {
public:
    Reflector(const Frame& frame, Freedom across) : frame_(frame), mirror_{.across = across} {
        double low = frame.nodes[frame.ends[0].node].position[across];
        double high = low;
        for (const End& end : frame.ends) {
            low = std::min(low, frame.nodes[end.node].position[across]);
            high = std::max(high, frame.nodes[end.node].position[across]);
            near_ = std::max(near_, mirrorTolerance * end.length);
        }
        axis_ = (low + high) / 2 * Axes{}[across];
        for (const FrameNode& node : frame.nodes)
            nodes_.push_back(nodeAt(axis_ + reflected(node.position - axis_, across)));
        for (std::size_t e = 0; e < frame.ends.size() && mirror_.flaw.empty(); ++e) mapEnd(e);
        for (std::size_t e = 0; e < frame.ends.size() && mirror_.flaw.empty(); ++e) checkJoint(e);
        for (std::size_t s = 0; s < frame.sways.size() && mirror_.flaw.empty(); ++s) mapSway(frame.sways[s]);
        if (mirror_.flaw.empty()) checkSprings();
    }

    Mirror take() { return std::move(mirror_); }

private:
    std::size_t nodeAt(const Vector3& position) const {
        for (std::size_t n = 0; n < frame_.nodes.size(); ++n) {
            if (norm(frame_.nodes[n].position - position) <= near_) return n;
        }
        return none;
    }

    void mapEnd(std::size_t e) {
        const End& end = frame_.ends[e];
        const double offset = cleaned((frame_.nodes[end.node].position - axis_)[mirror_.across], near_);
        mirror_.sides.push_back(offset < 0 ? -1 : offset > 0 ? 1 : 0);
        mirror_.flaw = phrase("{} has no mirror image", end.name);
        for (std::size_t other = 0; other < frame_.ends.size(); ++other) {
            const End& image = frame_.ends[other];
            if (image.node != nodes_[end.node] || (image.farNode == none) != (end.farNode == none)) continue;
            if (end.farNode != none && image.farNode != nodes_[end.farNode]) continue;
            if (std::find(mirror_.ends.begin(), mirror_.ends.end(), other) != mirror_.ends.end()) continue;
            mirror_.flaw = phrase("{} and {} differ in stiffness", end.name, image.name);
            if (!alike(end.stiffness, image.stiffness) || !alike(end.carry, image.carry)) continue;
            mirror_.flaw.clear();
            mirror_.ends.push_back(other);
            return;
        }
    }

    void checkJoint(std::size_t e) {
        const Joint& joint = frame_.joints[frame_.ends[e].joint];
        const End& image = frame_.ends[mirror_.ends[e]];
        const Joint& other = frame_.joints[image.joint];
        if (joint.free == other.free && joint.ends.size() == other.ends.size() &&
            frame_.ends[mirror_.ends[joint.ends[0]]].joint == image.joint) {
            return;
        }
        mirror_.flaw = phrase("{} and {} are not held alike", frame_.ends[e].name, image.name);
    }

    void mapSway(const Sway& sway) {
        std::vector<double> amounts;
        for (const Sway& prop : frame_.sways) {
            const std::size_t node = nodes_[prop.node];
            amounts.push_back(node == none ? 0 : reflected(sway.movement[node], mirror_.across)[prop.freedom]);
        }
        std::vector<double> image;
        for (const std::size_t e : mirror_.ends) image.push_back(-sway.chord[e]);
        if (largestDifference(image, frame_.combined(amounts).chord) > mirrorTolerance * largestMagnitude(image)) {
            mirror_.flaw = phrase("the supports let {} sway, but not its mirror image", frame_.nodes[sway.node].name);
        }
        mirror_.sways.push_back(std::move(amounts));
    }

    void checkSprings() {
        double size = 0;
        for (const Sway& sway : frame_.sways) size = std::max(size, largestMagnitude(sway.springs));
        for (std::size_t s = 0; s < frame_.sways.size() && size > 0; ++s) {
            const std::vector<double> forces = frame_.combined(mirror_.sways[s]).springs;
            for (std::size_t t = 0; t < frame_.sways.size(); ++t) {
                if (std::abs(dot(forces, mirror_.sways[t]) - frame_.sways[s].springs[t]) <= mirrorTolerance * size)
                    continue;
                mirror_.flaw = "the springs are not mirror images";
            }
        }
    }

    const Frame& frame_;
    Mirror mirror_;
    Vector3 axis_;  ///< A point on it.
    double near_ = 0;
    std::vector<std::size_t> nodes_;
};

/// Builds one half of a frame.
class Folder {
public:
    Folder(const Part& part, const Mirror& mirror, Parity parity, Kept kept)
        : whole_(part.frame),
          mirror_(mirror),
          kept_(kept),
          sign_(parity == Parity::Symmetric ? -1 : 1),
          place_(whole_.ends.size(), none) {
        half_.frame = {.nodes = whole_.nodes, .units = whole_.units, .hasAreas = whole_.hasAreas};
        half_.parity = parity;
        half_.share = part.share * share();
        for (std::size_t e = 0; e < place_.size(); ++e) {
            if (!keeps(e)) continue;
            place_[e] = from_.size();
            from_.push_back(e);
            half_.source.push_back(part.source[e]);
        }
        foldEnds();
        foldSways(part);
        for (const Part::Image& outer : part.images) {
            const Part::Image inner = outer.end == none ? Part::Image{} : imageOf(outer.end);
            half_.images.push_back({inner.end, outer.factor * inner.factor});
        }
    }

    Part take() { return std::move(half_); }

private:
    double share() const { return kept_ == Kept::Both ? 1 : 0.5; }
    bool onAxis(std::size_t e) const { return mirror_.ends[e] == e; }
    /// A member that lies along the axis is cut in two lengthwise.
    double weight(std::size_t e) const { return onAxis(e) ? share() : 1; }

    bool keeps(std::size_t e) const {
        if (kept_ == Kept::Both) return true;
        if (onAxis(e)) return sign_ > 0;
        const int side =
            mirror_.sides[e] != 0 || whole_.ends[e].far == none ? mirror_.sides[e] : mirror_.sides[whole_.ends[e].far];
        if (side == 0) return e < mirror_.ends[e];
        return (side < 0) == (kept_ == Kept::Before);
    }

    Part::Image imageOf(std::size_t e) const {
        if (place_[e] != none) return {place_[e], 1 / weight(e)};
        return onAxis(e) ? Part::Image{} : Part::Image{place_[mirror_.ends[e]], sign_};
    }

    double partOf(double here, double image) const {
        return cleaned((here + sign_ * image) / 2, tolerances::cancelled * std::abs(here));
    }

    void foldEnds() {
        std::vector<std::size_t> jointPlace(whole_.joints.size(), none);
        for (const std::size_t e : from_) {
            End end = whole_.ends[e];
            const End& image = whole_.ends[mirror_.ends[e]];
            const double fem = weight(e) * partOf(end.fem, image.fem);
            if (!alike(fem, end.fem)) end.shares.clear();
            end.fem = fem;
            end.movementFem = weight(e) * partOf(end.movementFem, image.movementFem);
            end.stiffness *= weight(e);
            if (end.far == mirror_.ends[e]) {
                end.stiffness *= cleaned(1 + sign_ * end.carry, mirrorTolerance);
                end.carry = 0;
                end.far = none;
            }
            if (end.far != none) end.far = place_[end.far];
            if (jointPlace[end.joint] == none) {
                jointPlace[end.joint] = half_.frame.joints.size();
                half_.frame.joints.push_back(foldJoint(end.joint, image.joint));
            }
            end.joint = jointPlace[end.joint];
            half_.frame.joints[end.joint].ends.push_back(place_[e]);
            half_.frame.ends.push_back(std::move(end));
        }
    }

    Joint foldJoint(std::size_t j, std::size_t image) const {
        const Joint& joint = whole_.joints[j];
        const double couple = partOf(joint.couple, whole_.joints[image].couple);
        if (j != image) return {joint.name, joint.free, couple};
        return {joint.name, joint.free && sign_ > 0, share() * couple};
    }

    /// Each sway with its image, as far as these are independent, and the sway that each started from.
    std::vector<std::pair<std::size_t, std::vector<double>>> pairedSways() const {
        std::vector<std::pair<std::size_t, std::vector<double>>> paired;
        OrthonormalBasis independent;
        // First those in which the prop itself moves, so that the name fits.
        for (const bool named : {true, false}) {
            for (std::size_t s = 0; s < whole_.sways.size(); ++s) {
                std::vector<double> amounts = mirror_.sways[s];
                scaleBy(amounts, -sign_);
                amounts[s] += 1;
                if (named != (std::abs(amounts[s]) > mirrorTolerance)) continue;
                const double own = named ? amounts[s] : 1;
                for (double& amount : amounts) amount = cleaned(amount / own, mirrorTolerance);
                if (independent.add(amounts, distinctSway * norm(amounts))) paired.emplace_back(s, std::move(amounts));
            }
        }
        return paired;
    }

    void foldSways(const Part& part) {
        const auto paired = pairedSways();
        for (const auto& [start, amounts] : paired) {
            const Sway both = whole_.combined(amounts);
            const Sway& named = whole_.sways[start];
            Sway sway{named.name, named.node, named.freedom, both.movement};
            for (const std::size_t e : from_) {
                sway.chord.push_back(both.chord[e]);
                sway.fem.push_back(weight(e) * both.fem[e]);
            }
            sway.listTurned();
            double size = 0;
            std::vector<double> inWhole(part.sways[0].size());
            for (std::size_t s = 0; s < amounts.size(); ++s) {
                size += std::abs(amounts[s] * whole_.sways[s].force);
                addScaled(inWhole, amounts[s], part.sways[s]);
            }
            sway.force = share() * cleaned(both.force, tolerances::cancelled * size);
            for (const auto& other : paired) sway.springs.push_back(share() * dot(both.springs, other.second));
            half_.frame.sways.push_back(std::move(sway));
            half_.sways.push_back(std::move(inWhole));
        }
    }

    const Frame& whole_;
    const Mirror& mirror_;
    Kept kept_;
    double sign_;                     ///< An end moment over that of its image.
    std::vector<std::size_t> place_;  ///< Of each end in the half.
    std::vector<std::size_t> from_;
    Part half_;
};

}  // namespace

Mirror mirrorOf(const Frame& frame, Freedom across) {
    if (frame.ends.empty()) return {"nothing is left of it"};
    return Reflector(frame, across).take();
}

std::vector<double> Part::unfolded(std::span<const double> moments) const {
    std::vector<double> whole;
    whole.reserve(images.size());
    for (const Image& image : images) whole.push_back(image.end == none ? 0 : 0 + image.factor * moments[image.end]);
    return whole;
}

Part wholeOf(const Frame& frame) {
    Part whole{frame};
    for (std::size_t e = 0; e < frame.ends.size(); ++e) {
        whole.source.push_back(e);
        whole.images.push_back({e, 1});
    }
    for (std::size_t s = 0; s < frame.sways.size(); ++s) whole.sways.emplace_back(frame.sways.size())[s] = 1;
    return whole;
}

Part halfOf(const Part& part, const Mirror& mirror, Parity parity, Kept kept) {
    SA_REQUIRE(mirror.flaw.empty() && parity != Parity::None);
    return Folder(part, mirror, parity, kept).take();
}

}  // namespace sa::hand
