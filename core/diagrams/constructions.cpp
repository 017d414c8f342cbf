#include "diagrams/constructions.h"

namespace sa::drawing {

void paintThrustLine(Canvas& canvas, const Scene& scene, const std::vector<ThrustPoint>& line) {
    const double furthest = length(scene.extent().size());
    const auto place = [&](const ThrustPoint& p) { return scene.place(canvas, p.axis + Vector3{0, *p.above, 0}); };
    const ThrustPoint* highest = nullptr;
    const ThrustPoint* lowest = nullptr;
    Polyline run;
    Point hatched = scene.place(canvas, line.front().axis);
    for (const ThrustPoint& point : line) {
        if (!point.above || std::abs(*point.above) > furthest) {
            canvas.line(Pen::Curve, run);
            run.clear();
            continue;
        }
        run.push_back(place(point));
        const Point foot = scene.place(canvas, point.axis);
        if (length(foot - hatched) >= canvas.spacing && length(run.back() - foot) > 0.5) {
            canvas.line(Pen::Hatch, {foot, run.back()});
            hatched = foot;
        }
        if (!highest || *point.above > *highest->above) highest = &point;
        if (!lowest || *point.above < *lowest->above) lowest = &point;
    }
    canvas.line(Pen::Curve, run);
    for (const ThrustPoint* point : {highest, lowest}) {
        if (!point || std::abs(*point->above) < 1e-6 * furthest) continue;

        const std::string text = (*point->above > 0 ? "+" : "") + valueText(*point->above);
        canvas.labels.push_back({text, place(*point), *point->above * upwards, 1});
    }
}

void paintWilliot(Canvas& canvas, const WilliotDiagram& diagram) {
    using Kind = WilliotDiagram::Line::Kind;
    const auto place = [&](const Vector3& v) { return canvas.scale * Point{v.x, v.y}; };
    const WilliotDiagram::Line* longest = nullptr;
    for (const WilliotDiagram::Line& line : diagram.lines) {
        const Point from = place(line.from);
        const Point to = place(line.to);
        if (line.kind == Kind::Displacement) {
            if (!longest || norm(line.to - line.from) > (1 + 1e-9) * norm(longest->to - longest->from)) longest = &line;
            continue;
        }
        canvas.line(line.kind == Kind::Extension ? Pen::Member
                    : line.kind == Kind::Swing   ? Pen::Symbol
                                                 : Pen::Dashed,
                    {from, to});
        if (line.kind == Kind::Extension && length(to - from) > 5) {
            canvas.labels.push_back({line.label, between(from, to, 0.5), across(to - from), 0});
        }
    }
    // All the displacements would hide the construction; the largest gives it a scale.
    if (longest) {
        const Point from = place(longest->from);
        const Point to = place(longest->to);
        canvas.arrow(Pen::Curve, from, to - 0.8 * unit(to - from), 2);
        const std::string text = longest->label + " moves " + valueText(norm(longest->to - longest->from));
        canvas.labels.push_back({text, between(from, to, 0.5), across(to - from), 2});
    }
    const Point centre = canvas.bounds().centre();
    for (const WilliotDiagram::Point& point : diagram.points) {
        canvas.hinges.push_back(place(point.at));
        canvas.labels.push_back({point.label, place(point.at), place(point.at) - centre, 1});
    }
}

}  // namespace sa::drawing
