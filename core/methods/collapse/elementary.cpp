#include "methods/collapse/elementary.h"

#include <algorithm>

#include "cells/problem.h"
#include "cells/text.h"
#include "numeric/cancellation.h"
#include "numeric/gram_schmidt.h"
#include "numeric/matrix.h"
#include "numeric/roots.h"
#include "numeric/stations.h"

namespace sa::working::mechanisms {
namespace {

/// Far more than anyone combines by hand. It also bounds the time, which grows as their cube.
constexpr std::size_t mostMechanisms = 60;
/// Of a run's length: how closely a search places a hinge.
constexpr double hingePlaceError = 1e-6;

void requireFew(std::size_t count, std::size_t most, std::string_view what) {
    if (count <= most) return;
    throw Failure(
        phrase("The frame has more than {} {}, too many to combine by hand. Use the MECHANISM table, which "
               "works the one that governs.",
               most, what));
}

Trial worked(const Linkage& linkage, Trial::Kind kind, std::string name, const Motion& motion) {
    Trial trial{kind, std::move(name), motion, linkage.workOf(motion)};
    if (trial.work.external >= 0) return trial;
    trial.motion.add(-2, motion);
    trial.work = linkage.workOf(trial.motion);
    return trial;
}

/// The best place for a hinge under the distributed loads between two stations, unless that is at one of them.
std::optional<Site> hingeBetween(const Linkage& linkage, std::size_t run, double from, double to) {
    const Run& of = linkage.runs().runs()[run];
    const auto weakness = [&](double s) {
        const WorkEquation work = linkage.workOf({{}, {{Site{run, s}, 1}}});
        return work.internal > 0 ? -std::abs(work.external) / work.internal : 0;
    };
    const double near = hingePlaceError * of.length;
    Minimum best;
    for (const Stretch& stretch : of.stretches) {
        const bool curved = linkage.runs().frame().pieces(stretch.member)[stretch.piece].isCurved();
        if (!curved || stretch.a < from || stretch.b > to || stretch.b - stretch.a <= 4 * near) continue;
        // A load that changes sign has a peak of each sign, so each half is searched by itself.
        const double middle = (stretch.a + stretch.b) / 2;
        for (Minimum found : {findMinimum(weakness, stretch.a + near / 2, middle),
                              findMinimum(weakness, middle, stretch.b - near / 2)}) {
            for (const double round : {stretch.a, middle, stretch.b, of.length / 2}) {
                if (std::abs(found.x - round) <= near) found.x = round;
            }
            if (found.value < best.value) best = found;
        }
    }
    return best.value < 0 && best.x > from && best.x < to ? std::optional(Site{run, best.x}) : std::nullopt;
}

void addBeamMechanisms(const Linkage& linkage, std::size_t index, std::vector<Trial>& trials) {
    const Run& run = linkage.runs().runs()[index];
    const auto add = [&](const Site& site) {
        Trial trial = beamMechanism(linkage, site);
        if (!run.overhang || trial.work.external > 0) trials.push_back(std::move(trial));
        requireFew(trials.size(), mostMechanisms, "independent mechanisms");
    };
    if (run.overhang) add({index, 0});
    double from = 0;
    for (const double s : run.stations) {
        if (const auto site = hingeBetween(linkage, index, from, s)) add(*site);
        if (std::find(run.couples.begin(), run.couples.end(), s) == run.couples.end()) {
            add({index, s});
        } else {
            add({index, s, -1});
            add({index, s, 1});
        }
        from = s;
    }
    if (const auto site = hingeBetween(linkage, index, from, run.length)) add(*site);
}

/// The translations of the joints that stretch no run and move no support: a column each, with X and Y of each node.
Matrix freeTranslations(const StraightRuns& runs) {
    const Structure& structure = runs.frame().structure();
    std::vector<std::size_t> joints;
    for (const Run& run : runs.runs()) {
        for (const std::size_t node : {run.start, run.end}) {
            if (!run.overhang && std::find(joints.begin(), joints.end(), node) == joints.end()) joints.push_back(node);
        }
    }
    if (joints.empty()) return {};
    Matrix held(runs.runs().size() + 2 * structure.supports.size() + structure.springs.size(), 2 * joints.size());
    std::size_t row = 0;
    const auto enter = [&](std::size_t node, const Vector3& direction) {
        const auto place = static_cast<std::size_t>(std::find(joints.begin(), joints.end(), node) - joints.begin());
        for (std::size_t axis = 0; axis < 2 && place < joints.size(); ++axis)
            held(row, 2 * place + axis) = direction[axis];
    };
    for (const Run& run : runs.runs()) {
        if (run.overhang) continue;
        enter(run.start, -run.along);
        enter(run.end, run.along);
        ++row;
    }
    for (const Support& support : structure.supports) {
        for (const Freedom freedom : {DX, DY}) {
            if (support.held[freedom]) enter(support.node, turnedAxes(support.angle)[freedom]);
            ++row;
        }
    }
    // A spring never yields.
    for (const Spring& spring : structure.springs) {
        if (spring.freedom != RZ) enter(spring.node, linearPart(spring.direction()));
        ++row;
    }
    const Matrix free = nullSpace(held, samePlace);
    Matrix byNode(2 * structure.nodes.size(), free.columns());
    for (std::size_t r = 0; r < free.rows(); ++r) {
        for (std::size_t c = 0; c < free.columns(); ++c) byNode(2 * joints[r / 2] + r % 2, c) = free(r, c);
    }
    return byNode;
}

bool slopes(const Run& run) {
    return run.bends && !run.overhang && std::min(std::abs(run.along.x), std::abs(run.along.y)) > samePlace;
}

bool isRafter(const StraightRuns& runs, const Run& run) {
    const std::size_t top = run.along.y > 0 ? run.end : run.start;
    const auto meets = [&](const Run& other) {
        return &other != &run && slopes(other) && (other.along.y > 0 ? other.end : other.start) == top;
    };
    return slopes(run) && std::any_of(runs.runs().begin(), runs.runs().end(), meets);
}

/// Each turns one chosen run by θ and the other chosen ones not at all. Choosing rafters first, and then columns,
/// gives the textbook's set: a gable mechanism for each ridge, and a sway for each storey.
void addFrameMechanisms(const Linkage& linkage, std::vector<Trial>& trials) {
    const StraightRuns& runs = linkage.runs();
    const Matrix free = freeTranslations(runs);
    if (free.columns() == 0) return;
    std::vector<std::pair<int, std::size_t>> order;
    for (std::size_t index = 0; index < runs.runs().size(); ++index) {
        const Run& run = runs.runs()[index];
        const int rank = !run.bends ? 3 : isRafter(runs, run) ? 0 : std::abs(run.along.y) > samePlace ? 1 : 2;
        if (!run.overhang) order.emplace_back(rank, index);
    }
    std::sort(order.begin(), order.end());

    std::vector<std::size_t> chosen;
    OrthonormalBasis independent;
    Matrix turns(free.columns(), free.columns());
    for (const auto& entry : order) {
        const Run& run = runs.runs()[entry.second];
        std::vector<double> offsets(free.columns());
        for (std::size_t c = 0; c < offsets.size(); ++c) {
            for (std::size_t axis = 0; axis < 2; ++axis) {
                offsets[c] += run.across()[axis] * (free(2 * run.end + axis, c) - free(2 * run.start + axis, c));
            }
        }
        if (chosen.size() == offsets.size() || !independent.add(offsets, hingePlaceError)) continue;
        for (std::size_t c = 0; c < offsets.size(); ++c) turns(chosen.size(), c) = -offsets[c] / run.length;
        chosen.push_back(entry.second);
    }
    const std::optional<Matrix> inverse = inverseOf(turns);
    if (!inverse) throw Failure("The frame's sways cannot be told apart. Use the MECHANISM table.");
    Matrix modes = free * *inverse;
    dropRoundOff(modes.values(), CancellingSum::usualShare);

    std::vector<Trial> found;
    for (std::size_t c = 0; c < chosen.size(); ++c) {
        Motion motion;
        for (std::size_t r = 0; r < modes.rows(); r += 2) motion.joints.push_back({modes(r, c), modes(r + 1, c)});
        const bool gable = isRafter(runs, runs.runs()[chosen[c]]);
        found.push_back(worked(linkage, Trial::Kind::Frame,
                               phrase("{}, turning {}", gable ? "Gable" : "Sway", runs.nameOf(chosen[c])), motion));
    }
    std::stable_partition(found.begin(), found.end(),
                          [](const Trial& trial) { return trial.name.starts_with("Sway"); });
    trials.insert(trials.end(), found.begin(), found.end());
}

}  // namespace

Trial beamMechanism(const Linkage& linkage, const Site& site) {
    const Run& run = linkage.runs().runs()[site.run];
    SA_REQUIRE(run.overhang || (site.s > 0 && site.s < run.length));
    // The first link turns by θ.
    const double kink = run.overhang ? 1 : run.length / (run.length - site.s);
    return worked(linkage, Trial::Kind::Beam,
                  phrase("{} {}", run.overhang ? "Cantilever" : "Beam", linkage.runs().nameOf(site.run)),
                  {{}, {{site, kink}}});
}

Trial jointMechanism(const Linkage& linkage, std::size_t node) {
    SA_REQUIRE(linkage.turnsAlone(node));
    Motion motion{std::vector<Vector6>(node + 1)};
    motion.joints[node][RZ] = -1;
    return worked(linkage, Trial::Kind::Joint, "Joint " + linkage.runs().frame().structure().nodes[node].name, motion);
}

std::vector<Trial> elementaryMechanisms(const Linkage& linkage) {
    const StraightRuns& runs = linkage.runs();
    requireFew(runs.runs().size(), 2 * mostMechanisms, "straight lengths between joints");
    requireFew(runs.loads().size(), 4 * mostMechanisms, "loads");
    std::vector<Trial> trials;
    for (std::size_t run = 0; run < runs.runs().size(); ++run) {
        if (runs.runs()[run].bends) addBeamMechanisms(linkage, run, trials);
    }
    addFrameMechanisms(linkage, trials);
    for (std::size_t node = 0; node < runs.frame().structure().nodes.size(); ++node) {
        if (!linkage.turnsAlone(node)) continue;
        Trial joint = jointMechanism(linkage, node);
        // Where an overhang meets one run, this is the cantilever's own mechanism unless the run is weaker.
        const auto repeats = [&](const Trial& other) {
            return other.kind == Trial::Kind::Beam && runs.jointAt(other.site()) == node &&
                   other.work.factor() <= joint.work.factor() * (1 + samePlace);
        };
        const bool loaded = joint.work.external > 0 && std::none_of(trials.begin(), trials.end(), repeats);
        if (loaded || linkage.staysUpright(node)) trials.push_back(std::move(joint));
    }
    requireFew(trials.size(), mostMechanisms, "independent mechanisms");
    return trials;
}

}  // namespace sa::working::mechanisms
