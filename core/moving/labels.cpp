#include "moving/labels.h"

#include <array>

#include "tables/effect_labels.h"

namespace sa {
namespace {

struct Label {
    std::string_view name;
    std::string_view sign;
};

constexpr std::array<Label, 11> ofCables{{{"H", "tension +"},
                                          {"T", "tension +"},
                                          {"TMAX", "tension +"},
                                          {"LENGTH", "along the cable"},
                                          {"SAG", "below the chord +"},
                                          {"SLOPE", "anticlockwise +"},
                                          {"M", "sagging +"},
                                          {"V", "dM/dx"},
                                          {"HANGER", "tension +"},
                                          {"FX", "right +"},
                                          {"FY", "up +"}}};

const Label& labelOf(Effect::OfCable quantity) {
    return ofCables[static_cast<std::size_t>(quantity)];
}

}  // namespace

std::string nameOf(const Quantity& quantity) {
    const Effect& effect = quantity.effect;
    if (quantity.sign < 0) return "MJ";
    return effect.kind == Effect::Kind::Cable ? std::string(labelOf(effect.ofCable).name) : symbolOf(effect);
}

std::string signOf(const Quantity& quantity) {
    const Effect& effect = quantity.effect;
    if (quantity.sign < 0) return "clockwise +";
    return std::string(effect.kind == Effect::Kind::Cable ? labelOf(effect.ofCable).sign : signWordsOf(effect));
}

const std::string& nameOf(const Model& model, const Path& path, const Leg& leg) {
    return path.isGirder() ? model.cables[leg.item].name : model.structure.members[leg.item].name;
}

std::string positionHeading(const Model& model, std::string_view name) {
    return heading(name, "along the path", dimension::length, model.units);
}

}  // namespace sa
