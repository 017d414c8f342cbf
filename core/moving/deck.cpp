#include "moving/deck.h"

#include <algorithm>

#include "cells/text.h"
#include "moving/abreast.h"
#include "numeric/piecewise.h"
#include "numeric/stations.h"

namespace sa {
namespace {

using DeckKey = MemoKey<struct DeckTag, Deck, std::size_t>;

bool areAlike(const WheelLine& a, const WheelLine& b) {
    const auto same = [](const PathStep& p, const PathStep& q) { return p.member == q.member; };
    return a.share == b.share && std::equal(a.steps.begin(), a.steps.end(), b.steps.begin(), b.steps.end(), same);
}

/// 0 for the model's path; else one more than the index of the first case that has the same lines.
std::size_t deckIdOf(const std::vector<Case>& cases, const Case& moving) {
    const std::vector<WheelLine>& lines = moving.wheelLines;
    if (lines.empty()) return 0;
    const auto shares = [&](const Case& other) {
        return std::equal(lines.begin(), lines.end(), other.wheelLines.begin(), other.wheelLines.end(), areAlike);
    };
    return std::find_if(cases.begin(), cases.end(), shares) - cases.begin() + 1;
}

std::vector<std::size_t> deckIdsOf(const Analysis& analysis, std::optional<std::size_t> caseIndex) {
    const std::vector<Case>& cases = analysis.model().cases;
    if (caseIndex && cases[*caseIndex].kind == Case::Kind::Moving) return {deckIdOf(cases, cases[*caseIndex])};
    std::vector<std::size_t> ids;
    const auto include = [&](const Case& each) {
        if (each.kind != Case::Kind::Moving) return;
        const std::size_t id = deckIdOf(cases, each);
        if (std::find(ids.begin(), ids.end(), id) == ids.end()) ids.push_back(id);
    };
    if (caseIndex) {
        for (const Combination& combination : analysis.alternatives(*caseIndex)) {
            for (const CaseTerm& term : combination) {
                if (term.factor != 0) include(cases[term.index]);
            }
        }
        if (!ids.empty()) return ids;
    }
    std::for_each(cases.begin(), cases.end(), include);
    if (ids.empty() || std::find(ids.begin(), ids.end(), 0) != ids.end()) return {0};
    return ids;
}

SharedDeck deckWithId(const Analysis& analysis, std::size_t id) {
    return analysis.remember(DeckKey(id), [&] {
        const Model& model = analysis.model();
        return id == 0 ? Deck(model, {}, id) : Deck(model, model.cases[id - 1].wheelLines, id);
    });
}

/// The one of some ascending positions that is within `near`, if any.
std::optional<double> positionNear(const std::vector<double>& positions, double position, double near) {
    const auto next = std::lower_bound(positions.begin(), positions.end(), position - near);
    if (next == positions.end() || *next > position + near) return {};
    return *next;
}

}  // namespace

Seat Deck::Rail::seatOf(const Leg& leg) const {
    const auto index = static_cast<std::size_t>(&leg - path.legs().data());
    SA_ASSERT(index < path.legs().size());
    const bool leads = abreast[index] == leg.start && abreast[index + 1] == leg.end();
    return {leg, abreast[index], leads ? 1 : (abreast[index + 1] - abreast[index]) / leg.span};
}

Deck::Deck(const Model& model, std::span<const WheelLine> lines, std::size_t id) : id_(id) {
    const double share = lines.empty() ? 1 : lines.front().share;
    const std::string_view called = lines.size() == 1 && share == 1 ? "route" : "wheel line";
    Rail first{lines.empty() ? Path(model) : Path(model.structure, lines.front().steps, called), share, {0}};
    for (const Leg& leg : first.path.legs()) first.abreast.push_back(leg.end());
    joints_ = first.path.joints();
    rails_.push_back(std::move(first));
    for (std::size_t k = 1; k < lines.size(); ++k) addRail(model.structure, lines[k]);
}

void Deck::addRail(const Structure& structure, const WheelLine& line) {
    const Path& first = rails_.front().path;
    Path path(structure, line.steps, "wheel line");
    std::vector<double> abreast = positionsAbreast(structure, first, path);
    if (abreast.empty()) {
        path = path.turnedRound(structure);
        abreast = positionsAbreast(structure, first, path);
    }
    const double near = samePlace * first.length();
    if (abreast.empty() || abreast.front() >= first.length() - near || abreast.back() <= near) {
        throw Failure(
            "Seen from above, this wheel line does not run beside the first of its case, so no axle can stand on "
            "both. List members that follow the first line, or give these a CASE of their own.",
            line.row);
    }
    for (double& position : abreast) position = positionNear(joints_, position, near).value_or(position);
    const Rail& rail = rails_.emplace_back(Rail{std::move(path), line.share, std::move(abreast)});

    std::vector<double> joints = joints_;
    joints.insert(joints.end(), rail.abreast.begin(), rail.abreast.end());
    for (const Leg& leg : rail.path.legs()) {
        for (const double hinge : structure.members[leg.item].hinges) {
            const double position = rail.seatOf(leg).positionOf(hinge);
            if (!positionNear(joints_, position, tolerance())) joints.push_back(position);
        }
    }
    sortUnique(joints);
    joints_ = std::move(joints);
}

std::vector<Seat> Deck::seats() const {
    std::vector<Seat> all;
    for (const Rail& rail : rails_) {
        for (const Leg& leg : rail.path.legs()) all.push_back(rail.seatOf(leg));
    }
    return all;
}

double Deck::tolerance() const {
    const Path& first = rails_.front().path;
    return first.tolerance() * (length() / first.length());
}

std::size_t Deck::bytes() const {
    std::size_t total = joints_.size() * sizeof(double);
    for (const Rail& rail : rails_) total += rail.path.bytes() + rail.abreast.size() * sizeof(double);
    return total;
}

std::vector<SharedDeck> decksOf(const Analysis& analysis, std::optional<std::size_t> caseIndex) {
    std::vector<SharedDeck> decks;
    for (const std::size_t id : deckIdsOf(analysis, caseIndex)) decks.push_back(deckWithId(analysis, id));
    return decks;
}

SharedDeck deckOf(const Analysis& analysis, std::optional<std::size_t> caseIndex) {
    const std::vector<std::size_t> ids = deckIdsOf(analysis, caseIndex);
    if (ids.size() == 1) return deckWithId(analysis, ids.front());
    const std::vector<Case>& cases = analysis.model().cases;
    const std::string& named = cases[std::max(ids[0], ids[1]) - 1].name;
    throw Failure(
        phrase("The moving cases travel on different paths, and an influence line belongs to one. Name the "
               "case whose path is meant, such as {}.",
               named));
}

}  // namespace sa
