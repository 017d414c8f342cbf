#include "numeric/panel_kernels.h"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdlib>
#include <cstring>

// Each kernel is written once, for vectors of any length, and inlined whole into an entry point for each instruction
// set. So no function that the rest of the program shares is ever compiled with instructions that a processor may lack.
// The product keeps a tile of sums in registers and packs one operand, after Goto and van de Geijn, "Anatomy of
// high-performance matrix multiplication", ACM Trans. Math. Softw. 34 (2008).

#if defined(__GNUC__)
#define SA_INLINE [[gnu::always_inline]] inline
#define SA_UNROLL _Pragma("GCC unroll 8")
#define SA_PREFETCH(address) __builtin_prefetch(address)
#else
#define SA_INLINE inline
#define SA_UNROLL
#define SA_PREFETCH(address) static_cast<void>(address)
#endif

namespace sa {
namespace {

template <int Lanes>
struct VectorOf {
    using Type = double;
};

#if defined(__GNUC__)
template <int Lanes>
requires(Lanes > 1) struct VectorOf<Lanes> {
    using Type [[gnu::vector_size(Lanes * sizeof(double))]] = double;
};
constexpr int plainLanes = 2;
#else
constexpr int plainLanes = 1;
#endif

template <int Lanes>
using Vector = typename VectorOf<Lanes>::Type;

constexpr int cacheLine = 8;  // In doubles.
/// Nodes have three or six rows.
constexpr int tileRows = 6;
/// Columns that are factorised by substitution rather than by a product.
constexpr int triangleWidth = 8;

/// Rows of S, of which `depth` columns take part in a product.
struct Operand {
    const double* values;
    const int* rows;
    int height;
    int stride;
    int depth;
};

/// Up to tileRows rows of S, times `Count` vectors of Tᵀ that are `Span` doubles apart from one column of S to the
/// next.
template <int Lanes, int Count, int Span>
SA_INLINE void subtractTile(const Operand& source, int first, const double* packed, const int* starts,
                            const OpenPanel& panel) {
    const int height = std::min(tileRows, source.height - first);
    const double* rows[tileRows];
    Vector<Lanes> sums[tileRows][Count];
    SA_UNROLL for (int r = 0; r < tileRows; ++r) {
        rows[r] = source.values + static_cast<std::size_t>(first + (r < height ? r : 0)) * source.stride;
        SA_UNROLL for (int v = 0; v < Count; ++v) sums[r][v] = Vector<Lanes>{};
    }
    for (std::ptrdiff_t k = 0; k < source.depth; ++k, packed += Span) {
        Vector<Lanes> factors[Count];
        SA_UNROLL for (int v = 0; v < Count; ++v) std::memcpy(&factors[v], packed + v * Lanes, sizeof factors[v]);
        SA_UNROLL for (int r = 0; r < tileRows; ++r) {
            SA_UNROLL for (int v = 0; v < Count; ++v) sums[r][v] += rows[r][k] * factors[v];
        }
    }
    SA_UNROLL for (int r = 0; r < tileRows; ++r) {
        if (r >= height) break;
        double* row = panel.values + static_cast<std::size_t>(panel.positions[source.rows[first + r]]) * panel.width;
        SA_UNROLL for (int v = 0; v < Count; ++v) {
            Vector<Lanes> entries;
            std::memcpy(&entries, row + starts[v], sizeof entries);
            entries -= sums[r][v];
            std::memcpy(row + starts[v], &entries, sizeof entries);
        }
    }
}

template <int Lanes, int Most, int Span>
SA_INLINE void subtractTileOf(int count, const Operand& source, int first, const double* packed, const int* starts,
                              const OpenPanel& panel) {
    if constexpr (Most > 1) {
        if (count < Most) return subtractTileOf<Lanes, Most - 1, Span>(count, source, first, packed, starts, panel);
    }
    subtractTile<Lanes, Most, Span>(source, first, packed, starts, panel);
}

/// The panel's columns that the product reaches are covered by vectors, and Tᵀ is packed with zeros for the columns in
/// between. So the sums go straight into the panel, with no scattering. `Count` vectors make a tile.
template <int Lanes, int Count>
SA_INLINE void subtractProduct(const Operand& source, int reach, const OpenPanel& panel, double* packed) {
    if constexpr (Lanes > 1) {
        if (panel.width < Lanes) return subtractProduct<Lanes / 2, 2>(source, reach, panel, packed);
    }
    constexpr int span = Lanes * Count;
    int starts[widestPanel];
    int count = 0;
    double* vector = nullptr;
    for (int c = 0, end = 0; c < reach; ++c) {
        const int column = source.rows[c] - panel.rows[0];
        if (c == 0 || column >= end) {
            starts[count] = std::min(column, panel.width - Lanes);
            end = starts[count] + Lanes;
            vector = packed + count / Count * span * source.depth + count % Count * Lanes;
            ++count;
            for (int k = 0; k < source.depth; ++k) std::memset(vector + k * span, 0, Lanes * sizeof(double));
        }
        const double* row = source.values + c * source.stride;
        double* lane = vector + (column - (end - Lanes));
        for (int k = 0; k < source.depth; ++k) lane[k * span] = row[k];
    }
    for (int first = 0; first < source.height; first += tileRows) {
        const int lastRow = source.rows[std::min(first + tileRows, source.height) - 1] - panel.rows[0];
        // The next rows are seldom in the cache.
        for (int r = first + tileRows;
             source.depth > triangleWidth && r < std::min(first + 2 * tileRows, source.height); ++r) {
            const double* row = source.values + static_cast<std::size_t>(r) * source.stride;
            for (int k = 0; k < source.depth; k += cacheLine) SA_PREFETCH(row + k);
        }
        // Tiles above the diagonal are never read.
        for (int v = 0; v < count && starts[v] <= lastRow; v += Count) {
            subtractTileOf<Lanes, Count, span>(count - v, source, first, packed + v * Lanes * source.depth, starts + v,
                                               panel);
        }
    }
}

template <int Lanes, int Count>
SA_INLINE void subtractOperand(const Operand& source, int reach, const OpenPanel& panel) {
    static_assert(widestPanel % (Lanes * Count) == 0);
    alignas(64) double packed[widestPanel * widestPanel];
    subtractProduct<Lanes, Count>(source, reach, panel, packed);
}

/// Factorises `Width` columns from `first` on, to which all earlier columns have been applied.
template <int Width>
SA_INLINE void factoriseColumns(int width, const OpenPanel& panel, int first, double* pivots) {
    if constexpr (Width > 1) {
        if (width < Width) return factoriseColumns<Width - 1>(width, panel, first, pivots);
    }
    double triangle[Width][Width];
    double* const corner = panel.values + first * panel.width + first;
    for (int r = 0; r < Width; ++r) {
        double* row = corner + r * panel.width;
        double pivot = row[r];
        for (int c = 0; c < r; ++c) {
            double entry = row[c];
            for (int k = 0; k < c; ++k) entry -= triangle[r][k] * triangle[c][k];
            row[c] = triangle[r][c] = entry *= triangle[c][c];
            pivot -= entry * entry;
        }
        row[r] = triangle[r][r] = 1 / std::sqrt(std::max(std::abs(pivot), pivots[first + r]));
        pivots[first + r] = pivot;
    }
    for (std::ptrdiff_t r = Width; r < panel.height - first; ++r) {
        double* row = corner + r * panel.width;
        double entries[Width];
        SA_UNROLL for (int c = 0; c < Width; ++c) {
            double entry = row[c];
            SA_UNROLL for (int k = 0; k < c; ++k) entry -= entries[k] * triangle[c][k];
            row[c] = entries[c] = entry * triangle[c][c];
        }
    }
}

using Subtract = void(const Operand&, int, const OpenPanel&);

/// Recursive halving, unrolled: after the nth triangle, the last 2ᵏ triangles are applied to the next 2ᵏ, where 2ᵏ is
/// the greatest power of two that divides n.
SA_INLINE void factoriseWith(Subtract* subtract, const OpenPanel& panel, double* pivots) {
    for (int first = 0;;) {
        factoriseColumns<triangleWidth>(panel.width - first, panel, first, pivots);
        first += triangleWidth;
        if (first >= panel.width) return;
        const int depth = first & -first;
        subtract({panel.values + first * panel.width + first - depth, panel.rows + first, panel.height - first,
                  panel.width, depth},
                 std::min(depth, panel.width - first), panel);
    }
}

/// Takes from x, at each of `Count` rows, the product of its first `width` entries with `own`.
template <int Lanes, int Count>
SA_INLINE void subtractDots(const PanelRows& panel, int first, int width, const double* own, double* x) {
    const double* values = panel.values + static_cast<std::size_t>(first) * panel.width;
    Vector<Lanes> sums[Count];
    SA_UNROLL for (int r = 0; r < Count; ++r) sums[r] = Vector<Lanes>{};
    int c = 0;
    for (; c + Lanes <= width; c += Lanes) {
        Vector<Lanes> known;
        std::memcpy(&known, own + c, sizeof known);
        SA_UNROLL for (int r = 0; r < Count; ++r) {
            Vector<Lanes> entries;
            std::memcpy(&entries, values + r * panel.width + c, sizeof entries);
            sums[r] += entries * known;
        }
    }
    double totals[Count];
    SA_UNROLL for (int r = 0; r < Count; ++r) {
        double lanes[Lanes];
        std::memcpy(lanes, &sums[r], sizeof lanes);
        totals[r] = lanes[0];
        SA_UNROLL for (int lane = 1; lane < Lanes; ++lane) totals[r] += lanes[lane];
    }
    for (; c < width; ++c) {
        SA_UNROLL for (int r = 0; r < Count; ++r) totals[r] += values[r * panel.width + c] * own[c];
    }
    SA_UNROLL for (int r = 0; r < Count; ++r) x[panel.rows[first + r]] -= totals[r];
}

/// Takes from `own` the first `width` entries of each of `Count` rows, times x at that row.
template <int Lanes, int Count>
SA_INLINE void subtractRows(const PanelRows& panel, int first, int width, double* own, const double* x) {
    const double* values = panel.values + static_cast<std::size_t>(first) * panel.width;
    double known[Count];
    SA_UNROLL for (int r = 0; r < Count; ++r) known[r] = x[panel.rows[first + r]];
    int c = 0;
    for (; c + Lanes <= width; c += Lanes) {
        Vector<Lanes> sum;
        std::memcpy(&sum, own + c, sizeof sum);
        SA_UNROLL for (int r = 0; r < Count; ++r) {
            Vector<Lanes> entries;
            std::memcpy(&entries, values + r * panel.width + c, sizeof entries);
            sum -= known[r] * entries;
        }
        std::memcpy(own + c, &sum, sizeof sum);
    }
    for (; c < width; ++c) {
        double sum = own[c];
        SA_UNROLL for (int r = 0; r < Count; ++r) sum -= known[r] * values[r * panel.width + c];
        own[c] = sum;
    }
}

/// Most panels are a node or two wide, and their own unknowns fit in registers.
template <int Width, bool Forward>
SA_INLINE void solveNarrow(const PanelRows& panel, double* x) {
    if constexpr (Width > 1) {
        if (panel.width < Width) return solveNarrow<Width - 1, Forward>(panel, x);
    }
    double own[Width];
    const double* triangle = panel.values;
    SA_UNROLL for (int c = 0; c < Width; ++c) {
        own[c] = x[panel.rows[0] + c];
        if constexpr (Forward) {
            SA_UNROLL for (int k = 0; k < c; ++k) own[c] -= triangle[c * Width + k] * own[k];
            own[c] *= triangle[c * Width + c];
        }
    }
    for (std::ptrdiff_t r = Width; r < panel.height; ++r) {
        double value = x[panel.rows[r]];
        SA_UNROLL for (int c = 0; c < Width; ++c) {
            if constexpr (Forward) {
                value -= panel.values[r * Width + c] * own[c];
            } else {
                own[c] -= panel.values[r * Width + c] * value;
            }
        }
        if constexpr (Forward) x[panel.rows[r]] = value;
    }
    SA_UNROLL for (int c = Width - 1; c >= 0; --c) {
        if constexpr (!Forward) {
            SA_UNROLL for (int k = Width - 1; k > c; --k) own[c] -= triangle[k * Width + c] * own[k];
            own[c] *= triangle[c * Width + c];
        }
        x[panel.rows[0] + c] = own[c];
    }
}

constexpr int narrowWidth = 6;

template <int Lanes>
SA_INLINE void solveForward(const PanelRows& panel, double* x) {
    if (panel.width <= narrowWidth) return solveNarrow<narrowWidth, true>(panel, x);
    double* own = x + panel.rows[0];
    int r = 0;
    for (; r < panel.width; ++r) {
        subtractDots<Lanes, 1>(panel, r, r, own, x);
        own[r] *= panel.values[r * panel.width + r];
    }
    for (; r + tileRows <= panel.height; r += tileRows) subtractDots<Lanes, tileRows>(panel, r, panel.width, own, x);
    for (; r < panel.height; ++r) subtractDots<Lanes, 1>(panel, r, panel.width, own, x);
}

template <int Lanes>
SA_INLINE void solveBackward(const PanelRows& panel, double* x) {
    if (panel.width <= narrowWidth) return solveNarrow<narrowWidth, false>(panel, x);
    double* own = x + panel.rows[0];
    int r = panel.height;
    for (; r - tileRows >= panel.width; r -= tileRows)
        subtractRows<Lanes, tileRows>(panel, r - tileRows, panel.width, own, x);
    for (; r > panel.width; --r) subtractRows<Lanes, 1>(panel, r - 1, panel.width, own, x);
    while (--r >= 0) {
        own[r] *= panel.values[r * panel.width + r];
        subtractRows<Lanes, 1>(panel, r, r, own, x);
    }
}

template <Subtract* subtract>
void subtractWhole(const PanelRows& source, int reach, const OpenPanel& panel) {
    subtract({source.values, source.rows, source.height, source.width, source.width}, reach, panel);
}

void subtractPlain(const Operand& source, int reach, const OpenPanel& panel) {
    subtractOperand<plainLanes, 2>(source, reach, panel);
}

void factorisePlain(const OpenPanel& panel, double* pivots) {
    factoriseWith(subtractPlain, panel, pivots);
}

void forwardPlain(const PanelRows& panel, double* x) {
    solveForward<plainLanes>(panel, x);
}

void backwardPlain(const PanelRows& panel, double* x) {
    solveBackward<plainLanes>(panel, x);
}

constexpr PanelKernels plainKernels{"plain", subtractWhole<subtractPlain>, factorisePlain, forwardPlain, backwardPlain};

#if defined(__GNUC__) && defined(__x86_64__)

[[gnu::target("avx2,fma")]] void subtractAvx2(const Operand& source, int reach, const OpenPanel& panel) {
    subtractOperand<4, 2>(source, reach, panel);
}

[[gnu::target("avx512f,fma")]] void subtractAvx512(const Operand& source, int reach, const OpenPanel& panel) {
    subtractOperand<8, 4>(source, reach, panel);
}

[[gnu::target("avx2,fma")]] void factoriseFused(Subtract* subtract, const OpenPanel& panel, double* pivots) {
    factoriseWith(subtract, panel, pivots);
}

template <Subtract* subtract>
void factoriseAvx(const OpenPanel& panel, double* pivots) {
    factoriseFused(subtract, panel, pivots);
}

// The solves wait for memory, and gain nothing from longer vectors.
[[gnu::target("avx2,fma")]] void forwardAvx(const PanelRows& panel, double* x) {
    solveForward<4>(panel, x);
}

[[gnu::target("avx2,fma")]] void backwardAvx(const PanelRows& panel, double* x) {
    solveBackward<4>(panel, x);
}

template <Subtract* subtract>
constexpr PanelKernels avxKernels(std::string_view name) {
    return {name, subtractWhole<subtract>, factoriseAvx<subtract>, forwardAvx, backwardAvx};
}

PanelKernels chooseKernels() {
    const char* setting = std::getenv("SA_KERNELS");
    const std::string_view asked = setting != nullptr ? setting : "";
    // These also ask whether the operating system saves the registers.
    if (asked == "plain" || !__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return plainKernels;
    if (asked == "avx2" || !__builtin_cpu_supports("avx512f")) return avxKernels<subtractAvx2>("avx2");
    return avxKernels<subtractAvx512>("avx512");
}

#else

PanelKernels chooseKernels() {
    return plainKernels;
}

#endif

}  // namespace

const PanelKernels& panelKernels() {
    static const PanelKernels chosen = chooseKernels();
    return chosen;
}

}  // namespace sa
