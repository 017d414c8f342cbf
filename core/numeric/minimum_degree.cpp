#include <Eigen/OrderingMethods>
#include <Eigen/SparseCore>
#include <algorithm>

#include "numeric/ordering.h"

namespace sa {

std::vector<int> minimumDegreeOrder(const Graph& graph) {
    // The ordering takes a full symmetric pattern with its diagonal, and destroys it.
    Eigen::SparseMatrix<char, Eigen::ColMajor, int> pattern(graph.size(), graph.size());
    pattern.resizeNonZeros(graph.neighbours.size() + graph.size());
    int* entry = pattern.innerIndexPtr();
    for (int vertex = 0; vertex < graph.size(); ++vertex) {
        *entry++ = vertex;
        entry = std::copy(graph.around(vertex).begin(), graph.around(vertex).end(), entry);
        pattern.outerIndexPtr()[vertex + 1] = graph.starts[vertex + 1] + vertex + 1;
    }
    pattern.coeffs().setOnes();
    Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
    Eigen::internal::minimum_degree_ordering(pattern, order);
    return {order.indices().data(), order.indices().data() + graph.size()};
}

}  // namespace sa
