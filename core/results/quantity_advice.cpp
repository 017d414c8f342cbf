#include "results/quantity_advice.h"

#include <algorithm>
#include <array>

#include "cells/suggestion.h"
#include "cells/text.h"
#include "cells/words.h"
#include "model/member_names.h"
#include "model/topology.h"
#include "results/governing.h"

namespace sa {
namespace {

/// What people ask for, and the answer for each kind of item. An answer that is left out is the one before it, and in
/// one for a node, `@` stands for the ends of the members there.
struct Request {
    std::string_view said;
    std::string_view atNode;
    std::string_view onMember{};
    std::string_view onCable{};
    std::string_view extreme{};  ///< For the same words with MAX or MIN.
};

constexpr auto requests = std::to_array<Request>({
    {"M|MZ|BM|MOMENT|BENDING|BENDINGMOMENT|ENDMOMENT",
     "The bending moment at a node is that of a member's end@. The moment that a support gives is MZ.",
     "The bending moment is M at an x, MI or MJ at an end, and MPEAK where it is largest.",
     "A girder's moment is M at an x.",
     "MPEAK of a member is its largest moment of either sign; MMAX is the most sagging, and MMIN the most hogging."},
    {"SAGGING|SAGGINGMOMENT", "The most sagging moment of a beam drawn left to right is its MMAX."},
    {"HOGGING|HOGGINGMOMENT", "The most hogging moment of a beam drawn left to right is its MMIN."},
    {"V|VY|SF|Q|SHEAR|SHEARFORCE", "The shear beside a node is VI or VJ of a member. The vertical reaction is FY.",
     "The shear force is V at an x, VI or VJ at an end, and VPEAK where it is largest.",
     "A girder's shear is V at an x.",
     "VPEAK of a member is its largest shear of either sign; VMAX and VMIN keep the sign."},
    {"N|NX|P|F|AF|FORCE|AXIAL|AXIALFORCE|NORMAL|NORMALFORCE|NORMALTHRUST|BARFORCE|MEMBERFORCE|TENSION|COMPRESSION",
     "The axial force is N of a member. The reactions at a node are FX and FY.",
     "The axial force is N, with tension positive.", "A cable's tension is T at an x, and TMAX where it is largest.",
     "NMAX of a member is its most tensile force, NMIN its most compressive, and NPEAK the larger; of a cable, ask for "
     "TMAX."},
    {"R|RV|FY|REACTION|REACTIONS|SUPPORTREACTION|VERTICALREACTION",
     "The reaction is FY upwards, FX to the right and MZ anticlockwise.",
     "A reaction is FY, FX or MZ of a node. The forces in a member are N, V and M.",
     "A cable's reactions are FXI, FYI, FXJ and FYJ."},
    {"RH|FX|HORIZONTALREACTION", "The horizontal reaction is FX.",
     "The horizontal reaction is FX of a node. The axial force in a member is N.", "A cable's horizontal pull is H."},
    {"RM|FIXINGMOMENT|MOMENTREACTION|REACTIONMOMENT", "The moment that a support gives is MZ of its node."},
    {"H|THRUST|HORIZONTALTHRUST", "The thrust at a support is its FX.",
     "The thrust is H of an ARCH, or FX of a support. The axial force in a member is N.",
     "A cable's horizontal pull is H."},
    {"D|Y|DY|UY|DEF|DEFL|DEFLECTION|DISP|DISPLACEMENT|MOVEMENT|DELTA|Δ|SAG|DIP|SINK|SETTLEMENT|DOWN",
     "A node's deflection is DY upwards, or DX to the right.",
     "A member's deflection is DEFLECTION at an x, across the member, and DPEAK where it is largest.",
     "A cable's depth below its chord is SAG.",
     "DPEAK of a member is its largest deflection; DMIN is the furthest down, and DMAX the furthest up."},
    {"X|DX|UX|SWAY|DRIFT", "The sway is DX of a node."},
    {"RZ|SLOPE|ROT|ROTATION|THETA|Θ|ANGLE",
     "A node's rotation is RZ, anticlockwise and in radians.",
     "A member's rotation is SLOPE at an x, anticlockwise and in radians.",
     {},
     "SLOPEPEAK of a member is its largest rotation."},
    {"MX|TORSION|TORQUE|TWISTINGMOMENT", "The torque that a support gives is MX, MY or MZ.", "A member's torque is T."},
    {"STRESS|SIGMA|Σ", "Plates have the stresses SX, SY, SXY and VONMISES. For a member, work it out from N and M."},
    {"CONTRAFLEXURE|POINTOFCONTRAFLEXURE|INFLECTION",
     "The table STATIONS of SA_FRAMESOLVE, and the diagram M, show where the moment changes sign."},
    {"PRESTRESS|PRIMARY|SECONDARY|PARASITIC|HYPERSTATIC|PRIMARYMOMENT|SECONDARYMOMENT",
     "The two parts of a tendon's moment are MPRIMARY and MSECONDARY of a member, at an x."},
    {"MISES|VM", "Did you mean VONMISES?"},
    {"FEM|FIXEDENDMOMENT", "SA_FEM gives fixed-end moments. The final end moments are MI and MJ."},
    {"PERIOD|OMEGA|Ω|HZ|NATURALFREQUENCY",
     "FREQUENCY is in cycles per second: the period is its inverse, and ω is 2π times it."},
    {"PCR|EULER|CRITICAL|CRITICALLOAD|BUCKLINGLOAD|BUCKLINGFACTOR",
     "BUCKLING is the factor on the loads at which the structure buckles."},
    {"PLASTIC|COLLAPSELOAD|COLLAPSEFACTOR", "COLLAPSE is the factor on the loads at which the structure collapses."},
    {"DSI|DOI|REDUNDANCY|REDUNDANTS|STATICINDETERMINACY", "Did you mean INDETERMINACY?"},
    {"DOF|DKI|KINEMATICINDETERMINACY", "Did you mean FREEDOMS?"},
    {"U|STRAINENERGY", "Did you mean ENERGY?"},
});

const Request* findRequest(const std::string& key) {
    const auto* found = std::find_if(requests.begin(), requests.end(),
                                     [&](const Request& request) { return isAmong(key, request.said); });
    return found == requests.end() ? nullptr : found;
}

/// ": MJ of AB or MI of BC"
std::string endMomentsAt(const Structure& structure, std::size_t node) {
    std::vector<std::string> ends;
    for (const Member& member : structure.members) {
        if (touches(member, node) && !member.bar)
            ends.push_back(phrase("M{} of {}", member.i == node ? 'I' : 'J', member.name));
    }
    return ends.empty() ? "" : ": " + listed(ends, "or", 4);
}

std::string answer(const Analysis& analysis, const Request& request, const std::string& item) {
    const std::string_view onMember = request.onMember.empty() ? request.atNode : request.onMember;
    if (analysis.find(Item::Cable, item)) return std::string(request.onCable.empty() ? onMember : request.onCable);
    const auto node = analysis.find(Item::Node, item);
    if (!node || analysis.find(Item::Member, item)) return std::string(onMember);
    std::string text(request.atNode);
    if (const std::size_t at = text.find('@'); at != std::string::npos) {
        text.replace(at, 1, endMomentsAt(analysis.model().structure, *node));
    }
    return text;
}

/// MAXBM, SFMAX, or MAX alone.
std::string adviceOnExtreme(const Analysis& analysis, const std::string& key, const std::string& item) {
    for (const std::string_view bound : {"MAXIMUM", "MINIMUM", "MAX", "MIN", "PEAK"}) {
        if (!key.starts_with(bound) && !key.ends_with(bound)) continue;
        const std::string stem =
            key.starts_with(bound) ? key.substr(bound.size()) : key.substr(0, key.size() - bound.size());
        if (stem.empty())
            return "Say of what: MPEAK, VPEAK, NPEAK and DPEAK are a member's largest forces and deflection.";
        if (stem == "X") return "Say of what: XMMAX is where MMAX occurs, XDMIN where DMIN does, and so on.";
        if (const Request* request = findRequest(stem)) {
            const bool atNode = analysis.find(Item::Node, item) && !analysis.find(Item::Member, item);
            return request->extreme.empty() || atNode ? answer(analysis, *request, item)
                                                      : std::string(request->extreme);
        }
    }
    return {};
}

/// A textbook's symbol with its subscript: RA, HB, MBA.
std::string adviceOnSymbol(const Analysis& analysis, const std::string& key) {
    if (key.size() < 2) return {};
    const Structure& structure = analysis.model().structure;
    const char symbol = key[0];
    const std::string subscript = key.substr(1);
    if (const auto node = analysis.find(Item::Node, subscript)) {
        const std::string& name = structure.nodes[*node].name;
        if (symbol == 'R' || symbol == 'V') return phrase("For the vertical reaction at {0}, ask for FY of {0}.", name);
        if (symbol == 'H') return phrase("For the horizontal reaction at {0}, ask for FX of {0}.", name);
        if (symbol == 'M') return answer(analysis, *findRequest("M"), name);
    }
    const auto found = memberByNodes(structure, subscript);
    if (!found) return {};
    const std::string& name = structure.members[found->member].name;
    if (symbol == 'M' || symbol == 'V') return phrase("Ask for {}{} of {}.", symbol, found->reversed ? 'J' : 'I', name);
    return symbol == 'F' || symbol == 'N' || symbol == 'P' ? phrase("Ask for N of {}.", name) : "";
}

/// Codes such as MMAX and DZMIN differ by a letter, so only whole words can be told from their misspellings.
std::optional<std::string> intendedQuantity(const std::string& word, const std::vector<std::string>& known) {
    const std::string key = runTogether(word);
    if (std::find(known.begin(), known.end(), key) != known.end()) return key;
    std::vector<std::string> words = known;
    for (const Request& request : requests) {
        for (std::string& said : splitAtBars(request.said)) words.push_back(std::move(said));
    }
    constexpr std::size_t shortestWord = 5;
    std::erase_if(words, [](const std::string& each) {
        return each.size() < shortestWord || each.ends_with("MAX") || each.ends_with("MIN") || each.ends_with("PEAK");
    });
    return intendedWord(word, words);
}

}  // namespace

std::string adviceOnQuantity(const Analysis& analysis, std::string_view word, const std::string& item) {
    const std::string key = runTogether(word);
    if (const Request* request = findRequest(key)) return answer(analysis, *request, item);
    if (key == "MI" || key == "MJ") return answer(analysis, *findRequest("M"), item);
    const std::string extreme = adviceOnExtreme(analysis, key, item);
    return extreme.empty() ? adviceOnSymbol(analysis, key) : extreme;
}

void refuseQuantity(const Analysis& analysis, const std::string& word, const std::string& item,
                    const std::vector<std::string>& known) {
    const auto isKnown = [&](const std::string& key) {
        return std::find(known.begin(), known.end(), key) != known.end();
    };
    const bool isItem = analysis.find(Item::Member, word) || analysis.find(Item::Node, word);
    std::string advice;
    if (isItem && isKnown(folded(item))) {
        advice = phrase("The quantity comes before the item: {}, then {}.", folded(item), word);
    } else if (std::count(governingWords().begin(), governingWords().end(), word) > 0) {
        throw Failure(phrase("{} belongs to SA_RESULT alone. Here, use a quantity such as M, V or DEFLECTION.", word));
    } else if (!isKnown(runTogether(word))) {
        advice = adviceOnQuantity(analysis, word, item);
    }
    if (const auto intended = advice.empty() ? intendedQuantity(word, known) : std::nullopt) {
        advice =
            isKnown(*intended) ? phrase("Did you mean {}?", *intended) : adviceOnQuantity(analysis, *intended, item);
    }
    if (advice.empty()) {
        advice =
            "For a node, use DX, DY or RZ for its movement, and FX, FY or MZ for its reaction. For a member, use N, V, "
            "M, DEFLECTION, SLOPE, MI, MJ or MMAX. The manual has the rest.";
    }
    throw Failure(phrase("'{}' is not a quantity. {}", word, advice));
}

}  // namespace sa
