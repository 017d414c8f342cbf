#include "diagrams/drawers.h"

#include <algorithm>

#include "analysis/case_choice.h"
#include "cells/text.h"
#include "cells/words.h"
#include "diagrams/arrows.h"
#include "diagrams/constructions.h"
#include "diagrams/contours.h"
#include "diagrams/dimensions.h"
#include "diagrams/influence_plot.h"
#include "diagrams/load_arrows.h"
#include "diagrams/movement.h"
#include "diagrams/ordinates.h"
#include "diagrams/outline.h"
#include "members/effects.h"
#include "model/dimension.h"
#include "model/topology.h"
#include "reader/small_length.h"
#include "results/case_results.h"
#include "results/prestress.h"

namespace sa::drawing {
namespace {

std::size_t modeOf(const Subject& subject, std::string_view word) {
    // Far beyond any that can be found, and safely within an integer.
    constexpr double highest = 1e6;
    const double mode = subject.details.empty() ? 1 : plainNumber(subject.details).value_or(0);
    if (mode < 1 || mode > highest) throw Failure(phrase("Modes count from 1: ask for \"{} 1\".", word));
    return static_cast<std::size_t>(mode);
}

CaseChoice choiceOf(const Subject& subject) {
    return subject.analysis.chooseCase(subject.order.caseName);
}

/// With the cables shaped by the case's loads; by the first of its sets, if it has several.
Scene sceneOf(const Subject& subject, std::optional<CaseChoice> choice) {
    const Analysis& analysis = subject.analysis;
    const bool shaped = choice && !analysis.model().cables.empty();
    return {analysis.model(), subject.view,
            shaped ? analysis.loading(analysis.alternatives(choice->index).front()) : Loading{}};
}

/// "Bending moment [kN·m], ULS". A model's only case goes unnamed.
std::string captionOf(const Subject& subject, std::string_view title, Dimension dimension,
                      std::optional<CaseChoice> choice) {
    const Model& model = subject.analysis.model();
    std::string caption = heading(title, "", dimension, model.units);
    if (choice && model.cases.size() > 1) caption += ", " + model.cases[choice->index].name;
    if (choice && subject.analysis.isBounded(choice->index)) {
        caption += choice->bound == Bound::Max ? ", largest" : choice->bound == Bound::Min ? ", least" : "";
    }
    if (model.structure.space && subject.view != View::Isometric) {
        caption += subject.view == View::Plan   ? ", in plan"
                   : subject.view == View::Side ? ", from the side"
                                                : ", in elevation";
    }
    return caption;
}

Grid drawn(const Subject& subject, const Scene& scene, const std::string& caption,
           const std::function<void(Canvas&)>& paint) {
    const auto captioned = [&](Canvas& canvas) {
        canvas.caption = caption;
        paint(canvas);
        if (scene.structure().space) paintTriad(canvas, scene);
    };
    return tabulate({scene.extent(), captioned}, subject.order.page);
}

/// With the unit of its labels, which is not the model's.
std::string deflectionTitle(const Subject& subject, const std::string& title) {
    const std::string unit = smallLengthOf(subject.analysis.model().units).symbol;
    return unit.empty() ? title : phrase("{} [{}]", title, unit);
}

/// A pattern case shows all its loads at once, and a moving one its train.
void paintCombination(Canvas& canvas, const Scene& scene, const Combination& combination) {
    Loading loading;
    for (const CaseTerm& term : combination) loading.add(term.factor, scene.model().cases[term.index].loading);
    paintLoads(canvas, scene, loading);
    for (const CaseTerm& term : combination) {
        const Case& part = scene.model().cases[term.index];
        if (part.kind == Case::Kind::Moving) paintTrain(canvas, scene, part, term.factor);
    }
}

std::string conventionOf(const Ordinates& ordinates, Along quantity, bool space) {
    if (ordinates.allZero()) return ": zero throughout";
    if (ordinates.hasWrittenForces()) return ": tension +, struts bold";
    if (quantity == Along::N) return ": tension +";
    if (quantity != Along::M) return "";
    return space ? ": sagging +" : ": on the tension side";
}

Grid drawTraced(const Subject& subject, const Tracer& tracer, Along quantity, const std::string& title,
                Dimension dimension) {
    const CaseChoice choice = choiceOf(subject);
    const Scene scene = sceneOf(subject, choice);
    const Ordinates ordinates(scene, tracer, quantity, subject.order.scale);
    const bool envelope = tracer.bounded() && choice.bound == Bound::None;
    const std::string name = envelope ? title + " envelope" : title;
    const std::string caption =
        captionOf(subject, quantity == Along::Deflection ? deflectionTitle(subject, name) : name, dimension, choice);
    return drawn(subject, scene, caption + conventionOf(ordinates, quantity, scene.structure().space),
                 [&](Canvas& canvas) { ordinates.paint(canvas); });
}

Grid drawOrdinates(const Subject& subject, Along quantity, const std::string& title, Dimension dimension) {
    return drawTraced(subject, Tracer(subject.analysis, choiceOf(subject)), quantity, title, dimension);
}

Grid drawPrestress(const Subject& subject, PrestressPart part) {
    const CaseChoice choice = choiceOf(subject);
    const Tracer tracer(subject.analysis, choice, prestressResults(subject.analysis, choice.index, part));
    return drawTraced(subject, tracer, Along::M, subject.title, dimension::moment);
}

Grid drawPressure(const Subject& subject) {
    if (!hasBeds(subject.analysis.model().structure))
        throw Failure("Only a member on a FOUNDATION has a soil pressure, and this model has none. Ask for REACTIONS.");
    const CaseChoice choice = choiceOf(subject);
    const Scene scene = sceneOf(subject, choice);
    const Tracer tracer(subject.analysis, choice);
    const Ordinates pressure(scene, tracer, subject.order.scale);
    const bool envelope = tracer.bounded() && choice.bound == Bound::None;
    const std::string caption =
        captionOf(subject, subject.title + (envelope ? " envelope" : ""), dimension::intensity, choice);
    return drawn(subject, scene, caption + (pressure.allZero() ? ": zero throughout" : ": compression +"),
                 [&](Canvas& canvas) { pressure.paint(canvas); });
}

Grid drawShape(const Subject& subject, MovedShape shape, const std::string& title, std::optional<CaseChoice> choice,
               const std::string& remark) {
    const Scene scene = sceneOf(subject, {});
    const Movement movement{{std::move(shape)}};
    return drawn(subject, scene, captionOf(subject, title, dimension::none, choice) + ": " + remark,
                 [&](Canvas& canvas) { paintMovement(canvas, scene, movement, subject.order.scale); });
}

void paintCableReactions(Canvas& canvas, const Scene& scene, const Results& results) {
    for (std::size_t k = 0; k < scene.cables().size(); ++k) {
        const Track& cable = scene.cables()[k].cable;
        for (const double x : {0.0, cable.span}) {
            const Station end = cable.at(x);
            const auto paint = [&](Effect::OfCable force, const Vector3& axis) {
                const double value = results.range(placedAt(cableEffect(k, force), x, Side::After)).max;
                if (value != 0) paintPull(canvas, scene, {scene.place(canvas, end.position), axis, value, {cable.id}});
            };
            paint(Effect::OfCable::FX, end.axes.x);
            paint(Effect::OfCable::FY, end.axes.y);
        }
    }
}

Grid drawStructure(const Subject& subject) {
    std::optional<CaseChoice> choice;
    if (subject.order.caseName || subject.analysis.model().cases.size() == 1) choice = choiceOf(subject);
    const std::vector<Combination> combinations =
        choice ? subject.analysis.alternatives(choice->index) : std::vector<Combination>{};
    if (combinations.size() != 1) choice.reset();
    const Scene scene = sceneOf(subject, choice);
    const std::string caption =
        captionOf(subject, choice ? "Structure and loads" : "Structure", dimension::none, choice);
    return drawn(subject, scene, caption, [&](Canvas& canvas) {
        paintBare(canvas, scene);
        paintNodeNames(canvas, scene);
        paintMemberNames(canvas, scene);
        if (choice) paintCombination(canvas, scene, combinations.front());
        paintDimensions(canvas, scene);
    });
}

Grid drawLoads(const Subject& subject) {
    const CaseChoice choice = choiceOf(subject);
    const std::vector<Combination> combinations = subject.analysis.alternatives(choice.index);
    if (combinations.size() != 1) {
        throw Failure(
            phrase("{} is or holds an envelope, so it has no one set of loads to draw. Name one of its cases.",
                   subject.analysis.model().cases[choice.index].name));
    }
    const Scene scene = sceneOf(subject, choice);
    return drawn(subject, scene, captionOf(subject, subject.title, dimension::none, choice), [&](Canvas& canvas) {
        paintBare(canvas, scene);
        paintNodeNames(canvas, scene);
        paintCombination(canvas, scene, combinations.front());
    });
}

Grid drawReactions(const Subject& subject) {
    subject.analysis.staticCombination(subject.order.caseName);  // Refuses a case that has two bounds.
    const CaseChoice choice = choiceOf(subject);
    const Scene scene = sceneOf(subject, choice);
    const std::shared_ptr<const Results> results = caseResults(subject.analysis, choice.index);
    const std::vector<bool> grounded = groundedNodes(scene.structure());
    std::vector<Vector6> reactions(grounded.size());
    for (std::size_t node = 0; node < grounded.size(); ++node) {
        if (!grounded[node]) continue;
        for (const Freedom freedom : scene.structure().freedoms()) {
            reactions[node][freedom] = results->range({Effect::Kind::Reaction, node, freedom}).max;
        }
    }
    std::string caption = captionOf(subject, subject.title, dimension::none, choice);
    std::optional<Ordinates> pressure;
    if (hasBeds(scene.structure())) {
        pressure.emplace(scene, Tracer(subject.analysis, choice), std::nullopt);
        caption += heading(", with the soil's pressure", "", dimension::intensity, scene.model().units);
    }
    return drawn(subject, scene, caption, [&](Canvas& canvas) {
        paintOutline(canvas, scene, Pen::Member);
        if (pressure) pressure->paintPlots(canvas);
        paintHinges(canvas, scene);
        paintNodeNames(canvas, scene);
        for (std::size_t node = 0; node < reactions.size(); ++node)
            paintNodeForce(canvas, scene, node, reactions[node]);
        paintCableReactions(canvas, scene, *results);
    });
}

Grid drawForces(const Subject& subject, Along quantity) {
    const Model& model = subject.analysis.model();
    if (quantity == Along::T && model.structure.members.empty() && !model.cables.empty()) {
        return drawOrdinates(subject, Along::N, "Cable tension", dimension::force);
    }
    if (!model.structure.space && (quantity == Along::T || quantity == Along::MY || quantity == Along::VZ)) {
        throw Failure("A plane model has no T, MY or VZ. Ask for M, V or N, or add the row OPTION SPACE.");
    }
    if (model.structure.members.empty() && model.cables.empty()) {
        throw Failure("Only members and cables have diagrams of force. For plates ask for STRESS or DEFLECTION.");
    }
    return drawOrdinates(subject, quantity, subject.title, quantity >= Along::T ? dimension::moment : dimension::force);
}

Grid drawDeflection(const Subject& subject) {
    const Analysis& analysis = subject.analysis;
    const Structure& structure = analysis.model().structure;
    if (structure.members.empty() && structure.plates.empty()) {
        throw Failure("A cable has no deflected shape apart from the shape it hangs in. Ask for STRUCTURE.");
    }
    const CaseChoice choice = choiceOf(subject);
    const Scene scene = sceneOf(subject, choice);
    std::vector<Combination> combinations = analysis.alternatives(choice.index);
    // Bounds across each member are easily read along a beam. Of a truss or a frame the worst shapes say more, but
    // loads that move or are patterned give no shapes.
    const bool hasShapes = choice.bound == Bound::None && !scene.isFlat() &&
                           std::all_of(combinations.begin(), combinations.end(), [&](const Combination& combination) {
                               return standsStill(analysis, combination);
                           });
    if (analysis.isBounded(choice.index) && !hasShapes) {
        if (structure.plates.empty()) return drawOrdinates(subject, Along::Deflection, "Deflection", dimension::none);
        combinations = {analysis.staticCombination(subject.order.caseName)};  // Refuses it, with the reason.
    }
    const Movement movement = deflectionOf(analysis, scene, combinations);
    const std::string title = combinations.size() == 1      ? subject.title
                              : movement.shapes.size() == 1 ? "Worst deflected shape"
                                                            : "Worst deflected shapes";
    const std::string caption = captionOf(subject, deflectionTitle(subject, title), dimension::none, choice);
    return drawn(subject, scene, caption, [&](Canvas& canvas) {
        const std::optional<double> times = paintMovement(canvas, scene, movement, subject.order.scale);
        canvas.caption += times ? ": movements × " + figure(*times) : ": no movement in this view";
    });
}

Grid drawInfluenceLine(const Subject& subject) {
    const Scene scene = sceneOf(subject, {});
    const InfluencePlot plot(subject.analysis, scene, subject.details, subject.order.caseName, subject.order.scale);
    return drawn(subject, scene, phrase("{} of {}", subject.title, plot.subject()),
                 [&](Canvas& canvas) { plot.paint(canvas); });
}

Grid drawContours(const Subject& subject) {
    const std::vector<std::string>& words = diagramStresses();
    const std::string word = subject.details.empty() ? words.front() : folded(subject.details);
    const std::optional<StressQuantity> quantity = findStressQuantity(word);
    if (!quantity || *quantity == StressQuantity::Angle) {
        throw Failure(
            phrase("There are no contours of \"{}\". After STRESS, name {}.", subject.details, listed(words, "or")));
    }
    if (subject.analysis.model().structure.plates.empty()) {
        throw Failure("Only plates have contours of stress, and this model has none. Ask for M, V or N.");
    }
    CaseChoice choice = choiceOf(subject);
    // Contours can show one bound only, and the caption says which.
    if (choice.bound == Bound::None) choice.bound = *quantity == StressQuantity::S2 ? Bound::Min : Bound::Max;
    const Scene scene = sceneOf(subject, {});
    const Contours contours(subject.analysis, scene, choice, *quantity);
    std::string caption = captionOf(subject, "Stress " + word, dimension::stress, choice);
    if (const std::string remark = contours.remark(); !remark.empty()) caption += ": " + remark;
    return drawn(subject, scene, caption, [&](Canvas& canvas) { contours.paint(canvas); });
}

Grid drawThrustLine(const Subject& subject) {
    // So close that the highest point gives the greatest height to the digits of its label.
    constexpr int intervals = 600;
    const Structure& structure = subject.analysis.model().structure;
    if (std::none_of(structure.members.begin(), structure.members.end(), std::mem_fn(&Member::isArch))) {
        throw Failure("Only an ARCH has a line of thrust, and this model has none. Ask for M.");
    }
    const std::shared_ptr<const Solution> solution =
        subject.analysis.solution(subject.analysis.staticCombination(subject.order.caseName));
    std::vector<std::vector<ThrustPoint>> lines;
    for (std::size_t k = 0; k < structure.members.size(); ++k) {
        if (structure.members[k].isArch()) lines.push_back(lineOfThrust(structure, k, *solution, intervals));
    }
    const Scene scene = sceneOf(subject, {});
    const std::string caption = captionOf(subject, subject.title, dimension::length, choiceOf(subject));
    return drawn(subject, scene, caption, [&](Canvas& canvas) {
        paintBare(canvas, scene);
        for (const std::vector<ThrustPoint>& line : lines) paintThrustLine(canvas, scene, line);
        const bool seen = !canvas.linesOf(Pen::Curve).empty();
        canvas.caption += seen ? ": heights above the axis" : ": none, as there is too little thrust";
    });
}

Grid drawWilliot(const Subject& subject) {
    const WilliotDiagram diagram =
        williotMohr(subject.analysis, subject.analysis.staticCombination(subject.order.caseName));
    const std::string caption = captionOf(subject, subject.title, dimension::length, choiceOf(subject));
    Picture picture{{}, [&](Canvas& canvas) {
                        canvas.caption = caption;
                        paintWilliot(canvas, diagram);
                    }};
    for (const WilliotDiagram::Point& point : diagram.points) picture.extent.include({point.at.x, point.at.y});
    return tabulate(picture, subject.order.page);
}

Grid drawMechanism(const Subject& subject) {
    MovedShape shape = mechanismShape(subject.analysis, subject.analysis.staticCombination(subject.order.caseName));
    const std::string remark = "load factor " + valueText(shape.value);
    return drawShape(subject, std::move(shape), subject.title, choiceOf(subject), remark);
}

Grid drawBuckling(const Subject& subject) {
    const std::size_t mode = modeOf(subject, "BUCKLING");
    MovedShape shape =
        bucklingShape(subject.analysis, subject.analysis.staticCombination(subject.order.caseName), mode);
    const std::string remark =
        "load factor " + valueText(shape.value) + (shape.hasStraightBars ? ", if bars with no I stay straight" : "");
    return drawShape(subject, std::move(shape), phrase("{} {}", subject.title, mode), choiceOf(subject), remark);
}

Grid drawVibration(const Subject& subject) {
    const std::size_t mode = modeOf(subject, "VIBRATION");
    MovedShape shape = vibrationShape(subject.analysis, mode, subject.order.caseName);
    const std::string remark = "frequency " + valueText(shape.value);
    return drawShape(subject, std::move(shape), phrase("{} {}", subject.title, mode), {}, remark);
}

}  // namespace

const std::vector<Drawer>& drawers() {
    using Takes = DiagramKind::Takes;
    const auto of = [](Along quantity) {
        return [=](const Subject& subject) { return drawForces(subject, quantity); };
    };
    const auto ofPrestress = [](PrestressPart part) {
        return [=](const Subject& subject) { return drawPrestress(subject, part); };
    };
    static const std::vector<Drawer> all{
        {{"STRUCTURE", "Structure"}, drawStructure, {"MODEL", "GEOMETRY"}},
        {{"M", "Bending moment"}, of(Along::M), {"MOMENT", "BMD"}},
        {{"V", "Shear force"}, of(Along::V), {"SHEAR", "SFD"}},
        {{"N", "Axial force"}, of(Along::N), {"AXIAL"}},
        {{"DEFLECTION", "Deflected shape"}, drawDeflection, {"DEFLECTED", "DEFLECTED SHAPE", "DEFORMED", "D"}},
        {{"LOADS", "Loads"}, drawLoads, {"LOAD"}},
        {{"REACTIONS", "Reactions"}, drawReactions},
        {{"INFLUENCE", "Influence line", Takes::Place}, drawInfluenceLine},
        {{"STRESS", "Stress contours", Takes::Stress}, drawContours},
        {{"T", "Torsion"}, of(Along::T), {"TORSION"}},
        {{"MY", "Bending moment MY"}, of(Along::MY)},
        {{"VZ", "Shear force VZ"}, of(Along::VZ)},
        {{"THRUST", "Line of thrust"}, drawThrustLine, {"THRUSTLINE"}},
        {{"WILLIOT", "Williot–Mohr diagram"}, drawWilliot, {"WILLIOT-MOHR"}},
        {{"MECHANISM", "Collapse mechanism"}, drawMechanism, {"COLLAPSE"}},
        {{"BUCKLING", "Buckling mode", Takes::Mode}, drawBuckling},
        {{"VIBRATION", "Vibration mode", Takes::Mode}, drawVibration},
        {{"PRESSURE", "Soil pressure"}, drawPressure, {"SOIL", "SOIL PRESSURE"}},
        {{"MPRIMARY", "Primary moment of prestress"}, ofPrestress(PrestressPart::Primary), {"PRIMARY"}},
        {{"MSECONDARY", "Secondary moment of prestress"}, ofPrestress(PrestressPart::Secondary), {"SECONDARY"}},
    };
    return all;
}

}  // namespace sa::drawing
