#include "results/prestress.h"

#include <algorithm>
#include <map>
#include <mutex>

#include "members/effects.h"
#include "members/straight_rod.h"
#include "numeric/piecewise.h"
#include "numeric/roots.h"
#include "results/case_results.h"
#include "results/effect_labels.h"

namespace sa {
namespace {

bool holdsTendons(const Case& each) {
    return std::any_of(each.loading.onMembers.begin(), each.loading.onMembers.end(),
                       [](const MemberLoad& load) { return load.prestress; });
}

/// A structure under the tendons of one combination, and nothing else.
struct Stressing {
    std::map<std::size_t, std::vector<MemberLoad>> onMembers;
    std::optional<Solution> solution;  ///< Only for the secondary part.
    std::size_t loadCount = 0;

    std::size_t bytes() const { return 2 * loadCount * sizeof(MemberLoad) + (solution ? solution->bytes() : 0); }
};

using StressingKey = MemoKey<struct StressingTag, Stressing, PrestressPart, Combination>;

std::shared_ptr<const Stressing> stressingOf(const Analysis& analysis, const Combination& combination,
                                             PrestressPart part) {
    return analysis.remember(StressingKey(part, combination), [&] {
        Loading tendons{.onMembers = analysis.loading(combination).onMembers};
        std::erase_if(tendons.onMembers, [](const MemberLoad& load) { return !load.prestress; });
        Stressing stressing{.loadCount = tendons.onMembers.size()};
        for (const MemberLoad& load : tendons.onMembers) stressing.onMembers[load.member].push_back(load);
        if (part == PrestressPart::Secondary) stressing.solution = analysis.solver().solve(tendons);
        return stressing;
    });
}

/// One part of the forces in one member.
class MemberPrestress {
public:
    MemberPrestress(const Structure& structure, const Stressing& stressing, std::size_t index)
        : span_(structure.members[index].span) {
        if (const auto own = stressing.onMembers.find(index); own != stressing.onMembers.end()) {
            // Statics alone gives the primary forces, so a taper makes no difference to them.
            primary_ = StraightRod(structure, structure.members[index]).follow({}, own->second);
            double force = 0;
            for (const MemberLoad& load : own->second) {
                if (load.kind == MemberLoad::Kind::Point) force += std::abs(load.value);
            }
            noise_ = {.force = Noise::share * force, .moment = Noise::share * force * span_};
        }
        if (!stressing.solution) return;
        total_ = stressing.solution->response(index);
        noise_ = stressing.solution->noise;
    }

    double value(Along along, double x, Side side) const {
        const double primary = primary_ ? valueOf(along, primary_->state(x, side)) : 0;
        return cleaned(total_ ? valueOf(along, total_->state(x, side)) - primary : primary, noise_.of(along));
    }

    Extremes extremes(Along along) const {
        std::vector<Ordinate> found{{0, 0}};
        if (total_ && primary_) {
            found.clear();
            for (const double x : secondaryTurns()) found.push_back({x, value(along, x, sideWithin(x))});
        } else if (total_ || primary_) {
            found = (total_ ? *total_ : *primary_).candidates(along);
            for (Ordinate& each : found) each.value = cleaned(each.value, noise_.of(along));
        }
        return extremesOf(found, noise_.of(along));
    }

private:
    Side sideWithin(double x) const { return x < span_ ? Side::After : Side::Before; }

    /// Only a bed bends the secondary diagrams: V turns where the deflection is 0, and M where V is.
    std::vector<double> secondaryTurns() const {
        std::vector<double> places;
        for (const Ordinate& each : total_->candidates(Along::Deflection)) places.push_back(each.x);
        const auto addRoots = [&](const std::function<double(double)>& f) {
            sortUnique(places);
            for (std::size_t k = 1, count = places.size(); k < count; ++k) {
                if (f(places[k - 1]) * f(places[k]) < 0) places.push_back(findRoot(f, places[k - 1], places[k]));
            }
        };
        addRoots([&](double x) { return valueOf(Along::Deflection, total_->state(x, sideWithin(x))); });
        addRoots([&](double x) { return value(Along::V, x, sideWithin(x)); });
        return places;
    }

