#include "functions/result_values.h"

#include <algorithm>

#include "analysis/limit_states.h"
#include "cells/text.h"
#include "cells/words.h"
#include "members/effects.h"
#include "methods/strain_energy.h"
#include "model/groups.h"
#include "model/topology.h"
#include "results/arch_values.h"
#include "results/case_results.h"
#include "results/case_stresses.h"
#include "results/effect_labels.h"
#include "results/governing.h"
#include "results/prestress.h"
#include "results/quantities.h"
#include "results/quantity_advice.h"
#include "results/undefined.h"
#include "tables/table.h"

namespace sa {
namespace {

/// Only keeps the conversion to an integer safe: the real limit is checked with the modes.
constexpr double largestModeNumber = 1e6;

/// A force is the same all along if it varies by less than this share, which is the accuracy of an envelope's search.
constexpr double constantWithin = 1e-9;

enum Position : std::size_t { QuantityAt = 1, ItemAt, XAt, CaseAt };

/// One call's quantity and case, asked of one item and x after another.
class Query {
public:
    Query(const Analysis& analysis, std::string word, std::optional<std::string> caseName)
        : analysis_(analysis), word_(std::move(word)), caseName_(std::move(caseName)) {}

    double value(const Cell& item, const Cell& x) {
        if (isPlaceQuantity(word_)) return ofItem(nameIn(item), placeIn(x));
        if (std::count(governingWords().begin(), governingWords().end(), word_) > 0) return governing(item, x);
        if (const auto prestress = findPrestressQuantity(word_))
            return ofPrestress(*prestress, nameIn(item), placeIn(x));
        if (const auto stress = findStressQuantity(word_)) {
            chooseCase();
            if (!stresses_) stresses_.emplace(analysis_, choice_);
            return stresses_->value(*stress, nameIn(item));
        }
        // A case that does not matter here is still a slip if it is misspelt.
        if (caseName_) analysis_.chooseCase(caseName_);
        if (word_ == "HEIGHT") return archHeight(analysis_, nameIn(item), placeIn(x));
        if (word_ == "XCROWN") return archCrown(analysis_, nameIn(item));
        if (word_ == "INDETERMINACY") return indeterminacy();
        if (word_ == "FREEDOMS") return static_cast<double>(analysis_.solver().unknownCount());
        if (word_ == "ENERGY") return strainEnergy(analysis_, wholeCombination(item));
        if (word_ == "COLLAPSE") return collapseFactor(analysis_, wholeCombination(item));
        if (word_ == "BUCKLING") return bucklingFactor(analysis_, analysis_.staticCombination(caseName_), modeIn(item));
        if (word_ == "FREQUENCY") return naturalFrequency(analysis_, modeIn(item), caseName_);
        std::vector<std::string> known = placeQuantityWords();
        known.insert(known.end(),
                     {"INDETERMINACY", "FREEDOMS", "ENERGY", "COLLAPSE", "BUCKLING", "FREQUENCY", "HEIGHT", "XCROWN"});
        for (std::string& word : prestressWords()) known.push_back(std::move(word));
        known.insert(known.end(), stressWords().begin(), stressWords().end());
        known.insert(known.end(), governingWords().begin(), governingWords().end());
        refuseQuantity(analysis_, word_, toText(item), known);
    }

private:
    static bool isLeftOut(const Cell& cell) { return cell == Cell(0.0) || trimmed(toText(cell)).empty(); }

    std::string nameIn(const Cell& item) const {
        std::string name(trimmed(toText(item)));
        if (!name.empty()) return name;
        const bool isExtreme = word_.ends_with("MAX") || word_.ends_with("MIN");
        const std::string peak = isExtreme ? word_.substr(0, word_.size() - 3) + "PEAK" : "";
        const bool hasPeak = std::count(governingWords().begin(), governingWords().end(), peak) > 0;
        throw Failure(phrase("{} needs an item. Give a name as the third argument{}.", word_,
                             hasPeak ? phrase(", or ask for {}, the largest size in any member", peak) : ""));
    }

    static std::optional<double> placeIn(const Cell& x) {
        if (const auto number = plainNumber(x)) return number;
        if (isLeftOut(x)) return {};
        throw Failure(phrase("x is '{}'. Give a distance from end i; a case goes fifth, after an empty x.", toText(x)));
    }

    double indeterminacy() const {
        if (!hasBeds(analysis_.model().structure)) return analysis_.solver().staticIndeterminacy();
        throw Failure(
            "A FOUNDATION holds its member at every point, so the structure has infinitely many redundants. For a "
            "count, put springs in its place.");
    }

