#pragma once

#include <string_view>

namespace sa {

/// Wider panels would waste their upper triangles, and gain no speed.
inline constexpr int widestPanel = 96;

/// Consecutive rows of a panel, which is stored row by row.
struct PanelRows {
    const double* values;
    const int* rows;  ///< Which rows of the whole factor they are.
    int height;
    int width;
};

/// A panel that is being factorised. Its rows start with its own columns.
struct OpenPanel {
    double* values;
    const int* rows;
    const int* positions;  ///< The inverse of `rows`.
    int height;
    int width;
};

/// The dense work of SparseCholesky, compiled for one set of the processor's instructions.
struct PanelKernels {
    std::string_view name;
    /// Takes S·Tᵀ from the panel, where T is the first `reach` rows of S: those that are columns of the panel.
    void (*subtract)(const PanelRows& source, int reach, const OpenPanel& panel);
    /// Turns the panel into columns of L, with the inverse of each diagonal entry in its place. `pivots` brings the
    /// least pivot that each column may use, and takes back the pivot that it had.
    void (*factorise)(const OpenPanel& panel, double* pivots);
    /// A whole panel's step in solving with L, and with its transpose.
    void (*forward)(const PanelRows& panel, double* x);
    void (*backward)(const PanelRows& panel, double* x);
};

/// The quickest that this processor can run, unless the environment variable SA_KERNELS names a slower set: `plain`
/// or `avx2`. The sets differ in round-off.
const PanelKernels& panelKernels();

}  // namespace sa