    double span_;
    std::shared_ptr<const MemberResponse> primary_;  ///< Null in a member with no tendon.
    std::shared_ptr<const MemberResponse> total_;    ///< Null for the primary part.
    Noise noise_;
};

class PrestressResults final : public Results {
public:
    PrestressResults(const Structure& structure, std::shared_ptr<const Stressing> stressing)
        : structure_(structure), stressing_(std::move(stressing)) {}

    Range range(const Effect& effect) const override {
        const std::lock_guard lock(mutex_);
        const double value = memberOf(effect).value(effect.along, effect.x, effect.side);
        return {value, value};
    }

    Extremes extremes(const Effect& effect) const override {
        const std::lock_guard lock(mutex_);
        return memberOf(effect).extremes(effect.along);
    }

private:
    const MemberPrestress& memberOf(const Effect& effect) const {
        SA_REQUIRE(effect.kind == Effect::Kind::Member && effect.along <= Along::M);
        if (!member_ || index_ != effect.item) member_.emplace(structure_, *stressing_, effect.item);
        index_ = effect.item;
        return *member_;
    }

    const Structure& structure_;
    std::shared_ptr<const Stressing> stressing_;
    mutable std::mutex mutex_;
    mutable std::optional<MemberPrestress> member_;
    mutable std::size_t index_ = 0;
};

const std::map<std::string, PrestressQuantity>& prestressVocabulary() {
    static const std::map<std::string, PrestressQuantity> words = [] {
        std::map<std::string, PrestressQuantity> all;
        for (const Along along : {Along::N, Along::V, Along::M})
            all[symbolOf(memberEffect(0, along)) + "PRIMARY"] = {along, PrestressPart::Primary};
        for (const Along along : {Along::N, Along::V, Along::VZ, Along::T, Along::MY, Along::M})
            all[symbolOf(memberEffect(0, along)) + "SECONDARY"] = {along, PrestressPart::Secondary};
        return all;
    }();
    return words;
}

}  // namespace

std::vector<std::string> prestressWords() {
    std::vector<std::string> words;
    for (const auto& entry : prestressVocabulary()) words.push_back(entry.first);
    return words;
}

std::optional<PrestressQuantity> findPrestressQuantity(const std::string& word) {
    const auto found = prestressVocabulary().find(word);
    return found == prestressVocabulary().end() ? std::nullopt : std::optional(found->second);
}

bool hasTendons(const Model& model) {
    return std::any_of(model.cases.begin(), model.cases.end(), holdsTendons);
}

bool hasTendons(const Analysis& analysis, std::size_t caseIndex) {
    for (const Combination& combination : analysis.alternatives(caseIndex)) {
        for (const CaseTerm& term : combination) {
            if (term.factor != 0 && holdsTendons(analysis.model().cases[term.index])) return true;
        }
    }
    return false;
}

std::shared_ptr<const Results> prestressResults(const Analysis& analysis, std::size_t caseIndex, PrestressPart part) {
    const Model& model = analysis.model();
    if (!hasTendons(model))
        throw Failure("Primary and secondary forces come from prestress, and the model has none. Add a TENDON row.");
    if (part == PrestressPart::Secondary) analysis.requireLinear("The secondary part of a prestress");
    std::vector<std::shared_ptr<const Results>> parts;
    for (Combination combination : analysis.alternatives(caseIndex)) {
        // Combinations that differ only in their other loads then share one solve.
        std::erase_if(combination, [&](const CaseTerm& term) { return !holdsTendons(model.cases[term.index]); });
        parts.push_back(std::make_shared<PrestressResults>(model.structure, stressingOf(analysis, combination, part)));
    }
    return envelopeOf(std::move(parts));
}

}  // namespace sa
