#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/analysis.h"
#include "members/soil_pressure.h"
#include "model/dimension.h"

namespace sa {

/// A quantity of SA_RESULT that belongs to a node, a member or a cable, resolved against the model.
struct Quantity {
    enum class Reading {
        AtPlace,   ///< `effect` as it stands.
        Anywhere,  ///< It varies along its member or cable, and no x was given.
        Largest,   ///< MMAX and its kin.
        Least,
    };

    Effect effect;
    Reading reading = Reading::AtPlace;
    bool position = false;  ///< XMMAX and its kin: where, not how much.
    double sign = 1;        ///< −1 for MJ, which is −M at the far end.
    Dimension dimension;
    /// For PRESSURE, whose effect is the deflection and whose `sign` is the pressure per unit of that.
    std::optional<SoilPressure> soil;

    /// From the bounds of its effect.
    Range of(const Range& range) const;
};

Quantity plainQuantity(const Effect& effect, Quantity::Reading reading = Quantity::Reading::AtPlace);

/// Of a member that has a bed.
Quantity soilQuantity(const Structure& structure, std::size_t member);

/// The words, in capitals, that resolveQuantity knows.
std::vector<std::string> placeQuantityWords();
bool isPlaceQuantity(const std::string& word);

/// Checks that the item exists and has this quantity, and that x lies on it. x within round-off of an end is that end.
Quantity resolveQuantity(const Analysis& analysis, const std::string& word, const std::string& item,
                         std::optional<double> x);

}  // namespace sa
