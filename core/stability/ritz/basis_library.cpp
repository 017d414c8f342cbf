#include "stability/ritz/basis_library.h"

#include <tuple>

namespace sa::ritz {

BasisLibrary::BasisLibrary(const Structure& structure) {
    using Kind = std::tuple<std::size_t, std::array<double, 5>, bool, OneWay, std::uint64_t, std::vector<double>>;
    std::map<Kind, std::size_t> firstOfKind;
    axes_.reserve(structure.members.size());
    for (const Member& member : structure.members) {
        const std::size_t index = axes_.size();
        axes_.emplace_back(structure, member);
        // A field that is added to Member stops this from compiling, until it is known whether it tells kinds apart.
        const auto& [name, row, i, j, section, span, shape, bar, oneWay, rise, roll, releasedI, releasedJ, hinges,
                     tapers, semiRigidEnds, beds] = member;
        if (!member.isPrismatic() || !hinges.empty() || !beds.empty()) {
            kinds_.push_back(index);
            continue;
        }
        std::vector<double> springs;
        for (const SemiRigidEnd& end : semiRigidEnds)
            springs.insert(springs.end(), {static_cast<double>(6 * end.end + end.about), end.stiffness});
        const Vector3 chord = structure.chord(member);
        Kind kind{section,
                  {span, roll, chord.x, chord.y, chord.z},
                  bar,
                  oneWay,
                  releasedI.to_ullong() << releasedJ.size() | releasedJ.to_ullong(),
                  springs};
        kinds_.push_back(firstOfKind.try_emplace(std::move(kind), index).first->second);
    }
}

SharedBasis BasisLibrary::basis(std::size_t member, std::vector<MeshPiece> pieces) {
    const auto entry = made_.try_emplace({kinds_[member], std::move(pieces)}).first;
    SharedBasis basis = entry->second.lock();
    if (!basis)
        entry->second = basis = std::make_shared<const MemberBasis>(MemberMesh(axes_[member], entry->first.second));
    return basis;
}

}  // namespace sa::ritz
