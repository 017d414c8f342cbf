#include "moving/train.h"

#include <algorithm>
#include <limits>

#include "cells/problem.h"
#include "cells/text.h"
#include "model/limits.h"
#include "moving/vehicle_search.h"
#include "numeric/piecewise.h"
#include "numeric/stations.h"

namespace sa {
namespace {

/// Whether they are the same loads at the same spacings, as are those of a symmetric train going each way.
bool isShifted(const std::vector<Train::Mark>& a, const std::vector<Train::Mark>& b, double tolerance) {
    const double shift = a.front().offset - b.front().offset;
    return std::equal(a.begin(), a.end(), b.begin(), b.end(), [&](const Train::Mark& p, const Train::Mark& q) {
        return p.load == q.load && p.lane == q.lane && std::abs(p.offset - q.offset - shift) <= tolerance;
    });
}

}  // namespace

Train::Train(const Case& moving, const Deck& deck, bool oneWay)
    : axles_(moving.axles), vehicle_(moving.vehicle), joints_(deck.joints()) {
    double reach = 0;
    const auto count = [&](double load, double furthest, int row) {
        weight_ += load;
        reach = std::max(reach, furthest);
        if (reach <= limit::trainOverPath * deck.length()) return;
        throw Failure(phrase("The train of case {} is more than {} times as long as its path. Shorten it.", moving.name,
                             figure(limit::trainOverPath)),
                      row);
    };
    for (const Axle& axle : axles_) {
        count(axle.load, axle.behind, axle.row);
        heaviestAxle_ = std::max(heaviestAxle_, axle.load);
    }
    for (const Lane& lane : moving.lanes) {
        if (!lane.length) continue;
        lanes_.push_back(lane);
        count(lane.w * std::min(*lane.length, deck.length()), std::abs(lane.behind) + *lane.length, lane.row);
    }
    if (vehicle_ && vehicle_->interruptedLane > 0) {
        const double clearance = vehicle_->clearance;
        lanes_.push_back({-vehicle_->interruptedLane, axles_.back().behind + 2 * clearance, -clearance});
    }
    if (moving.travel) confine(moving, deck);
    if (vehicle_ && vehicle_->stretch > 0) {
        Case longest{.name = moving.name, .row = moving.row, .axles = axles_, .travel = moving.travel};
        longest.axles.back().behind += vehicle_->stretch;
        stretched_ = std::make_shared<const Train>(longest, deck, oneWay);
        spacings_ = stretched_->spacings_;
    }
    const std::size_t marks = axles_.size() + 2 * lanes_.size();
    if (marks == 0) return;
    if (marks > limit::trainMarks || marks * joints_.size() > limit::crossings) {
        throw Failure(phrase("Case {} has {} axles and lane ends, and its path {} joints. The most are {} axles and "
                             "lane ends, and {} for the product. Shorten the train or the PATH.",
                             moving.name, marks, joints_.size(), limit::trainMarks, limit::crossings),
                      moving.row);
    }
    tolerance_ = deck.tolerance() + 8 * std::numeric_limits<double>::epsilon() * reach;
    addPass(false);
    if (!oneWay) addPass(true);

    const std::vector<Mark>& sorted = passes_.front().marks;
    for (std::size_t a = 0; a < marks; ++a) {
        for (std::size_t b = a + 1; b < marks; ++b) spacings_.push_back(sorted[b].offset - sorted[a].offset);
    }
    std::sort(spacings_.begin(), spacings_.end());
    const auto same = [this](double a, double b) { return b - a <= tolerance_; };
    spacings_.erase(std::unique(spacings_.begin(), spacings_.end(), same), spacings_.end());
}

Zone Train::extent() const {
    Zone all{HUGE_VAL, -HUGE_VAL};
    const auto include = [&](double from, double to) { all = {std::min(all.from, from), std::max(all.to, to)}; };
    for (const Axle& axle : axles_) include(axle.behind, axle.behind);
    for (const Lane& lane : lanes_) {
        if (lane.w >= 0) include(lane.behind, lane.behind + *lane.length);
    }
    return all.from <= all.to ? all : Zone{};
}

void Train::confine(const Case& moving, const Deck& deck) {
    const Travel& travel = moving.travel.value();
    if (vehicle_ && !lanes_.empty() && lanes_.front().w > 0) {
        throw Failure(phrase("{} trails a load without end, so it cannot keep between two stops. Remove the TRAVEL "
                             "row, or write the train as AXLE and LANE rows.",
                             vehicle_->name),
                      travel.row);
    }
    const double near = samePlace * deck.length();
    if (std::min(travel.to, deck.end()) - std::max(travel.from, deck.start()) <= near) {
        throw Failure(phrase("The TRAVEL of case {} holds none of its path, which runs from {} to {}. Give the stops "
                             "as distances along the path.",
                             moving.name, figure(deck.start()), figure(deck.end())),
                      travel.row);
    }
    const double length = extent().to - extent().from;
    const double room = travel.to - travel.from - length;
    if (room < -deck.tolerance() / 2) {
        throw Failure(phrase("The train of case {} is {} long, and its TRAVEL only {}. Move the stops apart, or "
                             "shorten the train.",
                             moving.name, figure(length, 10), figure(travel.to - travel.from, 10)),
                      travel.row);
    }
    if (vehicle_) vehicle_->stretch = room <= near ? 0 : std::min(vehicle_->stretch, room);
    // A stop that is further off only lets the whole train leave, as this one does; it would cost digits.
    const double clear = deck.length() + length + (vehicle_ ? vehicle_->stretch : 0);
    travel_ = {std::max(travel.from, deck.start() - clear), std::min(travel.to, deck.end() + clear)};
    joints_.insert(joints_.end(), {travel_->from, travel_->to});
    sortUnique(joints_);
}

void Train::addPass(bool backwards) {
    const double sense = backwards ? -1 : 1;
    Pass pass{backwards};
    const Zone behind = extent();
    pass.extent = backwards ? Zone{-behind.to, -behind.from} : behind;
    for (const Axle& axle : axles_) pass.marks.push_back({sense * axle.behind, axle.load});
    for (const Lane& lane : lanes_) {
        pass.marks.push_back({sense * lane.behind, sense * lane.w, true});
        pass.marks.push_back({sense * (lane.behind + *lane.length), -sense * lane.w, true});
    }
    std::sort(pass.marks.begin(), pass.marks.end(), [](const Mark& a, const Mark& b) { return a.offset < b.offset; });
    if (backwards && !stretched_ && isShifted(pass.marks, passes_.front().marks, tolerance_ / 4)) return;

    pass.crossings.reserve(joints_.size() * pass.marks.size());
    for (std::uint32_t joint = 0; joint < joints_.size(); ++joint) {
        for (std::uint32_t mark = 0; mark < pass.marks.size(); ++mark) {
            pass.crossings.push_back({joints_[joint] + pass.marks[mark].offset, mark, joint});
        }
    }
    std::stable_sort(pass.crossings.begin(), pass.crossings.end(),
                     [](const Crossing& a, const Crossing& b) { return a.position < b.position; });
    pass.stops.reserve(pass.crossings.size());
    for (const Crossing& crossing : pass.crossings) {
        if (pass.stops.empty() || crossing.position > pass.stops.back() + tolerance_)
            pass.stops.push_back(crossing.position);
    }
    passes_.push_back(std::move(pass));
}

double Train::axleLoadWithin(double length) const {
    const double most = spacings_.empty() ? 1 : 1 + std::floor(length / std::max(spacings_.front(), tolerance_));
    return std::min(weight_, most * heaviestAxle_);
}

bool Train::isRecordable() const {
    constexpr std::size_t mostStages = 50'000;
    const bool plain = lanes_.empty() && !travel_ && !(vehicle_ && vehicle_->adverseOnly);
    return !empty() && plain && passes_.front().stops.size() <= mostStages;
}

double Train::placeOf(std::size_t axle, const Placement& placement) const {
    const double behind = axles_[axle].behind + (axle + 1 == axles_.size() ? placement.stretch : 0);
    return placement.position + (placement.backwards ? behind : -behind);
}

Approach Train::approachOf(std::size_t axle, const Placement& placement) const {
    return stretched_ && axle + 1 == axles_.size() ? placement.approachOfLast : placement.approach;
}

double Train::ordinateOf(std::size_t axle, const Line& line, const Placement& placement) const {
    const double place = placeOf(axle, placement);
    return line.at(place, approachOf(axle, placement)) + (placement.acrossSection ? line.acrossSection(place) : 0);
}

double Train::effect(const Line& line, const Placement& placement, std::span<const Zone> lanes) const {
    const auto standsAt = [&](double behind) { return placement.position + (placement.backwards ? behind : -behind); };
    double sum = 0;
    for (std::size_t k = 0; k < axles_.size(); ++k) {
        if (placement.acts(k)) sum += axles_[k].load * ordinateOf(k, line, placement);
    }
    for (const Lane& lane : lanes_) {
        const double front = standsAt(lane.behind);
        const double back = standsAt(lane.behind + *lane.length);
        const Zone covered{std::min(front, back), std::max(front, back)};
        for (const Zone& zone : lane.w < 0 ? lanes : std::span<const Zone>(&covered, 1)) {
            const Zone shared{std::max(zone.from, covered.from), std::min(zone.to, covered.to)};
            if (shared.from < shared.to) sum += lane.w * line.area(shared.from, shared.to);
        }
    }
    return sum;
}

std::optional<std::size_t> Train::axleAt(double position, const Placement& placement) const {
    for (std::size_t index = 0; index < axles_.size(); ++index) {
        if (placement.acts(index) && std::abs(placeOf(index, placement) - position) <= tolerance_) return index;
    }
    return {};
}

PlacedRange Train::extremes(const Line& whole, Bound sought) const {
    const std::optional<Line> part = travel_ ? std::optional(whole.between(travel_->from, travel_->to)) : std::nullopt;
    const Line& line = part ? *part : whole;
    if (!vehicle_ || !vehicle_->adverseOnly) return sweep(line, sought);
    const std::vector<double> landmarks = line.landmarks();
    PlacedRange found;
    if (sought != Bound::Max) found.min = adverseExtreme(line, landmarks, -1, found.noise);
    if (sought != Bound::Min) found.max = adverseExtreme(line, landmarks, 1, found.noise);
    return found;
}

/// Leaving off what relieves is rolling the whole vehicle over the part of the line that has this sign.
Placed Train::adverseExtreme(const Line& line, std::span<const double> landmarks, double sign, double& noise) const {
    const Line part = adversePart(line, landmarks, sign);
    const PlacedRange shortest = sweep(part, Bound::Max);
    noise = std::max(noise, shortest.noise);
    Placed best = shortest.max;
    if (!best.placement) return {};
    if (stretched_) {
        const Placed longest = stretched_->sweep(part, Bound::Max).max;
        if (longest.placement && longest.value > best.value + noise) {
            best = longest;
            best.placement->stretch = vehicle_->stretch;
        }
        best.placement->approachOfLast = best.placement->approach;
        for (const Pass& pass : passes_)
            searchStretched(part, axles_, vehicle_->stretch, {pass.backwards, travel_.has_value()}, noise, best);
    }
    Placement& placement = best.placement.value();
    for (std::size_t k = 0; k < axles_.size(); ++k) {
        if (sign * ordinateOf(k, line, placement) < -line.noise) placement.leftOff |= 1U << k;
    }
    best.value *= sign;
    return best;
}

std::size_t Train::bytes() const {
    std::size_t total = axles_.size() * sizeof(Axle) + (joints_.size() + spacings_.capacity()) * sizeof(double);
    for (const Pass& pass : passes_)
        total += pass.marks.size() * sizeof(Mark) + pass.crossings.size() * (sizeof(Crossing) + sizeof(double));
    return total + (stretched_ ? stretched_->bytes() : 0);
}

}  // namespace sa
