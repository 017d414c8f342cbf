#include "diagrams/ordinates.h"

#include "diagrams/outline.h"

namespace sa::drawing {
namespace {

/// Of the largest: a value smaller than this is not labelled.
constexpr double slight = 0.005;

bool isMoment(Along quantity) {
    return quantity == Along::M || quantity == Along::MY;
}

/// One sample on the page.
struct Stroke {
    Point foot;
    Point out;
    Range height;
    bool corner;

    Point at(double ordinate) const { return foot + ordinate * out; }
};

/// Hatching is one line, which passes from stroke to stroke hidden under the member and the curve by turns: that
/// costs the chart two points a stroke instead of three.
void paintHatching(Canvas& canvas, const std::vector<Stroke>& strokes) {
    std::vector<double> distance{0};
    for (std::size_t k = 1; k < strokes.size(); ++k) {
        distance.push_back(distance.back() + length(strokes[k].foot - strokes[k - 1].foot));
    }
    const int count = static_cast<int>(std::min(std::round(distance.back() / canvas.spacing), 2000.0));
    Polyline run;
    bool rising = true;
    std::size_t k = 1;
    for (int n = 0; n < count; ++n) {
        const double wanted = distance.back() * (n + 0.5) / count;
        bool passedCorner = false;
        for (; k + 1 < strokes.size() && distance[k] <= wanted; ++k) passedCorner = passedCorner || strokes[k].corner;
        const Stroke& a = strokes[k - 1];
        const Stroke& b = strokes[k];
        const double share = (wanted - distance[k - 1]) / (distance[k] - distance[k - 1]);
        const Stroke here{between(a.foot, b.foot, share), unit(between(a.out, b.out, share)), {}, false};
        const double low = std::min(0.0, std::lerp(a.height.min, b.height.min, share));
        const double high = std::max(0.0, std::lerp(a.height.max, b.height.max, share));
        const bool tooShort = high - low < 0.5;
        const bool crossed =
            !run.empty() && (rising ? low : high) == 0 && std::abs(dot(run.back() - here.foot, here.out)) > 0.3;
        if (passedCorner || tooShort || crossed) {
            canvas.line(Pen::Hatch, run);
            run.clear();
        }
        if (tooShort) continue;
        run.insert(run.end(), {here.at(rising ? low : high), here.at(rising ? high : low)});
        rising = !rising;
    }
    canvas.line(Pen::Hatch, run);
}

/// Closed to the member at both ends. Where the value is zero the member is left to show.
void paintCurve(Canvas& canvas, const std::vector<Stroke>& strokes, double Range::*bound) {
    Polyline run{strokes.front().foot};
    for (std::size_t k = 0; k < strokes.size(); ++k) {
        const double height = strokes[k].height.*bound;
        if (height == 0 && (k == 0 || strokes[k - 1].height.*bound == 0)) {
            canvas.line(Pen::Curve, run);
            run.clear();
        }
        run.push_back(strokes[k].at(height));
    }
    if (strokes.back().height.*bound != 0) run.push_back(strokes.back().foot);
    canvas.line(Pen::Curve, run);
}

Range rangeOf(const Trace& trace) {
    Range range = trace.front().value;
    for (const Sample& sample : trace)
        range = {std::min(range.min, sample.value.min), std::max(range.max, sample.value.max)};
    return range;
}

bool hasTwoBounds(const Trace& trace) {
    return std::any_of(trace.begin(), trace.end(), [](const Sample& s) { return s.value.min != s.value.max; });
}

}  // namespace

Ordinates::Ordinates(const Scene& scene, const Tracer& tracer, Along quantity, std::optional<double> scale)
    : scene_(scene), quantity_(quantity), bounded_(tracer.bounded()), scale_(scale) {
    for (std::size_t k = 0; k < scene.members().size(); ++k) {
        Trace trace = tracer.member(k, scene.members()[k], quantity);
        if (quantity == Along::N && scene.structure().members[k].bar) {
            bars_.push_back({k, rangeOf(trace)});
            largest_ = std::max({largest_, -bars_.back().force.min, bars_.back().force.max});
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

void Ordinates::add(const Track& track, Trace trace) {
    const Range range = rangeOf(trace);
    if (range.min == 0 && range.max == 0) return;
    drawn_ = {std::min(drawn_.min, range.min), std::max(drawn_.max, range.max)};
    largest_ = std::max({largest_, -range.min, range.max});
    plots_.push_back({&track, std::move(trace)});
}

Ordinates::Foot Ordinates::footOf(const Canvas& canvas, const Track& track, double x) const {
    const Station station = track.at(x);
    const Point along = unit(scene_.project(station.axes.x));
    const bool sideways = quantity_ == Along::MY || quantity_ == Along::VZ;
    const Point seen = scene_.project(sideways ? station.axes.z : station.axes.y);
    // An ordinate that the view would hide behind its member is folded down onto the page. On a curve that goes for
    // the whole member or none of it, or the diagram would jump from side to side.
    const double showing = track.curved() ? length(seen) : std::abs(dot(seen, across(along)));
    const Point out = showing < 0.2 ? across(along) : unit(seen);
    // Shear and axial force keep their signs when a member is typed backwards, and so must keep their side.
    const bool backwards =
        quantity_ != Along::Deflection && !scene_.structure().space && !track.curved() && out.y < -1e-9;
    return {scene_.place(canvas, station.position), isMoment(quantity_) || backwards ? -out : out, along};
}

std::string Ordinates::textOf(double value) const {
    // The side on which it is drawn tells a plane moment's sense; its sign would depend on how the member was typed.
    if (isMoment(quantity_) && !scene_.structure().space) return valueText(std::abs(value), largest_);
    return (value > 0 ? "+" : "") + valueText(value, largest_);
}

void Ordinates::paintLabels(Canvas& canvas, const Plot& plot, double millimetres, double Range::*bound) const {
    const double outer = bound == &Range::max ? 1 : -1;
    const bool twoBounds = hasTwoBounds(plot.trace);
    for (const Principal& principal : principalValues(plot.trace, bound, isMoment(quantity_) && !bounded_)) {
        const double rank = std::abs(principal.value) / largest_;
        // An envelope's inner curve lies among the hatching, and governs nothing.
        if (rank < slight || (twoBounds && outer * principal.value < 0)) continue;
        const Foot foot = footOf(canvas, *plot.track, principal.x);
        // Forces differ on the two sides of a joint, so each label keeps well over to its own member.
        const Point aside = (isMoment(quantity_) ? 0.2 : 1.0) * principal.lean * foot.along;
        const Point away = (principal.value < 0 ? -1 : 1) * foot.out + 0.4 * aside;
        canvas.labels.push_back({textOf(principal.value),
                                 foot.at + millimetres * principal.value * foot.out + 1.5 * aside, away, rank,
                                 foot.at});
    }
}

void Ordinates::paintPlot(Canvas& canvas, const Plot& plot, double millimetres) const {
    std::vector<Stroke> strokes;
    for (const Sample& sample : plot.trace) {
        const Foot foot = footOf(canvas, *plot.track, sample.x);
        strokes.push_back(
            {foot.at, foot.out, {millimetres * sample.value.min, millimetres * sample.value.max}, sample.corner});
    }
    paintHatching(canvas, strokes);
    paintCurve(canvas, strokes, &Range::max);
    paintLabels(canvas, plot, millimetres, &Range::max);
    if (!hasTwoBounds(plot.trace)) return;
    paintCurve(canvas, strokes, &Range::min);
    paintLabels(canvas, plot, millimetres, &Range::min);
}

void Ordinates::paintBar(Canvas& canvas, const BarForce& bar) const {
    const Track& track = scene_.members()[bar.member];
    const Range force = bar.force;
    paintTrack(canvas, scene_, track, force.min < 0 ? Pen::Member : force.max > 0 ? Pen::Symbol : Pen::Dashed);
    // Off the middle, which crossed diagonals share.
    const Foot foot = footOf(canvas, track, track.span / 2);
    const bool sloping = std::abs(foot.along.x * foot.along.y) > 0.1;
    const Point at = sloping ? footOf(canvas, track, (foot.along.y > 0 ? 0.62 : 0.38) * track.span).at : foot.at;
    const Point outwards = at - canvas.scale * scene_.extent().centre();
    const std::string least = textOf(force.min);
    const std::string most = textOf(force.max);
    canvas.labels.push_back({least == most ? most : least + " / " + most, at,
                             dot(outwards, foot.out) < -1e-6 ? -foot.out : foot.out,
                             largest_ > 0 ? std::max(-force.min, force.max) / largest_ : 0});
}

void Ordinates::paint(Canvas& canvas) const {
    if (bars_.empty()) {
        paintOutline(canvas, scene_, Pen::Member);
    } else {
        for (std::size_t k = 0; k < scene_.members().size(); ++k) {
            if (!scene_.structure().members[k].bar) paintTrack(canvas, scene_, scene_.members()[k], Pen::Member);
        }
        paintPlatesAndCables(canvas, scene_, Pen::Member);
    }
    paintSupports(canvas, scene_);
    paintHinges(canvas, scene_);
    for (const BarForce& bar : bars_) paintBar(canvas, bar);
    if (plots_.empty()) return;
    const double peak = std::max(-drawn_.min, drawn_.max);
    const double millimetres =
        scale_ ? *scale_ * canvas.scale : scene_.reach(canvas, (drawn_.max - drawn_.min) / peak) / peak;
    for (const Plot& plot : plots_) paintPlot(canvas, plot, millimetres);
}

}  // namespace sa::drawing