    std::size_t modeIn(const Cell& item) const {
        if (isLeftOut(item)) return 1;
        const double mode = plainNumber(item).value_or(0);
        if (mode >= 1 && mode <= largestModeNumber && mode == std::floor(mode)) return static_cast<std::size_t>(mode);
        throw Failure(phrase("The item of {} is '{}'. Give a mode number: 1, 2, 3…", word_, toText(item)));
    }

    Combination wholeCombination(const Cell& item) const {
        if (isLeftOut(item)) return analysis_.staticCombination(caseName_);
        throw Failure(
            phrase("{} is of the whole structure and takes no item, but '{}' was given. Leave it out; a case "
                   "goes fifth.",
                   word_, toText(item)));
    }

    /// MMAX and its kin may be of a group too.
    double ofItem(const std::string& name, std::optional<double> x) {
        const bool largest = word_.ends_with("MAX");
        const bool extreme = (largest || word_.ends_with("MIN")) && !word_.starts_with('X');
        const bool single = !extreme || analysis_.find(Item::Member, name) || analysis_.find(Item::Cable, name);
        auto members = single ? std::nullopt : membersCalled(analysis_.model(), name);
        if (!members) return atPlace(resolveQuantity(analysis_, word_, name, x));
        const auto offGround = [&](std::size_t m) { return analysis_.model().structure.members[m].beds.empty(); };
        if (word_.starts_with("PRESSURE") && !std::ranges::all_of(*members, offGround))
            std::erase_if(*members, offGround);
        std::vector<double> values;
        for (const std::size_t member : *members)
            values.push_back(
                atPlace(resolveQuantity(analysis_, word_, analysis_.model().structure.members[member].name, x)));
        return largest ? *std::max_element(values.begin(), values.end())
                       : *std::min_element(values.begin(), values.end());
    }

    /// Moving and pattern loads have no share in it, so only tendons that differ within an envelope need a bound.
    double ofPrestress(const PrestressQuantity& quantity, const std::string& name, std::optional<double> x) {
        analysis_.require(Item::Member, name);
        if (!results_) {
            choice_ = analysis_.chooseCase(caseName_);
            results_ = prestressResults(analysis_, choice_.index, quantity.part);
        }
        const Effect effect =
            resolveQuantity(analysis_, symbolOf(memberEffect(0, quantity.along)), name, x.value_or(0)).effect;
        if (!x && quantity.along != Along::N && quantity.along != Along::T)
            throw Failure(phrase("{} varies along the length. Give x as the fourth argument.", word_));
        const Range range = x ? results_->range(effect) : constantRange(effect);
        if (choice_.bound == Bound::None && range.min != range.max) refuseUnbounded();
        return pick(range, choice_.bound);
    }

    [[noreturn]] void refuseUnbounded() const {
        throw Failure(phrase("Case {0} has a largest and a least value. Ask for {0}:MAX or {0}:MIN.",
                             labelOf(analysis_, choice_)));
    }

    double governing(const Cell& item, const Cell& x) const {
        if (!isLeftOut(x))
            throw Failure(
                phrase("{} is over the whole length and takes no x. Leave it out; a case goes fifth.", word_));
        // An empty cell arrives as 0, which may also be a member's name.
        const bool named = !isLeftOut(item) || analysis_.find(Item::Member, toText(item));
        return governingValue(analysis_, word_, analysis_.chooseCase(caseName_).index,
                              named ? std::optional(nameIn(item)) : std::nullopt);
    }

    /// `implied` is the bound that the quantity names itself, as MMAX does.
    void chooseCase(Bound implied = Bound::None) {
        if (results_) return;
        choice_ = analysis_.chooseCase(caseName_);
        if (!analysis_.isBounded(choice_.index)) {
            choice_.bound = Bound::None;
        } else if (choice_.bound == Bound::None && implied != Bound::None) {
            choice_.bound = implied;
        } else if (choice_.bound == Bound::None) {
            refuseUnbounded();
        }
        results_ = caseResults(analysis_, choice_.index);
    }

