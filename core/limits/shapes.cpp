#include "limits/shapes.h"

namespace sa {

MovedShape mechanismShape(const Analysis&, const Mix&) {
    throw Failure("This is not supported yet.");
}

MovedShape bucklingShape(const Analysis&, const Mix&, std::size_t) {
    throw Failure("This is not supported yet.");
}

MovedShape vibrationShape(const Analysis&, std::size_t) {
    throw Failure("This is not supported yet.");
}

}  // namespace sa
