#include "diagrams/plot.h"

namespace sa::drawing {
namespace {

/// Of the largest value: a smaller one is not labelled.
constexpr double slight = 0.005;
/// Likewise: a smaller one is not worth a leader.
constexpr double worthLeading = 0.3;
/// In millimetres: a point this far along a member is plainly not the joint's.
constexpr double offJoint = 1.5;

/// One sample on the page.
struct Stroke {
    Point foot;
    Point out;
    Range height;
    bool corner = false;

    Point at(double ordinate) const { return foot + ordinate * out; }
};

Stroke strokeBetween(const Stroke& a, const Stroke& b, double share) {
    return {between(a.foot, b.foot, share),
            unit(between(a.out, b.out, share)),
            {std::lerp(a.height.min, b.height.min, share), std::lerp(a.height.max, b.height.max, share)}};
}

/// From the first stroke to each, along the base line.
std::vector<double> distancesOf(const std::vector<Stroke>& strokes) {
    std::vector<double> distances(strokes.size());
    for (std::size_t k = 1; k < strokes.size(); ++k) {
        distances[k] = distances[k - 1] + length(strokes[k].foot - strokes[k - 1].foot);
    }
    return distances;
}

/// Hatching is one line, which passes from stroke to stroke hidden under the member and the curve by turns: that
/// costs the chart two points a stroke instead of three.
void paintHatching(Canvas& canvas, const std::vector<Stroke>& strokes) {
    // Bounds the time while a picture is still far too large for its page.
    constexpr double mostStrokes = 2000;
    // In millimetres: a shorter stroke is lost between the member and the curve.
    constexpr double shortest = 0.5;
    // Likewise: half the width of the member's line, which hides what passes under it.
    constexpr double underMember = 0.3;
    // Likewise: over a longer step the link would show beside a bending curve.
    constexpr double longestLink = 4;

    const std::vector<double> distance = distancesOf(strokes);
    const int count = static_cast<int>(std::min(std::round(distance.back() / canvas.hatchSpacing()), mostStrokes));
    Polyline run;
    bool rising = true;
    std::size_t k = 1;
    for (int n = 0; n < count; ++n) {
        const double wanted = distance.back() * (n + 0.5) / count;
        bool passedCorner = false;
        for (; k + 1 < strokes.size() && distance[k] <= wanted; ++k) passedCorner = passedCorner || strokes[k].corner;
        const double share = (wanted - distance[k - 1]) / (distance[k] - distance[k - 1]);
        const Stroke here = strokeBetween(strokes[k - 1], strokes[k], share);
        const double low = std::min(0.0, here.height.min);
        const double high = std::max(0.0, here.height.max);
        const double start = rising ? low : high;
        const bool tooShort = high - low < shortest;
        const bool linkShows = start == 0
                                   ? !run.empty() && std::abs(dot(run.back() - here.foot, here.out)) > underMember
                                   : canvas.hatchSpacing() > longestLink;
        if (passedCorner || tooShort || linkShows) {
            canvas.line(Pen::Hatch, run);
            run.clear();
        }
        if (tooShort) continue;
        run.insert(run.end(), {here.at(start), here.at(rising ? high : low)});
        rising = !rising;
    }
    canvas.line(Pen::Hatch, run);
}

/// +1 for the upper bound, −1 for the lower.
double outerSignOf(double Range::*bound) {
    return bound == &Range::max ? 1 : -1;
}

/// With the bound put to zero where it is the inner curve of an envelope, and so governs nothing.
std::vector<Stroke> outerPartOf(const std::vector<Stroke>& strokes, double Range::*bound) {
    std::vector<Stroke> outer;
    for (std::size_t k = 0; k < strokes.size(); ++k) {
        const double height = strokes[k].height.*bound;
        const double before = k > 0 ? strokes[k - 1].height.*bound : 0;
        if (before * height < 0) {
            outer.push_back(strokeBetween(strokes[k - 1], strokes[k], before / (before - height)));
            outer.back().height.*bound = 0;
        }
        outer.push_back(strokes[k]);
        if (outerSignOf(bound) * height < 0) outer.back().height.*bound = 0;
    }
    return outer;
}

/// Closed to the base line at both ends. Where the value is zero the member is left to show.
void paintCurve(Canvas& canvas, const std::vector<Stroke>& strokes, double Range::*bound) {
    const auto heightAt = [&](std::size_t k) { return strokes[k].height.*bound; };
    const auto stepsAfter = [&](std::size_t k) {
        return length(strokes[k + 1].foot - strokes[k].foot) == 0 && heightAt(k + 1) != heightAt(k);
    };
    Polyline run{strokes.front().foot};
    std::vector<std::size_t> exact;
    for (std::size_t k = 0; k < strokes.size(); ++k) {
        const double height = heightAt(k);
        if (height == 0 && (k == 0 || heightAt(k - 1) == 0)) {
            canvas.curve(Pen::Curve, run, exact);
            run.clear();
            exact.clear();
        }
        const bool end = k == 0 || k + 1 == strokes.size();
        const bool turnsBack = !end && (height - heightAt(k - 1)) * (heightAt(k + 1) - height) <= 0;
        if (end || turnsBack || stepsAfter(k - 1) || stepsAfter(k)) exact.push_back(run.size());
        run.push_back(strokes[k].at(height));
    }
    if (heightAt(strokes.size() - 1) != 0) run.push_back(strokes.back().foot);
    canvas.curve(Pen::Curve, run, exact);
}

bool hasTwoBounds(const Trace& trace) {
    return std::any_of(trace.begin(), trace.end(), [](const Sample& s) { return s.value.min != s.value.max; });
}

/// Makes the labels of one bound of a trace.
struct PlotLabels {
    const Trace& trace;
    const BaseLine& base;
    const PlotStyle& style;
    double Range::*bound;
    double pageLength;  ///< Of the base line.

