#include "diagrams/ordinates.h"

#include "analysis/case_choice.h"
#include "diagrams/outline.h"
#include "reader/small_length.h"

namespace sa::drawing {
namespace {

bool isMoment(std::optional<Along> quantity) {
    return quantity == Along::M || quantity == Along::MY;
}

}  // namespace

Ordinates::Ordinates(const Scene& scene, const Tracer& tracer, Along quantity, std::optional<double> scale)
    : scene_(scene),
      quantity_(quantity),
      bounded_(tracer.bounded()),
      scale_(scale),
      textFactor_(quantity == Along::Deflection ? smallLengthOf(scene.model().units).perLength : 1) {
    for (std::size_t k = 0; k < scene.members().size(); ++k) {
        Trace trace = tracer.member(k, scene.members()[k], quantity);
        if (quantity == Along::N && scene.structure().members[k].bar) {
            bars_.push_back({k, rangeOf(trace)});
            extremes_ = unite(extremes_, bars_.back().force);
        } else {
            add(scene.members()[k], std::move(trace));
        }
    }
    for (std::size_t k = 0; k < scene.cables().size(); ++k) {
        const CableTracks& tracks = scene.cables()[k];
        if (quantity == Along::N) add(tracks.cable, tracer.cable(k, tracks.cable, Effect::OfCable::T));
        if (tracks.girder && (quantity == Along::M || quantity == Along::V)) {
            const auto ofGirder = quantity == Along::M ? Effect::OfCable::M : Effect::OfCable::V;
            add(*tracks.girder, tracer.cable(k, *tracks.girder, ofGirder));
        }
    }
}

Ordinates::Ordinates(const Scene& scene, const Tracer& tracer, std::optional<double> scale)
    : scene_(scene), bounded_(tracer.bounded()), scale_(scale), textFactor_(1) {
    for (const Track& track : scene.members()) {
        if (!scene.structure().members[track.id].beds.empty()) add(track, tracer.pressure(track.id, track));
    }
}

void Ordinates::add(const Track& track, Trace trace) {
    const Range range = rangeOf(trace);
    if (sizeOf(range) == 0) return;
    extremes_ = unite(extremes_, range);
    plots_.push_back({&track, std::move(trace)});
}

Foot Ordinates::footOf(const Canvas& canvas, const Track& track, double x) const {
    // The share of an ordinate's length that must show beside its member.
    constexpr double leastShowing = 0.2;
    const Station station = track.at(x);
    const Point along = unit(scene_.project(station.axes.x));
    const bool sideways = quantity_ == Along::MY || quantity_ == Along::VZ;
    const Point seen = scene_.project(sideways ? station.axes.z : station.axes.y);
    // An ordinate that the view would hide behind its member is folded down onto the page. On a curve that goes for
    // the whole member or none of it, or the diagram would jump from side to side.
    const double showing = track.curved() ? length(seen) : std::abs(dot(seen, across(along)));
    const Point out = showing < leastShowing ? across(along) : unit(seen);
    if (!quantity_) {
        const double side = scene_.structure().groundSide(scene_.structure().members[track.id]);
        return {scene_.place(canvas, station.position), side * out, along};
    }
    // Shear and axial force keep their signs when a member is typed backwards, and so must keep their side.
    const bool backwards =
        quantity_ != Along::Deflection && !scene_.structure().space && !track.curved() && out.y < -pageRoundOff;
    return {scene_.place(canvas, station.position), isMoment(quantity_) || backwards ? -out : out, along};
}

std::string Ordinates::textOf(double value) const {
    const double largest = textFactor_ * sizeOf(extremes_);
    // The side on which it is drawn tells a plane moment's sense; its sign would depend on how the member was typed.
    if (isMoment(quantity_) && !scene_.structure().space) return valueText(std::abs(value), largest);
    if (!quantity_) return valueText(value, largest);
    return signedText(textFactor_ * value, largest);
}

double Ordinates::millimetresOn(const Canvas& canvas) const {
    if (scale_) return *scale_ * canvas.scale;
    double peak = 0;
    Range rise;
    for (const Plot& plot : plots_) {
        const Range range = rangeOf(plot.trace);
        const double up = footOf(canvas, *plot.track, plot.track->span / 2).out.y;
        peak = std::max(peak, sizeOf(range));
        rise = unite(rise, scaled(up, range));
    }
    return scene_.reach(canvas, scaled(1 / peak, rise)) / peak;
}

void Ordinates::paintBar(Canvas& canvas, const BarForce& bar) const {
    const Track& track = scene_.members()[bar.member];
    const Range force = bar.force;
    const Pen pen = force.min < 0 ? Pen::Member : force.max > 0 ? Pen::Symbol : Pen::Dashed;
    paintTrack(canvas, scene_, track, pen);

    const std::string least = textOf(force.min);
    const std::string most = textOf(force.max);
    Label label = labelAlong(canvas, scene_, track, least == most ? most : least + " / " + most);
    label.rank = std::max(rankOf(force.min, extremes_), rankOf(force.max, extremes_));
    label.pen = pen;
    label.leaderTargets = {label.at};
    for (const Anchor& anchor : label.otherAnchors) label.leaderTargets.push_back(anchor.at);
    // Of two forces of one sign the lesser governs nothing; a reversal is never hidden.
    if (least != most && force.min * force.max >= 0) label.brief = force.min < 0 ? least : most;
    // A gap for the label must leave at least half of the bar.
    const Point chord = scene_.place(canvas, track, track.span) - scene_.place(canvas, track, 0);
    const double width = textWidth(label.brief.empty() ? label.text : label.brief);
    if (std::abs(chord.x) > 2 * width || std::abs(chord.y) > 2 * textHeight) label.placing = Label::Placing::AroundOrOn;
    canvas.labels.push_back(std::move(label));
}

void Ordinates::paint(Canvas& canvas) const {
    for (std::size_t k = 0; k < scene_.members().size(); ++k) {
        if (bars_.empty() || !scene_.structure().members[k].bar) {
            paintTrack(canvas, scene_, scene_.members()[k], Pen::Member);
        }
    }
    paintPlatesAndCables(canvas, scene_, Pen::Member);
    paintSupports(canvas, scene_);
    paintHinges(canvas, scene_);
    for (const BarForce& bar : bars_) paintBar(canvas, bar);
    paintPlots(canvas);
}

void Ordinates::paintPlots(Canvas& canvas) const {
    if (plots_.empty()) return;

    const PlotStyle style{.millimetres = millimetresOn(canvas),
                          .extremes = extremes_,
                          .textOf = [this](double value) { return textOf(value); },
                          .labelsCorners = isMoment(quantity_) && !bounded_,
                          .continuous = isMoment(quantity_),
                          .hasSigns = !isMoment(quantity_) || scene_.structure().space};
    for (const Plot& plot : plots_) {
        const BaseLine base{[&](double x) { return footOf(canvas, *plot.track, x); },
                            [&](double) { return Owners{plot.track->id}; }};
        paintPlot(canvas, plot.trace, base, style);
    }
}

}  // namespace sa::drawing
