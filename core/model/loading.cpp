#include "model/loading.h"

namespace sa {
namespace {

void scale(NodeLoad& load, double factor) {
    for (double& component : load.value) component *= factor;
}

template <typename Load>
void scale(Load& load, double factor) {
    load.value *= factor;
    load.endValue *= factor;
}

template <typename Load>
void append(std::vector<Load>& sum, double factor, const std::vector<Load>& loads) {
    if (sum.empty()) sum.reserve(loads.size());
    for (Load load : loads) {
        scale(load, factor);
        sum.push_back(load);
    }
}

}  // namespace

void Loading::add(double factor, const Loading& other) {
    if (factor == 0) return;
    append(onNodes, factor, other.onNodes);
    append(settlements, factor, other.settlements);
    append(onMembers, factor, other.onMembers);
    append(onPlates, factor, other.onPlates);
    append(onCables, factor, other.onCables);
}

bool Loading::empty() const {
    return onNodes.empty() && settlements.empty() && onMembers.empty() && onPlates.empty() && onCables.empty();
}

}  // namespace sa