    /// x, moved by so many millimetres into the member, but never near its middle.
    double inwards(const Principal& principal, double millimetres) const {
        constexpr double mostShare = 0.3;
        const double share = millimetres < mostShare * pageLength ? millimetres / pageLength : mostShare;
        return std::clamp(principal.x + principal.lean * share * trace.back().x, 0.0, trace.back().x);
    }

    /// The nearest sample at or after x.
    const Range& valueNear(double x) const {
        return std::partition_point(trace.begin(), trace.end() - 1, [&](const Sample& s) { return s.x < x; })->value;
    }

    /// On the curve at x, or on the base line if the curve has crossed to the other side.
    Anchor onCurve(double x, double sign) const {
        const Foot foot = base.footAt(x);
        return {foot.at + style.millimetres * std::max(0.0, sign * valueNear(x).*bound) * sign * foot.out,
                sign * foot.out};
    }

    void addOtherAnchors(Label& label, const Principal& principal, const Foot& foot) const {
        // In millimetres: an ordinate as tall as this has room for its label within it.
        constexpr double roomy = 2 * textHeight;
        const double sign = principal.value < 0 ? -1 : 1;
        if (principal.lean != 0) {
            for (const double shift : {2.0, 4.0})
                label.otherAnchors.push_back(onCurve(inwards(principal, shift), sign));
        } else if (principal.level > 0) {
            for (const double share : {-0.2, 0.2}) {
                label.otherAnchors.push_back(onCurve(principal.x + share * principal.level, sign));
            }
        }
        const Point aside = principal.lean * foot.along;
        if (style.millimetres * std::abs(principal.value) > roomy) {
            label.otherAnchors.push_back({label.at, aside - sign * foot.out});
        }
        // Across the member, unless only its side tells its sense, or another curve is there that it could be taken
        // for.
        const double x = inwards(principal, offJoint);
        const Range& there = valueNear(x);
        if (style.hasSigns && sign * there.min >= 0 && sign * there.max >= 0) {
            label.otherAnchors.push_back({base.footAt(x).at, aside - sign * foot.out, true});
        }
    }

    Label labelOf(const Principal& principal) const {
        const Foot foot = base.footAt(principal.x);
        const Point tip = foot.at + style.millimetres * principal.value * foot.out;
        // Forces differ on the two sides of a joint, so each label keeps well over to its own member: by so many
        // millimetres, and at such a slope.
        constexpr double shift = 1.5;
        constexpr double slope = 0.4;
        const Point aside = (style.continuous ? 0.2 : 1.0) * principal.lean * foot.along;
        Label label{.text = style.textOf(principal.value),
                    .at = tip + shift * aside,
                    .away = (principal.value < 0 ? -1 : 1) * foot.out + slope * aside,
                    .rank = rankOf(principal.value, style.extremes),
                    .owners = base.ownersAt(principal.x),
                    .placing = Label::Placing::Outwards,
                    .origin = foot.at};
        addOtherAnchors(label, principal, foot);
        if (label.rank >= worthLeading) {
            label.leaderTargets = {tip, base.footAt(inwards(principal, offJoint)).at,
                                   base.footAt(inwards(principal, 2 * offJoint)).at};
        }
        return label;
    }
};

}  // namespace

double rankOf(double value, const Range& extremes) {
    // Of the largest value: round-off, by which the equal values of a symmetric structure differ.
    constexpr double equal = 1e-8;
    const double largest = sizeOf(extremes);
    if (value == 0) return 0;
    const double share = std::abs(value) / largest;
    const bool governs = std::abs(value - (value > 0 ? extremes.max : extremes.min)) <= equal * largest;
    return governs && share >= slight ? rank::governing + share : share;
}

void paintPlot(Canvas& canvas, const Trace& trace, const BaseLine& base, const PlotStyle& style) {
    std::vector<Stroke> strokes;
    strokes.reserve(trace.size());
    for (const Sample& sample : trace) {
        const Foot foot = base.footAt(sample.x);
        const Range height{style.millimetres * sample.value.min, style.millimetres * sample.value.max};
        strokes.push_back({foot.at, foot.out, height, sample.corner});
    }
    paintHatching(canvas, strokes);

    const bool twoBounds = hasTwoBounds(trace);
    for (const auto bound : {&Range::max, &Range::min}) {
        paintCurve(canvas, twoBounds && canvas.isSparing(Pen::Curve) ? outerPartOf(strokes, bound) : strokes, bound);
        const PlotLabels labels{trace, base, style, bound, distancesOf(strokes).back()};
        for (const Principal& principal : principalValues(trace, bound, style.labelsCorners)) {
            // An envelope's inner curve lies among the hatching, and governs nothing.
            const bool inner = twoBounds && outerSignOf(bound) * principal.value < 0;
            if (!inner && rankOf(principal.value, style.extremes) >= slight) {
                canvas.labels.push_back(labels.labelOf(principal));
            }
        }
        if (!twoBounds) break;
    }
}

}  // namespace sa::drawing
