#pragma once

#include <map>

#include "stability/ritz/member_basis.h"

namespace sa::ritz {

using SharedBasis = std::shared_ptr<const MemberBasis>;

/// Makes the bases of a structure's members. A frame has few kinds of member, and those that differ only in where they
/// stand share one basis for each mesh. So the member of a basis's axis may be any one of its kind.
class BasisLibrary {
public:
    /// The structure must outlive it and its bases.
    explicit BasisLibrary(const Structure& structure);

    const MemberAxis& axis(std::size_t member) const { return axes_[member]; }
    SharedBasis basis(std::size_t member, std::vector<MeshPiece> pieces);

private:
    std::vector<MemberAxis> axes_;
    std::vector<std::size_t> kinds_;  ///< For each member, the first that is like it.
    std::map<std::pair<std::size_t, std::vector<MeshPiece>>, std::weak_ptr<const MemberBasis>> made_;
};

}  // namespace sa::ritz
