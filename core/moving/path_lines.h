#pragma once

#include <array>
#include <memory>
#include <variant>

#include "analysis/analysis.h"
#include "members/bedded_element.h"
#include "moving/clamped_span.h"
#include "moving/deck.h"
#include "moving/line.h"

namespace sa {

/// Influence lines for a unit downward load on one path, by Müller-Breslau's principle: the line of a force is
/// η(s) = v(s), the path's downward deflection under a unit dislocation at that force's section. By Maxwell's
/// reciprocal theorem, that of a displacement is v(s) under a unit load there. Hibbeler, Structural Analysis (10th ed.,
/// 2018).
///
/// A node's line costs one back-substitution. The lines of all sections of a member are sums of a few such lines, so
/// this keeps those of the member last asked about, and serves one thread only.
class PathLines {
public:
    /// Of one rail of a deck, in that path's own positions. Superposition must hold.
    PathLines(const Analysis& analysis, SharedDeck deck, std::size_t rail);

    const Path& path() const { return *path_; }
    const Structure& structure() const { return structure_; }
    Line lineOf(const Effect& effect);
    /// In a plane, with the sign of a member drawn along the path.
    std::shared_ptr<const Line> ofMomentAt(const Cut& cut) const;
    /// Whether a member's or cable's line is the same at every x.
    bool isSameAlong(const Effect& effect) const;
    /// The leg that holds the effect's section, if loads act on it between its ends.
    const Leg* loadedLeg(const Effect& effect) const;
    /// The sag at midspan of the path's cable, where heat or a misfit has changed it.
    void setSag(double sag) { sag_ = sag; }

private:
    using Shared = std::shared_ptr<const Line>;
    using AnyElement = std::variant<MemberElement, BeddedElement, ClampedSpan>;
    struct MemberLines {
        std::size_t index = 0;
        std::shared_ptr<const Rod> rod;
        std::array<Axes, 2> endAxes;
        std::shared_ptr<const AnyElement> element;
        std::array<Shared, 6> ofForcesAtI;
        std::array<std::array<Shared, 6>, 2> ofNodes;  ///< Of their displacements, in the member's axes at that end.
    };

    Line zero() const;
    Line ofNode(const Effect& effect) const;
    Line ofGirder(const Effect& effect) const;
    Line ofForceOnBed(const Effect& effect);
    Line ofMemberForce(const Effect& effect);
    /// The path's deflection under a unit load or dislocation within the member in hand.
    Line under(const MemberLoad& unit);
    Line solvedUnder(const MemberLoad& unit) const;
    template <typename Element>
    Line composedUnder(const Element& element, const MemberLoad& unit);
    double ownRoundOff(const MemberLoad& unit) const;
    void addLoadBeforeSection(Line& line, const Effect& effect, const Vector3& direction) const;
    void turnTo(std::size_t member);
    const Line& ofForceAtI(Freedom force);
    const Line& ofEnd(std::size_t end, Freedom freedom);

    const Analysis& analysis_;
    const Structure& structure_;
    SharedDeck deck_;
    std::size_t rail_;
    const Path* path_;
    MemberLines member_;
    std::optional<double> sag_;
};

}  // namespace sa
