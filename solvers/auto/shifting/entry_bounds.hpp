#pragma once

#include "solvers/auto/shifting/loose_bin.hpp"

namespace packlab::shifting {

/// For each bin, the least that a box's entry can cost: that of the boxes which are in its way wherever it goes. The
/// numbers of all bins lie side by side, so that the compiler's vectors take several bins at once.
class EntryBounds {
public:
    void reset(std::size_t bins);
    void update(std::size_t index, LooseBin& bin, std::span<const double> costs);

    /// Of the bins from `first`, as many as `bounds` has room for. A box costs at least its volume times `least_price`.
    void bound(const Kind& kind, double least_price, std::size_t first, std::span<float> bounds);

    /// The most boxes that a bin has had.
    [[nodiscard]] std::size_t rows() const { return rows_; }

private:
    static constexpr std::size_t columns = 4;  ///< A box's clearance along each axis, and its cost.

    [[nodiscard]] float* numbers_of(std::size_t row, std::size_t column) {
        return &numbers_[(row * columns + column) * bins_];
    }

    std::size_t bins_ = 0;
    std::size_t rows_ = 0;
    std::vector<float> numbers_;
    std::vector<float> free_volumes_;
    std::vector<float> sums_;
};

}  // namespace packlab::shifting
