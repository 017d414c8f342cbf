#include "diagrams/diagram.h"

#include "cells/text.h"
#include "diagrams/kinds.h"
#include "diagrams/pictures.h"
#include "reader/words.h"

namespace sa {
namespace {

using namespace drawing;

/// Far more than a chart can show, and drawn within seconds.
constexpr std::size_t mostElements = 20'000;

struct Drawer {
    DiagramKind kind;
    std::function<Grid(const Subject&)> draw;
    std::vector<std::string> otherWords;
    bool hasModes = false;
};

const std::vector<Drawer>& drawers() {
    const auto of = [](Along quantity) {
        return [=](const Subject& subject) { return drawForces(subject, quantity); };
    };
    static const std::vector<Drawer> all{
        {{"STRUCTURE", "Structure"}, drawStructure, {"MODEL", "GEOMETRY"}},
        {{"M", "Bending moment"}, of(Along::M), {"MOMENT", "BMD"}},
        {{"V", "Shear force"}, of(Along::V), {"SHEAR", "SFD"}},
        {{"N", "Axial force"}, of(Along::N), {"AXIAL"}},
        {{"DEFLECTION", "Deflected shape"}, drawDeflection, {"DEFLECTED", "DEFLECTED SHAPE", "DEFORMED", "D"}},
        {{"LOADS", "Loads"}, drawLoads, {"LOAD"}},
        {{"REACTIONS", "Reactions"}, drawReactions},
        {{"T", "Torsion"}, of(Along::T), {"TORSION"}},
        {{"MY", "Bending moment MY"}, of(Along::MY)},
        {{"VZ", "Shear force VZ"}, of(Along::VZ)},
        {{"THRUST", "Line of thrust"}, drawThrustLine, {"THRUSTLINE"}},
        {{"WILLIOT", "Williot–Mohr diagram"}, drawWilliot, {"WILLIOT-MOHR"}},
        {{"MECHANISM", "Collapse mechanism"}, drawMechanism, {"COLLAPSE"}},
        {{"BUCKLING", "Buckling mode"}, drawBuckling, {}, true},
        {{"VIBRATION", "Vibration mode"}, drawVibration, {}, true},
    };
    return all;
}

const Drawer& drawerOf(const std::string& word, const std::string& typed, bool numbered) {
    std::vector<std::string> words;
    for (const Drawer& drawer : drawers()) {
        const bool named =
            drawer.kind.word == word || std::count(drawer.otherWords.begin(), drawer.otherWords.end(), word) > 0;
        if (named && (drawer.hasModes || !numbered)) return drawer;
        words.push_back(drawer.kind.word);
    }
    throw Failure(phrase("There is no diagram \"{}\". Ask for {}.", typed, listed(words, "or", words.size())));
}

}  // namespace

const std::vector<DiagramKind>& diagramKinds() {
    static const std::vector<DiagramKind> kinds = [] {
        std::vector<DiagramKind> all;
        for (const Drawer& drawer : drawers()) all.push_back(drawer.kind);
        return all;
    }();
    return kinds;
}

const std::vector<std::string>& diagramViews() {
    static const std::vector<std::string> views{"ELEVATION", "PLAN", "SIDE", "ISOMETRIC"};
    return views;
}

Grid diagramTable(const Analysis& analysis, const DiagramOrder& order) {
    const Model& model = analysis.model();
    const std::string what = folded(order.what);
    const std::size_t digits = what.find_last_not_of("0123456789") + 1;
    const bool numbered = digits < what.size();
    const Drawer& drawer = drawerOf(std::string(trimmed(what.substr(0, digits))), order.what, numbered);
    const double mode = numbered ? plainNumber(what.substr(digits)).value_or(0) : 1;
    if (mode < 1 || mode > 1e6) throw Failure(phrase("Modes count from 1: ask for \"{} 1\".", drawer.kind.word));

    const std::size_t elements = model.structure.members.size() + model.structure.plates.size() + model.cables.size();
    if (elements > mostElements) {
        throw Failure(phrase(
            "A diagram shows at most {} members and plates, and this model has {}. Read its results from tables.",
            mostElements, elements));
    }
    const View view = order.view.value_or(model.structure.space ? View::Isometric : View::Elevation);
    return drawer.draw({analysis, order, drawer.kind.title, view, static_cast<std::size_t>(mode)});
}

}  // namespace sa