    double atPlace(const Quantity& quantity) {
        chooseCase(quantity.reading == Quantity::Reading::Largest ? Bound::Max
                   : quantity.reading == Quantity::Reading::Least ? Bound::Min
                                                                  : Bound::None);
        if (const auto reason = whyUndefined(analysis_, quantity.effect)) throw Failure(*reason);
        if (quantity.reading == Quantity::Reading::Anywhere) return pick(constantRange(quantity.effect), choice_.bound);
        if (quantity.reading == Quantity::Reading::AtPlace) {
            return pick(quantity.of(results_->range(quantity.effect)), choice_.bound);
        }
        const Ordinate extreme = extremeOf(quantity);
        return quantity.position ? extreme.x : extreme.value;
    }

    /// An axial force or torque with no x, which serves only if it is the same all along.
    Range constantRange(const Effect& effect) const {
        if (effect.kind == Effect::Kind::Member && (effect.along == Along::N || effect.along == Along::T)) {
            const Extremes whole = results_->extremes(effect);
            const double tolerance = constantWithin * std::max(std::abs(whole.min.value), std::abs(whole.max.value));
            const Range start = results_->range(effect);
            const double span = analysis_.model().structure.members[effect.item].span;
            const auto reachesBoth = [&](const Range& range) {
                return range.min <= whole.min.value + tolerance && range.max >= whole.max.value - tolerance;
            };
            if (reachesBoth(start) && reachesBoth(results_->range(placedAt(effect, span, Side::Before)))) return start;
        }
        throw Failure(
            phrase("{} varies along the length. Give x as the fourth argument, or ask for its largest or "
                   "least value, as with MMAX and NMIN.",
                   word_));
    }

    Ordinate extremeOf(const Quantity& quantity) const {
        const bool largest = quantity.reading == Quantity::Reading::Largest;
        const auto own = [&](Extremes extremes) {
            if (quantity.soil) extremes = quantity.soil->of(extremes);
            return largest ? extremes.max : extremes.min;
        };
        if (choice_.bound != (largest ? Bound::Min : Bound::Max)) return own(results_->extremes(quantity.effect));

        // The least of the cases' largest values, or the reverse.
        for (const Combination& combination : analysis_.alternatives(choice_.index)) {
            if (standsStill(analysis_, combination)) continue;
            throw Failure(phrase("{} of a moving or pattern case is read with :{}.", word_, largest ? "MAX" : "MIN"));
        }
        std::vector<Ordinate> each;
        for (const auto& part : alternativeResults(analysis_, choice_.index))
            each.push_back(own(part->extremes(quantity.effect)));
        const Extremes among = extremesOf(each, 0);
        return largest ? among.min : among.max;
    }

    const Analysis& analysis_;
    std::string word_;
    std::optional<std::string> caseName_;
    CaseChoice choice_;
    std::shared_ptr<const Results> results_;
    std::optional<CaseStresses> stresses_;
};

/// A single row or column is repeated to match the other range, so a column of members and a row of x make a table.
std::size_t commonSize(std::size_t items, std::size_t places) {
    if (items == places || items == 1 || places == 1) return std::max(items, places);
    throw Failure(
        "The ranges of items and of x differ in shape. Make them alike, or make one a row and the other a column.");
}

const Cell& repeated(const Grid& grid, std::size_t row, std::size_t column) {
    return grid(grid.rows() == 1 ? 0 : row, grid.columns() == 1 ? 0 : column);
}

}  // namespace

Grid resultValues(const Arguments& arguments) {
    const Analysis& analysis = arguments.analysis();
    analysis.model();
    Query query(analysis, folded(arguments.text(QuantityAt)), arguments.optionalText(CaseAt));
    const Grid none(1, 1);
    const Grid& items = arguments.given(ItemAt) ? arguments.cells(ItemAt) : none;
    const Grid& places = arguments.given(XAt) ? arguments.cells(XAt) : none;
    const std::size_t rows = commonSize(items.rows(), places.rows());
    const std::size_t columns = commonSize(items.columns(), places.columns());
    if (rows * columns == 1) return Grid::single(query.value(items(0, 0), places(0, 0)));

    requireTableFits(rows, columns, "Ask for fewer items or places.");
    // Each bad cell costs a search for the nearest name, so a range that is mostly wrong fails as a whole.
    constexpr std::size_t mostBadCells = 2000;
    std::size_t badCells = 0;
    Grid values(rows, columns);
    for (std::size_t r = 0; r < rows; ++r) {
        for (std::size_t c = 0; c < columns; ++c) {
            try {
                values(r, c) = query.value(repeated(items, r, c), repeated(places, r, c));
            } catch (const Failure& failure) {
                if (++badCells > mostBadCells) throw;
                arguments.note(failure);
                values(r, c) = ErrorValue{};
            }
        }
    }
    return values;
}

}  // namespace sa
